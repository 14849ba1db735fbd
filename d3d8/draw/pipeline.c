#include "draw/pipeline.h"

#include "host/state.h"
#include "resource/texture.h"

enum {
    READ_BY_PIXELS =
        1 << STATE_RENDER | 1 << STATE_STAGE | 1 << STATE_TEXTURE | 1 << STATE_PIXEL_SHADER
};

void pipeline_init(struct pipeline *pipeline, const struct pipeline_parts *parts, DWORD flags)
{
    const enum fixed_function_mode mode = settings_get()->fixed_function;

    pipeline->parts = *parts;
    pipeline->applied.host = parts->host;
    pipeline->applied.state = parts->state;
    pipeline->applied.pixel_shaders = parts->pixel_shaders;
    pipeline->applied.sends_palette_of_matrices = mode == FIXED_FUNCTION_HOST;
    route_init(&pipeline->route, mode, flags, parts->host);
    pipeline->route.pixel_shaders = parts->pixel_shaders;
}

void pipeline_release(struct pipeline *pipeline)
{
    vertex_format_release(pipeline->parts.host, &pipeline->tessellated_format);
    fixed_function_clear(&pipeline->fixed);
    program_release(&pipeline->unprojection.program);
    kernel_cache_clear(&pipeline->kernels);
}

/* Each bound texture is marked dirty, since the host may now have to sample another for it. */
static OUT_OF_LINE void choose_textures(struct pipeline *pipeline)
{
    const struct pipeline_parts *parts = &pipeline->parts;
    struct state *state = parts->state;
    struct texture *textures[TEXTURE_STAGES];

    for (uint32_t stage = 0; stage < TEXTURE_STAGES; stage++) {
        textures[stage] = (struct texture *)state->textures[stage].resource;
        if (textures[stage])
            dirty_set(&state->dirty, STATE_TEXTURE, stage);
    }
    pipeline->palette = state->palette;
    sampling_choose(&parts->resources->sampling, textures, TEXTURE_STAGES,
                    palettes_find(parts->palettes, state->palette));
}

void pipeline_apply_dirty_state(struct pipeline *pipeline)
{
    struct dirty_bits *dirty = &pipeline->parts.state->dirty;
    const struct sampling *sampling = &pipeline->parts.resources->sampling;
    struct state_name name;

    if (sampling->has_choices && (sampling->is_stale || (dirty->kinds & 1 << STATE_TEXTURE) ||
                                  pipeline->palette != pipeline->parts.state->palette))
        choose_textures(pipeline);
    if (dirty->kinds & READ_BY_PIXELS)
        pipeline->reads_are_current = false;
    while (dirty_take(dirty, &name)) {
        if (pipeline->fixed.is_used)
            fixed_function_invalidate(&pipeline->fixed, name);
        apply_state(&pipeline->applied, name);
    }
}

void pipeline_resolve_depth(struct pipeline *pipeline)
{
    pipeline_apply_dirty_state(pipeline);
    host_resolve_depth(pipeline->parts.host);
}

HRESULT pipeline_find_kernel(struct pipeline *pipeline, const struct draw_call *call,
                             const struct shading_request *request, struct vertex_source *source,
                             struct kernel **kernel)
{
    const struct state *state = pipeline->parts.state;
    struct fixed_function *fixed = &pipeline->fixed;
    const struct vertex_format *input = call->format;
    struct program *program = call->program;
    HRESULT result = D3D_OK;

    source->constants = state->vertex_constants;
    if (request->path == PATH_FIXED) {
        result = fixed_function_prepare(
            fixed, state, &(struct fixed_request){input, request->reads->outputs, request->mode});
        if (FAILED(result))
            return result;
        program = &fixed->current->program;
        source->constants = fixed->constants.registers;
    } else if (request->path == PATH_UNPROJECT) {
        result = unprojection_prepare(&pipeline->unprojection, state, input);
        if (FAILED(result))
            return result;
        program = &pipeline->unprojection.program;
        input = &pipeline->unprojection.format;
        source->constants = pipeline->unprojection.constants;
    }

    const output_shape shape = pixel_reads_shape(request->reads, program);
    if (!(*kernel = program_find_kernel(program, input->identity, shape))) {
        struct vs_layout layout = input->inputs;
        if (request->path == PATH_FIXED)
            fixed_lay_out(&fixed->current->key, &input->inputs, &layout);
        result = program_add_kernel(&pipeline->kernels, program, input->identity, &layout, shape,
                                    kernel);
    }
    source->kernel = *kernel;
    source->input = input;
    source->streams = call->streams;
    source->totals = &pipeline->totals;
    return result;
}
