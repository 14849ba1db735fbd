#include "output.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

static char *format_list(const char *format, va_list arguments)
{
    va_list copy;

    va_copy(copy, arguments);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, copy) + 1;
    va_end(copy);
    char *text = allocate(size, 1);
    vsnprintf(text, size, format, arguments);
    return text;
}

/* A console takes UTF-16, whatever its code page. Files and pipes get UTF-8. */
static void write_line(DWORD stream, const char *prefix, const char *format, va_list arguments)
{
    HANDLE handle = GetStdHandle(stream);
    char *text = format_list(format, arguments), *line = format_text("%s%s\n", prefix, text);
    wchar_t *wide = to_wide(line);
    DWORD written;

    if (!WriteConsoleW(handle, wide, (DWORD)wcslen(wide), &written, NULL))
        WriteFile(handle, line, (DWORD)strlen(line), &written, NULL);
    free(wide);
    free(line);
    free(text);
}

void say(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    write_line(STD_OUTPUT_HANDLE, "", format, arguments);
    va_end(arguments);
}

void complain(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    write_line(STD_ERROR_HANDLE, "d3d8run: ", format, arguments);
    va_end(arguments);
}

void refuse(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    write_line(STD_ERROR_HANDLE, "d3d8run: ", format, arguments);
    va_end(arguments);
    exit(STATUS_BAD_USAGE);
}

const char *last_error_text(void)
{
    static char *text;
    const DWORD error = GetLastError();
    wchar_t wide[256];
    DWORD length = FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, NULL,
                                  error, 0, wide, ARRAYSIZE(wide), NULL);

    while (length && wcschr(L"\r\n .", wide[length - 1]))
        wide[--length] = 0;
    free(text);
    text = length ? to_utf8(wide) : format_text("error %lu", error);
    return text;
}

void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count ? count : 1, size);

    if (!memory) {
        fputs("d3d8run: out of memory\n", stderr);
        exit(STATUS_BAD_USAGE);
    }
    return memory;
}

char *format_text(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    char *text = format_list(format, arguments);
    va_end(arguments);
    return text;
}

char *to_utf8(const wchar_t *text)
{
    const int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
    char *utf8 = allocate((size_t)size, 1);

    WideCharToMultiByte(CP_UTF8, 0, text, -1, utf8, size, NULL, NULL);
    return utf8;
}

wchar_t *to_wide(const char *text)
{
    const int size = MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0);
    wchar_t *wide = allocate((size_t)size, sizeof(*wide));

    MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, size);
    return wide;
}
