#include "call.h"

#include <string.h>

static CRITICAL_SECTION lock;

static BOOL CALLBACK create_lock(INIT_ONCE *once, void *parameter, void **context)
{
    (void)once, (void)parameter, (void)context;
    InitializeCriticalSection(&lock);
    return TRUE;
}

void call_lock_init(void)
{
    static INIT_ONCE once = INIT_ONCE_STATIC_INIT;

    InitOnceExecuteOnce(&once, create_lock, NULL, NULL);
}

int call_enter(void)
{
    EnterCriticalSection(&lock);
    return 0;
}

void call_leave(const int *scope)
{
    (void)scope;
    LeaveCriticalSection(&lock);
}

void call_host_failed(const char *function, const char *call, HRESULT result)
{
    log_refusal(function, result, "the host failed %.*s", (int)strcspn(call, "("), call);
}
