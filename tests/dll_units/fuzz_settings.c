/* Whatever a settings file holds, the settings stay within their ranges. */
#include "player/settings_parse.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void count_problem(void *context, unsigned line, const char *problem)
{
    unsigned *count = context;
    if (!line || !problem[0] || ++*count > SETTINGS_MAX_PROBLEMS + 1)
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct settings settings;
    unsigned problems = 0;

    settings_set_defaults(&settings);
    settings_parse(&settings, (const char *)data, size, count_problem, &problems);
    if (settings.executor > VS_EXECUTOR_AVX2 || settings.log > LOG_CALLS ||
        settings.vsync > VSYNC_OFF || settings.window > WINDOW_BORDERLESS ||
        settings.frame_limit > 1000 || settings.anisotropy > 16 || settings.antialiasing > 16 ||
        !memchr(settings.log_file, 0, sizeof settings.log_file))
        abort();
    return 0;
}
