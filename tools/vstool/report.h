/* Messages on standard error. */
#ifndef VSTOOL_REPORT_H
#define VSTOOL_REPORT_H

#include <d3d8sw/vs_text.h>

#ifdef __MINGW32__
#define PRINTF(string, first) __attribute__((format(gnu_printf, string, first)))
#else
#define PRINTF(string, first) __attribute__((format(printf, string, first)))
#endif

/* `subject` is a path, or NULL for vstool itself. */
void report(const char *subject, const char *format, ...) PRINTF(2, 3);

/* Reports, and yields false. */
#define FAIL(...) (report(__VA_ARGS__), false)

/* With the line, and a caret under the column. */
void report_at(const struct vs_place *place, const char *message);

#endif
