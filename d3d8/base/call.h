/* What every method does on the way in and out: lock, trace, and say why it refuses. */
#ifndef D3D8SW_CALL_H
#define D3D8SW_CALL_H

#include "api.h"
#include "base/log.h"

/* One recursive lock covers every object. It is taken with or without D3DCREATE_MULTITHREADED,
 * because games load on other threads without asking for it. */
void call_lock_init(void);
int call_enter(void);
void call_leave(const int *scope);

void call_host_failed(const char *function, const char *call, HRESULT result);

static inline HRESULT call_host_result(const char *function, const char *call, HRESULT result)
{
    if (FAILED(result))
        call_host_failed(function, call, result);
    return result;
}

/* Holds the lock until the enclosing block ends, and traces the call. */
#define ENTER(...)                                                                                 \
    __attribute__((cleanup(call_leave), unused)) const int call_scope = call_enter();              \
    TRACE(__VA_ARGS__)

#define INVALID(...) REFUSE(D3DERR_INVALIDCALL, __VA_ARGS__)
#define NO_MEMORY() REFUSE(E_OUTOFMEMORY, "out of memory")

/* Makes a call into the host, and logs its failure. */
#define HOST(call) call_host_result(__func__, #call, call)

#endif
