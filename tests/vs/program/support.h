/* cmocka, and checks on shader text. */
#ifndef TESTS_PROGRAM_SUPPORT_H
#define TESTS_PROGRAM_SUPPORT_H

#include "unit.h"

#include <d3d8sw/vs_capture.h>
#include <d3d8sw/vs_text.h>

#include <stdlib.h>
#include <string.h>

/* The arguments for a pointer and a count. */
#define TOKENS(...) (const uint32_t[]){__VA_ARGS__}, COUNT_OF(((const uint32_t[]){__VA_ARGS__}))

#define VS_1_1 0xfffe0101
#define END 0x0000ffff

void assert_contains(const char *text, const char *part);

/* A copy with nothing after it, so that ASan sees a read past its end. The caller frees it. */
void *exact_copy(const void *bytes, size_t size);

/* `before`, `count` times `middle` with its number in place of any %d, and `after`. The caller
 * frees the result. */
char *repeat(const char *before, const char *middle, size_t count, const char *after);

/* These files can be included by every text below. The list ends with a NULL path. */
struct included {
    const char *path;
    const char *text;
};

struct vs_assemble_options including(const struct included *files);

/* These fail the test if the text is refused. `options` may be NULL. The caller frees the result.
 */
struct vs_assembly *assemble(const char *text, const struct vs_assemble_options *options);
struct vs_program *program_of(const char *text);

void assert_tokens(const char *text, const uint32_t *tokens, size_t count);

void assert_same_shader(const char *text, const struct vs_assemble_options *options,
                        const char *plain);

/* `place` is "path:line:column", and the main file's path is "main". */
struct refusal {
    const char *text;
    const char *place;
    const char *message; /* a part of it */
};

void assert_refused(const struct refusal *refusal, const struct vs_assemble_options *options,
                    enum vs_status status);

#define ASSERT_ALL_REFUSED(refusals, options, status)                                              \
    for (size_t row = 0; row < COUNT_OF(refusals); row++)                                          \
    assert_refused(&(refusals)[row], options, status)

/* A file in memory, for captures. Writes fail once `room` bytes are used. */
struct memory_file {
    uint8_t bytes[1 << 15];
    size_t size;
    size_t room;
    size_t read;
};

bool memory_write(void *context, const void *bytes, size_t size);
size_t memory_read(void *context, void *bytes, size_t size);

#endif
