/* A hooked function jumps to its site's relay, and that to the replacement or, once the hook is
 * removed, to the trampoline. Sites are never freed: a thread may be inside one, or a later hook
 * may lead to it. They are used again when the same function is hooked again. */
#include "hook.h"

#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <windows.h>

#include "caller.h"
#include "instruction.h"
#include "threads.h"
#include "trampoline.h"

enum { BLOCK_SIZE = 0x10000, CACHE_LINE = 64, SHORT_JUMP_SIZE = 2, COMPARED_SIZE = 16 };

/* In executable memory, within a relative jump of the function. */
struct hook_site {
    uint8_t relay[8];
    _Atomic(void *) destination;
    uint8_t trampoline[TRAMPOLINE_SIZE];

    uint8_t *function;
    uint8_t *patched;              /* the function, or where its short jump leads */
    uint8_t before[COMPARED_SIZE]; /* the bytes there */
    uint8_t patch[JUMP_SIZE];
    size_t patch_size;
    bool in_use;
    bool linked; /* calls still pass through the relay */
    struct hook_site *next;
};

static struct hook_site *sites;

/* A named mutex, since each module has its own copy of this code, and two threads that suspended
 * each other would never wake. */
static HANDLE lock(void)
{
    char name[40];

    snprintf(name, sizeof(name), "d3d8sw-hook-%lu", GetCurrentProcessId());
    HANDLE mutex = CreateMutexA(NULL, FALSE, name);
    if (mutex)
        WaitForSingleObject(mutex, INFINITE);
    return mutex;
}

static void unlock(HANDLE mutex)
{
    if (mutex) {
        ReleaseMutex(mutex);
        CloseHandle(mutex);
    }
}

static bool is_readable(const uint8_t *code, size_t size)
{
    MEMORY_BASIC_INFORMATION memory;

    for (const uint8_t *at = code; at < code + size;
         at = (uint8_t *)memory.BaseAddress + memory.RegionSize)
        if (!VirtualQuery(at, &memory, sizeof(memory)) || memory.State != MEM_COMMIT ||
            memory.Protect & (PAGE_NOACCESS | PAGE_GUARD))
            return false;
    return true;
}

/* ---- Memory for sites ---- */

static bool is_near(uintptr_t a, uintptr_t b)
{
    return sizeof(void *) == 4 || (a > b ? a - b : b - a) < 0x40000000;
}

static void *allocate_at(uintptr_t address)
{
    return VirtualAlloc((void *)address, BLOCK_SIZE, MEM_COMMIT | MEM_RESERVE,
                        PAGE_EXECUTE_READWRITE);
}

static void *allocate_near(uintptr_t code)
{
    const uintptr_t mask = ~(uintptr_t)(BLOCK_SIZE - 1);
    MEMORY_BASIC_INFORMATION memory;
    void *block = sizeof(void *) == 4 ? allocate_at(0) : NULL;

    for (uintptr_t at = code & mask; !block && at && is_near(at, code); at -= BLOCK_SIZE)
        if (VirtualQuery((void *)at, &memory, sizeof(memory)) && memory.State == MEM_FREE)
            block = allocate_at(at);
    for (uintptr_t at = code & mask; !block && at && is_near(at, code); at += BLOCK_SIZE)
        block = allocate_at(at);
    return block;
}

/* A site counts as taken once it has a function. Each block is filled from its start. */
static struct hook_site *free_site_near(const uint8_t *code)
{
    for (struct hook_site *site = sites; site; site = site->next)
        if (!site->function && is_near((uintptr_t)site, (uintptr_t)code))
            return site;

    struct hook_site *block = allocate_near((uintptr_t)code);
    for (size_t i = block ? BLOCK_SIZE / sizeof(*block) : 0; i--;) {
        block[i].next = sites;
        sites = &block[i];
    }
    return block;
}

/* ---- Changing code ---- */

/* One store, so that a thread that runs the code sees all of the change or none of it. */
static bool write_code(uint8_t *code, const uint8_t *bytes, size_t size)
{
    /* A locked store that crosses a cache line is slow, or fatal: keep it within one if we can. */
    const size_t line_offset = (uintptr_t)code % CACHE_LINE;
    const size_t lead = line_offset > CACHE_LINE - 8 && line_offset + size <= CACHE_LINE
                            ? line_offset - (CACHE_LINE - 8)
                            : 0;
    uint8_t *word = code - lead;
    DWORD protection;
    LONG64 before, after;

    if (!VirtualProtect(word, sizeof(before), PAGE_EXECUTE_READWRITE, &protection))
        return false;
    memcpy(&before, word, sizeof(before));
    after = before;
    memcpy((uint8_t *)&after + lead, bytes, size);
    if (line_offset + size > CACHE_LINE)
        memcpy(code, bytes, size);
    else
        InterlockedCompareExchange64((LONG64 *)word, after, before);
    VirtualProtect(word, sizeof(before), protection, &protection);
    FlushInstructionCache(GetCurrentProcess(), code, size);
    return true;
}

static bool crosses_cache_line(const uint8_t *code, size_t size)
{
    return (uintptr_t)code % CACHE_LINE + size > CACHE_LINE;
}

/* Other threads are stopped unless one store replaces one instruction. */
static enum hook_result write_patch(uint8_t *code, const uint8_t *bytes, size_t size)
{
    struct instruction first;
    struct threads threads = {0};

    if ((!instruction_decode(code, &first) || first.length < size ||
         crosses_cache_line(code, size)) &&
        !threads_suspend_outside(&threads, code, size))
        return HOOK_BUSY;
    const bool written = write_code(code, bytes, size);
    threads_resume(&threads);
    return written ? HOOK_OK : HOOK_NOT_WRITABLE;
}

/* ---- Sites ---- */

/* `mov edi, edi` after five spare bytes: a short jump to a long one needs no thread stopped. */
static bool has_hot_patch_prologue(const uint8_t *code)
{
    return sizeof(void *) == 4 && code[0] == 0x8b && code[1] == 0xff &&
           is_readable(code - JUMP_SIZE, JUMP_SIZE) && is_padding(code - JUMP_SIZE, JUMP_SIZE);
}

/* A short jump has no room for ours. It is another hook's hot patch, or a thunk. */
static uint8_t *skip_short_jump(uint8_t *function)
{
    return function[0] == 0xeb ? function + SHORT_JUMP_SIZE + (int8_t)function[1] : function;
}

static void build_relay(struct hook_site *site)
{
    /* jmp [destination]: the operand is RIP-relative in 64 bits, and absolute in 32. */
    const uintptr_t origin = sizeof(void *) == 8 ? (uintptr_t)site->relay + 6 : 0;
    const uint32_t operand = (uint32_t)((uintptr_t)&site->destination - origin);

    site->relay[0] = 0xff;
    site->relay[1] = 0x25;
    memcpy(site->relay + 2, &operand, sizeof(operand));
    site->destination = site->trampoline;
}

static enum hook_result create_site(uint8_t *function, struct hook_site **created)
{
    uint8_t *code = skip_short_jump(function);
    if (!is_readable(code, COMPARED_SIZE))
        return HOOK_UNKNOWN_CODE;
    struct hook_site *site = free_site_near(code);
    if (!site)
        return HOOK_NO_MEMORY;

    site->patch_size = has_hot_patch_prologue(code) ? SHORT_JUMP_SIZE : JUMP_SIZE;
    if (!trampoline_build(site->trampoline, code, site->patch_size))
        return HOOK_UNKNOWN_CODE;
    build_relay(site);
    FlushInstructionCache(GetCurrentProcess(), site, sizeof(*site));

    if (site->patch_size == JUMP_SIZE) {
        encode_jump(site->patch, code, site->relay);
    } else {
        site->patch[0] = 0xeb;
        site->patch[1] = (uint8_t)(-JUMP_SIZE - SHORT_JUMP_SIZE);
    }
    memcpy(site->before, code, sizeof(site->before));
    site->patched = code;
    site->function = function;
    *created = site;
    return HOOK_OK;
}

static bool is_as_before(const struct hook_site *site)
{
    return skip_short_jump(site->function) == site->patched &&
           !memcmp(site->patched, site->before, sizeof(site->before));
}

static struct hook_site *find_unused_site(const uint8_t *function)
{
    for (struct hook_site *site = sites; site; site = site->next)
        if (site->function == function && !site->in_use && (site->linked || is_as_before(site)))
            return site;
    return NULL;
}

static enum hook_result link_site(struct hook_site *site)
{
    if (site->patch_size == SHORT_JUMP_SIZE) {
        uint8_t *padding = site->patched - JUMP_SIZE, jump[JUMP_SIZE];
        encode_jump(jump, padding, site->relay);
        if (memcmp(padding, jump, JUMP_SIZE) != 0 && !write_code(padding, jump, JUMP_SIZE))
            return HOOK_NOT_WRITABLE;
    }
    const enum hook_result result = write_patch(site->patched, site->patch, site->patch_size);
    site->linked = result == HOOK_OK;
    return result;
}

/* Whether our jump is there, and not a later hook's. */
static bool is_outermost(const struct hook_site *site)
{
    uint8_t jump[JUMP_SIZE];

    if (!is_readable(site->patched, COMPARED_SIZE) ||
        memcmp(site->patched, site->patch, site->patch_size) != 0)
        return false;
    const uint8_t *long_jump = skip_short_jump(site->patched);
    encode_jump(jump, long_jump, site->relay);
    return !memcmp(long_jump, jump, JUMP_SIZE);
}

/* Restores the code under removed hooks, newest first, as far as no other hook lies over them. A
 * hot patch's long jump stays, since a thread may just have taken the short one. */
static void unlink_unused_sites(const uint8_t *function)
{
    for (struct hook_site *site = sites; site;) {
        if (site->function == function && site->linked && !site->in_use && is_outermost(site) &&
            write_patch(site->patched, site->before, site->patch_size) == HOOK_OK) {
            site->linked = false;
            site = sites;
        } else {
            site = site->next;
        }
    }
}

static enum hook_result install(struct hook *hook, uint8_t *function, void *replacement)
{
    if (hook->site)
        return HOOK_OK;

    struct hook_site *site = find_unused_site(function);
    enum hook_result result = site ? HOOK_OK : create_site(function, &site);
    if (result == HOOK_OK && is_as_before(site))
        result = link_site(site);
    if (result != HOOK_OK)
        return result;

    hook->original = site->trampoline;
    if (hook->original_copy)
        *hook->original_copy = site->trampoline;
    hook->site = site;
    site->in_use = true;
    site->destination = replacement;
    return HOOK_OK;
}

enum hook_result hook_install(struct hook *hook, void *function, void *replacement)
{
    if (!function || !is_readable(function, COMPARED_SIZE))
        return HOOK_NO_FUNCTION;
    hook_prepare_caller_checks();
    threads_prepare();

    HANDLE mutex = lock();
    const enum hook_result result = install(hook, function, replacement);
    unlock(mutex);
    return result;
}

enum hook_result hook_install_export(struct hook *hook, const char *module, const char *name,
                                     void *replacement)
{
    HMODULE handle = GetModuleHandleA(module);
    return hook_install(hook, handle ? (void *)GetProcAddress(handle, name) : NULL, replacement);
}

void hook_remove(struct hook *hook)
{
    HANDLE mutex = lock();
    struct hook_site *site = hook->site;

    if (site) {
        site->destination = site->trampoline;
        site->in_use = false;
        hook->site = NULL;
        unlink_unused_sites(site->function);
    }
    unlock(mutex);
}

const char *hook_result_text(enum hook_result result)
{
    static const char *const texts[] = {
        [HOOK_OK] = "no error",
        [HOOK_NO_FUNCTION] = "there is no such function",
        [HOOK_UNKNOWN_CODE] = "it begins with instructions that cannot be moved",
        [HOOK_NO_MEMORY] = "there is no executable memory near it",
        [HOOK_NOT_WRITABLE] = "its code cannot be made writable",
        [HOOK_BUSY] = "a thread stays within its first instructions",
    };
    return texts[result];
}
