/* Shaders from text, and results as text. Each fails the running cmocka test where it must. */
#ifndef TEST_SHADER_H
#define TEST_SHADER_H

#include "compare.h"
#include "unit.h"

/* The caller frees it. */
struct vs_program *assemble(const char *text);

/* Up to four values, as "1 -0 nan 0x00000001". The last one fills the lanes that are left. */
union vs_vector parse_vector(const char *text);

/* "nan" matches any NaN; every other value must have the same bits. */
void expect_vector(const void *found, const char *expected, const char *context);

/* v0.. as FLOAT4 in stream 0, and all four lanes of one output. */
struct vs_layout plain_layout(uint32_t inputs, uint32_t output);

#endif
