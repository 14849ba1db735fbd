#include "base/settings.h"

#include "base/files.h"
#include "base/log.h"
#include "base/profiles.h"
#include "base/settings_log.h"

#include <stdio.h>
#include <stdlib.h>

/* Static, since the game's thread may have little stack to spare. */
static struct {
    struct settings settings;
    struct settings_sources sources;
    char program[3 * FILE_PATH_SIZE];
    bool has_profile;
    struct profile profile;
    char profile_applied[512];
} state;

static void read_profile(void)
{
    if (!file_program_path(state.program, sizeof state.program))
        snprintf(state.program, sizeof state.program, "unknown");
    state.has_profile = profile_find(span_of(profiles_built_in), state.program, &state.profile);
    if (state.has_profile && state.settings.profile)
        profile_apply(state.profile, &state.settings, state.profile_applied,
                      sizeof state.profile_applied);
}

static void log_profile(void)
{
    const struct span name = state.profile.name, reason = profile_value(state.profile, "reason");

    if (state.settings.profile)
        log_info("profile \"%.*s\" sets %s. %.*s", (int)name.size, name.start,
                 state.profile_applied[0] ? state.profile_applied : "nothing that you have not",
                 (int)reason.size, reason.start);
    else
        log_info("profile \"%.*s\" is turned off", (int)name.size, name.start);
}

static void choose_executor(enum vs_executor *executor)
{
    if (!vs_executor_available(*executor)) {
        log_alert("this CPU cannot run the %s executor, so %s takes its place",
                  vs_executor_name(*executor), vs_executor_name(vs_executor_best()));
        *executor = VS_EXECUTOR_AUTO;
    }
    log_info("executor: %s",
             vs_executor_name(*executor == VS_EXECUTOR_AUTO ? vs_executor_best() : *executor));
}

static BOOL CALLBACK load(INIT_ONCE *once, void *parameter, void **context)
{
    struct settings *settings = parameter;
    DWORD last_error = GetLastError();

    (void)once;
    (void)context;
    settings_set_defaults(settings);
    settings_read_sources(settings, &state.sources);
    read_profile();
    settings_finish(settings);

    if (settings->log != LOG_OFF) {
        log_open(settings->log_file, settings->log == LOG_CALLS);
        settings_log_sources(&state.sources, state.program);
        if (state.has_profile)
            log_profile();
    }
    settings_log_problems(settings, &state.sources);
    choose_executor(&settings->executor);
    SetLastError(last_error);
    return TRUE;
}

void settings_load(void)
{
    static INIT_ONCE once = INIT_ONCE_STATIC_INIT;

    InitOnceExecuteOnce(&once, load, &state.settings, NULL);
}

const struct settings *settings_get(void)
{
    settings_load();
    return &state.settings;
}

void settings_peek(struct settings *settings)
{
    struct settings_sources *sources = calloc(1, sizeof *sources);

    settings_set_defaults(settings);
    if (sources)
        settings_read_sources(settings, sources);
    settings_finish(settings);
    free(sources);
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
