#include "report.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

void report(const char *subject, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fflush(stdout);
    fprintf(stderr, "%s: error: ", subject && subject[0] ? subject : "vstool");
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    fflush(stderr);
    va_end(arguments);
}

/* A file's control characters must not reach the terminal. */
static void print_safely(const char *text)
{
    for (; *text; text++)
        fputc(((unsigned char)*text < ' ' && *text != '\t') || *text == 0x7f ? '?' : *text, stderr);
    fputc('\n', stderr);
}

void report_at(const struct vs_place *place, const char *message)
{
    if (place->line == 0) {
        report(place->path, "%s", message);
        return;
    }
    fflush(stdout);
    fprintf(stderr, "%s:%" PRIu32 ":%" PRIu32 ": error: ", place->path, place->line, place->column);
    print_safely(message);
    if (!place->excerpt[0]) {
        fflush(stderr);
        return;
    }
    print_safely(place->excerpt);
    for (uint32_t i = 0; i < place->caret; i++) {
        bool starts_character = (place->excerpt[i] & 0xc0) != 0x80;
        if (starts_character)
            fputc(place->excerpt[i] == '\t' ? '\t' : ' ', stderr);
    }
    fputs("^\n", stderr);
    fflush(stderr);
}
