/* Pages for compiled code. They are never writable and executable at once. */
#ifndef VS_CODE_MEMORY_H
#define VS_CODE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct vs_code_memory {
    uint8_t *start;
    size_t size;
};

/* Copies the code into executable pages. Returns false if the system refuses. */
bool vs_code_memory_create(struct vs_code_memory *memory, const uint8_t *code, size_t size);

/* Accepts a zeroed struct. */
void vs_code_memory_destroy(struct vs_code_memory *memory);

#endif
