#include "base/log.h"

#include "base/files.h"

#include <d3d9.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum {
    LINE_SIZE = 2048,
    MAX_REFUSALS = 1024,
    /* A reason may hold a number that changes with each frame. */
    MAX_REASONS_PER_CHECK = 8,
};

bool log_is_on, log_traces_calls;

static struct {
    SRWLOCK lock;
    HANDLE file; /* NULL: standard error */

    struct {
        uint32_t check, reason;
    } refusals[MAX_REFUSALS];
    size_t refusal_count;
} state = {.lock = SRWLOCK_INIT};

/* ---- Lines ---- */

struct line {
    char text[LINE_SIZE];
    size_t size;
};

__attribute__((format(gnu_printf, 2, 0))) static void
append_list(struct line *line, const char *format, va_list arguments)
{
    size_t room = sizeof line->text - 1 - line->size; /* the line feed always fits */
    int size = vsnprintf(line->text + line->size, room, format, arguments);
    if (size > 0)
        line->size += min((size_t)size, room - 1);
}

PRINTF_LIKE(2) static void append(struct line *line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    append_list(line, format, arguments);
    va_end(arguments);
}

static void begin(struct line *line)
{
    line->size = 0;
    append(line, "d3d8sw: ");
}

/* A windowed program may have no standard error, though the Wine that runs it has. */
static void write_standard_error(const struct line *line)
{
    HANDLE handle = GetStdHandle(STD_ERROR_HANDLE);
    if (handle && handle != INVALID_HANDLE_VALUE && file_write(handle, line->text, line->size))
        return;

    FARPROC wine_output = GetProcAddress(GetModuleHandleA("ntdll.dll"), "__wine_dbg_output");
    if (wine_output)
        ((int (*)(const char *))(void (*)(void))wine_output)(line->text);
    else
        OutputDebugStringA(line->text);
}

static void finish(struct line *line, bool is_alert)
{
    DWORD last_error = GetLastError();

    /* Paths and values come from users, and must not forge a line or steer a terminal. */
    for (size_t i = 0; i < line->size; i++)
        if ((unsigned char)line->text[i] < ' ' && line->text[i] != '\t')
            line->text[i] = '?';
    line->text[line->size++] = '\n';
    line->text[line->size] = 0;

    AcquireSRWLockExclusive(&state.lock);
    bool filed = state.file && file_write(state.file, line->text, line->size);
    if (!filed || is_alert)
        write_standard_error(line);
    ReleaseSRWLockExclusive(&state.lock);
    SetLastError(last_error);
}

/* Ends the line with the calling function's own `format` and arguments. */
#define APPEND_ARGUMENTS(line, format)                                                             \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        append_list(line, format, arguments);                                                      \
        va_end(arguments);                                                                         \
    } while (0)

void log_info(const char *format, ...)
{
    struct line line;
    if (!log_is_on)
        return;
    begin(&line);
    APPEND_ARGUMENTS(&line, format);
    finish(&line, false);
}

void log_alert(const char *format, ...)
{
    struct line line;
    begin(&line);
    APPEND_ARGUMENTS(&line, format);
    finish(&line, true);
}

void log_call(const char *function, const char *format, ...)
{
    struct line line;
    begin(&line);
    append(&line, "%04lx %s(", GetCurrentThreadId(), function);
    APPEND_ARGUMENTS(&line, format);
    append(&line, ")");
    finish(&line, false);
}

/* ---- Opening ---- */

void log_open(const char *path, bool traces_calls)
{
    HANDLE file = path[0] ? file_create(path) : NULL;

    if (file == INVALID_HANDLE_VALUE)
        log_alert("cannot write %s (%s), so the log goes to standard error", path,
                  file_last_error().text);
    else
        state.file = file;
    log_is_on = true;
    log_traces_calls = traces_calls;
}

/* Some games unload the DLL and load it again. The priority puts this after other destructors. */
__attribute__((destructor(101))) static void close_log(void)
{
    if (state.file)
        CloseHandle(state.file);
    state.file = NULL;
}

/* ---- Refusals ---- */

static uint32_t hash_text(uint32_t hash, const char *text)
{
    for (; *text; text++)
        hash = (hash ^ (unsigned char)*text) * 16777619u;
    return hash;
}

/* Remembers a reason. Returns how many its check has now given, or 0 if this one is known. */
static unsigned count_reason(uint32_t check, uint32_t reason)
{
    unsigned reasons = 1;

    AcquireSRWLockExclusive(&state.lock);
    for (size_t i = 0; i < state.refusal_count && reasons; i++)
        if (state.refusals[i].check == check)
            reasons = state.refusals[i].reason == reason ? 0 : reasons + 1;
    if (reasons > MAX_REASONS_PER_CHECK || state.refusal_count == MAX_REFUSALS)
        reasons = 0;
    if (reasons) {
        state.refusals[state.refusal_count].check = check;
        state.refusals[state.refusal_count++].reason = reason;
    }
    ReleaseSRWLockExclusive(&state.lock);
    return reasons;
}

static void append_result(struct line *line, HRESULT result)
{
#define NAMED(code) .value = (code), .name = #code
    static const struct {
        HRESULT value;
        const char *name;
    } names[] = {
        {NAMED(D3DERR_INVALIDCALL)},   {NAMED(D3DERR_NOTAVAILABLE)},
        {NAMED(D3DERR_NOTFOUND)},      {NAMED(D3DERR_MOREDATA)},
        {NAMED(D3DERR_DEVICELOST)},    {NAMED(D3DERR_DEVICENOTRESET)},
        {NAMED(D3DERR_INVALIDDEVICE)}, {NAMED(D3DERR_OUTOFVIDEOMEMORY)},
        {NAMED(E_OUTOFMEMORY)},        {NAMED(E_NOINTERFACE)},
        {NAMED(E_INVALIDARG)},         {NAMED(E_FAIL)},
    };

    for (size_t i = 0; i < ARRAYSIZE(names); i++) {
        if (names[i].value == result) {
            append(line, "%s", names[i].name);
            return;
        }
    }
    append(line, "0x%08lx", (unsigned long)result);
}

void log_refusal(const char *function, HRESULT result, const char *format, ...)
{
    struct line line;

    if (!log_is_on)
        return;
    begin(&line);
    append(&line, "%s refused with ", function);
    append_result(&line, result);
    append(&line, ": ");
    APPEND_ARGUMENTS(&line, format);

    /* A trace shows every call, and so every refusal. */
    if (!log_traces_calls) {
        uint32_t check = hash_text(hash_text(2166136261u, function), format);
        unsigned reasons = count_reason(check, hash_text(check, line.text));
        if (!reasons)
            return;
        if (reasons == MAX_REASONS_PER_CHECK)
            append(&line, " (further refusals of this kind are not logged)");
    }
    finish(&line, false);
}

void log_ignored(const char *format, ...)
{
    const uint32_t check = hash_text(2166136261u, format);
    struct line line;

    begin(&line);
    append(&line, "not carried out: ");
    APPEND_ARGUMENTS(&line, format);
    if (count_reason(check, hash_text(check, line.text)))
        finish(&line, false);
}
