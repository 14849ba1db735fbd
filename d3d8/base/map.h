/* A hash table from integers to pointers. All zeros is an empty one. */
#ifndef D3D8SW_MAP_H
#define D3D8SW_MAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct map_entry {
    uint64_t key;
    void *value; /* NULL in a free entry */
};

struct map {
    struct map_entry *entries;
    size_t capacity; /* 0 or a power of two */
    size_t count;
};

/* NULL if the key is absent. */
void *map_get(const struct map *map, uint64_t key);

/* Adds a key that is absent, with a value that is not NULL. False if memory ran out. */
bool map_add(struct map *map, uint64_t key, void *value);

/* Returns the value that the key had. An emptied map holds no memory. */
void *map_remove(struct map *map, uint64_t key);

/* Walks a map that does not change meanwhile. *cursor starts at 0; NULL ends the walk. */
const struct map_entry *map_next(const struct map *map, size_t *cursor);

/* Empties the map, and passes each value to `destroy` unless that is NULL. */
void map_clear(struct map *map, void (*destroy)(void *value));

#endif
