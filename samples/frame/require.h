/* Samples stop at the first failure. */
#ifndef SAMPLES_REQUIRE_H
#define SAMPLES_REQUIRE_H

_Noreturn void fail(const char *format, ...) __attribute__((format(gnu_printf, 1, 2)));

void require_success(long result, const char *call);

#endif
