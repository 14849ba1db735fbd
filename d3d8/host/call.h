/* Every call into Direct3D 9 goes through these. */
#ifndef D3D8SW_HOST_CALL_H
#define D3D8SW_HOST_CALL_H

#include "base/call.h"

__attribute__((cold, noinline)) void host_call_failed(const char *function, const char *call,
                                                      HRESULT result);

static inline HRESULT host_call_result(const char *function, const char *call, HRESULT result)
{
    if (FAILED(result))
        host_call_failed(function, call, result);
    return result;
}

/* A question, to which a failure is an answer. To a guest of the lock the device is lost. */
#define CALL_UNLOGGED(call) (lock_caller_is_reentrant() ? D3DERR_DEVICELOST : (call))

/* A call whose failure is logged. */
#define CALL_CHECKED(call) host_call_result(__func__, #call, CALL_UNLOGGED(call))

/* The same for one that may come while the device is down, and then must not be made. */
#define CALL_CHECKED_IF_UP(host, call)                                                             \
    host_call_result(__func__, #call, (host)->is_down ? D3DERR_DEVICELOST : CALL_UNLOGGED(call))

/* For a binding that the host failed to clear: an address that no object has. */
#define UNKNOWN_UNLESS_NULL(pointer) ((pointer) ? (void *)UINTPTR_MAX : NULL)

/* A call that cannot fail. */
#define CALL_VOID(call) (lock_caller_is_reentrant() ? (void)0 : (void)(call))

/* Releases the object, if any, that a variable points to, and clears the variable. */
#define HOST_RELEASE(variable) (host_release((IUnknown *)(variable)), (void)((variable) = NULL))
void host_release(IUnknown *object);

/* Carries out the releases that guests could not. Call it after an errand. */
void host_finish_releases(void);

#endif
