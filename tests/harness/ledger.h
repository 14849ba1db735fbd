/* A set of live things, each with a size, that any thread may change. */
#ifndef TESTS_LEDGER_H
#define TESTS_LEDGER_H

#include <stdbool.h>
#include <stddef.h>
#include <windows.h>

struct ledger_entry {
    const void *key;
    size_t size;
};

/* Starts as zeros. */
struct ledger {
    SRWLOCK lock;
    struct ledger_entry *entries;
    size_t count, capacity;
    size_t bytes, peak_bytes;
};

void ledger_add(struct ledger *ledger, const void *key, size_t size);

/* Both return false for a key that is not there. */
bool ledger_find(struct ledger *ledger, const void *key, size_t *size);
bool ledger_remove(struct ledger *ledger, const void *key);

void ledger_clear(struct ledger *ledger);

#endif
