/* Refusing a call, and saying why. */
#ifndef STRICT_REPORT_H
#define STRICT_REPORT_H

#include "control.h"

#include <windows.h>

/* Reports the running call, and returns D3DERR_INVALIDCALL. */
HRESULT refuse(enum strict_rule rule, const char *format, ...)
    __attribute__((format(gnu_printf, 2, 3)));

/* These two return from their function. */
#define DEMAND(rule, condition)                                                                    \
    do {                                                                                           \
        if (!(condition))                                                                          \
            return refuse(RULE_##rule, "not so: %s", #condition);                                  \
    } while (0)
#define TRY(call)                                                                                  \
    do {                                                                                           \
        const HRESULT tried = (call);                                                              \
        if (FAILED(tried))                                                                         \
            return tried;                                                                          \
    } while (0)

/* For when the strict host itself cannot go on. */
_Noreturn void report_fatal(const char *message);

/* See struct strict_host. */
unsigned report_count(void);
enum strict_rule report_last(void);
void report_listen(void (*listener)(const char *message));
void report_expect(enum strict_rule rule);
unsigned report_end_expecting(void);

#endif
