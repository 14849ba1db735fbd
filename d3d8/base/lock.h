/* One recursive lock covers every object. It is taken with or without D3DCREATE_MULTITHREADED,
 * because games load on other threads without asking for it.
 *
 * Some calls send window messages and wait for the answer, and a window procedure on another thread
 * may call us meanwhile. So the holder goes on an "errand" for such a call. Ordinary threads go on
 * waiting, and answer sent messages while they do; one that is answering comes in as a guest. */
#ifndef D3D8SW_BASE_LOCK_H
#define D3D8SW_BASE_LOCK_H

#include <stdbool.h>
#include <windows.h>

struct lock {
    LONG holder; /* a thread, or `vacant` */
    LONG vacant; /* 0, but for an errand */
    LONG depth;  /* beyond the first */
    LONG waiters;
    LONG errand_thread;
};

extern struct lock the_lock;

/* GetCurrentThreadId, without the call: games call us tens of thousands of times a frame. */
static inline LONG lock_this_thread(void)
{
    LONG thread;

#ifdef _WIN64
    __asm__("movl %%gs:0x48, %0" : "=r"(thread));
#else
    __asm__("movl %%fs:0x24, %0" : "=r"(thread));
#endif
    return thread;
}

__attribute__((cold, noinline)) void lock_wait(void);
__attribute__((cold, noinline)) void lock_wake(void);

static inline int lock_enter(void)
{
    const LONG thread = lock_this_thread();

    if (__builtin_expect(__atomic_load_n(&the_lock.holder, __ATOMIC_RELAXED) == thread, false))
        the_lock.depth++;
    else if (__atomic_load_n(&the_lock.waiters, __ATOMIC_RELAXED) ||
             !__sync_bool_compare_and_swap(&the_lock.holder, 0, thread))
        lock_wait();
    return 0;
}

static inline void lock_leave(const int *scope)
{
    (void)scope;
    if (__builtin_expect(the_lock.depth, 0)) {
        the_lock.depth--;
        return;
    }
    __atomic_store_n(&the_lock.holder, the_lock.vacant, __ATOMIC_RELEASE);
    if (__atomic_load_n(&the_lock.waiters, __ATOMIC_RELAXED))
        lock_wake();
}

/* A guest must not call the host, which may hold a lock of its own for the errand's thread. */
static inline bool lock_has_guest(void)
{
    return __builtin_expect(the_lock.errand_thread, 0) &&
           the_lock.errand_thread != lock_this_thread();
}

/* For the holder, whose objects must be fit to be called in between. */
LONG lock_begin_errand(void);
void lock_end_errand(const LONG *depth);

/* The rest of the enclosing block is an errand. */
#define ERRAND()                                                                                   \
    __attribute__((cleanup(lock_end_errand), unused)) const LONG errand = lock_begin_errand()

#endif
