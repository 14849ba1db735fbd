/* Every call into Direct3D 9 goes through these. Each masks floating-point exceptions meanwhile. */
#ifndef D3D8SW_HOST_INTERNAL_CALL_H
#define D3D8SW_HOST_INTERNAL_CALL_H

#include "base/call.h"
#include "common/float_mode.h"

__attribute__((cold, noinline)) void host_call_failed(const char *function, const char *call,
                                                      HRESULT result);

static inline HRESULT host_call_result(const char *function, const char *call, HRESULT result)
{
    if (FAILED(result))
        host_call_failed(function, call, result);
    return result;
}

/* Gives `fallback`, and makes no call, if the caller is reentrant (base/lock.h). */
#define CALL_OR(fallback, call)                                                                    \
    (lock_caller_is_reentrant() ? (fallback) : ({                                                  \
        MASK_FLOAT_TRAPS();                                                                        \
        (call);                                                                                    \
    }))

/* A query, to which a failure is an answer. To a reentrant caller the device is lost. */
#define CALL_UNLOGGED(call) CALL_OR(D3DERR_DEVICELOST, call)

/* A call whose failure is logged. */
#define CALL_CHECKED(call) host_call_result(__func__, #call, CALL_UNLOGGED(call))

/* The same, but not made during a Reset or after a failed one, when D3D9 forbids it. */
#define CALL_CHECKED_IF_UP(host, call)                                                             \
    host_call_result(__func__, #call, (host)->is_down ? D3DERR_DEVICELOST : CALL_UNLOGGED(call))

/* A call that cannot fail. */
#define CALL_VOID(call) CALL_OR((void)0, (void)(call))

/* Releases the object, if any, that a variable points to, and clears the variable. */
#define HOST_RELEASE(variable) (host_release((IUnknown *)(variable)), (void)((variable) = NULL))

void host_release(IUnknown *object);

/* Carries out the releases that reentrant callers had to put off. No command may be waiting. */
void host_finish_releases(void);

#endif
