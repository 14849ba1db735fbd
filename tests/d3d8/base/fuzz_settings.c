/* Whatever a settings file holds, the settings stay within their ranges. */
#include "base/settings_parse.h"

#include <d3d8sw/vs_text.h>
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
    struct vs_text text;
    unsigned problems = 0;
    const struct settings_listener listener = {count_problem, NULL, &problems};

    settings_set_defaults(&settings);
    if (vs_text_decode(data, size, &text, NULL) == VS_OK)
        settings_parse(&settings, text.utf8, text.length, &listener);
    else
        settings_parse(&settings, (const char *)data, size, &listener);
    vs_text_free(&text);
    settings_finish(&settings);
    if (settings.executor > VS_EXECUTOR_AVX2 || settings.log > LOG_CALLS ||
        settings.vsync > VSYNC_OFF || settings.window > WINDOW_BORDERLESS ||
        settings.frame_limit > 1000 || settings.anisotropy > 16 || settings.antialiasing > 16 ||
        settings.render_scale > 8 || settings.video_memory > 4095 || settings.capture_key > 255 ||
        !memchr(settings.gpu_name, 0, sizeof settings.gpu_name) ||
        !memchr(settings.log_file, 0, sizeof settings.log_file))
        abort();
    return 0;
}
