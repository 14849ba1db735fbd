#include "draw.h"

#include "base/call.h"
#include "base/game_memory.h"
#include "device/device.h"
#include "resident.h"
#include "resource/buffer.h"
#include "resource/expand.h"
#include "stream.h"

HRESULT draw_begin(struct device *device, struct vertex_shader *shader,
                   struct vertex_source *source)
{
    if (device->needs_reset)
        return S_FALSE;
    state_send_unsent(device);
    expand_bound_textures(device);
    if (device->player.antialias.twinned_target)
        antialias_prepare_target(device);
    device->player.hud.totals.draws++;
    return vertex_source_init(source, device, shader);
}

/* S_FALSE means that there is nothing to draw. */
static HRESULT begin_primitives(struct device *device, const struct primitives *run,
                                struct vertex_source *source)
{
    if (!primitive_type_exists(run->type))
        return INVALID("there is no primitive type %u", run->type);
    if (run->count > device->caps.MaxPrimitiveCount)
        return INVALID("%u primitives are more than the device's %lu", run->count,
                       device->caps.MaxPrimitiveCount);
    if (!run->count)
        return S_FALSE;
    return draw_begin(device, vertex_shader_find(device, device->state.vertex_shader), source);
}

static HRESULT as_draw_result(HRESULT result)
{
    return FAILED(result) ? result : D3D_OK;
}

/* Draws as many of the primitives as `available` indices make. */
static HRESULT draw_from_buffers(struct device *device, const struct vertex_source *source,
                                 struct primitives run, uint64_t available)
{
    if (run.count > primitives_in(run.type, available)) {
        log_refusal(__func__, D3D_OK, "a draw runs past the end of its buffer, and is cut short");
        run.count = primitives_in(run.type, available);
    }
    if (!run.count)
        return D3D_OK;

    /* Games understate their range of vertices, so it comes from the indices. */
    const struct index_range range = primitives_range(&run);
    const HRESULT result = source->fixed ? resident_draw(device, source, &run, range) : S_FALSE;
    return result == S_FALSE ? stream_draw(device, source, &run, range) : result;
}

HRESULT WINAPI device_DrawPrimitive(IDirect3DDevice8 *iface, D3DPRIMITIVETYPE type,
                                    UINT first_vertex, UINT count)
{
    struct device *device = device_from(iface);
    const struct primitives run = {.type = type, .count = count, .base_vertex = first_vertex};
    struct vertex_source source;

    ENTER("type %u, from vertex %u, %u primitives", type, first_vertex, count);
    const HRESULT result = begin_primitives(device, &run, &source);
    if (result != D3D_OK)
        return as_draw_result(result);

    vertex_source_use_buffers(&source, device);
    const uint64_t length = vertex_source_length(&source);
    return draw_from_buffers(device, &source, run, length - min(length, first_vertex));
}

HRESULT WINAPI device_DrawIndexedPrimitive(IDirect3DDevice8 *iface, D3DPRIMITIVETYPE type,
                                           UINT lowest_index, UINT vertex_count, UINT first_index,
                                           UINT count)
{
    struct device *device = device_from(iface);
    struct primitives run = {.type = type, .count = count};
    struct vertex_source source;

    ENTER("type %u, %u vertices from %u, from index %u, %u primitives", type, vertex_count,
          lowest_index, first_index, count);
    const HRESULT result = begin_primitives(device, &run, &source);
    if (result != D3D_OK)
        return as_draw_result(result);

    struct buffer *indices = (struct buffer *)device->state.indices.resource;
    vertex_source_use_buffers(&source, device);
    if (!indices || !vertex_source_length(&source))
        return REFUSE(D3D_OK, "no index buffer or no vertex buffer is set, so nothing is drawn");

    const UINT length = indices->size / indices->index_size;
    const UINT skipped = min(length, first_index);
    run.indices = indices->bytes + (size_t)skipped * indices->index_size;
    run.index_size = indices->index_size;
    run.buffer = indices;
    run.base_vertex = (uint32_t)device->state.indices.number;
    return draw_from_buffers(device, &source, run, length - skipped);
}

/* A sparse draw inside the range that the game vouches for is trusted, since checking would cost
 * more than drawing it. */
static bool vertices_can_be_read(const struct primitives *run, const BYTE *vertices, UINT stride,
                                 uint64_t size, struct index_range range, uint64_t vouched_end)
{
    const uint64_t skipped = (uint64_t)range.lowest * stride;
    const bool sparse =
        range.highest - range.lowest > 64 * primitives_index_count(run->type, run->count);

    if (size > UINTPTR_MAX - (uintptr_t)vertices)
        return false;
    return (sparse && range.highest < vouched_end) || size == skipped ||
           game_memory_is_readable(vertices + skipped, size - skipped);
}

static HRESULT draw_from_memory(struct device *device, const struct primitives *run,
                                const void *vertices, UINT stride, uint64_t vouched_end)
{
    struct vertex_source source;

    HRESULT result = begin_primitives(device, run, &source);
    if (result != D3D_OK)
        return as_draw_result(result);
    if (!vertices)
        return INVALID("the vertices are null");
    if (run->index_size &&
        !game_memory_is_readable(run->indices,
                                 primitives_index_count(run->type, run->count) * run->index_size))
        return INVALID("the indices of %u primitives cannot be read", run->count);

    const struct index_range range = primitives_range(run);
    const uint64_t last = (uint64_t)range.highest * stride;
    const uint32_t extent = vertex_source_extent(&source, 0);
    uint64_t size = last + extent;
    /* A short stride makes the last vertex reach past the game's array, perhaps off its page. */
    if (stride && stride < extent &&
        !vertices_can_be_read(run, vertices, stride, size, range, vouched_end))
        size = last + stride;
    if (!vertices_can_be_read(run, vertices, stride, size, range, vouched_end))
        return INVALID("vertices %u to %u cannot be read", range.lowest, range.highest);

    vertex_source_use_memory(&source, &(struct vs_stream){vertices, (size_t)size, stride});
    result = stream_draw(device, &source, run, range);

    /* D3D8 binds the game's memory as a buffer would be, and then unbinds it. */
    state_change(device, STATE_STREAM, 0, &(struct binding){0});
    if (run->index_size)
        state_change(device, STATE_INDICES, 0, &(struct binding){0});
    return result;
}

HRESULT WINAPI device_DrawPrimitiveUP(IDirect3DDevice8 *iface, D3DPRIMITIVETYPE type, UINT count,
                                      const void *vertices, UINT stride)
{
    const struct primitives run = {.type = type, .count = count};

    ENTER("type %u, %u primitives, stride %u", type, count, stride);
    return draw_from_memory(device_from(iface), &run, vertices, stride, 0);
}

HRESULT WINAPI device_DrawIndexedPrimitiveUP(IDirect3DDevice8 *iface, D3DPRIMITIVETYPE type,
                                             UINT lowest_index, UINT vertex_count, UINT count,
                                             const void *indices, D3DFORMAT index_format,
                                             const void *vertices, UINT stride)
{
    const struct primitives run = {.type = type,
                                   .count = count,
                                   .indices = indices,
                                   .index_size = index_format == D3DFMT_INDEX16 ? 2 : 4};

    ENTER("type %u, %u vertices from %u, %u primitives, index format %#x, stride %u", type,
          vertex_count, lowest_index, count, index_format, stride);
    if (index_format != D3DFMT_INDEX16 && index_format != D3DFMT_INDEX32)
        return INVALID("%#x is not an index format", index_format);
    return draw_from_memory(device_from(iface), &run, vertices, stride,
                            (uint64_t)lowest_index + vertex_count);
}
