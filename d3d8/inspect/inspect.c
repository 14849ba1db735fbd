#include "inspect/inspect.h"

#include "base/settings.h"
#include "inspect/capture.h"
#include "inspect/shader_files.h"

bool inspect_on_device_made(void)
{
    return settings_get()->capture_frame;
}

void inspect_on_device_ended(void)
{
    capture_stop();
}

void inspect_on_shader_made(struct vertex_shader *shader)
{
    if (!shader->function)
        return;
    shader_files_dump(shader);
    shader_files_replace(shader);
}

void inspect_on_draw(const struct draw_call *call, const struct vertex_source *source)
{
    if (settings_get()->capture_frame)
        capture_draw(source, &call->run);
}

void inspect_on_present(void)
{
    if (settings_get()->capture_frame)
        capture_end_frame();
}
