/* The strict host stands in the real d3d9's own vtables, so objects keep their identity and their
 * reference counts, and whatever patches a vtable later stands above it. */
#ifndef STRICT_HOOKS_H
#define STRICT_HOOKS_H

#include <d3d9.h>
#include <stdbool.h>

#define EACH_INTERFACE(X)                                                                          \
    X(9)                                                                                           \
    X(Device9)                                                                                     \
    X(SwapChain9)                                                                                  \
    X(Texture9)                                                                                    \
    X(CubeTexture9)                                                                                \
    X(VolumeTexture9)                                                                              \
    X(Surface9)                                                                                    \
    X(Volume9)                                                                                     \
    X(VertexBuffer9)                                                                               \
    X(IndexBuffer9)                                                                                \
    X(StateBlock9)                                                                                 \
    X(Query9)

#define KIND_OF(type) KIND_##type,
enum kind { EACH_INTERFACE(KIND_OF) KIND_COUNT };

/* Each vtable as it was, from the first object of its kind on. */
#define DECLARE_REAL(type) extern struct IDirect3D##type##Vtbl real_##type;
EACH_INTERFACE(DECLARE_REAL)

/* Calls the real d3d9, unseen by anything in the vtable: `REAL(device, EndScene)`. */
#define REAL_CHOICE(type) , IDirect3D##type * : &real_##type
#define REAL(object, method, ...)                                                                  \
    _Generic((object)EACH_INTERFACE(REAL_CHOICE))->method(object, ##__VA_ARGS__)

extern bool real_is_wines;

void hooks_start(void);

/* To be called before an object is handed out. */
void hook(enum kind kind, void *object);

/* The name of the call that this thread is in. */
const char *running_method(void);

/* The functions that methods.h names, each of its method's type. */
#define PASSED(type, method, count)
#define STATE(type, method, count)
#define RELEASE(type)
/* NOLINTNEXTLINE(bugprone-macro-parentheses) */
#define CHECKED(type, method, count, function) __typeof__(*real_##type.method) function;
#include "methods.h"
#undef PASSED
#undef STATE
#undef RELEASE
#undef CHECKED

#endif
