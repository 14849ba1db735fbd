#include "base/settings_sources.h"

#include "base/files.h"
#include "base/settings_suggest.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <wchar.h>

#define VARIABLE_PREFIX "D3D8SW_"

enum { PREFIX_LENGTH = sizeof VARIABLE_PREFIX - 1 };

__attribute__((format(gnu_printf, 2, 3))) static void add_problem(struct settings_sources *sources,
                                                                  const char *format, ...)
{
    const size_t room = sizeof sources->problems - sources->problems_size;
    va_list arguments;

    va_start(arguments, format);
    const int size = vsnprintf(sources->problems + sources->problems_size, room, format, arguments);
    va_end(arguments);
    if (size > 0 && (size_t)size < room)
        sources->problems_size += (size_t)size + 1;
}

static void keep_value(struct settings_origin *origin, struct span value)
{
    snprintf(origin->value, sizeof origin->value, "%.*s", (int)value.size, value.start);
}

/* ---- The file ---- */

static void note_problem(void *sources, unsigned line, const char *problem)
{
    add_problem(sources, SETTINGS_FILE_NAME ":%u: %s", line, problem);
}

static void note_assignment(void *context, unsigned line, struct settings_assignment assignment)
{
    struct settings_sources *sources = context;

    sources->origins[assignment.key].line = line;
    keep_value(&sources->origins[assignment.key], assignment.value);
}

/* The code page is a guess, which matters only in a path. */
static void note_guessed_paths(const struct settings *settings, struct settings_sources *sources)
{
    const char *const paths[] = {settings->log_file,         settings->dump_shaders,
                                 settings->replace_shaders,  settings->capture_file,
                                 settings->plugins,          settings->dump_textures,
                                 settings->replace_textures, settings->screenshot_folder};

    for (size_t i = 0; i < ARRAYSIZE(paths); i++) {
        const char *next = paths[i];
        while (*next && !(*next & 0x80))
            next++;
        if (*next)
            add_problem(sources,
                        "%s is not Unicode, and code page %u gives the path \"%s\"; if that is "
                        "wrong, save the file as UTF-8",
                        SETTINGS_FILE_NAME, GetACP(), paths[i]);
    }
}

static void read_file(struct settings *settings, struct settings_sources *sources)
{
    struct vs_text text;
    struct vs_error error;

    sources->file = text_file_load(SETTINGS_FILE_NAME, SETTINGS_MAX_FILE_SIZE, &text, &error);
    if (sources->file == TEXT_FILE_FAILED)
        add_problem(sources, "cannot read " SETTINGS_FILE_NAME ": %s", error.message);
    else if (sources->file == TEXT_FILE_MISSING && file_exists(SETTINGS_FILE_NAME ".txt"))
        add_problem(sources,
                    SETTINGS_FILE_NAME ".txt is ignored: remove the \".txt\" from its name");
    if (sources->file != TEXT_FILE_OK)
        return;
    settings_parse(settings, text.utf8, text.length,
                   &(struct settings_listener){note_problem, note_assignment, sources});
    if (text.code_page)
        note_guessed_paths(settings, sources);
    vs_text_free(&text);
}

/* ---- Variables ---- */

struct settings_variable_name settings_variable_of(const char *key)
{
    struct settings_variable_name name;

    snprintf(name.text, sizeof name.text, VARIABLE_PREFIX "%s", key);
    for (char *letter = name.text; *letter; letter++)
        if (*letter >= 'a' && *letter <= 'z')
            *letter -= 'a' - 'A';
    return name;
}

static void read_variable(struct settings *settings, struct settings_sources *sources, size_t key)
{
    const struct settings_variable_name name = settings_variable_of(settings_key(key));
    char value[3 * SETTINGS_PATH_SIZE], problem[SETTINGS_PROBLEM_SIZE];
    wchar_t wide_name[sizeof name.text], wide_value[SETTINGS_PATH_SIZE];

    MultiByteToWideChar(CP_UTF8, 0, name.text, -1, wide_name, ARRAYSIZE(wide_name));
    const DWORD size = GetEnvironmentVariableW(wide_name, wide_value, ARRAYSIZE(wide_value));
    if (!size)
        return;
    if (size >= ARRAYSIZE(wide_value) ||
        !WideCharToMultiByte(CP_UTF8, 0, wide_value, -1, value, sizeof value, NULL, NULL)) {
        add_problem(sources, "%s is longer than %d bytes", name.text, SETTINGS_PATH_SIZE - 1);
    } else if (!settings_assign(settings, settings_key(key), value, problem)) {
        add_problem(sources, "%s: %s", name.text, problem);
    } else {
        sources->origins[key].is_from_variable = true;
        keep_value(&sources->origins[key], span_unquote(span_trim(span_of(value))));
    }
}

/* Takes NAME=value, for a name with our prefix. */
static void check_variable_name(struct settings_sources *sources, const wchar_t *variable)
{
    enum { QUOTED_LENGTH = 60 };
    const size_t length = wcscspn(variable, L"=");
    char text[3 * QUOTED_LENGTH + 1] = "";

    WideCharToMultiByte(CP_UTF8, 0, variable, (int)min(length, QUOTED_LENGTH), text,
                        sizeof text - 1, NULL, NULL);
    const struct span name = span_from(span_of(text), PREFIX_LENGTH);
    const char *nearest = settings_nearest_key(name, settings_key);
    if (!nearest)
        add_problem(sources, "unknown variable %s", text);
    else if (!span_is(name, nearest))
        add_problem(sources, "unknown variable %s; did you mean %s?", text,
                    settings_variable_of(nearest).text);
}

static void check_variable_names(struct settings_sources *sources)
{
    wchar_t *variables = GetEnvironmentStringsW();

    if (!variables)
        return;
    for (const wchar_t *next = variables; *next; next += wcslen(next) + 1)
        if (!_wcsnicmp(next, L"" VARIABLE_PREFIX, PREFIX_LENGTH))
            check_variable_name(sources, next);
    FreeEnvironmentStringsW(variables);
}

void settings_read_sources(struct settings *settings, struct settings_sources *sources)
{
    read_file(settings, sources);
    for (size_t key = 0; settings_key(key); key++)
        read_variable(settings, sources, key);
    check_variable_names(sources);
}
