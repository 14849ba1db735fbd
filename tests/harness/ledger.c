#include "ledger.h"

#include <stdlib.h>

void ledger_add(struct ledger *ledger, const void *key, size_t size)
{
    AcquireSRWLockExclusive(&ledger->lock);
    if (ledger->count == ledger->capacity) {
        ledger->capacity = 2 * ledger->capacity + 64;
        void *grown = realloc(ledger->entries, ledger->capacity * sizeof(*ledger->entries));
        if (!grown)
            abort();
        ledger->entries = grown;
    }
    ledger->entries[ledger->count++] = (struct ledger_entry){key, size};
    ledger->bytes += size;
    if (ledger->bytes > ledger->peak_bytes)
        ledger->peak_bytes = ledger->bytes;
    ReleaseSRWLockExclusive(&ledger->lock);
}

/* Newest first: most things die young. */
static struct ledger_entry *entry_for(const struct ledger *ledger, const void *key)
{
    for (size_t i = ledger->count; i--;)
        if (ledger->entries[i].key == key)
            return &ledger->entries[i];
    return NULL;
}

bool ledger_find(struct ledger *ledger, const void *key, size_t *size)
{
    AcquireSRWLockShared(&ledger->lock);
    const struct ledger_entry *entry = entry_for(ledger, key);
    if (entry)
        *size = entry->size;
    ReleaseSRWLockShared(&ledger->lock);
    return entry;
}

bool ledger_remove(struct ledger *ledger, const void *key)
{
    AcquireSRWLockExclusive(&ledger->lock);
    struct ledger_entry *entry = entry_for(ledger, key);
    if (entry) {
        ledger->bytes -= entry->size;
        *entry = ledger->entries[--ledger->count];
    }
    ReleaseSRWLockExclusive(&ledger->lock);
    return entry;
}

void ledger_clear(struct ledger *ledger)
{
    ledger->count = ledger->bytes = ledger->peak_bytes = 0;
}
