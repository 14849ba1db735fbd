/* One recursive lock covers every object. It is taken with or without D3DCREATE_MULTITHREADED,
 * because games load on other threads without asking for it.
 *
 * Some calls, such as Reset, send window messages and wait for the answer, and the window procedure
 * may run on another thread and call us. So the lock is released for window messages during such a
 * call: a thread that is answering one may take it, as a reentrant caller. Other threads go on
 * waiting, and answer sent messages while they do. */
#ifndef D3D8SW_BASE_LOCK_H
#define D3D8SW_BASE_LOCK_H

#include <stdbool.h>
#include <windows.h>

struct lock {
    LONG owner;          /* a thread ID, or `unowned` */
    LONG unowned;        /* 0, except while the lock is released for window messages */
    LONG recursion;      /* how often the owner has taken it again */
    LONG waiters;        /* threads in lock_wait */
    LONG sending_thread; /* the thread that has released it for window messages, or 0 */
    bool is_shared;      /* a thread has had to wait for it; until then, leaving wakes nobody */
};

extern struct lock the_lock;

/* GetCurrentThreadId, without the call: games call us tens of thousands of times a frame. */
static inline LONG lock_this_thread(void)
{
    LONG thread;
#if !defined(_WIN32)
    thread = (LONG)GetCurrentThreadId();
#elif defined(_WIN64)
    __asm__("movl %%gs:0x48, %0" : "=r"(thread));
#else
    __asm__("movl %%fs:0x24, %0" : "=r"(thread));
#endif
    return thread;
}

__attribute__((cold, noinline)) void lock_wait(void);
__attribute__((cold, noinline)) void lock_leave_and_wake(void);

static inline int lock_enter(void)
{
    const LONG thread = lock_this_thread();

    if (__builtin_expect(__atomic_load_n(&the_lock.owner, __ATOMIC_RELAXED) == thread, false))
        the_lock.recursion++;
    else if (__atomic_load_n(&the_lock.waiters, __ATOMIC_RELAXED) ||
             !__sync_bool_compare_and_swap(&the_lock.owner, 0, thread))
        lock_wait();
    return 0;
}

static inline void lock_leave(const int *scope)
{
    (void)scope;
    if (__builtin_expect(the_lock.recursion, 0)) {
        the_lock.recursion--;
        return;
    }
    if (__builtin_expect(the_lock.is_shared, false))
        lock_leave_and_wake();
    else
        __atomic_store_n(&the_lock.owner, the_lock.unowned, __ATOMIC_RELEASE);
}

/* A reentrant caller must not call the host, which may hold its own lock for the sending thread. */
static inline bool lock_caller_is_reentrant(void)
{
    return __builtin_expect(the_lock.sending_thread, 0) &&
           the_lock.sending_thread != lock_this_thread();
}

/* For the owner, whose objects must be fit to be called in between. */
LONG lock_release_for_messages(void);
void lock_retake_after_messages(const LONG *recursion);

/* Releases the lock for window messages until the enclosing block ends. */
#define UNLOCK_FOR_MESSAGES()                                                                      \
    __attribute__((cleanup(lock_retake_after_messages), unused)) const LONG saved_recursion =      \
        lock_release_for_messages()

/* Present may wait long for the monitor, and a thread that loads should go on meanwhile. */
bool lock_release_for_present(bool host_is_thread_safe);
void lock_retake_after_present(const bool *is_released);

/* Releases the lock to every thread until the enclosing block ends, unless the call is nested. */
#define UNLOCK_FOR_PRESENT(host_is_thread_safe)                                                    \
    __attribute__((cleanup(lock_retake_after_present), unused)) const bool is_released =           \
        lock_release_for_present(host_is_thread_safe)

/* For the owner, before a call that must not overlap another thread's Present. Other threads may
 * have had the lock in between. */
void lock_wait_for_present(void);

#endif
