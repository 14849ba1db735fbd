#include "hooks.h"

#include "devices.h"
#include "harness/words.h"
#include "loss.h"
#include "report.h"
#include "reset_blockers.h"

#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef void (*any_function)(void);

#define DEFINE_REAL(type) struct IDirect3D##type##Vtbl real_##type;
EACH_INTERFACE(DEFINE_REAL)

/* ---- Around each call ---- */

static DWORD running_slot;

void hooks_start(void)
{
    running_slot = TlsAlloc();
    if (running_slot == TLS_OUT_OF_INDEXES)
        report_fatal("no thread-local storage is left");
}

const char *running_method(void)
{
    return TlsGetValue(running_slot);
}

static HRESULT enter(const char *name, enum kind kind, size_t offset, bool reads_state, void *self)
{
    TlsSetValue(running_slot, (void *)name);
    loss_note_call();
    if (kind != KIND_Device9)
        return D3D_OK;

    const struct device *device = device_of(self);
    if (offset != offsetof(IDirect3DDevice9Vtbl, Reset) &&
        offset != offsetof(IDirect3DDevice9Vtbl, TestCooperativeLevel))
        DEMAND(AFTER_FAILED_RESET, !device->reset_failed);
    if (reads_state)
        DEMAND(PURE_DEVICE, !(device->creation.BehaviorFlags & D3DCREATE_PUREDEVICE));
    return D3D_OK;
}

/* ---- One stand-in for each method. Every argument is passed on as a word ---- */

/* Hides the function's own type from the compiler, so that it can be called with words. */
static any_function untyped(any_function function)
{
    __asm__("" : "+r"(function));
    return function;
}

#define OFFSET(type, method) offsetof(IDirect3D##type##Vtbl, method)

/* A call inside a call is the real d3d9 using its own methods, which no rule binds. */
#define STAND_IN(type, method, count, function, reads_state)                                       \
    static HRESULT WINAPI stand_in_##type##method(WORDS_##count(uintptr_t))                        \
    {                                                                                              \
        typedef __typeof__(&stand_in_##type##method) by_words;                                     \
        if (running_method())                                                                      \
            return ((by_words)(any_function)real_##type.method)(WORDS_##count());                  \
        HRESULT result = enter("IDirect3D" #type "::" #method, KIND_##type, OFFSET(type, method),  \
                               reads_state, (void *)a0);                                           \
        if (SUCCEEDED(result))                                                                     \
            result = ((by_words)untyped((any_function)(function)))(WORDS_##count());               \
        TlsSetValue(running_slot, NULL);                                                           \
        return result;                                                                             \
    }

#define PASSED(type, method, count) STAND_IN(type, method, count, real_##type.method, false)
#define STATE(type, method, count) STAND_IN(type, method, count, real_##type.method, true)
#define CHECKED(type, method, count, function) STAND_IN(type, method, count, function, false)
#define RELEASE(type)                                                                              \
    static ULONG WINAPI stand_in_##type##Release(IDirect3D##type *object)                          \
    {                                                                                              \
        const unsigned blocker = reset_blockers_find(object);                                      \
        const ULONG left = REAL(object, Release);                                                  \
        if (blocker && !left)                                                                      \
            reset_blockers_remove(object, blocker);                                                \
        return left;                                                                               \
    }
#include "methods.h"
#undef PASSED
#undef STATE
#undef CHECKED
#undef RELEASE

/* ---- Patching ---- */

static const struct {
    enum kind kind;
    size_t offset;
    any_function function;
} stand_ins[] = {
#define ENTRY(type, method)                                                                        \
    {KIND_##type, OFFSET(type, method), (any_function)stand_in_##type##method},
#define PASSED(type, method, count) ENTRY(type, method)
#define STATE(type, method, count) ENTRY(type, method)
#define CHECKED(type, method, count, function) ENTRY(type, method)
#define RELEASE(type) ENTRY(type, Release)
#include "methods.h" /* NOLINT(readability-duplicate-include) */
};

#define VTABLE(type) {.real = &real_##type, .size = sizeof(real_##type)},
static struct {
    void *real;
    size_t size;
    char *patched;
} vtables[KIND_COUNT] = {EACH_INTERFACE(VTABLE)};

static void patch(enum kind kind, char *vtable)
{
    DWORD protection;
    memcpy(vtables[kind].real, vtable, vtables[kind].size);
    if (!VirtualProtect(vtable, vtables[kind].size, PAGE_EXECUTE_READWRITE, &protection))
        report_fatal("a vtable of the real d3d9 cannot be written");
    for (size_t i = 0; i < ARRAYSIZE(stand_ins); i++)
        if (stand_ins[i].kind == kind)
            *(any_function *)(vtable + stand_ins[i].offset) = stand_ins[i].function;
    VirtualProtect(vtable, vtables[kind].size, protection, &protection);
    vtables[kind].patched = vtable;
}

void hook(enum kind kind, void *object)
{
    static SRWLOCK lock = SRWLOCK_INIT;
    char *vtable = *(char **)object;

    AcquireSRWLockExclusive(&lock);
    if (!vtables[kind].patched)
        patch(kind, vtable);
    else if (vtables[kind].patched != vtable)
        report_fatal("this d3d9 has two vtables for one interface, and can only be run bare");
    ReleaseSRWLockExclusive(&lock);
}
