#include "base/notice.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/clock.h"

enum { SECONDS_SHOWN = 3 };

static struct {
    char text[256];
    int64_t end; /* 0 until it is first drawn, so that a slow frame cannot use its time up */
} notice;

void notice_post(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(notice.text, sizeof notice.text, format, arguments);
    va_end(arguments);
    notice.end = 0;
}

const char *notice_current(void)
{
    if (!notice.text[0])
        return "";
    if (!notice.end)
        notice.end = clock_now() + (int64_t)SECONDS_SHOWN * NANOSECONDS;
    else if (clock_now() > notice.end)
        notice.text[0] = 0;
    return notice.text;
}
