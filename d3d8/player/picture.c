#include "player/picture.h"

#include <limits.h>

#include "base/log.h"
#include "base/settings.h"
#include "common/float_mode.h"
#include "host/image.h"

static bool upscales(const struct host_scale *scale)
{
    return scale->x.upscaled > scale->x.native || scale->y.upscaled > scale->y.native;
}

static struct host_ratio ratio_for(LONG own, LONG shown)
{
    MASK_FLOAT_TRAPS();
    const struct settings *settings = settings_get();
    LONG large = (LONG)((float)own * settings->render_scale + 0.5f);

    shown = min(max(shown, own), SHRT_MAX);
    /* Strokes stay even if the picture is drawn at a whole multiple, and then shrunk. */
    if (settings->render_scale == RENDER_SCALE_SCREEN)
        large = settings->scaling == SCALING_SMOOTH ? shown : (shown + own - 1) / own * own;
    return (struct host_ratio){(UINT)own, (UINT)max(large, own)};
}

struct host_scale picture_scale(SIZE own, SIZE shown)
{
    const struct host_scale scale = {ratio_for(own.cx, shown.cx), ratio_for(own.cy, shown.cy)};

    return upscales(&scale) ? scale : (struct host_scale){0};
}

static struct host_scale lowered(struct host_scale scale, UINT to, UINT from)
{
    scale.x.upscaled = max((UINT)((uint64_t)scale.x.upscaled * to / from), scale.x.native);
    scale.y.upscaled = max((UINT)((uint64_t)scale.y.upscaled * to / from), scale.y.native);
    return scale;
}

void picture_upscale(struct host_scale scale, struct host_image *const *buffers, UINT count)
{
    struct host *host = host_image_get_host(buffers[0]);
    const struct host_scale asked = scale;

    host_set_scale(host, &(struct host_scale){0}, buffers, 0);
    if (!upscales(&scale))
        return;
    if (scale.x.upscaled > host_caps(host)->MaxTextureWidth)
        scale = lowered(scale, host_caps(host)->MaxTextureWidth, scale.x.upscaled);
    if (scale.y.upscaled > host_caps(host)->MaxTextureHeight)
        scale = lowered(scale, host_caps(host)->MaxTextureHeight, scale.y.upscaled);
    while (upscales(&scale) && !host_set_scale(host, &scale, buffers, count))
        scale = lowered(scale, 3, 4);
    if (scale.x.upscaled == asked.x.upscaled && scale.y.upscaled == asked.y.upscaled)
        log_info("render_scale: the game's %ux%u is drawn at %ux%u", scale.x.native, scale.y.native,
                 scale.x.upscaled, scale.y.upscaled);
    else
        log_alert("render_scale is lowered to %ux%u: the host cannot draw at %ux%u",
                  scale.x.upscaled, scale.y.upscaled, asked.x.upscaled, asked.y.upscaled);
}
