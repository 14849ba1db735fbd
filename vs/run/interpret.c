#include "interpret.h"

#include "arithmetic.h"
#include "common/float_mode.h"
#include "evaluate.h"
#include "fetch.h"
#include "layout.h"
#include "staging.h"

#include <string.h>

struct machine {
    const struct vs_program *program;
    const union vs_vector *inputs;
    const union vs_vector *constants;
    union vs_vector *outputs;
    union vs_vector temporaries[VS_MAX_TEMPORARIES];
    union vs_vector address; /* whole numbers, as floats */
};

const union vs_vector *vs_defined_constant(const struct vs_program *program, uint32_t index)
{
    for (size_t low = 0, high = program->definition_count; low < high;) {
        size_t middle = low + (high - low) / 2;
        const struct vs_definition *definition = &program->definitions[middle];

        if (definition->index == index)
            return &definition->value;
        if (definition->index < index)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

static union vs_vector read_constant(const struct machine *machine, const struct vs_source *source,
                                     int row)
{
    static const union vs_vector out_of_range = {0};
    int64_t index = (int64_t)source->index + row;

    if (source->relative) {
        float address = machine->address.f[source->address_lane];
        if (!(address > -VS_WHOLE_FROM && address < VS_WHOLE_FROM))
            return out_of_range;
        index += (int32_t)address;
    }
    if (index < 0 || index >= machine->program->info.constant_count)
        return out_of_range;
    const union vs_vector *defined = vs_defined_constant(machine->program, (uint32_t)index);
    return defined ? *defined : machine->constants[index];
}

static union vs_vector read_register(const struct machine *machine, const struct vs_source *source,
                                     int row)
{
    switch (source->file) {
    case VS_FILE_TEMPORARY:
        return machine->temporaries[source->index + row];
    case VS_FILE_INPUT:
        return machine->inputs[source->index + row];
    case VS_FILE_CONSTANT:
        return read_constant(machine, source, row);
    case VS_FILE_ADDRESS:
        return machine->address;
    case VS_FILE_OUTPUT:
        return machine->outputs[source->index + row];
    default:
        return source->immediate;
    }
}

static union vs_vector read_source(const struct machine *machine, const struct vs_source *source,
                                   int row)
{
    union vs_vector stored = read_register(machine, source, row);
    union vs_vector value;

    for (int i = 0; i < 4; i++) {
        value.bits[i] = stored.bits[source->swizzle[i]];
        if (source->absolute)
            value.bits[i] &= ~VS_SIGN_BIT;
        if (source->negate)
            value.bits[i] ^= VS_SIGN_BIT;
    }
    return value;
}

static union vs_vector *destination_register(struct machine *machine,
                                             const struct vs_destination *destination)
{
    switch (destination->file) {
    case VS_FILE_ADDRESS:
        return &machine->address;
    case VS_FILE_OUTPUT:
        return &machine->outputs[destination->index];
    default:
        return &machine->temporaries[destination->index];
    }
}

/* Reads every source before it writes, so a destination may be a source too. */
__attribute__((noinline)) static void execute(struct machine *machine, size_t number,
                                              struct vs_step *step)
{
    const struct vs_instruction *instruction = &machine->program->instructions[number];
    const struct vs_opcode_info *info = &vs_opcodes[instruction->opcode];

    *step = (struct vs_step){.instruction = number, .source_count = info->sources};
    if (instruction->opcode == VS_OP_NOP)
        return;
    for (int i = 0; i < info->sources; i++)
        step->sources[i] = read_source(machine, &instruction->sources[i], 0);

    struct vs_operands operands = {
        .a = step->sources[0], .b = step->sources[1], .c = step->sources[2]};
    for (int row = 0; row < info->matrix_rows; row++)
        operands.rows[row] = read_source(machine, &instruction->sources[1], row);

    union vs_vector result = vs_evaluate(machine->program->info.profile, instruction, &operands);
    union vs_vector *destination = destination_register(machine, &instruction->destination);
    for (int i = 0; i < 4; i++)
        if (instruction->destination.mask >> i & 1)
            destination->bits[i] = result.bits[i];
    step->lanes_written = instruction->destination.mask;
    step->result = *destination;
}

static void reset(struct machine *machine, const struct vs_program *program,
                  const union vs_vector *inputs, const union vs_vector *constants,
                  union vs_vector *outputs)
{
    *machine = (struct machine){
        .program = program, .inputs = inputs, .constants = constants, .outputs = outputs};
    for (uint32_t n = 0; n < VS_MAX_OUTPUTS; n++)
        outputs[n] = vs_output_default(program->info.profile, n);
}

void vs_trace(const struct vs_program *program, const union vs_vector inputs[VS_MAX_INPUTS],
              const union vs_vector *constants, union vs_vector outputs[VS_MAX_OUTPUTS],
              vs_step_callback *on_step, void *context)
{
    struct machine machine;

    reset(&machine, program, inputs, constants, outputs);
    for (size_t i = 0; i < program->instruction_count; i++) {
        struct float_state callers;
        struct vs_step step;

        /* The callback is the caller's code, and runs in the caller's mode. */
        float_mode_enter_with_x87(FLOAT_MODE_SHADER, &callers);
        execute(&machine, i, &step);
        float_mode_leave_with_x87(&callers);
        if (on_step)
            on_step(context, &step);
    }
}

static void shade(const struct vs_program *program, const struct vs_layout *layout,
                  const struct vs_batch *batch, uint32_t position)
{
    union vs_vector inputs[VS_MAX_INPUTS], outputs[VS_MAX_OUTPUTS];
    struct float_state callers;
    struct machine machine;
    struct vs_step step;

    float_mode_enter_with_x87(FLOAT_MODE_SHADER, &callers);
    vs_fetch_inputs(layout, batch->streams, vs_batch_vertex(batch, position),
                    program->info.inputs_read, inputs);
    reset(&machine, program, inputs, batch->constants, outputs);
    for (size_t i = 0; i < program->instruction_count; i++)
        execute(&machine, i, &step);
    float_mode_leave_with_x87(&callers);

    uint8_t *output = (uint8_t *)batch->output + (size_t)position * layout->output_stride;
    for (int n = 0; n < VS_MAX_OUTPUTS; n++) {
        const struct vs_output_slot *slot = &layout->outputs[n];
        if (slot->lanes)
            memcpy(output + slot->offset, &outputs[n], slot->lanes * sizeof(float));
    }
}

void vs_interpret(const struct vs_program *program, const struct vs_layout *layout,
                  const struct vs_batch *batch, uint32_t start, uint32_t end)
{
    for (uint32_t position = start; position < end; position++)
        shade(program, layout, batch, position);
}
