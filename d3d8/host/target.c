#include "host/target.h"

#include "base/format.h"
#include "host/internal/device.h"
#include "host/internal/objects.h"
#include "host/upscale/bind.h"

void host_set_targets(struct host *host, struct host_image *target, struct host_image *depth)
{
    host->bound.target = target;
    host->bound.depth = depth;
    host->bound.dirty |= DIRTY_TARGETS;
}

UINT host_depth_bits(const struct host *host)
{
    return host->bound.depth ? format_depth_bits(host->bound.depth->desc.format) : 24;
}

/* The host gets one scene a frame, since some games have one for each object. It gets that one even
 * if nothing is drawn: overlays hook EndScene. */
void host_begin_scene(struct host *host)
{
    if (!host->scenes)
        command_list_append(host, COMMAND_BEGIN_SCENE, 0, 0, 0);
}

/* After what is likely to be the frame's last scene, the GPU can work while the game does. */
void host_end_scene(struct host *host)
{
    if (++host->scenes == host->scenes_in_last_frame)
        command_list_submit(host);
}

void target_end_frame(struct host *host)
{
    command_list_submit(host);
    replay_set_scene(&host->replay, false);
    if (host->scenes)
        host->scenes_in_last_frame = host->scenes;
    host->scenes = 0;
}

void host_clear(struct host *host, DWORD count, const D3DRECT *rects, DWORD flags, D3DCOLOR color,
                float depth, DWORD stencil)
{
    const struct host_image *buffer = host->bound.depth;

    /* Games clear a stencil that they did not ask for, and Windows then clears nothing at all. */
    if (buffer && !format_has_stencil(buffer->desc.format))
        flags &= ~(DWORD)D3DCLEAR_STENCIL;
    if (!flags)
        return;
    upscale_clear(host, &(struct clear_command){flags, color, depth, stencil, count}, rects);
    command_list_submit_if_free(host);
}
