#include "host/batch.h"

#include "base/primitive_types.h"
#include "host/ring.h"
#include "host/scale_draw.h"
#include "host/submit.h"

static bool same_format(const struct host_format *a, const struct host_format *b)
{
    return a->shader == b->shader && a->declaration.object == b->declaration.object &&
           a->fvf == b->fvf && a->stride == b->stride;
}

struct batch_room host_batch_add(struct host *host, const struct host_format *format,
                                 D3DPRIMITIVETYPE type, uint32_t vertex_count, uint32_t index_count)
{
    struct host_batch *batch = &host->batch;
    const bool joins =
        batch->type == type && primitive_type_is_list(type) &&
        batch->indexed == (index_count != 0) && same_format(&batch->format, format) &&
        batch->vertex_count + vertex_count <= batch->vertex_capacity &&
        batch->index_count + index_count <= BATCH_INDICES && !host->options.keeps_draws_apart;

    if (!joins) {
        batch_flush(host);
        batch->format = *format;
        batch->vertex_capacity = batch_vertex_capacity(format);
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

/* A failure is logged and costs these draws only: the calls that made them have returned. */
OUT_OF_LINE void batch_send(struct host *host)
{
    struct host_batch *batch = &host->batch;
    const uint32_t index_count = batch->index_count;
    struct submission draw = {
        .type = batch->type,
        .primitive_count =
            primitives_in(batch->type, batch->indexed ? index_count : batch->vertex_count),
        .vertex_count = batch->vertex_count,
    };

    if (host->bound.is_enlarged && scale_draw_batch(host))
        return;
    batch->vertex_count = batch->index_count = 0;
    HRESULT result = ring_append(host, &host->vertex_ring, batch->format.stride, draw.vertex_count,
                                 batch->vertices, &draw.first_vertex);
    if (batch->origin.buffer) {
        draw.indices = batch->origin.buffer->indices;
        draw.first_index = batch->origin.first_index;
        draw.lowest_index = batch->origin.lowest_index;
    } else if (SUCCEEDED(result) && batch->indexed) {
        result = ring_append(host, &host->index_ring, sizeof(uint16_t), index_count, batch->indices,
                             &draw.first_index);
        draw.indices = host->index_ring.buffer.indices;
    }
    if (SUCCEEDED(result))
        submit_from_ring(host, &batch->format, &draw);
}
