#include "vertex/program.h"

#include "base/call.h"
#include "base/settings.h"

enum { MAX_KERNELS = 512 };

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
    return D3D_OK;
}

static void unlink_kernel(struct kernel *kernel)
{
    struct kernel_cache *cache = kernel->cache;

    *(kernel->newer ? &kernel->newer->older : &cache->newest) = kernel->older;
    *(kernel->older ? &kernel->older->newer : &cache->oldest) = kernel->newer;
    cache->count--;
}

static void link_as_newest(struct kernel *kernel)
{
    struct kernel_cache *cache = kernel->cache;

    kernel->newer = NULL;
    kernel->older = cache->newest;
    *(cache->newest ? &cache->newest->newer : &cache->oldest) = kernel;
    cache->newest = kernel;
    cache->count++;
}

static void free_kernel(struct kernel *kernel)
{
    vs_prepared_free(kernel->prepared);
    vs_kernel_free(kernel->code);
    free(kernel);
}

static void evict(struct kernel *kernel)
{
    struct kernel **link = &kernel->program->kernels;

    while (*link != kernel)
        link = &(*link)->sibling;
    *link = kernel->sibling;
    unlink_kernel(kernel);
    free_kernel(kernel);
}

void program_release(struct program *program)
{
    for (struct kernel *kernel = program->kernels, *next; kernel; kernel = next) {
        next = kernel->sibling;
        unlink_kernel(kernel);
        free_kernel(kernel);
    }
    vs_program_free(program->code);
    free(program->tokens);
    *program = (struct program){0};
}

struct kernel *program_find_kernel(struct program *program, uint64_t inputs, output_shape shape)
{
    struct kernel *kernel = program->kernels;

    while (kernel && (kernel->inputs != inputs || kernel->shape != shape))
        kernel = kernel->sibling;
    if (kernel && kernel->newer) {
        unlink_kernel(kernel);
        link_as_newest(kernel);
    }
    return kernel;
}

static void lay_out_outputs(output_shape shape, struct vs_layout *layout)
{
    layout->output_stride = 0;
    for (UINT output = 0; output < VS_MAX_OUTPUTS; output++, shape >>= 4) {
        const uint16_t lanes = shape & 0xf;
        layout->outputs[output] =
            (struct vs_output_slot){lanes ? (uint16_t)layout->output_stride : 0, lanes};
        layout->output_stride += lanes * (uint32_t)sizeof(float);
    }
}

static void announce(struct kernel_cache *cache, enum vs_executor executor)
{
    if (cache->announced != executor)
        log_info("vertex shaders run on the %s executor", vs_executor_name(executor));
    cache->announced = executor;
}

HRESULT program_add_kernel(struct kernel_cache *cache, struct program *program, uint64_t inputs,
                           const struct vs_layout *layout, output_shape shape,
                           struct kernel **added)
{
    struct vs_error error;

    if (cache->count >= MAX_KERNELS)
        evict(cache->oldest);
    struct kernel *kernel = malloc(sizeof(*kernel));
    if (!kernel)
        return NO_MEMORY();
    *kernel = (struct kernel){
        .inputs = inputs, .shape = shape, .program = program, .cache = cache, .layout = *layout};
    lay_out_outputs(shape, &kernel->layout);
    if (vs_kernel_create(program->code, &kernel->layout, settings_get()->executor, &kernel->code,
                         &error) != VS_OK ||
        vs_prepared_create(kernel->code, &kernel->prepared, &error) != VS_OK) {
        free_kernel(kernel);
        return REFUSE(E_OUTOFMEMORY, "%s", error.message);
    }

    announce(cache, vs_kernel_executor(kernel->code));
    kernel->sibling = program->kernels;
    program->kernels = *added = kernel;
    link_as_newest(kernel);
    return D3D_OK;
}
