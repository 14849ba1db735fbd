#include "live_set.h"

#include <stdlib.h>

void live_set_add(struct live_set *set, const void *key, size_t size)
{
    AcquireSRWLockExclusive(&set->lock);
    if (set->count == set->capacity) {
        set->capacity = 2 * set->capacity + 64;
        void *grown = realloc(set->entries, set->capacity * sizeof(*set->entries));
        if (!grown)
            abort();
        set->entries = grown;
    }
    set->entries[set->count++] = (struct live_set_entry){key, size};
    set->bytes += size;
    if (set->bytes > set->peak_bytes)
        set->peak_bytes = set->bytes;
    ReleaseSRWLockExclusive(&set->lock);
}

/* Newest first: most things die young. */
static struct live_set_entry *entry_for(const struct live_set *set, const void *key)
{
    for (size_t i = set->count; i--;)
        if (set->entries[i].key == key)
            return &set->entries[i];
    return NULL;
}

bool live_set_find(struct live_set *set, const void *key, size_t *size)
{
    AcquireSRWLockShared(&set->lock);
    const struct live_set_entry *entry = entry_for(set, key);
    if (entry)
        *size = entry->size;
    ReleaseSRWLockShared(&set->lock);
    return entry;
}

bool live_set_remove(struct live_set *set, const void *key)
{
    AcquireSRWLockExclusive(&set->lock);
    struct live_set_entry *entry = entry_for(set, key);
    if (entry) {
        set->bytes -= entry->size;
        *entry = set->entries[--set->count];
    }
    ReleaseSRWLockExclusive(&set->lock);
    return entry;
}

void live_set_clear(struct live_set *set)
{
    set->count = set->bytes = set->peak_bytes = 0;
}
