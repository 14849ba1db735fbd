#include "player/player.h"

#include "device/device.h"
#include "inspect/capture.h"
#include "player/shadow_maps.h"

void player_release_host_resources(struct player *player)
{
    hud_release(&player->hud);
    window_release_picture(&player->window);
}

void player_stop(struct player *player)
{
    capture_stop();
    window_restore(&player->window);
}

void player_mend_parameters(D3DPRESENT_PARAMETERS8 *parameters)
{
    const UINT most = parameters->SwapEffect >= D3DSWAPEFFECT_COPY ? 1 : MAX_BACK_BUFFERS;

    parameters->BackBufferCount = min(parameters->BackBufferCount, most);
    if (parameters->Windowed)
        parameters->FullScreen_PresentationInterval = D3DPRESENT_INTERVAL_DEFAULT;
}

void player_adjust_parameters(D3DPRESENT_PARAMETERS *host)
{
    const struct settings *settings = settings_get();

    if (settings->window != WINDOW_GAME && !host->Windowed) {
        host->Windowed = TRUE;
        host->FullScreen_RefreshRateInHz = 0;
        /* A window can wait for one retrace, but no more. */
        if (host->PresentationInterval != D3DPRESENT_INTERVAL_IMMEDIATE)
            host->PresentationInterval = D3DPRESENT_INTERVAL_ONE;
    }
    if (settings->vsync != VSYNC_GAME)
        host->PresentationInterval =
            settings->vsync == VSYNC_ON ? D3DPRESENT_INTERVAL_ONE : D3DPRESENT_INTERVAL_IMMEDIATE;
}

/* A game that asks for point sampling needs it, for text or for a table, and so keeps it. */
static HRESULT force_anisotropy(struct device *device, DWORD stage, UINT state)
{
    const DWORD degree = min(device->player.settings->anisotropy, device->caps.MaxAnisotropy);

    if (state == D3D8_TSS_MAXANISOTROPY && degree)
        return IDirect3DDevice9_SetSamplerState(device->host, stage, D3DSAMP_MAXANISOTROPY, degree);
    if (state == D3D8_TSS_MINFILTER && degree > 1 &&
        device->state.stages[stage][state] > D3DTEXF_POINT &&
        device->caps.TextureFilterCaps & D3DPTFILTERCAPS_MINFANISOTROPIC)
        return IDirect3DDevice9_SetSamplerState(device->host, stage, D3DSAMP_MINFILTER,
                                                D3DTEXF_ANISOTROPIC);
    return D3D_OK;
}

HRESULT player_amend_state(struct device *device, enum state_kind kind, UINT index)
{
    const struct settings *settings = device->player.settings;
    HRESULT result = D3D_OK;

    if (kind == STATE_STAGE && settings->anisotropy)
        result = force_anisotropy(device, index / STAGE_STATES, index % STAGE_STATES);
    /* A game that has no multisampling may well turn this off. */
    if (kind == STATE_RENDER && index == D3DRS_MULTISAMPLEANTIALIAS &&
        device->player.antialias.samples)
        result = IDirect3DDevice9_SetRenderState(device->host, index, TRUE);
    if (SUCCEEDED(result) && (settings->shadow_scale || settings->shadow_divide))
        result = shadow_maps_amend_state(device, kind, index);
    return result;
}

void player_end_frame(struct device *device, const struct swap_chain *chain)
{
    antialias_resolve(chain->back_buffers[0]);
    if (device->player.settings->capture_frame)
        capture_end_frame();
    if (device->player.settings->hud)
        hud_draw(device, chain->back_buffers[0]);
    if (device->player.window.handle && chain == device->swap_chain)
        window_keep_picture(device);
}
