#include "player/player.h"

#include "player/antialias.h"
#include "player/shadow_maps.h"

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

bool player_on_device_made(struct player *player, struct pipeline *pipeline)
{
    const struct settings *settings = player->settings = settings_get();
    struct host_options *options = &pipeline->parts.host->options;

    player->pipeline = pipeline;
    options->keeps_draws_apart = !settings->merge_draws;
    options->scales_coordinates = settings->shadow_scale;
    options->anisotropy = settings->anisotropy;
    pipeline->totals.is_timed = settings->hud;
    return settings->shadow_scale || settings->shadow_divide;
}

void player_on_buffers_made(struct player *player, const struct swap_chain *chain,
                            const D3DPRESENT_PARAMETERS *wanted)
{
    struct host *host = chain->host.host;

    host->options.samples = antialias_choose(host->adapter, player->settings->antialiasing,
                                             chain->back_buffers[0]->format_code, wanted);
}

void player_on_device_started(struct player *player, const struct swap_chain *chain,
                              bool is_full_screen)
{
    window_arrange(&player->window, is_full_screen ? player->settings->window : WINDOW_GAME, chain);
}

void player_on_device_stopped(struct player *player)
{
    hud_release(&player->hud);
}

void player_on_device_ended(struct player *player)
{
    window_restore(&player->window);
}

void player_on_draw(struct player *player)
{
    if (player->settings->shadow_scale || player->settings->shadow_divide)
        shadow_maps_amend(&player->pipeline->sender, player->settings);
}

void player_on_present(struct player *player, const struct swap_chain *chain)
{
    if (player->settings->hud)
        hud_draw(&player->hud, &player->pipeline->totals, &chain->back_buffers[0]->host);
}
