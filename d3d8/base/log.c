#include "base/log.h"

#include "base/files.h"
#include "base/settings.h"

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

    /* The settings' own problems arise before the file that they name can be opened. */
    char early_alerts[4096];
    size_t early_size;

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

    line->text[line->size++] = '\n';
    line->text[line->size] = 0;

    AcquireSRWLockExclusive(&state.lock);
    bool filed = state.file && file_write(state.file, line->text, line->size);
    if (!filed || is_alert)
        write_standard_error(line);
    if (!log_is_on && line->size <= sizeof state.early_alerts - state.early_size) {
        memcpy(state.early_alerts + state.early_size, line->text, line->size);
        state.early_size += line->size;
    }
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

static void log_system(void)
{
    FARPROC wine_version = GetProcAddress(GetModuleHandleA("ntdll.dll"), "wine_get_version");
    enum vs_executor executor = settings_get()->executor;

    log_info("version %s, %d-bit, on %s%s", D3D8SW_VERSION, (int)sizeof(void *) * 8,
             wine_version ? "Wine " : "Windows",
             wine_version ? ((const char *(*)(void))(void (*)(void))wine_version)() : "");
    log_info("executor: %s",
             vs_executor_name(executor == VS_EXECUTOR_AUTO ? vs_executor_best() : executor));
    settings_log_profile();
}

static BOOL CALLBACK open_log(INIT_ONCE *once, void *parameter, void **context)
{
    const struct settings *settings = settings_get();
    DWORD last_error = GetLastError();

    (void)once;
    (void)parameter;
    (void)context;
    if (settings->log == LOG_OFF)
        return TRUE;
    if (settings->log_file[0]) {
        HANDLE file = file_create(settings->log_file);
        if (file == INVALID_HANDLE_VALUE)
            log_alert("cannot write %s (%s), so the log goes to standard error", settings->log_file,
                      file_last_error().text);
        else
            state.file = file;
    }
    log_is_on = true;
    log_traces_calls = settings->log == LOG_CALLS;
    log_system();
    if (state.file)
        file_write(state.file, state.early_alerts, state.early_size);
    SetLastError(last_error);
    return TRUE;
}

void log_start(void)
{
    static INIT_ONCE once = INIT_ONCE_STATIC_INIT;
    InitOnceExecuteOnce(&once, open_log, NULL, NULL);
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

/* Remembers a reason. Returns how many its check has now given, or 0 if this one is not news. */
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

    log_start();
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
