/* The JIT's driver: lower, add NaN checks, schedule, generate. */
#include "ir/workspace.h"
#include "kernel.h"

#include "ir/lower.h"
#include "layout.h"
#include "program/program.h"
#include "x86/generate.h"

#include <stdlib.h>
#include <string.h>

/* Longer programs never do better in AoS, so it is not tried. */
enum { MAX_AOS_INSTRUCTIONS = 24 };

/* A longer program is not worth compiling again for batches of a few vertices. */
enum { MAX_SMALL_BATCH_INSTRUCTIONS = 256 };

/* After a bail-out the exact path shades a chunk of vertices, and then the fast path tries again.
 * In AoS a NaN wastes the whole call, so calls are short. */
enum { EXACT_PATH_CHUNK = 64, AOS_CHUNK = 1024 };

/* Returns NULL if out of memory, or if the shape does not suit the program. */
static struct ir *lower(const struct vs_kernel *kernel, enum ir_shape shape, enum ir_path path,
                        enum x86_access access)
{
    bool has_avx2 = kernel->executor == VS_EXECUTOR_AVX2;
    struct ir *ir = vs_ir_create(has_avx2 && access != X86_SMALL_BATCH ? 8 : 4, has_avx2, shape);

    if (ir && vs_ir_lower(ir, kernel->program, &kernel->layout, path)) {
        vs_ir_add_nan_checks(ir);
        if (!ir->failed)
            return ir;
    }
    vs_ir_free(ir);
    return NULL;
}

/* The fast path, in the shape with fewer nodes a vertex. Transposes cost more time than their share
 * of the nodes, so AoS may have a quarter more. */
static struct ir *lower_in_best_shape(const struct vs_kernel *kernel)
{
    const struct vs_program *program = kernel->program;
    struct ir *soa = lower(kernel, IR_SOA, IR_FAST_PATH, X86_SEQUENTIAL), *aos = NULL;

    if (soa && kernel->stream_count == 1 && !program->info.reads_relative &&
        program->instruction_count <= MAX_AOS_INSTRUCTIONS)
        aos = lower(kernel, IR_AOS, IR_FAST_PATH, X86_SEQUENTIAL);

    bool better = aos && vs_ir_loop_size(aos) * 4 * 4 <= vs_ir_loop_size(soa) * 5;
    vs_ir_free(better ? soa : aos);
    return better ? aos : soa;
}

/* Frees the IR, which may be NULL. */
static enum vs_status generate(struct x86_code *code, struct ir *ir, const struct x86_loop *loop,
                               enum ir_path path, struct x86_generated *generated)
{
    struct ir_target target = {loop->registers, .for_speed = path == IR_FAST_PATH,
                               .single_block = loop->access == X86_SMALL_BATCH};
    struct ir_schedule schedule = {0};
    enum vs_status status = VS_ERROR_MEMORY;

    if (ir && vs_ir_schedule(ir, &target, &schedule)) {
        code->narrow = ir->lanes == 4;
        status = vs_x86_generate(code, ir, &schedule, loop, generated);
    }
    vs_ir_schedule_destroy(&schedule);
    vs_ir_free(ir);
    return status;
}

/* No function starts at 0, where the first one's exit is. */
static struct vs_function function_at(const struct vs_code_memory *memory,
                                      const struct x86_generated *generated)
{
    if (!generated->entry)
        return (struct vs_function){0};
    return (struct vs_function){(x86_function *)(void *)(memory->start + generated->entry),
                                generated->storage};
}

/* X86_SEQUENTIAL for no direct function. */
static enum x86_access choose_direct_access(const struct vs_kernel *kernel, enum ir_shape shape)
{
    if (shape == IR_AOS)
        return X86_INDEXED;
    return kernel->program->instruction_count <= MAX_SMALL_BATCH_INSTRUCTIONS ? X86_SMALL_BATCH
                                                                              : X86_SEQUENTIAL;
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
        uint32_t extent = vs_layout_extent(&kernel->layout, inputs);

        if (inputs)
            kernel->streams[kernel->stream_count++] = (struct vs_stream_use){stream, extent};
        kernel->vertex_size += extent;
    }
}

enum vs_status vs_kernel_compile(struct vs_kernel *kernel, unsigned registers)
{
    list_streams(kernel);
    if (vs_ir_needs_definitions(kernel->program) && !tabulate_definitions(kernel))
        return VS_ERROR_MEMORY;
    struct ir *ir = lower_in_best_shape(kernel);
    if (!ir)
        return VS_ERROR_MEMORY;

    struct x86_code code = {.is_64_bit = sizeof(void *) == 8, .avx = ir->has_avx2};
    struct x86_loop loop = {X86_SEQUENTIAL, kernel->layout.output_stride, kernel->streams[0].stream,
                            registers};
    enum ir_shape shape = vs_ir_is_aos(ir) ? IR_AOS : IR_SOA;
    bool may_bail_out = vs_ir_may_bail_out(ir);
    struct x86_generated fast_path = {0}, exact_path = {0}, direct = {0};

    kernel->block = ir->block;
    kernel->fast_path_chunk = shape == IR_AOS ? AOS_CHUNK : X86_MAX_VERTICES;
    kernel->exact_path_chunk = shape == IR_AOS ? AOS_CHUNK : EXACT_PATH_CHUNK;
    enum vs_status status = generate(&code, ir, &loop, IR_FAST_PATH, &fast_path);
    if (status == VS_OK && may_bail_out)
        status = generate(&code, lower(kernel, shape, IR_EXACT_PATH, loop.access), &loop,
                          IR_EXACT_PATH, &exact_path);
    loop.access = kernel->direct_access = choose_direct_access(kernel, shape);
    if (status == VS_OK && loop.access != X86_SEQUENTIAL)
        status = generate(&code, lower(kernel, shape, IR_FAST_PATH, loop.access), &loop,
                          IR_FAST_PATH, &direct);
    if (status == VS_OK && !vs_code_memory_create(&kernel->memory, code.bytes, code.size))
        status = VS_ERROR_UNSUPPORTED;
    vs_workspace_free(code.bytes);
    if (status == VS_OK) {
        kernel->fast_path = function_at(&kernel->memory, &fast_path);
        kernel->exact_path = function_at(&kernel->memory, &exact_path);
        kernel->direct = function_at(&kernel->memory, &direct);
    }
    return status;
}
