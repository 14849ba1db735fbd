/* Threads, locks and clocks. */
#include "handles.h"

#include <sched.h>
#include <time.h>
#include <unistd.h>

static _Thread_local DWORD last_error;

DWORD GetLastError(void)
{
    return last_error;
}

void SetLastError(DWORD error)
{
    last_error = error;
}

/* Windows' are multiples of 4. */
DWORD GetCurrentThreadId(void)
{
    static LONG thread_count;
    static _Thread_local DWORD id;
    if (!id)
        id = 4 * InterlockedIncrement(&thread_count);
    return id;
}

DWORD GetCurrentProcessId(void)
{
    return getpid();
}

struct thread_start {
    LPTHREAD_START_ROUTINE function;
    void *argument;
};

static void *run_thread(void *context)
{
    const struct thread_start start = *(struct thread_start *)context;
    free(context);
    start.function(start.argument);
    return NULL;
}

HANDLE CreateThread(LPSECURITY_ATTRIBUTES security, SIZE_T stack_size,
                    LPTHREAD_START_ROUTINE function, LPVOID argument, DWORD flags, LPDWORD id)
{
    struct handle *handle = calloc(1, sizeof(*handle));
    struct thread_start *start = malloc(sizeof(*start));
    if (!handle || !start)
        abort();
    handle->type = HANDLE_THREAD;
    *start = (struct thread_start){function, argument};
    if (pthread_create(&handle->thread, NULL, run_thread, start))
        abort();
    return handle;
}

/* Only for threads, and with no time limit. */
DWORD WaitForSingleObject(HANDLE object, DWORD milliseconds)
{
    struct handle *handle = object;
    if (!handle || handle->type != HANDLE_THREAD)
        return WAIT_FAILED;
    if (!handle->is_joined)
        pthread_join(handle->thread, NULL);
    handle->is_joined = true;
    return WAIT_OBJECT_0;
}

DWORD WaitForMultipleObjects(DWORD count, const HANDLE *objects, BOOL all, DWORD milliseconds)
{
    for (DWORD i = 0; i < count; i++)
        if (!all || WaitForSingleObject(objects[i], milliseconds) != WAIT_OBJECT_0)
            return WAIT_FAILED;
    return WAIT_OBJECT_0;
}

BOOL CloseHandle(HANDLE object)
{
    struct handle *handle = object;
    if (!handle || object == INVALID_HANDLE_VALUE)
        return FALSE;
    if (handle->type == HANDLE_MAPPING)
        close(handle->file);
    else if (!handle->is_joined)
        pthread_detach(handle->thread);
    free(handle);
    return TRUE;
}

/* ---- Locks. A shared lock is exclusive, and a condition variable is polled ---- */

void AcquireSRWLockExclusive(PSRWLOCK lock)
{
    while (__atomic_exchange_n(&lock->Ptr, lock, __ATOMIC_ACQUIRE))
        sched_yield();
}

void ReleaseSRWLockExclusive(PSRWLOCK lock)
{
    __atomic_store_n(&lock->Ptr, NULL, __ATOMIC_RELEASE);
}

void AcquireSRWLockShared(PSRWLOCK lock)
{
    AcquireSRWLockExclusive(lock);
}

void ReleaseSRWLockShared(PSRWLOCK lock)
{
    ReleaseSRWLockExclusive(lock);
}

BOOL SleepConditionVariableSRW(PCONDITION_VARIABLE condition, PSRWLOCK lock, DWORD milliseconds,
                               ULONG flags)
{
    /* Callers must expect to be woken early. */
    ReleaseSRWLockExclusive(lock);
    Sleep(1);
    AcquireSRWLockExclusive(lock);
    return TRUE;
}

BOOL InitOnceExecuteOnce(PINIT_ONCE once, PINIT_ONCE_FN function, PVOID argument, LPVOID *context)
{
    static pthread_mutex_t mutex = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
    if (__atomic_load_n(&once->Ptr, __ATOMIC_ACQUIRE))
        return TRUE;
    pthread_mutex_lock(&mutex);
    const BOOL is_done = once->Ptr || function(once, argument, context);
    __atomic_store_n(&once->Ptr, is_done ? once : NULL, __ATOMIC_RELEASE);
    pthread_mutex_unlock(&mutex);
    return is_done;
}

/* ---- Clocks ---- */

void Sleep(DWORD milliseconds)
{
    usleep(milliseconds * 1000);
}

BOOL QueryPerformanceFrequency(LARGE_INTEGER *frequency)
{
    frequency->QuadPart = 1000000;
    return TRUE;
}

BOOL QueryPerformanceCounter(LARGE_INTEGER *microseconds)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    microseconds->QuadPart = now.tv_sec * 1000000 + now.tv_nsec / 1000;
    return TRUE;
}

ULONGLONG GetTickCount64(void)
{
    LARGE_INTEGER microseconds;
    QueryPerformanceCounter(&microseconds);
    return microseconds.QuadPart / 1000;
}

DWORD GetTickCount(void)
{
    return (DWORD)GetTickCount64();
}
