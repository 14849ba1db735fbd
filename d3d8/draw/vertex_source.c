#include "draw/vertex_source.h"

#include <string.h>

#include "base/clock.h"
#include "host/draw.h"

void vertex_source_init_copy(struct vertex_source *source, const struct draw_call *call)
{
    const struct vertex_format *input = call->format;
    /* One tight stream is copied whole, which is far quicker than piece by piece. */
    const bool keeps =
        input->streams == 1 && stride_suits_host(call->streams[0].stride, input->extents[0]);

    source->format = (struct host_format){
        .declaration = keeps ? input->in_place : input->packed,
        .fvf = input->fvf,
        .stride = keeps ? call->streams[0].stride : input->packed_size,
    };
    source->input = input;
    source->streams = call->streams;
    source->kernel = NULL;
    source->keeps_layout = keeps;
}

static void copy_or_zero(BYTE *output, const struct vs_stream *stream, uint64_t offset, size_t size)
{
    const size_t inside = offset < stream->size ? (size_t)min(size, stream->size - offset) : 0;

    if (inside)
        memcpy(output, (const BYTE *)stream->data + offset, inside);
    if (inside < size)
        memset(output + inside, 0, size - inside);
}

static void copy_vertices(const struct vertex_source *source, uint32_t first,
                          const uint32_t *numbers, uint32_t count, BYTE *output)
{
    const struct vertex_format *input = source->input;
    const struct vertex_piece whole = {.size = (uint16_t)input->extents[0]};
    const struct vertex_piece *pieces = source->keeps_layout ? &whole : input->pieces;
    const struct vertex_piece *end = pieces + (source->keeps_layout ? 1 : input->piece_count);
    const size_t stride = source->format.stride;

    if (source->keeps_layout && !numbers) {
        copy_or_zero(output, &source->streams[0], (uint64_t)first * stride, count * stride);
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint64_t number = numbers ? numbers[i] : (uint64_t)first + i;
        BYTE *next = output + i * stride;
        for (const struct vertex_piece *piece = pieces; piece < end; next += piece++->size) {
            const struct vs_stream *stream = &source->streams[piece->stream];
            copy_or_zero(next, stream, number * stream->stride + piece->offset, piece->size);
        }
    }
}

void vertex_source_write(const struct vertex_source *source, uint32_t first,
                         const uint32_t *numbers, uint32_t count, void *output)
{
    if (!source->kernel) {
        copy_vertices(source, first, numbers, count, output);
        return;
    }

    const struct vs_batch batch = {
        source->streams, source->constants, numbers, numbers ? 0 : first, count, output};
    struct draw_totals *totals = source->totals;
    if (totals->is_timed)
        totals->shading_time -= clock_now();
    kernel_run(source->kernel, &batch);
    if (totals->is_timed)
        totals->shading_time += clock_now();
    totals->vertices_shaded += count;
}
