#include "report.h"

#include "hooks.h"

#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

enum { LINES_PER_RULE = 5, MESSAGE_SIZE = 1024 };

static const struct {
    const char *name, *text, *source;
} rules[RULE_COUNT] = {
#define RULE(name, text, source) [RULE_##name] = {#name, text, source},
#include "rules.h"
#undef RULE
};

static atomic_uint broken, times_broken[RULE_COUNT], excused;
static _Atomic enum strict_rule last, expected;
static void (*current_listener)(const char *message);

/* Written at once and to a file, so that it tells however the program ends. */
static void write_line(const char *message)
{
    char line[MESSAGE_SIZE + 32];
    WCHAR path[MAX_PATH] = L"";
    DWORD length = snprintf(line, sizeof(line), "strict host: %.*s\n", MESSAGE_SIZE, message);

    GetEnvironmentVariableW(L"" STRICT_HOST_REPORT, path, MAX_PATH);
    HANDLE file = CreateFileW(path, FILE_APPEND_DATA, FILE_SHARE_READ | FILE_SHARE_WRITE, NULL,
                              OPEN_ALWAYS, 0, NULL);
    if (file != INVALID_HANDLE_VALUE && WriteFile(file, line, length, &length, NULL)) {
        CloseHandle(file);
        return;
    }
    /* Nobody would learn of it later. */
    WriteFile(GetStdHandle(STD_ERROR_HANDLE), line, length, &length, NULL);
    TerminateProcess(GetCurrentProcess(), EXIT_FAILURE);
}

HRESULT refuse(enum strict_rule rule, const char *format, ...)
{
    char detail[MESSAGE_SIZE / 4], message[MESSAGE_SIZE];
    va_list arguments;

    if (expected == rule || expected == RULE_ANY) {
        excused++;
        return D3DERR_INVALIDCALL;
    }
    va_start(arguments, format);
    vsnprintf(detail, sizeof(detail), format, arguments);
    va_end(arguments);
    snprintf(message, sizeof(message), "%s broke RULE_%s: %s (%s) [%s]", running_method(),
             rules[rule].name, rules[rule].text, detail, rules[rule].source);

    broken++;
    last = rule;
    if (times_broken[rule]++ < LINES_PER_RULE)
        write_line(message);
    if (current_listener)
        current_listener(message);
    return D3DERR_INVALIDCALL;
}

void report_fatal(const char *message)
{
    write_line(message);
    TerminateProcess(GetCurrentProcess(), EXIT_FAILURE);
    abort();
}

unsigned report_count(void)
{
    return broken;
}

enum strict_rule report_last(void)
{
    return last;
}

void report_listen(void (*listener)(const char *message))
{
    current_listener = listener;
}

void report_expect(enum strict_rule rule)
{
    excused = 0;
    expected = rule;
}

unsigned report_end_expecting(void)
{
    expected = RULE_NONE;
    return atomic_exchange(&excused, 0);
}
