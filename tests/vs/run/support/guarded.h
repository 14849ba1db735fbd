/* Buffers that touch a page which faults on any access. */
#ifndef TEST_GUARDED_H
#define TEST_GUARDED_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct guarded {
    uint8_t *bytes;
    uint8_t *mapping;
    size_t mapping_size;
};

enum guarded_side { GUARD_AFTER, GUARD_BEFORE };

/* Aborts without memory. */
struct guarded guarded_create(size_t size, enum guarded_side side);

/* Accepts a zeroed struct. */
void guarded_destroy(struct guarded *buffer);

#endif
