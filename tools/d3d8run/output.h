/* d3d8run's messages and exit statuses, and strings. Text is UTF-8 until it reaches Windows. */
#ifndef D3D8RUN_OUTPUT_H
#define D3D8RUN_OUTPUT_H

#include <stddef.h>
#include <wchar.h>

#define PRINTF_LIKE __attribute__((format(gnu_printf, 1, 2)))

enum status { STATUS_SAME, STATUS_DIFFERENT, STATUS_BAD_USAGE, STATUS_PROGRAM_FAILED };

/* A line on standard output. */
void say(const char *format, ...) PRINTF_LIKE;

/* A line on standard error, after "d3d8run: ". */
void complain(const char *format, ...) PRINTF_LIKE;

/* Complains, and exits with STATUS_BAD_USAGE. */
_Noreturn void refuse(const char *format, ...) PRINTF_LIKE;

/* What GetLastError() means. It lasts until the next call. */
const char *last_error_text(void);

/* The caller frees what these return. They exit if memory runs out. */
void *allocate(size_t count, size_t size);
char *format_text(const char *format, ...) PRINTF_LIKE;
char *to_utf8(const wchar_t *text);
wchar_t *to_wide(const char *text);

#endif
