#include "base/map.h"

#include <stdlib.h>

static size_t home_of(const struct map *map, uint64_t key)
{
    return (size_t)((key * 0x9e3779b97f4a7c15u) >> 32) & (map->capacity - 1);
}

/* The entry that holds the key, or the free one where it would go. */
static struct map_entry *probe(const struct map *map, uint64_t key)
{
    size_t at = home_of(map, key);

    while (map->entries[at].value && map->entries[at].key != key)
        at = (at + 1) & (map->capacity - 1);
    return &map->entries[at];
}

static bool grow(struct map *map)
{
    struct map larger = {.capacity = map->capacity ? map->capacity * 2 : 16, .count = map->count};
    const struct map_entry *entry;

    larger.entries = calloc(larger.capacity, sizeof(*larger.entries));
    if (!larger.entries)
        return false;
    for (size_t cursor = 0; (entry = map_next(map, &cursor));)
        *probe(&larger, entry->key) = *entry;
    free(map->entries);
    *map = larger;
    return true;
}

void *map_get(const struct map *map, uint64_t key)
{
    return map->count ? probe(map, key)->value : NULL;
}

bool map_add(struct map *map, uint64_t key, void *value)
{
    if (map->count >= map->capacity / 2 && !grow(map))
        return false;
    *probe(map, key) = (struct map_entry){key, value};
    map->count++;
    return true;
}

void *map_remove(struct map *map, uint64_t key)
{
    void *const value = map_get(map, key);
    if (!value)
        return NULL;

    /* Close the gap, so that no probe stops short of a later entry. */
    const size_t mask = map->capacity - 1;
    size_t gap = (size_t)(probe(map, key) - map->entries);
    for (size_t at = (gap + 1) & mask; map->entries[at].value; at = (at + 1) & mask) {
        if (((at - home_of(map, map->entries[at].key)) & mask) >= ((at - gap) & mask)) {
            map->entries[gap] = map->entries[at];
            gap = at;
        }
    }
    map->entries[gap].value = NULL;
    if (--map->count == 0)
        map_clear(map, NULL);
    return value;
}

const struct map_entry *map_next(const struct map *map, size_t *cursor)
{
    while (*cursor < map->capacity) {
        const struct map_entry *entry = &map->entries[(*cursor)++];
        if (entry->value)
            return entry;
    }
    return NULL;
}

void map_clear(struct map *map, void (*destroy)(void *value))
{
    /* `destroy` may look into the map again, and must find it empty. */
    const struct map old = *map;
    const struct map_entry *entry;

    *map = (struct map){0};
    for (size_t cursor = 0; destroy && (entry = map_next(&old, &cursor));)
        destroy(entry->value);
    free(old.entries);
}
