#include "api/present_parameters.h"
#include "base/call.h"
#include "player/player.h"

static bool is_interval(UINT interval)
{
    return interval == D3DPRESENT_INTERVAL_IMMEDIATE ||
           (interval <= D3DPRESENT_INTERVAL_FOUR && (interval & (interval - 1)) == 0);
}

static HRESULT check(const D3DPRESENT_PARAMETERS8 *parameters)
{
    if (!parameters)
        return INVALID("the presentation parameters are null");

    const DWORD effect = parameters->SwapEffect;
    const UINT most = effect >= D3DSWAPEFFECT_COPY ? 1 : MAX_BACK_BUFFERS;
    if (effect < D3DSWAPEFFECT_DISCARD || effect > D3D8_SWAPEFFECT_COPY_VSYNC)
        return INVALID("there is no swap effect %lu", effect);
    if (parameters->BackBufferCount > most)
        return INVALID("swap effect %lu takes at most %u back buffers, not %u", effect, most,
                       parameters->BackBufferCount);
    if (!is_interval(parameters->FullScreen_PresentationInterval))
        return INVALID("there is no presentation interval %#x",
                       parameters->FullScreen_PresentationInterval);
    if (parameters->Windowed && parameters->FullScreen_PresentationInterval)
        return INVALID("a window takes only the default presentation interval");
    if (parameters->MultiSampleType == D3DMULTISAMPLE_NONMASKABLE ||
        parameters->MultiSampleType > D3DMULTISAMPLE_16_SAMPLES)
        return INVALID("there is no multisample type %u", parameters->MultiSampleType);
    if (max(parameters->BackBufferWidth, parameters->BackBufferHeight) > IMAGE_MAX_EXTENT)
        return INVALID("a back buffer of %ux%u is past the limit of %d a side",
                       parameters->BackBufferWidth, parameters->BackBufferHeight, IMAGE_MAX_EXTENT);
    return D3D_OK;
}

/* In a window D3D8 waits for the retrace only with COPY_VSYNC. D3D9's default always waits. */
static UINT host_interval(const D3DPRESENT_PARAMETERS8 *parameters)
{
    const bool vsync = (DWORD)parameters->SwapEffect == D3D8_SWAPEFFECT_COPY_VSYNC;
    const UINT interval = parameters->FullScreen_PresentationInterval;

    if (parameters->Windowed)
        return vsync ? D3DPRESENT_INTERVAL_ONE : D3DPRESENT_INTERVAL_IMMEDIATE;
    if (interval == D3DPRESENT_INTERVAL_DEFAULT ||
        (vsync && interval == D3DPRESENT_INTERVAL_IMMEDIATE))
        return D3DPRESENT_INTERVAL_ONE;
    return interval;
}

HRESULT present_parameters_to_host(D3DPRESENT_PARAMETERS8 *parameters, D3DPRESENT_PARAMETERS *host)
{
    if (parameters)
        player_on_parameters_given(parameters);
    const HRESULT result = check(parameters);
    if (FAILED(result))
        return result;

    if (!parameters->BackBufferCount)
        parameters->BackBufferCount = 1;
    const UINT rate = parameters->FullScreen_RefreshRateInHz;
    *host = (D3DPRESENT_PARAMETERS){
        .BackBufferWidth = parameters->BackBufferWidth,
        .BackBufferHeight = parameters->BackBufferHeight,
        .BackBufferFormat = parameters->BackBufferFormat,
        .BackBufferCount = parameters->BackBufferCount,
        .MultiSampleType = parameters->MultiSampleType,
        .SwapEffect = min(parameters->SwapEffect, D3DSWAPEFFECT_COPY),
        .hDeviceWindow = parameters->hDeviceWindow,
        .Windowed = parameters->Windowed,
        .EnableAutoDepthStencil = parameters->EnableAutoDepthStencil,
        .AutoDepthStencilFormat = parameters->AutoDepthStencilFormat,
        .Flags = parameters->Flags & D3DPRESENTFLAG_LOCKABLE_BACKBUFFER,
        .FullScreen_RefreshRateInHz =
            parameters->Windowed || rate == D3D8_PRESENT_RATE_UNLIMITED ? 0 : rate,
        .PresentationInterval = host_interval(parameters),
    };
    player_on_parameters_checked(host);
    return D3D_OK;
}
