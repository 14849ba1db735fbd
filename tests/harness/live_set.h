/* A thread-safe set of the objects or allocations that are alive, each with its size. */
#ifndef TESTS_LIVE_SET_H
#define TESTS_LIVE_SET_H

#include <stdbool.h>
#include <stddef.h>
#include <windows.h>

struct live_set_entry {
    const void *key;
    size_t size;
};

/* Starts as zeros. */
struct live_set {
    SRWLOCK lock;
    struct live_set_entry *entries;
    size_t count, capacity;
    size_t bytes, peak_bytes;
};

void live_set_add(struct live_set *set, const void *key, size_t size);

/* Both return false for a key that is not there. */
bool live_set_find(struct live_set *set, const void *key, size_t *size);
bool live_set_remove(struct live_set *set, const void *key);

void live_set_clear(struct live_set *set);

#endif
