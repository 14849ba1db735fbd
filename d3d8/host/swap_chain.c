#include "host/swap_chain.h"

#include "host/gamma.h"
#include "host/internal/call.h"
#include "host/internal/device.h"
#include "host/target.h"
#include "host/upscale/locations.h"
#include "host/upscale/scale.h"

struct host_swap_chain {
    struct host *host;
    IDirect3DSwapChain9 *object;
    bool is_implicit, is_windowed;
    bool takes_rectangles;
    UINT count;
    struct host_image *buffers[MAX_BACK_BUFFERS];
    struct host_image *screen; /* the host's back buffer, if the game's is not */
    struct host_image *front;
    struct host_frame frame;
    struct host_gamma gamma;
};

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
    /* In a window D3D8 always copies, and games count on finding their picture again. */
    if (wanted->Windowed) {
        parameters.SwapEffect = D3DSWAPEFFECT_COPY;
        parameters.BackBufferCount = 1;
    }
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
            result = REFUSE(D3DERR_NOTAVAILABLE, "the host has no back buffer with %u samples", desc.samples);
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

const struct host_frame *host_swap_chain_frame(const struct host_swap_chain *chain)
{
    return &chain->frame;
}

struct host_image *host_swap_chain_front_buffer(const struct host_swap_chain *chain)
{
    return chain->front;
}

/* Each buffer gets the pixels of the next, and the last those just shown. */
static void rotate(struct host_swap_chain *chain)
{
    for (UINT i = 0; i < chain->count; i++)
        state_cache_forget_image(chain->buffers[i]);
    for (UINT i = 0; i + 1 < chain->count; i++) {
        struct host_image *first = chain->buffers[i], *second = chain->buffers[i + 1];
        IDirect3DSurface9 *surface = first->surface;

        first->surface = second->surface;
        second->surface = surface;
        copies_swap(first, second);
    }
    chain->host->bound.dirty |= DIRTY_TARGETS;
}

static void copy(const struct host *host, IDirect3DSurface9 *from, IDirect3DSurface9 *to,
                 const RECT *place, bool blends)
{
    const DWORD both = D3DPTFILTERCAPS_MINFLINEAR | D3DPTFILTERCAPS_MAGFLINEAR;
    const bool can_blend = (host->caps.StretchRectFilterCaps & both) == both;

    CALL_CHECKED_IF_UP(
        host, IDirect3DDevice9_StretchRect(host->device, from, NULL, to, place,
                                           blends && can_blend ? D3DTEXF_LINEAR : D3DTEXF_NONE));
}

static void paint_bars(const struct host_swap_chain *chain)
{
    const RECT all = whole_rect(chain->screen), *place = &chain->frame.place;
    const RECT bars[] = {{0, 0, all.right, place->top},
                         {0, place->bottom, all.right, all.bottom},
                         {0, 0, place->left, all.bottom},
                         {place->right, 0, all.right, all.bottom}};

    for (size_t i = 0; i < COUNT_OF(bars); i++) {
        if (!IsRectEmpty(&bars[i]))
            CALL_CHECKED(IDirect3DDevice9_ColorFill(chain->host->device, chain->screen->surface,
                                                    &bars[i], 0xff000000));
    }
}

/* Puts the picture in the host's back buffer. Returns whether that overwrote the game's own. */
static bool compose(struct host_swap_chain *chain)
{
    struct host *host = chain->host;
    struct host_image *picture = chain->buffers[0];
    const struct host_image *screen = chain->screen ? chain->screen : picture;
    const bool is_framed = chain->frame.width;
    const RECT place = is_framed ? chain->frame.place : whole_rect(screen);
    /* Only a device's own chain has a frame, and with it room for more pixels. */
    IDirect3DSurface9 *pixels = image_prepare(picture, is_framed ? IMAGE_READ_UPSCALED : IMAGE_READ, NULL).surface;

    target_end_frame(host);
    /* No host gives the last frame back in every mode, so it is kept here. */
    if (chain->front)
        copy(host, pixels, chain->front->surface, NULL, false);
    if (is_framed)
        paint_bars(chain);

    const struct host_image *ungraded =
        chain->is_windowed ? gamma_prepare(&chain->gamma, host, &place) : NULL;
    if (ungraded) {
        copy(host, pixels, ungraded->surface, NULL, is_framed);
        gamma_draw(&chain->gamma, screen, &place);
    } else if (screen != picture) {
        copy(host, pixels, screen->surface, &place, is_framed);
    }
    return ungraded && screen == picture;
}

/* A rectangle of the game's back buffer, in the host's. */
static RECT in_frame(const struct host_swap_chain *chain, const RECT *part)
{
    const RECT *place = &chain->frame.place;
    const struct host_image_desc *own = &chain->buffers[0]->desc;
    const struct host_scale scale = {{own->width, (UINT)(place->right - place->left)},
                                     {own->height, (UINT)(place->bottom - place->top)}};
    RECT framed = *place;

    if (part) {
        framed = scale_rect(&scale, part);
        OffsetRect(&framed, place->left, place->top);
    }
    return framed;
}

HRESULT host_present(struct host_swap_chain *chain, const RECT *from, const RECT *to, HWND window)
{
    RECT framed_from, framed_to;
    HRESULT result;

    const bool overwrote_back_buffer = compose(chain);
    if (!chain->takes_rectangles && (from || to)) {
        IGNORED("Present's rectangles in full screen, where they need a copying swap effect");
        from = to = NULL;
    }
    if (chain->frame.width && (from || to)) {
        framed_from = in_frame(chain, from);
        framed_to = in_frame(chain, to);
        from = &framed_from;
        to = chain->frame.is_of_screen ? &framed_to : to;
    }

    /* Overlays hook the device's own Present. */
    if (chain->is_implicit)
        result =
            CALL_CHECKED(IDirect3DDevice9_Present(chain->host->device, from, to, window, NULL));
    else
        result =
            CALL_CHECKED(IDirect3DSwapChain9_Present(chain->object, from, to, window, NULL, 0));
    if (overwrote_back_buffer)
        copy(chain->host, chain->front->surface, chain->buffers[0]->surface, NULL, false);
    if (SUCCEEDED(result) && chain->count > 1)
        rotate(chain);
    return result;
}
