#include "player/picture.h"

#include "base/log.h"
#include "host/image.h"

static RECT whole(UINT width, UINT height)
{
    return (RECT){0, 0, (LONG)width, (LONG)height};
}

/* The game, or an earlier device, may have changed the mode, so the registry is asked. */
static bool find_desktop(struct host_adapter adapter, bool is_current, D3DDISPLAYMODE *mode)
{
    MONITORINFOEXW monitor = {.cbSize = sizeof(monitor)};
    DEVMODEW stored = {.dmSize = sizeof(stored)};

    if (FAILED(host_adapter_current_mode(adapter, mode)) ||
        !GetMonitorInfoW(host_adapter_monitor(adapter), (MONITORINFO *)&monitor))
        return false;
    mode->Width = (UINT)(monitor.rcMonitor.right - monitor.rcMonitor.left);
    mode->Height = (UINT)(monitor.rcMonitor.bottom - monitor.rcMonitor.top);
    if (!is_current && EnumDisplaySettingsW(monitor.szDevice, ENUM_REGISTRY_SETTINGS, &stored) &&
        stored.dmPelsWidth && stored.dmPelsHeight)
        *mode = (D3DDISPLAYMODE){stored.dmPelsWidth, stored.dmPelsHeight, stored.dmDisplayFrequency,
                                 mode->Format};
    return mode->Width && mode->Height;
}

static RECT fit(const D3DPRESENT_PARAMETERS *wanted, const D3DDISPLAYMODE *screen,
                enum aspect_mode aspect)
{
    const int own_width = (int)wanted->BackBufferWidth, own_height = (int)wanted->BackBufferHeight;
    int width = (int)screen->Width, height = (int)screen->Height;

    if (aspect == ASPECT_KEEP) {
        const int narrower = MulDiv(height, own_width, own_height);
        if (narrower <= width)
            width = max(narrower, 1);
        else
            height = max(MulDiv(width, own_height, own_width), 1);
    }
    const int left = ((int)screen->Width - width) / 2, top = ((int)screen->Height - height) / 2;
    return (RECT){left, top, left + width, top + height};
}

static bool enlarges(const struct host_scale *scale)
{
    return scale->x.upscaled > scale->x.native || scale->y.upscaled > scale->y.native;
}

static struct host_ratio ratio_for(float factor, UINT own, LONG shown)
{
    const UINT large =
        factor == RENDER_SCALE_SCREEN ? (UINT)shown : (UINT)((float)own * factor + 0.5f);

    return (struct host_ratio){own, max(large, own)};
}

static struct host_scale scale_for(float factor, const D3DPRESENT_PARAMETERS *wanted,
                                   const RECT *shown)
{
    const struct host_scale scale = {
        ratio_for(factor, wanted->BackBufferWidth, shown->right - shown->left),
        ratio_for(factor, wanted->BackBufferHeight, shown->bottom - shown->top)};

    return enlarges(&scale) ? scale : (struct host_scale){0};
}

/* In real full screen the monitor keeps the desktop's mode, or there would be no more to see. */
static struct picture_plan plan_for_screen(const struct settings *settings,
                                           const D3DDISPLAYMODE *screen,
                                           const D3DPRESENT_PARAMETERS *wanted)
{
    const RECT place = fit(wanted, screen, settings->aspect);
    struct picture_plan plan = {.scale = scale_for(settings->render_scale, wanted, &place)};
    const bool is_same_size =
        screen->Width == wanted->BackBufferWidth && screen->Height == wanted->BackBufferHeight;

    if (plan.scale.x.native || (wanted->Windowed && !is_same_size))
        plan.frame = (struct host_frame){screen->Width, screen->Height, place, true};
    return plan;
}

/* A game's own window may grow later, and the host then stretches what it has. */
static struct picture_plan plan_for_window(const struct settings *settings,
                                           const struct picture_site *site,
                                           const D3DDISPLAYMODE *screen,
                                           const D3DPRESENT_PARAMETERS *wanted)
{
    RECT place = whole(wanted->BackBufferWidth, wanted->BackBufferHeight), client = place;

    if (!site->is_full_screen)
        GetClientRect(site->window, &client);
    const struct host_scale scale = scale_for(settings->render_scale, wanted, &client);
    if (!scale.x.native)
        return (struct picture_plan){0};
    if (!site->is_full_screen)
        place = whole(max(min(scale.x.upscaled, screen->Width), scale.x.native),
                      max(min(scale.y.upscaled, screen->Height), scale.y.native));
    return (struct picture_plan){{(UINT)place.right, (UINT)place.bottom, place, false}, scale};
}

static bool has_mode(struct host_adapter adapter, UINT width, UINT height, UINT rate)
{
    D3DDISPLAYMODE mode;

    for (UINT i = 0, count = host_adapter_mode_count(adapter); i < count; i++) {
        if (SUCCEEDED(host_adapter_mode(adapter, i, &mode)) && mode.Width == width &&
            mode.Height == height && mode.RefreshRate == rate)
            return true;
    }
    return false;
}

static void choose_rate(UINT rate, struct host_adapter adapter, const struct host_frame *frame,
                        const D3DDISPLAYMODE *desktop, D3DPRESENT_PARAMETERS *wanted)
{
    const UINT width = frame->width ? frame->width : wanted->BackBufferWidth;
    const UINT height = frame->width ? frame->height : wanted->BackBufferHeight;
    UINT *chosen = &wanted->FullScreen_RefreshRateInHz;

    /* The game chose its rate for another mode. */
    if (frame->width && !has_mode(adapter, width, height, *chosen))
        *chosen = has_mode(adapter, width, height, desktop->RefreshRate) ? desktop->RefreshRate : 0;
    if (!rate)
        return;
    rate = rate == REFRESH_RATE_DESKTOP ? desktop->RefreshRate : rate;
    if (has_mode(adapter, width, height, rate))
        *chosen = rate;
    else
        log_alert("refresh_rate is not used: the monitor has no %u Hz at %ux%u", rate, width,
                  height);
}

static bool find_size(const struct picture_site *site, D3DPRESENT_PARAMETERS *wanted)
{
    RECT client;

    if (wanted->Windowed && GetClientRect(site->window, &client)) {
        wanted->BackBufferWidth =
            wanted->BackBufferWidth ? wanted->BackBufferWidth : (UINT)client.right;
        wanted->BackBufferHeight =
            wanted->BackBufferHeight ? wanted->BackBufferHeight : (UINT)client.bottom;
    }
    return wanted->BackBufferWidth && wanted->BackBufferHeight;
}

struct picture_plan picture_plan(const struct settings *settings, const struct picture_site *site,
                                 D3DPRESENT_PARAMETERS *wanted)
{
    const bool fills_screen = site->is_full_screen && settings->window != WINDOW_WINDOWED;
    struct picture_plan plan = {0};
    D3DDISPLAYMODE screen;

    if (settings->render_scale == 0 && !settings->refresh_rate &&
        settings->window != WINDOW_BORDERLESS)
        return plan;
    if (!find_size(site, wanted) || !find_desktop(site->adapter, wanted->Windowed, &screen))
        return plan;
    plan = fills_screen ? plan_for_screen(settings, &screen, wanted)
                        : plan_for_window(settings, site, &screen, wanted);
    if (!wanted->Windowed)
        choose_rate(settings->refresh_rate, site->adapter, &plan.frame, &screen, wanted);
    return plan;
}

static struct host_scale lowered(struct host_scale scale, UINT to, UINT from)
{
    scale.x.upscaled = max((UINT)((uint64_t)scale.x.upscaled * to / from), scale.x.native);
    scale.y.upscaled = max((UINT)((uint64_t)scale.y.upscaled * to / from), scale.y.native);
    return scale;
}

void picture_enlarge(struct host_scale scale, struct host_image *const *buffers, UINT count)
{
    struct host *host = host_image_get_host(buffers[0]);
    const struct host_scale asked = scale;

    host_set_scale(host, &(struct host_scale){0}, buffers, 0);
    if (!enlarges(&scale))
        return;
    if (scale.x.upscaled > host_caps(host)->MaxTextureWidth)
        scale = lowered(scale, host_caps(host)->MaxTextureWidth, scale.x.upscaled);
    if (scale.y.upscaled > host_caps(host)->MaxTextureHeight)
        scale = lowered(scale, host_caps(host)->MaxTextureHeight, scale.y.upscaled);
    while (enlarges(&scale) && !host_set_scale(host, &scale, buffers, count))
        scale = lowered(scale, 3, 4);
    if (scale.x.upscaled == asked.x.upscaled && scale.y.upscaled == asked.y.upscaled)
        log_info("render_scale: the game's %ux%u is drawn at %ux%u", scale.x.native, scale.y.native,
                 scale.x.upscaled, scale.y.upscaled);
    else
        log_alert("render_scale is lowered to %ux%u: the host cannot draw at %ux%u",
                  scale.x.upscaled, scale.y.upscaled, asked.x.upscaled, asked.y.upscaled);
}
