#include "batch.h"

#include "base/call.h"
#include "base/settings.h"
#include "device/device.h"
#include "primitives.h"
#include "resource/buffer.h"

void batch_init(struct batch *batch)
{
    batch->merges = settings_get()->merge_draws;
    for (size_t i = 0; i < COUNT_OF(batch->vertex_rings); i++) {
        batch->vertex_rings[i] = (struct ring){.for_software = i};
        batch->index_rings[i] = (struct ring){.for_software = i, .holds_indices = true};
    }
}

static bool same_format(const struct host_format *a, const struct host_format *b)
{
    return a->shader == b->shader && a->declaration == b->declaration && a->fvf == b->fvf &&
           a->stride == b->stride && a->in_software == b->in_software;
}

struct batch_room batch_add(struct device *device, const struct host_format *format,
                            D3DPRIMITIVETYPE type, uint32_t vertex_count, uint32_t index_count)
{
    struct batch *batch = &device->batch;
    const bool joins = batch->merges && batch->type == type && primitive_type_is_list(type) &&
                       batch->indexed == (index_count != 0) &&
                       same_format(&batch->format, format) &&
                       batch->vertex_count + vertex_count <= batch_vertex_capacity(format) &&
                       batch->index_count + index_count <= BATCH_INDICES;

    if (!joins) {
        batch_flush(device);
        batch->format = *format;
        batch->type = type;
        batch->indexed = index_count != 0;
    }
    const struct batch_room room = {batch->vertices + (size_t)batch->vertex_count * format->stride,
                                    batch->indices + batch->index_count, batch->vertex_count};
    batch->origin.buffer = NULL;
    batch->vertex_count += vertex_count;
    batch->index_count += index_count;
    return room;
}

HRESULT batch_draw_from_rings(struct device *device, const struct host_format *format,
                              const struct ring_draw *draw)
{
    const struct ring *vertices = &device->batch.vertex_rings[format->in_software];
    const struct ring *indices = &device->batch.index_rings[format->in_software];

    HRESULT result = bindings_set_format(device, format);
    if (SUCCEEDED(result))
        result = bindings_set_stream(device, 0, vertices->host.vertices, format->stride);
    if (SUCCEEDED(result) && draw->indexed)
        result =
            bindings_set_indices(device, draw->indices ? draw->indices : indices->host.indices);
    if (FAILED(result))
        return result;

    if (!draw->indexed)
        return HOST(IDirect3DDevice9_DrawPrimitive(device->host, draw->type, draw->first_vertex,
                                                   draw->primitive_count));
    return HOST(IDirect3DDevice9_DrawIndexedPrimitive(
        device->host, draw->type, (INT)draw->first_vertex - (INT)draw->lowest_index,
        draw->lowest_index, draw->vertex_count, draw->first_index, draw->primitive_count));
}

/* A failure is logged and costs these draws only: the calls that made them have returned. */
void batch_flush(struct device *device)
{
    struct batch *batch = &device->batch;
    const uint32_t index_count = batch->index_count;

    if (!batch->vertex_count)
        return;
    struct ring_draw draw = {
        .type = batch->type,
        .primitive_count =
            primitives_in(batch->type, batch->indexed ? index_count : batch->vertex_count),
        .vertex_count = batch->vertex_count,
        .indexed = batch->indexed,
    };
    batch->vertex_count = batch->index_count = 0;

    const bool in_software = batch->format.in_software;
    const struct index_origin origin = batch->origin;
    if (origin.buffer && !in_software &&
        buffer_is_on_host(origin.buffer, (uint64_t)index_count * sizeof(uint16_t))) {
        draw.indices = origin.buffer->host.indices;
        draw.first_index = origin.first_index;
        draw.lowest_index = origin.lowest_index;
    }
    HRESULT result = ring_append(device, &batch->vertex_rings[in_software], batch->format.stride,
                                 draw.vertex_count, batch->vertices, &draw.first_vertex);
    if (SUCCEEDED(result) && draw.indexed && !draw.indices)
        result = ring_append(device, &batch->index_rings[in_software], sizeof(uint16_t),
                             index_count, batch->indices, &draw.first_index);
    if (SUCCEEDED(result))
        batch_draw_from_rings(device, &batch->format, &draw);
}

void batch_release(struct device *device)
{
    struct batch *batch = &device->batch;

    batch->vertex_count = batch->index_count = 0;
    for (size_t i = 0; i < COUNT_OF(batch->vertex_rings); i++) {
        ring_release(device, &batch->vertex_rings[i]);
        ring_release(device, &batch->index_rings[i]);
    }
}
