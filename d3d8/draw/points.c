#include "draw/points.h"

#include <string.h>

enum { POINTS_AT_ONCE = 128 };

/* Tells a float by its bits, which no mode of the FPU affects. */
static bool is_size(DWORD bits)
{
    return (INT)bits > 0;
}

static bool vertices_have_sizes(const struct vertex_source *source)
{
    if (source->kernel)
        return source->kernel->layout.outputs[VS_OUTPUT_POINT_SIZE].lanes;
    const struct vs_layout *layout = &source->input->inputs;
    return (layout->from_streams >> FIXED_INPUT_POINT_SIZE & 1) &&
           layout->inputs[FIXED_INPUT_POINT_SIZE].type == VS_INPUT_FLOAT1;
}

/* Where the size lies in a vertex that the source has written. */
static size_t size_offset(const struct vertex_source *source)
{
    if (source->kernel)
        return source->kernel->layout.outputs[VS_OUTPUT_POINT_SIZE].offset;

    const struct vertex_format *format = source->input;
    const struct vs_input *size = &format->inputs.inputs[FIXED_INPUT_POINT_SIZE];
    size_t offset = 0;
    if (source->keeps_layout || format->fvf)
        return size->offset;
    for (const struct vertex_piece *piece = format->pieces;
         piece->stream != size->stream || piece->offset != size->offset; piece++)
        offset += piece->size;
    return offset;
}

/* Returns how many are left. */
static uint32_t keep_sized(BYTE *vertices, uint32_t count, size_t stride, size_t offset)
{
    uint32_t kept = 0;

    for (uint32_t i = 0; i < count; i++) {
        DWORD size;
        memcpy(&size, vertices + i * stride + offset, sizeof(size));
        if (is_size(size) && kept++ != i)
            memcpy(vertices + (kept - 1) * stride, vertices + i * stride, stride);
    }
    return kept;
}

OUT_OF_LINE bool points_draw(struct host *host, struct upload_scratch *scratch,
                             const struct state *state, const struct vertex_source *source,
                             const struct primitives *run)
{
    if (is_size(state->render[D3DRS_POINTSIZE_MIN]))
        return false;
    if (!vertices_have_sizes(source))
        return !is_size(state->render[D3DRS_POINTSIZE]);

    const size_t stride = source->format.stride, offset = size_offset(source);
    const uint32_t most = (uint32_t)min(POINTS_AT_ONCE, sizeof(scratch->indices) / stride);
    BYTE *vertices = (BYTE *)scratch->indices;
    uint32_t numbers[POINTS_AT_ONCE];

    for (struct primitives slice = *run; slice.first < run->count; slice.first += slice.count) {
        slice.count = min(run->count - slice.first, most);
        primitives_list_vertices(&slice, D3DPT_POINTLIST, numbers);
        vertex_source_write(source, 0, numbers, slice.count, vertices);

        const uint32_t kept = keep_sized(vertices, slice.count, stride, offset);
        if (kept)
            host_draw_vertices(host, &source->format, D3DPT_POINTLIST, vertices, kept);
    }
    return true;
}
