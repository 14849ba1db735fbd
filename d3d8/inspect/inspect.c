#include "inspect/inspect.h"

#include "base/settings.h"
#include "inspect/capture.h"
#include "inspect/replace.h"
#include "inspect/shader_files.h"

static bool captures(void)
{
    return settings_get()->capture_frame || settings_get()->capture_key;
}

bool inspect_on_device_made(void)
{
    if (captures())
        capture_expect_frames();
    return captures();
}

void inspect_on_device_ended(void)
{
    capture_stop();
    replace_tidy();
}

void inspect_on_shader_made(struct vertex_shader *shader)
{
    if (!shader->function)
        return;
    shader_files_dump(shader);
    replace_shader(shader);
}

OUT_OF_LINE void inspect_on_draw(const struct draw_call *call, const struct vertex_source *source)
{
    if (captures())
        capture_draw(source, &call->run);
}

void inspect_before_present(void)
{
    if (settings_get()->capture_key)
        capture_read_key();
}

const char *inspect_on_present(void)
{
    if (captures())
        capture_end_frame();
    replace_catch_up();
    return replace_problem();
}
