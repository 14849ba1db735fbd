/* What every method does on the way in and out: lock, trace, and say why it refuses. */
#ifndef D3D8SW_BASE_CALL_H
#define D3D8SW_BASE_CALL_H

#include "base/api.h"
#include "base/lock.h"
#include "base/log.h"

/* The calling convention of every entry point. In 32-bit code, hooks count on Windows' prologue
 * and on spare bytes before it. Hooks write to method tables too, so those are declared by their
 * struct tag: the typedef is const. Without noipa, one of two like methods becomes a jump to the
 * other, and trips its hook. */
#if defined(__i386__) && !defined(__clang__)
#define METHOD __attribute__((ms_hook_prologue, noipa)) WINAPI
#else
#define METHOD WINAPI
#endif

/* Holds the lock until the enclosing block ends, and traces the call. */
#define ENTER(...)                                                                                 \
    __attribute__((cleanup(lock_leave), unused)) const int call_scope = lock_enter();              \
    TRACE(__VA_ARGS__)

#define INVALID(...) REFUSE(D3DERR_INVALIDCALL, __VA_ARGS__)
/* Games ask for one item after another until they are refused, so this refusal is not logged. */
#define INVALID_UNLOGGED D3DERR_INVALIDCALL
#define NO_MEMORY() REFUSE(E_OUTOFMEMORY, "out of memory")

#endif
