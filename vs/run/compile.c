/* Takes a kernel's program through the compiler: lower, check, schedule, generate. */
#include "kernel.h"

#include "ir/lower.h"
#include "layout.h"
#include "program/program.h"

#include <stdlib.h>
#include <string.h>

enum { BLOCKS = 1 };

struct compilation {
    const struct vs_kernel *kernel;
    struct x86_code code;
    struct x86_loop loop;
    uint32_t lanes;
    size_t entries[2]; /* by manner */
    bool may_give_up;
};

static enum vs_status compile_function(struct compilation *compilation, enum ir_manner manner)
{
    const struct vs_kernel *kernel = compilation->kernel;
    struct ir *ir = ir_create(compilation->lanes);
    struct ir_schedule schedule = {0};
    enum vs_status status = VS_ERROR_MEMORY;

    if (!ir)
        return status;
    ir_lower(ir, kernel->program, &kernel->layout, manner, kernel->turn / compilation->lanes);
    ir_add_nan_checks(ir);
    if (!ir->failed && ir_schedule(ir, &schedule))
        status = x86_generate(&compilation->code, ir, &schedule, &compilation->loop,
                              &compilation->entries[manner]);
    compilation->may_give_up |= ir_may_give_up(ir);
    free(schedule.order);
    ir_free(ir);
    return status;
}

static x86_function *function_at(const struct vs_code_memory *memory, size_t entry)
{
    return (x86_function *)(void *)(memory->start + entry);
}

static bool tabulate_definitions(struct vs_kernel *kernel)
{
    const struct vs_program *program = kernel->program;
    size_t count = program->info.constant_count;

    kernel->definitions = calloc(2 * count, sizeof(union vs_vector));
    if (!kernel->definitions)
        return false;
    for (size_t i = 0; i < program->definition_count; i++) {
        const struct vs_definition *definition = &program->definitions[i];
        memset(&kernel->definitions[definition->index], 0xff, sizeof(union vs_vector));
        kernel->definitions[count + definition->index] = definition->value;
    }
    return true;
}

static void list_streams(struct vs_kernel *kernel)
{
    for (uint32_t stream = 0; stream < VS_MAX_STREAMS; stream++) {
        uint32_t inputs =
            vs_layout_inputs_of(&kernel->layout, kernel->program->info.inputs_read, stream);
        if (inputs)
            kernel->streams[kernel->stream_count++] =
                (struct vs_stream_use){stream, vs_layout_extent(&kernel->layout, inputs)};
    }
}

enum vs_status vs_kernel_compile(struct vs_kernel *kernel, unsigned vector_registers)
{
    bool avx = kernel->executor == VS_EXECUTOR_AVX2;
    uint32_t lanes = avx ? 8 : 4;

    kernel->turn = lanes * BLOCKS;
    list_streams(kernel);
    if (ir_needs_definitions(kernel->program) && !tabulate_definitions(kernel))
        return VS_ERROR_MEMORY;

    struct compilation compilation = {
        .kernel = kernel,
        .code = {.is_64_bit = sizeof(void *) == 8, .avx = avx},
        .loop = {kernel->turn, kernel->layout.output_stride, vector_registers},
        .lanes = lanes,
    };
    enum vs_status status = compile_function(&compilation, IR_HASTY);
    if (status == VS_OK && compilation.may_give_up)
        status = compile_function(&compilation, IR_CAREFUL);
    if (status == VS_OK &&
        !vs_code_memory_create(&kernel->memory, compilation.code.bytes, compilation.code.size))
        status = VS_ERROR_UNSUPPORTED;
    free(compilation.code.bytes);
    if (status != VS_OK)
        return status;

    kernel->hasty = function_at(&kernel->memory, compilation.entries[IR_HASTY]);
    if (compilation.may_give_up)
        kernel->careful = function_at(&kernel->memory, compilation.entries[IR_CAREFUL]);
    return VS_OK;
}
