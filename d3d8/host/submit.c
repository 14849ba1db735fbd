#include "host/submit.h"

#include "host/bindings.h"
#include "host/call.h"
#include "host/twin.h"

HRESULT submit_set_scene(struct host *host, bool in_scene)
{
    if (host->in_scene == in_scene)
        return D3D_OK;
    const HRESULT result = in_scene ? CALL_CHECKED(IDirect3DDevice9_BeginScene(host->device))
                                    : CALL_CHECKED(IDirect3DDevice9_EndScene(host->device));
    host->in_scene = in_scene && SUCCEEDED(result);
    return result;
}

/* Windows can lose the planes after a draw, so each draw gets them anew. */
static void send_clip_planes(struct host *host)
{
    for (uint32_t left = host->bound.enabled_planes; left; left &= left - 1) {
        const DWORD plane = (DWORD)__builtin_ctz(left);
        if (plane < host->caps.MaxUserClipPlanes)
            CALL_CHECKED(
                IDirect3DDevice9_SetClipPlane(host->device, plane, host->bound.planes[plane].f));
    }
}

HRESULT submit(struct host *host, const struct host_format *format, const struct submission *draw)
{
    HRESULT result = bindings_set_format(host, format);

    if (SUCCEEDED(result) && draw->indices)
        result = bindings_set_indices(host, draw->indices);
    if (SUCCEEDED(result))
        result = submit_set_scene(host, true);
    if (FAILED(result))
        return result;
    if (host->bound.draws_to_twin)
        twin_before_draw(host->bound.target);
    send_clip_planes(host);

    if (!draw->indices)
        return CALL_CHECKED(IDirect3DDevice9_DrawPrimitive(
            host->device, draw->type, draw->first_vertex, draw->primitive_count));
    return CALL_CHECKED(IDirect3DDevice9_DrawIndexedPrimitive(
        host->device, draw->type, (INT)draw->first_vertex - (INT)draw->lowest_index,
        draw->lowest_index, draw->vertex_count, draw->first_index, draw->primitive_count));
}

HRESULT submit_from_ring(struct host *host, const struct host_format *format,
                         const struct submission *draw)
{
    const HRESULT result =
        bindings_set_stream(host, 0, host->vertex_ring.buffer.vertices, format->stride);

    return FAILED(result) ? result : submit(host, format, draw);
}
