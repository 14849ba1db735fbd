#include "host/internal/batch.h"

#include <string.h>

#include "base/primitive_types.h"
#include "host/internal/device.h"
#include "host/internal/objects.h"

/* Within what any host takes: 16-bit indices, and 65,535 primitives. */
enum { MAX_MERGED_ELEMENTS = 0xfffe };

_Static_assert(MAX_UPLOADED_INDICES * sizeof(uint16_t) <= INDEX_UPLOAD_BYTES, "they fit");

/* The last command, if it is a draw of uploaded vertices in this format. */
static struct draw_command *last_draw_of(const struct host *host, const struct host_format *format)
{
    struct draw_command *last = host->list.last_draw;

    return last && last->upload_stride == format->stride && last->fvf == format->fvf &&
                   last->declaration == (format->declaration ? format->declaration->object : NULL)
               ? last
               : NULL;
}

bool batch_is_merging(const struct host *host, const struct host_format *format)
{
    return host->batch.last_could_merge || last_draw_of(host, format);
}

static bool reserve_uploads(struct host *host, UINT vertex_bytes, UINT index_count)
{
    return upload_ring_reserve(&host->vertices, vertex_bytes) &&
           upload_ring_reserve(&host->indices, index_count * sizeof(uint16_t));
}

/* Appends the command, and reserves what it uploads in the same list. */
static struct draw_command *append_draw(struct host *host, const struct host_format *format,
                                        D3DPRIMITIVETYPE type, UINT stream_count, UINT vertex_bytes,
                                        UINT index_count)
{
    const struct host_declaration *declaration = format->declaration;
    const size_t size = sizeof(struct draw_command) + stream_count * sizeof(struct stream_binding);

    command_list_reserve(host, size);
    if ((vertex_bytes || index_count) && !reserve_uploads(host, vertex_bytes, index_count)) {
        command_list_make_room(host);
        reserve_uploads(host, vertex_bytes, index_count);
    }
    struct draw_command *draw = command_list_append(host, COMMAND_DRAW, 0, 0, size);

    *draw = (struct draw_command){
        .declaration = declaration ? declaration->object : NULL,
        .shader = declaration ? declaration->pass_through : NULL,
        .fvf = format->fvf,
        .type = type,
        .first_index = host->indices.size / sizeof(uint16_t),
    };
    return draw;
}

/* Starting on a whole vertex lets a draw name its place without binding the buffer anew. */
static struct draw_command *append_uploaded_draw(struct host *host,
                                                 const struct host_format *format,
                                                 D3DPRIMITIVETYPE type, UINT vertex_count,
                                                 UINT index_count)
{
    struct upload_ring *ring = &host->vertices;
    const UINT stride = format->stride;
    struct draw_command *draw =
        append_draw(host, format, type, 0, (vertex_count + 1) * stride, index_count);

    draw->upload_stride = stride;
    draw->first_vertex = (ring->size + stride - 1) / stride;
    upload_ring_append(host, ring, draw->first_vertex * stride - ring->size);
    host->list.last_draw = draw;
    return draw;
}

static bool can_merge(const struct draw_command *last, D3DPRIMITIVETYPE type, UINT vertex_count,
                      UINT index_count)
{
    return last->type == type && primitive_type_is_list(type) && !last->indices &&
           !last->index_count == !index_count &&
           last->vertex_count + vertex_count <= MAX_MERGED_ELEMENTS &&
           last->index_count + index_count <= MAX_MERGED_ELEMENTS;
}

struct batch_room batch_add(struct host *host, const struct host_format *format,
                            D3DPRIMITIVETYPE type, uint32_t vertex_count, uint32_t index_count)
{
    const UINT vertex_bytes = vertex_count * format->stride;
    struct draw_command *draw = last_draw_of(host, format);

    host->batch.last_could_merge = draw;
    if (!draw || host->options.keeps_draws_apart ||
        !can_merge(draw, type, vertex_count, index_count) ||
        !reserve_uploads(host, vertex_bytes, index_count))
        draw = append_uploaded_draw(host, format, type, vertex_count, index_count);

    const struct batch_room room = {
        upload_ring_append(host, &host->vertices, vertex_bytes),
        upload_ring_append(host, &host->indices, index_count * sizeof(uint16_t)),
        draw->vertex_count,
    };
    draw->vertex_count += vertex_count;
    draw->index_count += index_count;
    return room;
}

static void use_index_buffer(const struct host *host, struct draw_command *draw,
                             struct host_buffer *buffer, UINT first_index)
{
    draw->indices = buffer->indices;
    draw->first_index = first_index;
    buffer->last_list = host->list.serial;
}

void batch_add_large(struct host *host, const struct host_format *format, D3DPRIMITIVETYPE type,
                     uint32_t vertex_count, uint32_t index_count,
                     const struct resident_indices *resident)
{
    host->batch.last_could_merge = last_draw_of(host, format);
    struct draw_command *draw =
        append_uploaded_draw(host, format, type, vertex_count, resident ? 0 : index_count);

    draw->vertex_count = vertex_count;
    draw->index_count = index_count;
    if (resident) {
        use_index_buffer(host, draw, resident->buffer, resident->first_index);
        draw->lowest_index = resident->lowest_index;
    }
}

static OUT_OF_LINE void upload_indices(struct host *host, const uint16_t *indices, UINT count)
{
    for (UINT done = 0; done < count; done += BATCH_INDICES) {
        const UINT size = min(count - done, BATCH_INDICES) * sizeof(*indices);

        memcpy(upload_ring_append(host, &host->indices, size), indices + done, size);
    }
}

void batch_add_resident(struct host *host, const struct resident_draw *resident)
{
    const UINT loose_count = resident->loose_indices ? resident->index_count : 0;
    UINT stream_count = 0;

    for (uint32_t left = resident->used_streams; left; left &= left - 1)
        stream_count++;
    struct draw_command *draw =
        append_draw(host, &resident->format, resident->type, stream_count, 0, loose_count);
    struct stream_binding *stream = draw->streams;

    draw->first_vertex = resident->base_vertex + resident->lowest_index;
    draw->vertex_count = resident->vertex_count;
    draw->lowest_index = resident->lowest_index;
    draw->stream_mask = resident->used_streams;
    for (uint32_t left = resident->used_streams; left; left &= left - 1) {
        const int number = __builtin_ctz(left);
        struct host_buffer *buffer = resident->streams[number].buffer;

        *stream++ = (struct stream_binding){buffer->vertices, 0, resident->streams[number].stride};
        buffer->last_list = host->list.serial;
    }
    if (resident->index_buffer || loose_count)
        draw->index_count = resident->index_count;
    if (resident->index_buffer)
        use_index_buffer(host, draw, resident->index_buffer, resident->first_index);
    else if (loose_count)
        upload_indices(host, resident->loose_indices, loose_count);
}
