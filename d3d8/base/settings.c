#include "base/settings.h"

#include "base/files.h"
#include "base/log.h"
#include "base/profiles.h"
#include "base/settings_parse.h"
#include "base/text_file.h"

#include <stdio.h>

static const char file_name[] = "d3d8sw.ini";

static struct {
    struct settings settings;
    bool has_profile;
    struct profile profile;
    char profile_applied[512];
} state;

static void report_line(void *context, unsigned line, const char *problem)
{
    (void)context;
    log_alert("%s:%u: %s", file_name, line, problem);
}

/* The code page is a guess, which matters only in a path. */
static void report_guessed_paths(const struct settings *settings)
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
            log_alert(
                "%s is not Unicode, and code page %u gives the path \"%s\"; if that is wrong, "
                "save the file as UTF-8",
                file_name, GetACP(), paths[i]);
    }
}

static void read_file(struct settings *settings)
{
    struct vs_text text;
    struct vs_error error;
    const enum text_file_result result =
        text_file_load(file_name, SETTINGS_MAX_FILE_SIZE, &text, &error);

    if (result == TEXT_FILE_FAILED)
        log_alert("cannot read %s: %s", file_name, error.message);
    else if (result == TEXT_FILE_MISSING && file_exists("d3d8sw.ini.txt"))
        log_alert("d3d8sw.ini.txt is ignored: remove the \".txt\" from its name");
    if (result != TEXT_FILE_OK)
        return;
    settings_parse(settings, text.utf8, text.length, report_line, NULL);
    if (text.code_page)
        report_guessed_paths(settings);
    vs_text_free(&text);
}

static void read_variable(struct settings *settings, const char *key)
{
    char name[64], value[3 * SETTINGS_PATH_SIZE], problem[SETTINGS_PROBLEM_SIZE];
    wchar_t wide_name[sizeof name], wide_value[SETTINGS_PATH_SIZE];

    int length = snprintf(name, sizeof name, "D3D8SW_%s", key);
    for (int i = 0; i <= length; i++) {
        if (name[i] >= 'a' && name[i] <= 'z')
            name[i] -= 'a' - 'A';
        wide_name[i] = (unsigned char)name[i];
    }

    DWORD size = GetEnvironmentVariableW(wide_name, wide_value, ARRAYSIZE(wide_value));
    if (!size)
        return;
    if (size >= ARRAYSIZE(wide_value) ||
        !WideCharToMultiByte(CP_UTF8, 0, wide_value, -1, value, sizeof value, NULL, NULL))
        log_alert("%s is longer than %d bytes", name, SETTINGS_PATH_SIZE - 1);
    else if (!settings_assign(settings, key, value, problem))
        log_alert("%s: %s", name, problem);
}

static void read_profile(void)
{
    char path[3 * FILE_PATH_SIZE];

    state.has_profile = file_program_path(path, sizeof path) &&
                        profile_find(span_of(profiles_built_in), path, &state.profile);
    if (state.has_profile && state.settings.profile)
        profile_apply(state.profile, &state.settings, state.profile_applied,
                      sizeof state.profile_applied);
}

static BOOL CALLBACK read_settings(INIT_ONCE *once, void *parameter, void **context)
{
    struct settings *settings = parameter;
    DWORD last_error = GetLastError();

    (void)once;
    (void)context;
    settings_set_defaults(settings);
    read_file(settings);
    for (size_t i = 0; settings_key(i); i++)
        read_variable(settings, settings_key(i));
    read_profile();
    settings_finish(settings);
    if (!vs_executor_available(settings->executor)) {
        log_alert("this CPU cannot run the %s executor, so %s takes its place",
                  vs_executor_name(settings->executor), vs_executor_name(vs_executor_best()));
        settings->executor = VS_EXECUTOR_AUTO;
    }
    SetLastError(last_error);
    return TRUE;
}

const struct settings *settings_get(void)
{
    static INIT_ONCE once = INIT_ONCE_STATIC_INIT;

    InitOnceExecuteOnce(&once, read_settings, &state.settings, NULL);
    return &state.settings;
}

void settings_log_profile(void)
{
    const bool is_on = settings_get()->profile;
    if (!state.has_profile)
        return;

    const struct span name = state.profile.name, reason = profile_value(state.profile, "reason");
    if (is_on)
        log_info("profile \"%.*s\" sets %s. %.*s", (int)name.size, name.start,
                 state.profile_applied[0] ? state.profile_applied : "nothing that you have not",
                 (int)reason.size, reason.start);
    else
        log_info("profile \"%.*s\" is turned off", (int)name.size, name.start);
}

void settings_host_is_dxvk(void)
{
    if (!settings_get()->profile || !state.has_profile ||
        !profile_yield_to_dxvk(state.profile, &state.settings))
        return;

    const struct span keys = profile_value(state.profile, "dxvk_applies");
    log_info("%.*s is left to DXVK, which applies it to this game itself", (int)keys.size,
             keys.start);
}
