#include "host/swap_chain.h"

#include "host/internal/call.h"
#include "host/internal/device.h"
#include "host/internal/swap_chain.h"
#include "host/upscale/locations.h"

static bool uses_own_buffers(const D3DPRESENT_PARAMETERS *wanted, const struct host_frame *frame)
{
    return wanted->BackBufferCount > 1 || frame->width;
}

static bool has_16_bits(D3DFORMAT format)
{
    return format >= D3DFMT_R5G6B5 && format <= D3DFMT_A1R5G5B5;
}

D3DPRESENT_PARAMETERS swap_chain_parameters(const D3DPRESENT_PARAMETERS *wanted,
                                            const struct host_frame *frame)
{
    D3DPRESENT_PARAMETERS parameters = *wanted;

    /* Samples are in a copy, and the depth buffer is an image like any other. */
    parameters.MultiSampleType = D3DMULTISAMPLE_NONE;
    parameters.EnableAutoDepthStencil = FALSE;
    parameters.AutoDepthStencilFormat = D3DFMT_UNKNOWN;
    if (uses_own_buffers(wanted, frame))
        parameters.Flags = 0;
    if (frame->width) {
        parameters.BackBufferWidth = frame->width;
        parameters.BackBufferHeight = frame->height;
        if (has_16_bits(wanted->BackBufferFormat))
            parameters.BackBufferFormat = D3DFMT_X8R8G8B8;
    }
    /* In a window D3D8 always copies, and games count on finding their picture again. Full screen
     * copies too: Wine picks a pixel format by the swap effect, and after a Reset to another it
     * switches between the two several times a frame. */
    parameters.SwapEffect = D3DSWAPEFFECT_COPY;
    parameters.BackBufferCount = 1;
    return parameters;
}

static HRESULT get_hosts_buffer(const struct host_swap_chain *chain, struct host_image **created)
{
    struct host_image *image = *created = calloc(1, sizeof(*image));
    D3DSURFACE_DESC desc = {0};

    if (!image)
        return NO_MEMORY();
    image->host = chain->host;
    HRESULT result = CALL_CHECKED(IDirect3DSwapChain9_GetBackBuffer(
        chain->object, 0, D3DBACKBUFFER_TYPE_MONO, &image->surface));
    if (FAILED(result))
        image->any = NULL;
    else
        result = CALL_CHECKED(IDirect3DSurface9_GetDesc(image->surface, &desc));
    image->desc = (struct host_image_desc){.width = desc.Width,
                                           .height = desc.Height,
                                           .format = desc.Format,
                                           .usage = D3DUSAGE_RENDERTARGET};
    if (FAILED(result))
        host_image_destroy(created);
    return result;
}

static HRESULT create_black(struct host *host, const struct host_image_desc *desc,
                            struct host_image **created)
{
    const HRESULT result = host_image_create(host, desc, created);

    if (SUCCEEDED(result))
        CALL_CHECKED(IDirect3DDevice9_ColorFill(host->device, (*created)->surface, NULL, 0));
    return result;
}

static HRESULT fill_buffers(struct host_swap_chain *chain, const D3DPRESENT_PARAMETERS *wanted,
                            struct host_image *buffers[MAX_BACK_BUFFERS])
{
    const bool own = uses_own_buffers(wanted, &chain->frame);
    struct host_image **hosts = own ? &chain->screen : &buffers[0];

    chain->is_windowed = wanted->Windowed;
    chain->takes_rectangles = wanted->Windowed || wanted->SwapEffect == D3DSWAPEFFECT_COPY;
    HRESULT result = get_hosts_buffer(chain, hosts);
    if (FAILED(result))
        return result;
    struct host_image_desc desc = (*hosts)->desc;
    if (chain->frame.width) {
        desc.width = wanted->BackBufferWidth;
        desc.height = wanted->BackBufferHeight;
        if (has_16_bits(wanted->BackBufferFormat))
            desc.format = wanted->BackBufferFormat;
    }
    if (chain->is_implicit)
        result = create_black(chain->host, &desc, &chain->front);

    desc.samples = wanted->MultiSampleType;
    desc.is_lockable = wanted->Flags & D3DPRESENTFLAG_LOCKABLE_BACKBUFFER;
    if (SUCCEEDED(result) && !own) {
        buffers[0]->desc = desc;
        if (desc.samples && !image_require_copies(buffers[0], false, desc.samples))
            result = REFUSE(D3DERR_NOTAVAILABLE, "the host has no back buffer with %u samples",
                            desc.samples);
    }
    for (UINT i = 0; own && SUCCEEDED(result) && i < wanted->BackBufferCount; i++)
        result = create_black(chain->host, &desc, &buffers[i]);
    if (FAILED(result))
        return result;
    for (chain->count = 0; chain->count < wanted->BackBufferCount; chain->count++) {
        chain->buffers[chain->count] = buffers[chain->count];
        chain->buffers[chain->count]->is_back_buffer = true;
    }
    return D3D_OK;
}

static void send_gamma(const struct host_swap_chain *chain, DWORD flags)
{
    if (chain->object && !chain->is_windowed && !chain->host->is_down)
        CALL_VOID(IDirect3DDevice9_SetGammaRamp(chain->host->device, 0, flags, &chain->gamma.ramp));
}

void host_set_gamma(struct host_swap_chain *chain, DWORD flags, const D3DGAMMARAMP *ramp)
{
    gamma_set(&chain->gamma, ramp);
    send_gamma(chain, flags);
}

void host_get_gamma(const struct host_swap_chain *chain, D3DGAMMARAMP *ramp)
{
    gamma_get(&chain->gamma, ramp);
}

struct host_swap_chain *host_swap_chain_create(struct host *host)
{
    struct host_swap_chain *chain = calloc(1, sizeof(*chain));

    if (chain)
        chain->host = host;
    return chain;
}

HRESULT host_swap_chain_attach(struct host_swap_chain *chain, const D3DPRESENT_PARAMETERS *wanted,
                               bool is_implicit, struct host_image *buffers[MAX_BACK_BUFFERS])
{
    IDirect3DDevice9 *device = chain->host->device;
    HRESULT result;

    chain->is_implicit = is_implicit;
    if (is_implicit) {
        chain->frame = chain->host->frame;
        result = CALL_CHECKED(IDirect3DDevice9_GetSwapChain(device, 0, &chain->object));
    } else {
        D3DPRESENT_PARAMETERS parameters = swap_chain_parameters(wanted, &chain->frame);

        result = CALL_CHECKED(
            IDirect3DDevice9_CreateAdditionalSwapChain(device, &parameters, &chain->object));
    }
    if (FAILED(result)) {
        chain->object = NULL;
        return result;
    }
    result = fill_buffers(chain, wanted, buffers);
    if (SUCCEEDED(result) && chain->gamma.changes_colors)
        send_gamma(chain, 0);
    return result;
}

void host_swap_chain_detach(struct host_swap_chain *chain)
{
    gamma_release(&chain->gamma, chain->host);
    host_image_destroy(&chain->prescaled);
    host_image_destroy(&chain->front);
    host_image_destroy(&chain->screen);
    HOST_RELEASE(chain->object);
    chain->count = 0;
}

bool host_swap_chain_is_attached(const struct host_swap_chain *chain)
{
    return chain->count;
}

void host_swap_chain_destroy(struct host_swap_chain **chain)
{
    if (*chain)
        host_swap_chain_detach(*chain);
    free(*chain);
    *chain = NULL;
}

struct host_image *host_swap_chain_front_buffer(const struct host_swap_chain *chain)
{
    return chain->front;
}
