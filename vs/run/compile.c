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

/* After a NaN the careful code takes some vertices before the hasty code tries again. By vertex a
 * NaN costs the whole call, so calls are short. */
enum { CAREFUL_SPELL = 64, SPELL_BY_VERTEX = 1024 };

/* Returns NULL without memory, or if the shape does not suit the program. */
static struct ir *lower(const struct vs_kernel *kernel, enum ir_shape shape, enum ir_manner manner)
{
    struct ir *ir = ir_create(kernel->executor == VS_EXECUTOR_AVX2 ? 8 : 4, shape);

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
    struct ir *by_component = lower(kernel, IR_BY_COMPONENT, IR_HASTY), *by_vertex = NULL;

    if (by_component && kernel->stream_count == 1 && !program->info.reads_relative &&
        program->instruction_count <= MOST_INSTRUCTIONS_BY_VERTEX)
        by_vertex = lower(kernel, IR_BY_VERTEX, IR_HASTY);

    bool better = by_vertex && ir_loop_size(by_vertex) * 4 * 4 <= ir_loop_size(by_component) * 5;
    ir_free(better ? by_component : by_vertex);
    return better ? by_vertex : by_component;
}

/* Frees the IR, which may be NULL. */
static enum vs_status generate(struct x86_code *code, struct ir *ir, const struct x86_loop *loop,
                               enum ir_manner manner, size_t *entry)
{
    struct ir_target target = {loop->registers, .for_speed = manner == IR_HASTY};
    struct ir_schedule schedule = {0};
    enum vs_status status = VS_ERROR_MEMORY;

    if (ir && ir_schedule(ir, &target, &schedule))
        status = x86_generate(code, ir, &schedule, loop, entry);
    workspace_free(schedule.order);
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

    struct x86_code code = {.is_64_bit = sizeof(void *) == 8, .avx = ir->lanes == 8};
    struct x86_loop loop = {kernel->layout.output_stride, kernel->streams[0].stream, registers};
    enum ir_shape shape = ir_is_by_vertex(ir) ? IR_BY_VERTEX : IR_BY_COMPONENT;
    bool may_give_up = ir_may_give_up(ir);
    size_t hasty = 0, careful = 0;

    kernel->block = ir->block;
    kernel->hasty_spell = shape == IR_BY_VERTEX ? SPELL_BY_VERTEX : X86_MAX_VERTICES;
    kernel->careful_spell = shape == IR_BY_VERTEX ? SPELL_BY_VERTEX : CAREFUL_SPELL;
    enum vs_status status = generate(&code, ir, &loop, IR_HASTY, &hasty);
    if (status == VS_OK && may_give_up)
        status = generate(&code, lower(kernel, shape, IR_CAREFUL), &loop, IR_CAREFUL, &careful);
    if (status == VS_OK && !vs_code_memory_create(&kernel->memory, code.bytes, code.size))
        status = VS_ERROR_UNSUPPORTED;
    workspace_free(code.bytes);
    if (status == VS_OK) {
        kernel->hasty = function_at(&kernel->memory, hasty);
        kernel->careful = may_give_up ? function_at(&kernel->memory, careful) : NULL;
    }
    return status;
}
