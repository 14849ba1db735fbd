#include "player/player.h"

#include <string.h>

#include "base/hotkey.h"
#include "base/notice.h"
#include "host/device.h"
#include "player/antialias.h"
#include "player/frame_limit.h"
#include "player/no_effect.h"
#include "player/refresh.h"
#include "player/screenshot.h"
#include "screen/display_mode.h"
#include "screen/gdi_gamma.h"
#include "screen/layout.h"

static struct hotkey hud_key, screenshot_key;

/* `mend_presentation` changes what Windows would refuse to the nearest that it would take. */
void player_on_parameters_given(D3DPRESENT_PARAMETERS8 *parameters)
{
    const UINT most = parameters->SwapEffect >= D3DSWAPEFFECT_COPY ? 1 : MAX_BACK_BUFFERS;

    if (!settings_get()->mend_presentation)
        return;
    parameters->BackBufferCount = min(parameters->BackBufferCount, most);
    if (parameters->Windowed)
        parameters->FullScreen_PresentationInterval = D3DPRESENT_INTERVAL_DEFAULT;
}

void player_on_parameters_checked(D3DPRESENT_PARAMETERS *wanted)
{
    refresh_apply_vsync(wanted);
}

static struct screen_device describe_screen(HMONITOR monitor, HWND window,
                                            const D3DPRESENT_PARAMETERS *wanted)
{
    struct screen_device screen = {window, monitor, .is_full_screen = !wanted->Windowed,
                                   .host_is_full_screen = !wanted->Windowed};

    /* The host refuses a full screen with no size. */
    if (wanted->Windowed || !layout_emulates_modes() || !wanted->BackBufferWidth ||
        !wanted->BackBufferHeight)
        return screen;
    screen.host_is_full_screen = settings_get()->window == WINDOW_GAME;
    screen.mode = (D3DDISPLAYMODE){wanted->BackBufferWidth, wanted->BackBufferHeight,
                                   wanted->FullScreen_RefreshRateInHz,
                                   format_without_alpha(wanted->BackBufferFormat)};
    return screen;
}

/* The size of the host's back buffer, if it is not to be the game's. */
static struct host_frame choose_frame(const struct screen_device *screen, SIZE own)
{
    const SIZE desktop = rect_size(display_mode_desktop(screen->monitor).area);
    const SIZE client = screen_output_of(screen->window).size;

    if (!own.cx || !own.cy || (screen->is_full_screen && !screen->mode.Width))
        return (struct host_frame){0};
    /* A game may give its window any size later, without a Reset. */
    if (!screen->is_full_screen)
        return (struct host_frame){(UINT)max(desktop.cx, client.cx),
                                   (UINT)max(desktop.cy, client.cy)};

    const SIZE size = screen_full_size(screen);
    if (size_equals(size, own) && !picture_scale(own, size).x.native)
        return (struct host_frame){0};
    return (struct host_frame){(UINT)size.cx, (UINT)size.cy};
}

void player_on_buffers_wanted(struct player *player, struct host *host, struct host_adapter adapter,
                              HWND window, D3DPRESENT_PARAMETERS *wanted)
{
    struct host_frame frame = {0};

    player->screen = describe_screen(host_adapter_monitor(adapter), window, wanted);
    screen_prepare(&player->screen);
    wanted->Windowed = !player->screen.host_is_full_screen;
    if (!player->screen.is_full_screen)
        screen_complete_size(window, wanted);

    const SIZE own = {(LONG)wanted->BackBufferWidth, (LONG)wanted->BackBufferHeight};
    if (layout_may_change_window())
        frame = choose_frame(&player->screen, own);
    host_set_frame(host, &frame);
    player->has_frame = frame.width;
    player->frame_period = refresh_choose(
        adapter, frame.width ? (SIZE){(LONG)frame.width, (LONG)frame.height} : own, wanted);
}

void player_on_device_made(struct player *player, struct pipeline *pipeline)
{
    const struct settings *settings = player->settings = settings_get();

    player->pipeline = pipeline;
    host_set_options(pipeline->parts.host,
                     &(struct host_options){.keeps_draws_apart = !settings->merge_draws,
                                            .scales_coordinates = settings->shadow_scale,
                                            .anisotropy = settings->anisotropy});
    pipeline->applied.shadow_maps =
        (struct shadow_map_quirks){settings->shadow_scale, settings->shadow_divide};
    pipeline->totals.is_timed = settings->hud;
}

static SIZE size_of(const struct image *image)
{
    return (SIZE){(LONG)image->width, (LONG)image->height};
}

static void upscale(struct player *player, SIZE shown)
{
    const struct swap_chain *chain = player->chain;
    struct host_image *buffers[MAX_BACK_BUFFERS + 1];
    UINT count = 0;

    for (; count < chain->count; count++)
        buffers[count] = chain->back_buffers[count]->host;
    if (player->depth)
        buffers[count++] = player->depth->host;
    player->scale = player->has_frame ? picture_scale(size_of(chain->back_buffers[0]), shown)
                                      : (struct host_scale){0};
    picture_upscale(player->scale, buffers, count);
}

static SIZE shown_size(const struct player *player)
{
    const struct screen_device *screen = &player->screen;

    if (!screen->mode.Width)
        return rect_size(screen_output_of(screen->window).place);
    return rect_size(rect_fitted(size_of(player->chain->back_buffers[0]),
                                 rect_of_size(screen_full_size(screen))));
}

void player_on_buffers_made(struct player *player, struct swap_chain *chain, struct image *depth,
                            const D3DPRESENT_PARAMETERS *wanted)
{
    struct host *host = chain->resource.resources->host;

    player->chain = chain;
    player->depth = depth;
    host_set_antialiasing(host,
                          antialias_choose(host_get_adapter(host), player->settings->antialiasing,
                                           chain->back_buffers[0]->format_code, wanted));
    upscale(player, shown_size(player));
}

void player_on_device_started(struct player *player)
{
    const struct image *picture = player->chain->back_buffers[0];

    screen_attach(&player->screen);
    no_effect_log(&(struct no_effect_facts){
        .is_full_screen = screen_is_full(&player->screen),
        .device_is_full_screen = player->screen.is_full_screen,
        .host_is_full_screen = player->screen.host_is_full_screen,
        .is_scaled = player->has_frame && !size_equals(shown_size(player), size_of(picture)),
        .is_upscaled = player->scale.x.native,
        .has_samples = picture->samples,
    });
}

void player_on_device_stopped(struct player *player)
{
    player->chain = NULL;
    hud_release(&player->hud);
}

void player_on_device_ended(struct player *player)
{
    screen_detach(&player->screen);
}

void player_before_present(void)
{
    frame_limit_wait();
    hotkey_poll(&hud_key, settings_get()->hud_key);
    hotkey_poll(&screenshot_key, settings_get()->screenshot_key);
}

static void add_hud(struct player *player, const struct swap_chain *chain, const char *problem,
                    struct host_presentation *presentation)
{
    static bool is_toggled;
    struct draw_totals *totals = &player->pipeline->totals;

    is_toggled ^= hotkey_take_press(&hud_key);
    const bool is_shown = player->settings->hud != is_toggled;
    if (totals->is_timed != is_shown) {
        *totals = (struct draw_totals){.is_timed = is_shown};
        hud_release(&player->hud);
        player->hud = (struct hud){0};
    }
    hud_add_overlays(&player->hud,
                     &(struct hud_contents){is_shown ? totals : NULL, problem, notice_current()},
                     chain, presentation);
}

/* `render_scale = screen` follows the window, unless the game presents only a part. */
static void follow_window(struct player *player, const struct host_presentation *presentation)
{
    const SIZE own = size_of(player->chain->back_buffers[0]);
    const RECT whole = rect_of_size(own), client = rect_of_size(presentation->game_size);

    if (!player->has_frame || IsRectEmpty(&client) || IsRectEmpty(&presentation->place) ||
        (presentation->from && !EqualRect(presentation->from, &whole)) ||
        (presentation->window && presentation->window != player->screen.window))
        return;
    const SIZE shown = rect_size(map_rect(
        client, presentation->place, presentation->to ? rect_limited(*presentation->to) : client));
    const struct host_scale scale = picture_scale(own, shown);
    if (memcmp(&scale, &player->scale, sizeof(scale)) != 0)
        upscale(player, shown);
}

HRESULT player_present(struct player *player, struct swap_chain *chain, const char *problem,
                       struct host_presentation *presentation)
{
    const struct screen_output output =
        screen_output_of(presentation->window ? presentation->window : chain->window);
    struct host_image *screenshot = NULL;
    D3DGAMMARAMP ramp;

    frame_limit_emulate_vsync(player->frame_period);
    if (chain == player->chain && gdi_gamma_take(&player->gdi_gamma_version, &ramp))
        host_set_gamma(chain->host, 0, &ramp);
    presentation->size = output.size;
    presentation->place = output.place;
    presentation->game_size = output.game_size;
    presentation->is_sharp = player->settings->scaling != SCALING_SMOOTH;
    presentation->screenshot = hotkey_take_press(&screenshot_key) ? &screenshot : NULL;
    add_hud(player, chain, problem, presentation);

    const HRESULT result = host_present(chain->host, presentation);
    if (presentation->screenshot)
        screenshot_save(screenshot);
    host_image_destroy(&screenshot);
    presentation->screenshot = NULL;
    if (SUCCEEDED(result) && chain == player->chain)
        follow_window(player, presentation);
    screen_update(&player->screen);
    return result;
}
