#include "host/swap_chain.h"

#include "host/call.h"
#include "host/copy.h"
#include "host/image.h"
#include "host/target.h"
#include "host/twin.h"

static bool uses_own_buffers(const D3DPRESENT_PARAMETERS *wanted)
{
    return wanted->BackBufferCount > 1;
}

D3DPRESENT_PARAMETERS swap_chain_parameters(const D3DPRESENT_PARAMETERS *wanted)
{
    D3DPRESENT_PARAMETERS parameters = *wanted;

    /* Samples are a twin's, and the depth buffer is an image like any other. */
    parameters.MultiSampleType = D3DMULTISAMPLE_NONE;
    parameters.EnableAutoDepthStencil = FALSE;
    parameters.AutoDepthStencilFormat = D3DFMT_UNKNOWN;
    if (uses_own_buffers(wanted))
        parameters.Flags = 0;
    /* In a window D3D8 always copies, and games count on finding their picture again. */
    if (wanted->Windowed) {
        parameters.SwapEffect = D3DSWAPEFFECT_COPY;
        parameters.BackBufferCount = 1;
    }
    return parameters;
}

static HRESULT get_hosts_buffer(const struct host_swap_chain *chain, struct host_image *image)
{
    D3DSURFACE_DESC desc = {0};

    *image = (struct host_image){.host = chain->host};
    HRESULT result = HOST(IDirect3DSwapChain9_GetBackBuffer(
        chain->object, 0, D3DBACKBUFFER_TYPE_MONO, &image->surface));
    if (FAILED(result))
        image->any = NULL;
    else
        result = HOST(IDirect3DSurface9_GetDesc(image->surface, &desc));
    image->shape = (struct host_image_shape){.width = desc.Width,
                                             .height = desc.Height,
                                             .format = desc.Format,
                                             .usage = D3DUSAGE_RENDERTARGET};
    return result;
}

static HRESULT create_black(struct host *host, const struct host_image_shape *shape,
                            struct host_image *image)
{
    const HRESULT result = host_image_create(host, shape, image);

    if (SUCCEEDED(result))
        HOST(IDirect3DDevice9_ColorFill(host->device, image->surface, NULL, 0));
    return result;
}

static HRESULT fill_buffers(struct host_swap_chain *chain, const D3DPRESENT_PARAMETERS *wanted)
{
    const bool own = uses_own_buffers(wanted);
    struct host_image *hosts = own ? &chain->screen : chain->buffers[0];

    chain->takes_rectangles = swap_chain_parameters(wanted).SwapEffect == D3DSWAPEFFECT_COPY;
    HRESULT result = get_hosts_buffer(chain, hosts);
    if (SUCCEEDED(result) && chain->is_implicit)
        result = create_black(chain->host, &hosts->shape, &chain->front);

    struct host_image_shape shape = hosts->shape;
    shape.samples = wanted->MultiSampleType;
    shape.is_lockable = wanted->Flags & D3DPRESENTFLAG_LOCKABLE_BACKBUFFER;
    for (UINT i = 0; SUCCEEDED(result) && i < wanted->BackBufferCount; i++) {
        if (own) {
            result = create_black(chain->host, &shape, chain->buffers[i]);
        } else {
            hosts->shape = shape;
            result = shape.samples ? twin_ensure(hosts, shape.samples) : D3D_OK;
        }
        chain->buffers[i]->is_back_buffer = true;
    }
    chain->count = SUCCEEDED(result) ? wanted->BackBufferCount : 0;
    return result;
}

static HRESULT adopt(struct host_swap_chain *chain, const D3DPRESENT_PARAMETERS *wanted,
                     HRESULT creation)
{
    if (SUCCEEDED(creation))
        return fill_buffers(chain, wanted);
    chain->object = NULL;
    return creation;
}

HRESULT host_swap_chain_open_implicit(struct host *host, const D3DPRESENT_PARAMETERS *wanted,
                                      struct host_swap_chain *chain)
{
    chain->host = host;
    chain->is_implicit = true;
    return adopt(chain, wanted,
                 HOST(IDirect3DDevice9_GetSwapChain(host->device, 0, &chain->object)));
}

HRESULT host_swap_chain_create(struct host *host, const D3DPRESENT_PARAMETERS *wanted,
                               struct host_swap_chain *chain)
{
    D3DPRESENT_PARAMETERS parameters = swap_chain_parameters(wanted);

    chain->host = host;
    return adopt(chain, wanted,
                 HOST(IDirect3DDevice9_CreateAdditionalSwapChain(host->device, &parameters,
                                                                 &chain->object)));
}

void host_swap_chain_destroy(struct host_swap_chain *chain)
{
    host_image_destroy(&chain->front);
    host_image_destroy(&chain->screen);
    HOST_RELEASE(chain->object);
}

/* Each buffer gets the pixels of the next, and the last those just shown. */
static void rotate(struct host_swap_chain *chain)
{
    const struct host_image shown = *chain->buffers[0];

    for (UINT i = 0; i + 1 < chain->count; i++)
        *chain->buffers[i] = *chain->buffers[i + 1];
    *chain->buffers[chain->count - 1] = shown;
    target_rebind(chain->host);
}

HRESULT host_present(struct host_swap_chain *chain, const RECT *from, const RECT *to, HWND window)
{
    struct host_image *picture = chain->buffers[0];
    HRESULT result;

    host_end_scene(chain->host);
    twin_before_read(picture);
    /* No host gives the last frame back in every mode, so it is kept here. */
    if (chain->front.any)
        host_stretch(picture, NULL, &chain->front, NULL, D3DTEXF_NONE);
    if (chain->screen.any)
        host_stretch(picture, NULL, &chain->screen, NULL, D3DTEXF_NONE);
    if (!chain->takes_rectangles && (from || to)) {
        IGNORED("Present's rectangles in full screen, where they need a copying swap effect");
        from = to = NULL;
    }

    /* Overlays hook the device's own Present. */
    if (chain->is_implicit)
        result = HOST(IDirect3DDevice9_Present(chain->host->device, from, to, window, NULL));
    else
        result = HOST(IDirect3DSwapChain9_Present(chain->object, from, to, window, NULL, 0));
    if (SUCCEEDED(result) && chain->count > 1)
        rotate(chain);
    return result;
}
