#include "player/player.h"

#include "host/device.h"
#include "host/display.h"
#include "player/antialias.h"
#include "player/pointer.h"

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
    const struct settings *settings = settings_get();

    if (settings->window != WINDOW_GAME && !wanted->Windowed) {
        wanted->Windowed = TRUE;
        wanted->FullScreen_RefreshRateInHz = 0;
        /* A window can wait for one retrace, but no more. */
        if (wanted->PresentationInterval != D3DPRESENT_INTERVAL_IMMEDIATE)
            wanted->PresentationInterval = D3DPRESENT_INTERVAL_ONE;
    }
    if (settings->vsync != VSYNC_GAME)
        wanted->PresentationInterval =
            settings->vsync == VSYNC_ON ? D3DPRESENT_INTERVAL_ONE : D3DPRESENT_INTERVAL_IMMEDIATE;
}

void player_on_buffers_wanted(struct player *player, struct host *host,
                              const struct picture_site *site, D3DPRESENT_PARAMETERS *wanted)
{
    const struct picture_plan plan = picture_plan(settings_get(), site, wanted);

    host_set_frame(host, &plan.frame);
    player->scale = plan.scale;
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

void player_on_buffers_made(struct player *player, const struct swap_chain *chain,
                            struct image *depth, const D3DPRESENT_PARAMETERS *wanted)
{
    struct host *host = chain->resource.resources->host;
    struct host_image *buffers[MAX_BACK_BUFFERS + 1];
    UINT count = 0;

    host_set_antialiasing(host,
                          antialias_choose(host_get_adapter(host), player->settings->antialiasing,
                                           chain->back_buffers[0]->format_code, wanted));
    for (; count < chain->count; count++)
        buffers[count] = chain->back_buffers[count]->host;
    if (depth)
        buffers[count++] = depth->host;
    picture_enlarge(player->scale, buffers, count);
}

static void feign_mode(struct player *player, const struct swap_chain *chain)
{
    const struct image *picture = chain->back_buffers[0];

    host_display_mode(chain->resource.resources->host, &player->mode);
    player->mode.Width = picture->width;
    player->mode.Height = picture->height;
    player->mode.Format = format_without_alpha(picture->format_code);
}

static void map_pointer(const struct player *player, const struct swap_chain *chain)
{
    const struct host_frame *frame = host_swap_chain_frame(chain->host);
    const SIZE own = {(LONG)player->mode.Width, (LONG)player->mode.Height};
    MONITORINFO monitor = {.cbSize = sizeof(monitor)};

    if (GetMonitorInfoW(host_adapter_monitor(host_get_adapter(chain->resource.resources->host)),
                        &monitor))
        pointer_attach(player, &(struct pointer_map){
                                   chain->window,
                                   {monitor.rcMonitor.left, monitor.rcMonitor.top},
                                   frame->width ? frame->place : (RECT){0, 0, own.cx, own.cy},
                                   own});
}

void player_on_device_started(struct player *player, const struct swap_chain *chain,
                              bool is_full_screen)
{
    const enum window_mode window = is_full_screen ? player->settings->window : WINDOW_GAME;
    const bool fills_screen =
        window == WINDOW_BORDERLESS || host_swap_chain_frame(chain->host)->is_of_screen;

    player->mode = (D3DDISPLAYMODE){0};
    if (window != WINDOW_GAME || fills_screen)
        feign_mode(player, chain);
    if (fills_screen)
        map_pointer(player, chain);
    window_arrange(&player->window, window, chain);
    pointer_confine(player);
}

void player_on_device_stopped(struct player *player)
{
    pointer_detach(player);
    hud_release(&player->hud);
}

void player_on_device_ended(struct player *player)
{
    window_restore(&player->window);
}

POINT player_on_cursor_moved(const struct player *player, POINT place)
{
    return pointer_to_screen(player, place);
}

void player_on_present(struct player *player, const struct swap_chain *chain)
{
    if (player->settings->hud)
        hud_draw(&player->hud, &player->pipeline->totals, chain->back_buffers[0]->host);
}

void player_on_presented(struct player *player)
{
    window_keep_place(&player->window);
}
