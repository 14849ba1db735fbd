/* Samples stop at the first failure. */
#ifndef SAMPLES_REQUIRE_H
#define SAMPLES_REQUIRE_H

#include <stddef.h>

_Noreturn void fail(const char *format, ...) __attribute__((format(gnu_printf, 1, 2)));

void require_success(long result, const char *call);

/* Zeroed memory, which the caller frees. */
void *allocate(size_t count, size_t size);

#endif
