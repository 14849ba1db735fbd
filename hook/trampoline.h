/* A trampoline runs the instructions that a hook overwrites, and then the rest of the function. */
#ifndef HOOK_TRAMPOLINE_H
#define HOOK_TRAMPOLINE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { JUMP_SIZE = 5, TRAMPOLINE_SIZE = 96 };

/* Moves the instructions that cover the first `size` bytes, at most JUMP_SIZE. False if one of them
 * is unknown or cannot be moved, or if the function is shorter. */
bool trampoline_build(uint8_t trampoline[TRAMPOLINE_SIZE], const uint8_t *function, size_t size);

/* Encodes the relative jump that, placed at `from`, goes to `to`. */
void encode_jump(uint8_t bytes[JUMP_SIZE], const void *from, const void *to);

/* Whether the bytes are all what compilers put between functions. */
bool is_padding(const uint8_t *bytes, size_t size);

#endif
