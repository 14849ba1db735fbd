/* The program's clock, kept as in a discrete-event simulation. It stands still while any of the
 * program's threads runs. When they all wait, it jumps to the earliest deadline, and that thread
 * alone goes on. So what the program reads does not depend on the machine's speed.
 *
 * Times are in ticks (TICKS_PER_SECOND) since the process started. */
#ifndef D3D8RUN_AGENT_SCHEDULER_H
#define D3D8RUN_AGENT_SCHEDULER_H

#include <stdbool.h>
#include <stdint.h>
#include <windows.h>

#define NEVER INT64_MAX

/* What ends a wait before its deadline. All zeros is a plain sleep. */
struct wait {
    DWORD count;
    const HANDLE *handles;
    bool all, alertable, messages;
    DWORD message_mask, message_flags; /* as for MsgWaitForMultipleObjectsEx */
    CRITICAL_SECTION *section;         /* to be entered */
};

/* Makes the calling thread the program's first. */
void scheduler_start(void);

/* Adds a thread that has not run yet. `start` names it in warnings. */
void scheduler_add_thread(HANDLE handle, DWORD id, const void *start);

/* A suspended thread does not stop the clock. Call it before the thread stops or goes on. */
void scheduler_note_suspension(DWORD id, bool suspended);

/* In place of SuspendThread. */
DWORD scheduler_suspend(HANDLE thread);

/* False on the threads of the system and of drivers, even while they call the program back. */
bool scheduler_has_this_thread(void);

int64_t scheduler_now(void);

/* NEVER for INFINITE. */
int64_t scheduler_deadline(DWORD milliseconds);

/* scheduler_now(), for the program. Very many reads in a row count as a short sleep, so that a loop
 * that spins on the clock ends. */
int64_t scheduler_read_clock(void);

/* The same for a poll that found nothing, such as an empty PeekMessage, or for Sleep(0). */
void scheduler_note_idle_poll(void);

/* Returns as MsgWaitForMultipleObjectsEx does. Only for the scheduler's threads. */
DWORD scheduler_wait(const struct wait *wait, int64_t deadline);

/* The same with no time to wait. Not for a plain sleep or a critical section. */
DWORD scheduler_poll(const struct wait *wait);

/* Makes the present the deadline of a thread's wait, or of its next one. */
void scheduler_interrupt(DWORD id);

/* Sleeps for what is left of the frame's length. The caller becomes the render thread. */
void scheduler_end_frame(int64_t frame_ticks);

#endif
