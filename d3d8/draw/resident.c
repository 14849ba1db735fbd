#include "resident.h"

#include "base/call.h"
#include "device/device.h"
#include "resource/buffer.h"

static struct buffer *bound_buffer(const struct device *device, int stream)
{
    return (struct buffer *)device->state.streams[stream].resource;
}

static bool stays_inside_streams(const struct vertex_source *source, uint64_t last_vertex)
{
    for (uint32_t left = source->used_streams; left; left &= left - 1) {
        const int number = __builtin_ctz(left);
        const struct vs_stream *stream = &source->streams[number];
        const uint32_t extent = source->fixed->extents[number];
        if (!stride_suits_host(stream->stride, extent) ||
            last_vertex * stream->stride + extent > stream->size)
            return false;
    }
    return true;
}

static bool streams_are_on_host(const struct device *device, const struct vertex_source *source,
                                uint64_t vertex_count)
{
    bool all = true;

    /* Asks of every buffer, since asking is what brings one to the host. */
    for (uint32_t left = source->used_streams; left; left &= left - 1) {
        const int stream = __builtin_ctz(left);
        if (!buffer_is_on_host(bound_buffer(device, stream),
                               vertex_count * source->streams[stream].stride))
            all = false;
    }
    return all;
}

static HRESULT bind_streams(struct device *device, const struct vertex_source *source)
{
    const struct host_format format = {.declaration = source->fixed->in_place,
                                       .fvf = source->fixed->fvf};
    HRESULT result = bindings_set_format(device, &format);

    for (uint32_t left = source->used_streams; SUCCEEDED(result) && left; left &= left - 1) {
        const int stream = __builtin_ctz(left);
        result =
            bindings_set_stream(device, (UINT)stream, bound_buffer(device, stream)->host.vertices,
                                source->streams[stream].stride);
    }
    return result;
}

/* Indices that change over vertices that do not are common, and go through the ring. */
static HRESULT bind_indices(struct device *device, const struct primitives *run, UINT *first_index)
{
    struct buffer *buffer = run->buffer;
    struct ring *ring = &device->batch.index_rings[0];
    const uint64_t count = primitives_index_count(run->type, run->count);

    if (buffer_is_on_host(buffer, count * run->index_size)) {
        *first_index = buffer_index_number(buffer, run->indices);
        return bindings_set_indices(device, buffer->host.indices);
    }
    if (run->index_size != sizeof(uint16_t) || count * run->index_size > INDEX_RING_SIZE)
        return S_FALSE;
    const HRESULT result =
        ring_append(device, ring, run->index_size, (UINT)count, run->indices, first_index);
    return FAILED(result) ? result : bindings_set_indices(device, ring->host.indices);
}

HRESULT resident_draw(struct device *device, const struct vertex_source *source,
                      const struct primitives *run, struct index_range range)
{
    const uint64_t span = (uint64_t)range.highest - range.lowest + 1;
    UINT first_index = 0;

    if (source->format.in_software || (run->indices && run->type == D3DPT_POINTLIST) ||
        (run->indices && range.highest > device->caps.MaxVertexIndex) ||
        !stays_inside_streams(source, (uint64_t)run->base_vertex + range.highest) ||
        !streams_are_on_host(device, source,
                             min(span, primitives_index_count(run->type, run->count))))
        return S_FALSE;

    batch_flush(device);
    HRESULT result = run->indices ? bind_indices(device, run, &first_index) : D3D_OK;
    if (result == D3D_OK)
        result = bind_streams(device, source);
    if (result != D3D_OK)
        return result;

    if (!run->indices)
        return HOST(
            IDirect3DDevice9_DrawPrimitive(device->host, run->type, run->base_vertex, run->count));
    return HOST(IDirect3DDevice9_DrawIndexedPrimitive(device->host, run->type,
                                                      (INT)run->base_vertex, range.lowest,
                                                      (UINT)span, first_index, run->count));
}
