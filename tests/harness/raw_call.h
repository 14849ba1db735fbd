/* Calls a function as a game's compiler might, whatever our own headers say of it. */
#ifndef TESTS_RAW_CALL_H
#define TESTS_RAW_CALL_H

#include "patch.h"

#include <stddef.h>
#include <stdint.h>

enum { RAW_CALL_ARGUMENTS = 10 };

/* In a 32-bit program the stack is moved `misalignment` bytes off a multiple of 16, and a check
 * fails unless the function pops exactly its `count` arguments. */
uintptr_t raw_call(any_function function, const uintptr_t arguments[RAW_CALL_ARGUMENTS],
                   size_t count, size_t misalignment);

#endif
