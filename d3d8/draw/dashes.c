#include "draw/dashes.h"

#include <string.h>

#include "host/state.h"
#include "vertex/line_pattern.h"

enum { LINES_AT_ONCE = 128 };

struct dash_target {
    struct host *host;
    const struct host_format *format;
};

static bool add_dash(void *context, const float *from, const float *to)
{
    const struct dash_target *target = context;
    const size_t size = target->format->stride;
    BYTE *vertices = host_draw_begin(target->host, target->format, D3DPT_LINELIST, 2, 0).vertices;

    memcpy(vertices, from, size);
    memcpy(vertices + size, to, size);
    host_draw_end(target->host);
    return true;
}

OUT_OF_LINE void dashes_draw(struct host *host, struct upload_scratch *scratch, struct state *state,
                             const struct vertex_source *source, const struct primitives *run)
{
    const struct vs_output_slot *outputs = source->kernel->layout.outputs;
    const bool is_flat = state->render[D3DRS_SHADEMODE] == D3DSHADE_FLAT;
    struct dash_target target = {host, &source->format};
    struct line_pattern pattern = {
        .state = state->render[D3D8_RS_LINEPATTERN],
        .width = state->viewport.Width,
        .height = state->viewport.Height,
        .floats = source->format.stride / sizeof(float),
        .first_flat = outputs[VS_OUTPUT_COLOR0].offset / sizeof(float),
        .flat_count =
            is_flat ? outputs[VS_OUTPUT_COLOR0].lanes + outputs[VS_OUTPUT_COLOR1].lanes : 0,
        .on_dash = add_dash,
        .context = &target,
    };
    uint32_t numbers[2 * LINES_AT_ONCE];

    _Static_assert(sizeof(scratch->indices) >= sizeof(numbers) * LINE_PATTERN_MAX_FLOATS,
                   "the shaded vertices fit");
    /* A dash ends on the first dark pixel. */
    host_set_render_state(host, D3DRS_LASTPIXEL, FALSE);
    dirty_set(&state->dirty, STATE_RENDER, D3DRS_LASTPIXEL);
    for (struct primitives slice = *run; slice.first < run->count; slice.first += LINES_AT_ONCE) {
        slice.count = min(run->count - slice.first, LINES_AT_ONCE);
        const uint32_t count = (uint32_t)primitives_index_count(slice.type, slice.count);
        primitives_list_vertices(&slice, slice.type, numbers);
        vertex_source_write(source, 0, numbers, count, scratch->indices);
        line_pattern_apply(&pattern, (const float *)scratch->indices, NULL, slice.count,
                           slice.type == D3DPT_LINESTRIP);
    }
}
