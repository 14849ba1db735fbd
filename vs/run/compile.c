/* Takes a kernel's program through the compiler: lower, check, schedule, generate. */
#include "ir/workspace.h"
#include "kernel.h"

#include "ir/lower.h"
#include "layout.h"
#include "program/program.h"
#include "x86/generate.h"

#include <stdlib.h>
#include <string.h>

/* Longer programs never do better by vertex, so it is not tried. */
enum { MOST_INSTRUCTIONS_BY_VERTEX = 24 };

/* A longer program is not worth compiling again for batches of a few vertices. */
enum { MOST_INSTRUCTIONS_FOR_FEW = 256 };

/* After a NaN the careful code takes some vertices before the hasty code tries again. By vertex a
 * NaN costs the whole call, so calls are short. */
enum { CAREFUL_SPELL = 64, SPELL_BY_VERTEX = 1024 };

/* Returns NULL without memory, or if the shape does not suit the program. */
static struct ir *lower(const struct vs_kernel *kernel, enum ir_shape shape, enum ir_manner manner,
                        enum x86_walk walk)
{
    bool has_avx2 = kernel->executor == VS_EXECUTOR_AVX2;
    struct ir *ir = ir_create(has_avx2 && walk != X86_FEW ? 8 : 4, has_avx2, shape);

    if (ir && ir_lower(ir, kernel->program, &kernel->layout, manner)) {
        ir_add_nan_checks(ir);
        if (!ir->failed)
            return ir;
    }
    ir_free(ir);
    return NULL;
}

/* The hasty code, in the shape with less to do. Transposing costs more time than its share of the
 * nodes, so by vertex may have a quarter more. */
static struct ir *lower_in_best_shape(const struct vs_kernel *kernel)
{
    const struct vs_program *program = kernel->program;
    struct ir *by_component = lower(kernel, IR_BY_COMPONENT, IR_HASTY, X86_IN_ORDER),
              *by_vertex = NULL;

    if (by_component && kernel->stream_count == 1 && !program->info.reads_relative &&
        program->instruction_count <= MOST_INSTRUCTIONS_BY_VERTEX)
        by_vertex = lower(kernel, IR_BY_VERTEX, IR_HASTY, X86_IN_ORDER);

    bool better = by_vertex && ir_loop_size(by_vertex) * 4 * 4 <= ir_loop_size(by_component) * 5;
    ir_free(better ? by_component : by_vertex);
    return better ? by_vertex : by_component;
}

/* Frees the IR, which may be NULL. */
static enum vs_status generate(struct x86_code *code, struct ir *ir, const struct x86_loop *loop,
                               enum ir_manner manner, struct x86_generated *generated)
{
    struct ir_target target = {loop->registers, .for_speed = manner == IR_HASTY,
                               .one_turn = loop->walk == X86_FEW};
    struct ir_schedule schedule = {0};
    enum vs_status status = VS_ERROR_MEMORY;

    if (ir && ir_schedule(ir, &target, &schedule)) {
        code->narrow = ir->lanes == 4;
        status = x86_generate(code, ir, &schedule, loop, generated);
    }
    ir_schedule_destroy(&schedule);
    ir_free(ir);
    return status;
}

/* No function starts at 0, where the first one's exit is. */
static struct vs_function function_at(const struct vs_code_memory *memory,
                                      const struct x86_generated *generated)
{
    if (!generated->entry)
        return (struct vs_function){0};
    return (struct vs_function){(x86_function *)(void *)(memory->start + generated->entry),
                                generated->room};
}

/* X86_IN_ORDER for no direct function. */
static enum x86_walk choose_direct_walk(const struct vs_kernel *kernel, enum ir_shape shape)
{
    if (shape == IR_BY_VERTEX)
        return X86_BY_LIST;
    return kernel->program->instruction_count <= MOST_INSTRUCTIONS_FOR_FEW ? X86_FEW : X86_IN_ORDER;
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
    if (ir_needs_definitions(kernel->program) && !tabulate_definitions(kernel))
        return VS_ERROR_MEMORY;
    struct ir *ir = lower_in_best_shape(kernel);
    if (!ir)
        return VS_ERROR_MEMORY;

    struct x86_code code = {.is_64_bit = sizeof(void *) == 8, .avx = ir->has_avx2};
    struct x86_loop loop = {X86_IN_ORDER, kernel->layout.output_stride, kernel->streams[0].stream,
                            registers};
    enum ir_shape shape = ir_is_by_vertex(ir) ? IR_BY_VERTEX : IR_BY_COMPONENT;
    bool may_give_up = ir_may_give_up(ir);
    struct x86_generated hasty = {0}, careful = {0}, direct = {0};

    kernel->block = ir->block;
    kernel->hasty_spell = shape == IR_BY_VERTEX ? SPELL_BY_VERTEX : X86_MAX_VERTICES;
    kernel->careful_spell = shape == IR_BY_VERTEX ? SPELL_BY_VERTEX : CAREFUL_SPELL;
    enum vs_status status = generate(&code, ir, &loop, IR_HASTY, &hasty);
    if (status == VS_OK && may_give_up)
        status = generate(&code, lower(kernel, shape, IR_CAREFUL, loop.walk), &loop, IR_CAREFUL,
                          &careful);
    loop.walk = kernel->direct_walk = choose_direct_walk(kernel, shape);
    if (status == VS_OK && loop.walk != X86_IN_ORDER)
        status =
            generate(&code, lower(kernel, shape, IR_HASTY, loop.walk), &loop, IR_HASTY, &direct);
    if (status == VS_OK && !vs_code_memory_create(&kernel->memory, code.bytes, code.size))
        status = VS_ERROR_UNSUPPORTED;
    workspace_free(code.bytes);
    if (status == VS_OK) {
        kernel->hasty = function_at(&kernel->memory, &hasty);
        kernel->careful = function_at(&kernel->memory, &careful);
        kernel->direct = function_at(&kernel->memory, &direct);
    }
    return status;
}
