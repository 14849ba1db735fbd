#include "host/device.h"

#include <string.h>

#include "host/bindings.h"
#include "host/buffer.h"
#include "host/call.h"
#include "host/image.h"
#include "host/pass_through.h"
#include "host/state.h"
#include "host/submit.h"
#include "host/swap_chain.h"

/* Never pure, and never in software if it can be helped: we do that part. */
enum {
    PASSED_FLAGS =
        D3DCREATE_FPU_PRESERVE | D3DCREATE_MULTITHREADED | D3DCREATE_DISABLE_DRIVER_MANAGEMENT
};

static void forget_state(struct host *host)
{
    memset(&host->shadow, 0xff, sizeof(host->shadow));
    memset(host->shadow.lights_enabled, 0, sizeof(host->shadow.lights_enabled));
    host->bound = (struct host_bindings){0};
    host->in_scene = false;
}

static HRESULT create_device(struct host *host, HWND focus_window, DWORD flags,
                             D3DPRESENT_PARAMETERS parameters)
{
    const struct host_adapter adapter = host->adapter;

    UNLOCK_FOR_MESSAGES();
    /* The host puts the x87 in 24-bit mode here, unless the flags forbid it, just as D3D8 does. */
    return CALL_CHECKED(IDirect3D9_CreateDevice(adapter.library->d3d, adapter.number, adapter.type,
                                                focus_window, flags, &parameters, &host->device));
}

HRESULT host_create(struct host *host, struct host_adapter adapter, HWND focus_window, DWORD flags,
                    const D3DPRESENT_PARAMETERS *wanted)
{
    host->adapter = adapter;
    HRESULT result = host_adapter_caps(adapter, &host->caps);
    if (FAILED(result))
        return REFUSE(result, "there is no device of type %u on adapter %u", adapter.type,
                      adapter.number);

    /* The pass-through shaders must run somewhere. */
    host->in_software = host->caps.VertexShaderVersion < D3DVS_VERSION(1, 1) ||
                        !(host->caps.DevCaps & D3DDEVCAPS_HWTRANSFORMANDLIGHT);
    flags = (flags & PASSED_FLAGS) | (host->in_software ? D3DCREATE_SOFTWARE_VERTEXPROCESSING
                                                        : D3DCREATE_HARDWARE_VERTEXPROCESSING);
    result = create_device(host, focus_window, flags,
                           swap_chain_parameters(wanted, &host->options.frame));
    host_finish_releases();
    if (FAILED(result)) {
        host->device = NULL;
        return result;
    }
    forget_state(host);
    return CALL_CHECKED(IDirect3DDevice9_GetDeviceCaps(host->device, &host->caps));
}

static void unbind_targets(struct host *host)
{
    IDirect3DSurface9 *back_buffer;

    if (SUCCEEDED(CALL_CHECKED(IDirect3DDevice9_GetBackBuffer(
            host->device, 0, 0, D3DBACKBUFFER_TYPE_MONO, &back_buffer)))) {
        CALL_CHECKED(IDirect3DDevice9_SetRenderTarget(host->device, 0, back_buffer));
        HOST_RELEASE(back_buffer);
    }
    CALL_CHECKED(IDirect3DDevice9_SetDepthStencilSurface(host->device, NULL));
}

void host_stop(struct host *host)
{
    host->batch.vertex_count = host->batch.index_count = 0;
    if (!host->device || host->is_down)
        return;
    submit_set_scene(host, false);
    for (DWORD stage = 0; stage < HOST_STAGES; stage++)
        host_set_texture(host, stage, NULL);
    for (UINT stream = 0; stream < VS_MAX_STREAMS; stream++)
        bindings_set_stream(host, stream, NULL, 0);
    bindings_set_indices(host, NULL);
    bindings_set_format(host, &(struct host_format){.fvf = D3DFVF_XYZ});
    host_set_pixel_shader(host, NULL);
    unbind_targets(host);
    forget_state(host);

    host_buffer_destroy(host, &host->vertex_ring.buffer);
    host_buffer_destroy(host, &host->index_ring.buffer);
    host_image_destroy(&host->transfer);
    HOST_RELEASE(host->started);
    host->is_down = true;
}

static HRESULT reset_device(struct host *host, D3DPRESENT_PARAMETERS parameters)
{
    UNLOCK_FOR_MESSAGES();
    return CALL_CHECKED(IDirect3DDevice9_Reset(host->device, &parameters));
}

HRESULT host_reset(struct host *host, const D3DPRESENT_PARAMETERS *wanted)
{
    const HRESULT result = reset_device(host, swap_chain_parameters(wanted, &host->options.frame));

    host_finish_releases();
    host->is_down = FAILED(result);
    return result;
}

static void release_device(struct host *host)
{
    UNLOCK_FOR_MESSAGES();
    host_release((IUnknown *)host->device);
}

void host_destroy(struct host *host)
{
    pass_throughs_clear(host);
    release_device(host);
    host->device = NULL;
    host_finish_releases();
}

/* Wine clears a new back buffer on its own thread, and borrows the window's pixel format for the
 * while. A game must find its window as it left it. */
void host_wait_until_ready(struct host *host)
{
    const DWORD most_milliseconds = 1000, start = GetTickCount();
    IDirect3DQuery9 *query;

    if (FAILED(
            CALL_UNLOGGED(IDirect3DDevice9_CreateQuery(host->device, D3DQUERYTYPE_EVENT, &query))))
        return;
    host->started = query;
    IDirect3DQuery9_Issue(query, D3DISSUE_END);
    while (IDirect3DQuery9_GetData(query, NULL, 0, D3DGETDATA_FLUSH) == S_FALSE &&
           GetTickCount() - start < most_milliseconds)
        Sleep(1);
}

HRESULT host_test_cooperation(struct host *host)
{
    return CALL_UNLOGGED(IDirect3DDevice9_TestCooperativeLevel(host->device));
}

UINT host_available_memory(struct host *host)
{
    if (host->is_down || lock_caller_is_reentrant())
        return 0;
    return IDirect3DDevice9_GetAvailableTextureMem(host->device);
}
