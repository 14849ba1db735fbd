#include "vertex/program.h"

#include "base/call.h"

static unsigned lanes_to_send(UINT output, unsigned written)
{
    if (output == VS_OUTPUT_POSITION)
        return 4;
    if (!written)
        return 0;
    if (output == VS_OUTPUT_FOG || output == VS_OUTPUT_POINT_SIZE)
        return 1;
    if (output < VS_OUTPUT_TEXCOORD0)
        return 4;
    /* The host fills the rest in from (0, 0, 0, 1), as we would. */
    return (unsigned)(32 - __builtin_clz(written));
}

void program_init(struct program *program, struct vs_program *code, uint32_t *tokens)
{
    const struct vs_program_info *info = vs_program_info(code);

    *program = (struct program){.code = code, .token_count = info->token_count};
    program->tokens = tokens;
    for (UINT output = 0; output < VS_OUTPUT_NAMED_COUNT; output++)
        program->written |= SHAPE_OF(output, lanes_to_send(output, info->lanes_written[output]));
}

HRESULT program_init_generated(struct program *program, uint32_t *tokens, size_t count)
{
    struct vs_program *code;
    struct vs_error error;

    if (!tokens)
        return NO_MEMORY();
    if (vs_program_decode(tokens, count, &code, &error) != VS_OK) {
        free(tokens);
        return REFUSE(E_OUTOFMEMORY, "%s", error.message);
    }
    program_init(program, code, tokens);
    program->is_generated = true;
    return D3D_OK;
}

void program_release(struct program *program)
{
    if (program->cached) {
        cached_program_release(program->cached);
    } else {
        vs_program_free(program->code);
        free(program->tokens);
    }
    *program = (struct program){0};
}

struct kernel *program_find_kernel(struct program *program, uint64_t inputs, output_shape shape)
{
    return program->cached ? cached_program_find_kernel(program->cached, inputs, shape) : NULL;
}

OUT_OF_LINE HRESULT program_add_kernel(struct kernel_cache *cache, struct program *program,
                                       uint64_t inputs, const struct vs_layout *layout,
                                       output_shape shape, struct kernel **added)
{
    if (!program->cached) {
        program->cached =
            kernel_cache_add_program(cache, program->code, program->tokens, !program->is_generated);
        if (!program->cached)
            return NO_MEMORY();
        program->code = program->cached->code;
        program->tokens = program->cached->tokens;
        if ((*added = program_find_kernel(program, inputs, shape)))
            return D3D_OK;
    }
    return cached_program_add_kernel(program->cached, inputs, layout, shape, added);
}
