/* Stops the process's other threads, so that several instructions can be overwritten at once. */
#ifndef HOOK_THREADS_H
#define HOOK_THREADS_H

#include <stdbool.h>
#include <stddef.h>
#include <windows.h>

struct threads {
    HANDLE *handles;
    size_t count;
};

/* Call it first, with no lock held: it needs the loader lock. */
void threads_prepare(void);

/* Suspends them at a moment when none is about to run a byte of `code` other than its first. They
 * may hold any lock, so take none until threads_resume(). On failure none is left suspended. */
bool threads_suspend_outside(struct threads *threads, const void *code, size_t size);
void threads_resume(struct threads *threads);

#endif
