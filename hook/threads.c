#include "threads.h"

#include <stdint.h>
#include <stdlib.h>
#include <tlhelp32.h>

enum { ATTEMPTS = 200, THREAD_AM_I_LAST_THREAD = 12 };

typedef LONG NTAPI query_thread_function(HANDLE, int, void *, ULONG, ULONG *);

static _Atomic(query_thread_function *) query_thread;

void threads_prepare(void)
{
    if (!query_thread)
        query_thread =
            (void *)GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "NtQueryInformationThread");
}

static void close_all(struct threads *threads)
{
    for (size_t i = 0; i < threads->count; i++)
        CloseHandle(threads->handles[i]);
    free(threads->handles);
    *threads = (struct threads){0};
}

static bool add_thread(struct threads *threads, DWORD id)
{
    HANDLE *handles = realloc(threads->handles, (threads->count + 1) * sizeof(*handles));
    if (!handles)
        return false;
    threads->handles = handles;
    /* A thread that cannot be opened has ended. */
    handles[threads->count] = OpenThread(THREAD_SUSPEND_RESUME | THREAD_GET_CONTEXT, FALSE, id);
    threads->count += handles[threads->count] != NULL;
    return true;
}

/* The snapshot lists every thread of the system, so it is worth avoiding. */
static bool is_only_thread(void)
{
    ULONG last = 0;

    return !query_thread(GetCurrentThread(), THREAD_AM_I_LAST_THREAD, &last, sizeof(last), NULL) &&
           last;
}

static bool open_all(struct threads *threads)
{
    THREADENTRY32 entry = {.dwSize = sizeof(entry)};
    bool opened = true;

    if (is_only_thread())
        return true;
    HANDLE snapshot = CreateToolhelp32Snapshot(TH32CS_SNAPTHREAD, 0);
    if (snapshot == INVALID_HANDLE_VALUE)
        return false;
    for (BOOL more = Thread32First(snapshot, &entry); more && opened;
         more = Thread32Next(snapshot, &entry))
        if (entry.th32OwnerProcessID == GetCurrentProcessId() &&
            entry.th32ThreadID != GetCurrentThreadId())
            opened = add_thread(threads, entry.th32ThreadID);
    CloseHandle(snapshot);
    return opened;
}

/* GetThreadContext also waits until the suspension has taken effect. */
static bool is_inside(HANDLE thread, const void *code, size_t size)
{
    CONTEXT context = {.ContextFlags = CONTEXT_CONTROL};

    if (!GetThreadContext(thread, &context))
        return false;
#ifdef _WIN64
    const uintptr_t next = context.Rip;
#else
    const uintptr_t next = context.Eip;
#endif
    return next > (uintptr_t)code && next < (uintptr_t)code + size;
}

/* A thread that is caught inside runs on for a moment. */
static bool suspend_outside(HANDLE thread, const void *code, size_t size)
{
    SuspendThread(thread);
    for (int i = 0; i < ATTEMPTS; i++) {
        if (!is_inside(thread, code, size))
            return true;
        ResumeThread(thread);
        Sleep(1);
        SuspendThread(thread);
    }
    return false;
}

bool threads_suspend_outside(struct threads *threads, const void *code, size_t size)
{
    bool outside = true;

    *threads = (struct threads){0};
    if (!open_all(threads)) {
        close_all(threads);
        return false;
    }
    for (size_t i = 0; i < threads->count; i++)
        outside &= suspend_outside(threads->handles[i], code, size);
    if (!outside)
        threads_resume(threads);
    return outside;
}

void threads_resume(struct threads *threads)
{
    for (size_t i = 0; i < threads->count; i++)
        ResumeThread(threads->handles[i]);
    close_all(threads);
}
