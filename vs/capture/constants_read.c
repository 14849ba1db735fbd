#include "constants_read.h"

#include "program/program.h"

/* With `address` NULL it marks the sources that are not relative, and otherwise those that are. */
static void mark_sources(const struct vs_program *program, size_t number, const int32_t *address,
                         bool *read)
{
    const struct vs_instruction *instruction = &program->instructions[number];
    const struct vs_opcode_info *opcode = &vs_opcodes[instruction->opcode];

    for (int i = 0; i < opcode->sources; i++) {
        const struct vs_source *source = &instruction->sources[i];
        if (source->file != VS_FILE_CONSTANT || source->relative != (address != NULL))
            continue;

        int64_t first = (int64_t)source->index + (address ? address[source->address_lane] : 0);
        int rows = i == 1 && opcode->matrix_rows ? opcode->matrix_rows : 1;
        for (int64_t index = first; index < first + rows; index++)
            if (index >= 0 && index < program->info.constant_count)
                read[index] = true;
    }
}

void vs_mark_named_constants(const struct vs_program *program, bool *read)
{
    for (size_t i = 0; i < program->instruction_count; i++)
        mark_sources(program, i, NULL, read);
}

struct watcher {
    const struct vs_program *program;
    int32_t address[4];
    bool *read;
};

/* a0 holds whole floats. This takes one apart, since arithmetic might trap in the caller's mode. */
static int32_t address_from(uint32_t bits)
{
    int32_t exponent = (int32_t)(bits >> 23 & 0xff) - 127;
    if (exponent < 0 || exponent > 23)
        return exponent < 0 ? 0 : INT32_MIN;

    int32_t size = (int32_t)((bits & 0x7fffff) | 0x800000) >> (23 - exponent);
    return bits >> 31 ? -size : size;
}

static void watch(void *context, const struct vs_step *step)
{
    struct watcher *watcher = context;

    mark_sources(watcher->program, step->instruction, watcher->address, watcher->read);
    if (watcher->program->instructions[step->instruction].destination.file == VS_FILE_ADDRESS)
        for (int lane = 0; lane < 4; lane++)
            watcher->address[lane] = address_from(step->result.bits[lane]);
}

void vs_mark_relative_constants(const struct vs_program *program,
                                const union vs_vector inputs[VS_MAX_INPUTS],
                                const union vs_vector *constants, bool *read)
{
    struct watcher watcher = {.program = program, .read = read};
    union vs_vector outputs[VS_MAX_OUTPUTS];

    vs_trace(program, inputs, constants, outputs, watch, &watcher);
}
