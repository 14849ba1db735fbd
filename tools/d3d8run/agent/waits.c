/* Hands the program's threads, sleeps and waits to the scheduler. */
#include "agent.h"
#include "clocks.h"
#include "modules.h"
#include "redirect.h"
#include "scheduler.h"

#define IS_SCHEDULED() (HOOK_CALLER_IS_PROGRAM() && scheduler_has_this_thread())

REPLACE(HANDLE, CreateThread,
        (SECURITY_ATTRIBUTES * security, SIZE_T stack, LPTHREAD_START_ROUTINE start, void *argument,
         DWORD flags, DWORD *id))
{
    DWORD own_id;

    /* _beginthread starts the program's threads in the runtime's code. */
    if (!HOOK_CALLER_IS_PROGRAM() && !modules_is_c_runtime(start))
        return real_CreateThread(security, stack, start, argument, flags, id);
    id = id ? id : &own_id;
    HANDLE thread =
        real_CreateThread(security, stack, start, argument, flags | CREATE_SUSPENDED, id);
    if (thread) {
        scheduler_add_thread(thread, *id, start);
        if (flags & CREATE_SUSPENDED)
            scheduler_note_suspension(*id, true);
        else
            ResumeThread(thread);
    }
    return thread;
}

REPLACE(DWORD, SuspendThread, (HANDLE thread))
{
    return HOOK_CALLER_IS_PROGRAM() ? scheduler_suspend(thread) : real_SuspendThread(thread);
}

/* A C runtime resumes the threads that it starts. */
REPLACE(DWORD, ResumeThread, (HANDLE thread))
{
    if (HOOK_CALLER_IS_PROGRAM() || modules_is_c_runtime(__builtin_return_address(0)))
        scheduler_note_suspension(GetThreadId(thread), false);
    return real_ResumeThread(thread);
}

/* ---- Sleeps ---- */

static DWORD sleep_until(int64_t deadline, BOOL alertable)
{
    if (deadline > scheduler_now())
        return scheduler_wait(&(struct wait){.alertable = alertable}, deadline) == WAIT_TIMEOUT
                   ? 0
                   : WAIT_IO_COMPLETION;
    scheduler_note_idle_poll();
    return alertable ? SleepEx(0, TRUE) : 0;
}

REPLACE(void, Sleep, (DWORD milliseconds))
{
    if (IS_SCHEDULED())
        sleep_until(scheduler_deadline(milliseconds), FALSE);
    else
        real_Sleep(milliseconds);
}

REPLACE(DWORD, SleepEx, (DWORD milliseconds, BOOL alertable))
{
    return IS_SCHEDULED() ? sleep_until(scheduler_deadline(milliseconds), alertable)
                          : real_SleepEx(milliseconds, alertable);
}

REPLACE(LONG, NtDelayExecution, (BOOLEAN alertable, const LARGE_INTEGER *time))
{
    return time && IS_SCHEDULED() ? (LONG)sleep_until(clocks_deadline(time->QuadPart), alertable)
                                  : real_NtDelayExecution(alertable, time);
}

REPLACE(BOOL, SwitchToThread, (void))
{
    if (HOOK_CALLER_IS_PROGRAM())
        scheduler_note_idle_poll();
    return real_SwitchToThread();
}

/* ---- Waits ---- */

static DWORD wait_for(const struct wait *wait, DWORD milliseconds)
{
    /* This also checks the arguments. */
    const DWORD polled = scheduler_poll(wait);

    if (polled != WAIT_TIMEOUT)
        return polled;
    if (milliseconds)
        return scheduler_wait(wait, scheduler_deadline(milliseconds));
    scheduler_note_idle_poll();
    return WAIT_TIMEOUT;
}

static DWORD wait_for_handles(DWORD count, const HANDLE *handles, BOOL all, DWORD milliseconds,
                              BOOL alertable)
{
    const struct wait wait = {
        .count = count, .handles = handles, .all = all && count > 1, .alertable = alertable};

    return wait_for(&wait, milliseconds);
}

static DWORD wait_for_messages(DWORD count, const HANDLE *handles, DWORD milliseconds, DWORD mask,
                               DWORD flags)
{
    /* The agent posts what would be input and timer messages, and real input must not wake. */
    const DWORD posted = mask & (QS_INPUT | QS_TIMER) ? QS_POSTMESSAGE : 0;
    const struct wait wait = {.count = count,
                              .handles = handles,
                              .all = flags & MWMO_WAITALL,
                              .alertable = flags & MWMO_ALERTABLE,
                              .messages = true,
                              .message_mask = (mask & ~QS_INPUT) | posted,
                              .message_flags = flags};

    return wait_for(&wait, milliseconds);
}

REPLACE(DWORD, WaitForSingleObject, (HANDLE handle, DWORD milliseconds))
{
    return IS_SCHEDULED() ? wait_for_handles(1, &handle, FALSE, milliseconds, FALSE)
                          : real_WaitForSingleObject(handle, milliseconds);
}

REPLACE(DWORD, WaitForSingleObjectEx, (HANDLE handle, DWORD milliseconds, BOOL alertable))
{
    return IS_SCHEDULED() ? wait_for_handles(1, &handle, FALSE, milliseconds, alertable)
                          : real_WaitForSingleObjectEx(handle, milliseconds, alertable);
}

REPLACE(DWORD, WaitForMultipleObjects,
        (DWORD count, const HANDLE *handles, BOOL all, DWORD milliseconds))
{
    return IS_SCHEDULED() ? wait_for_handles(count, handles, all, milliseconds, FALSE)
                          : real_WaitForMultipleObjects(count, handles, all, milliseconds);
}

REPLACE(DWORD, WaitForMultipleObjectsEx,
        (DWORD count, const HANDLE *handles, BOOL all, DWORD milliseconds, BOOL alertable))
{
    return IS_SCHEDULED()
               ? wait_for_handles(count, handles, all, milliseconds, alertable)
               : real_WaitForMultipleObjectsEx(count, handles, all, milliseconds, alertable);
}

REPLACE(DWORD, MsgWaitForMultipleObjects,
        (DWORD count, const HANDLE *handles, BOOL all, DWORD milliseconds, DWORD mask))
{
    return IS_SCHEDULED()
               ? wait_for_messages(count, handles, milliseconds, mask, all ? MWMO_WAITALL : 0)
               : real_MsgWaitForMultipleObjects(count, handles, all, milliseconds, mask);
}

REPLACE(DWORD, MsgWaitForMultipleObjectsEx,
        (DWORD count, const HANDLE *handles, DWORD milliseconds, DWORD mask, DWORD flags))
{
    return IS_SCHEDULED()
               ? wait_for_messages(count, handles, milliseconds, mask, flags)
               : real_MsgWaitForMultipleObjectsEx(count, handles, milliseconds, mask, flags);
}

REPLACE(BOOL, WaitMessage, (void))
{
    return IS_SCHEDULED() ? wait_for_messages(0, NULL, INFINITE, QS_ALLINPUT, 0) != WAIT_FAILED
                          : real_WaitMessage();
}

/* The section's owner may be asleep, and then the clock has to move. */
REPLACE(LONG, RtlEnterCriticalSection, (CRITICAL_SECTION * section))
{
    if (TryEnterCriticalSection(section))
        return 0;
    if (!IS_SCHEDULED())
        return real_RtlEnterCriticalSection(section);
    scheduler_wait(&(struct wait){.section = section}, NEVER);
    return 0;
}

void waits_install(void)
{
    REDIRECT(CreateThread);
    REDIRECT(SuspendThread);
    REDIRECT(ResumeThread);
    REDIRECT(Sleep);
    REDIRECT(SleepEx);
    REDIRECT(NtDelayExecution);
    REDIRECT(SwitchToThread);
    REDIRECT(WaitForSingleObject);
    REDIRECT(WaitForSingleObjectEx);
    REDIRECT(WaitForMultipleObjects);
    REDIRECT(WaitForMultipleObjectsEx);
    REDIRECT(MsgWaitForMultipleObjects);
    REDIRECT(MsgWaitForMultipleObjectsEx);
    REDIRECT(WaitMessage);
    REDIRECT(RtlEnterCriticalSection);
}
