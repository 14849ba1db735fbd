#include "draw/tessellated.h"

#include <string.h>

#include "base/call.h"
#include "draw/draw.h"
#include "vertex/patch/npatch.h"

enum { N_PATCHES_AT_ONCE = 256 };

bool tessellated_wants_n_patches(const struct state *state, const struct draw_call *call)
{
    const DWORD segments = state->render[D3D8_RS_PATCHSEGMENTS];

    return segments != float_bits(1) && call->run.type >= D3DPT_TRIANGLELIST &&
           !call->format->is_transformed && npatch_segments(segments) != 1;
}

HRESULT tessellated_draw_mesh(struct pipeline *pipeline, const struct draw_call *origin,
                              const struct patch_mesh *mesh, const struct vs_layout *inputs,
                              uint32_t stride)
{
    struct draw_call call = {.program = origin->program, .format = origin->format};
    struct vertex_format format, *declared = &pipeline->tessellated_format;

    /* Pre-transformed vertices have an FVF code, which tessellating keeps. */
    if (!origin->format->is_transformed) {
        vertex_format_from_inputs(inputs->from_streams, inputs->inputs, &format);
        call.format = call.program ? &format : declared;
    }
    if (!origin->format->is_transformed && !call.program && declared->identity != format.identity) {
        vertex_format_release(pipeline->parts.host, declared);
        *declared = format;
        const HRESULT result = vertex_format_declare(pipeline->parts.host, declared);
        if (FAILED(result)) {
            vertex_format_release(pipeline->parts.host, declared);
            return result;
        }
    }
    draw_call_use_memory(&call, &(struct vs_stream){mesh->vertices.bytes,
                                                    (size_t)mesh->vertex_count * stride, stride});
    call.run = (struct primitives){.type = D3DPT_TRIANGLELIST,
                                   .count = mesh->triangle_count,
                                   .indices = mesh->indices.bytes,
                                   .index_size = sizeof(uint16_t)};
    call.range = (struct index_range){0, mesh->vertex_count - 1};
    return draw_execute(pipeline, &call);
}

OUT_OF_LINE HRESULT tessellated_draw_n_patches(struct pipeline *pipeline,
                                               const struct draw_call *call,
                                               struct patch_mesh *mesh)
{
    const DWORD *states = pipeline->parts.state->render;
    uint32_t corners[3 * N_PATCHES_AT_ONCE];
    struct npatch npatch;
    struct vs_layout inputs = {.from_streams = call->format->inputs.from_streams};
    HRESULT result = D3D_OK;

    npatch_init(&npatch, &call->format->inputs, states[D3D8_RS_PATCHSEGMENTS],
                states[D3DRS_POSITIONDEGREE], states[D3DRS_NORMALDEGREE]);
    memcpy(inputs.inputs, npatch.inputs, sizeof(inputs.inputs));
    for (struct primitives slice = call->run; SUCCEEDED(result) && slice.first < call->run.count;
         slice.first += slice.count) {
        slice.count =
            min(call->run.count - slice.first, min(npatch.most_triangles, N_PATCHES_AT_ONCE));
        primitives_list_vertices(&slice, D3DPT_TRIANGLELIST, corners);
        result = npatch_tessellate(&npatch, call->streams, corners, slice.count, mesh)
                     ? tessellated_draw_mesh(pipeline, call, mesh, &inputs, npatch.stride)
                     : NO_MEMORY();
    }
    return result;
}
