#include "registers.h"

#include "report.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool is_model_4(const struct registers *registers)
{
    return vs_program_info(registers->program)->profile >= VS_PROFILE_4_0;
}

static uint32_t bank_size(const struct registers *registers, enum vs_bank bank)
{
    return bank == VS_BANK_INPUTS ? VS_MAX_INPUTS
                                  : vs_program_info(registers->program)->constant_count;
}

/* As a vertex's element leaves the lanes that it lacks. */
static union vs_vector unset_value(const struct registers *registers, enum vs_bank bank)
{
    return (union vs_vector){.f[3] =
                                 bank == VS_BANK_INPUTS && !is_model_4(registers) ? 1.0f : 0.0f};
}

bool registers_init(struct registers *registers, const struct vs_program *program,
                    const union vs_vector *constants, const struct options *options)
{
    size_t count = vs_program_info(program)->constant_count;
    *registers = (struct registers){
        .program = program,
        .hex = options->given & OPTION_HEX,
        .constants = calloc(count + 1, sizeof *constants),
    };
    if (!registers->constants)
        return FAIL(NULL, "out of memory");
    if (constants)
        memcpy(registers->constants, constants, count * sizeof *constants);
    for (uint32_t i = 0; i < VS_MAX_INPUTS; i++)
        registers->inputs[i] = unset_value(registers, VS_BANK_INPUTS);
    return true;
}

void registers_free(struct registers *registers)
{
    free(registers->constants);
}

/* ---- --set ---- */

struct text {
    const char *start;
    size_t length;
};

/* Takes the text up to the separator off *rest, and trims its spaces. */
static struct text take_until(const char **rest, const char *separator)
{
    struct text text = {*rest + strspn(*rest, " \t"), 0};
    text.length = strcspn(text.start, separator);
    *rest = text.start + text.length;
    while (text.length > 0 && strchr(" \t", text.start[text.length - 1]))
        text.length--;
    return text;
}

/* Clears the register that it finds. */
static union vs_vector *find_register(struct registers *registers, struct text wanted)
{
    for (enum vs_bank bank = VS_BANK_INPUTS; bank <= VS_BANK_CONSTANTS; bank++) {
        union vs_vector *values = bank == VS_BANK_INPUTS ? registers->inputs : registers->constants;
        for (uint32_t i = 0; i < bank_size(registers, bank); i++) {
            char name[VS_REGISTER_NAME_SIZE];
            if (vs_program_register_name(registers->program, bank, i, name) &&
                strlen(name) == wanted.length &&
                strncasecmp(name, wanted.start, wanted.length) == 0) {
                values[i] = unset_value(registers, bank);
                return &values[i];
            }
        }
    }
    return NULL;
}

static bool set_register(struct registers *registers, const char *set)
{
    const char *rest = set;
    struct text name = take_until(&rest, "=");
    if (*rest != '=')
        return FAIL(NULL, "--set %s: expected a register and its values, as in c4=0,1,0,0", set);
    union vs_vector *vector = find_register(registers, name);
    if (!vector)
        return FAIL(NULL, "--set %s: this %s shader has no input or constant '%.*s'", set,
                    vs_program_profile_name(registers->program), (int)name.length, name.start);

    for (int lane = 0; *rest++; lane++) {
        struct text value = take_until(&rest, ",");
        if (lane == 4)
            return FAIL(NULL, "--set %s: a register has only four lanes", set);
        if (!vs_value_parse(value.start, value.length, &vector->bits[lane]))
            return FAIL(NULL,
                        "--set %s: '%.*s' is not a float, nan, inf, or 32 bits as in 0x7f800000",
                        set, (int)value.length, value.start);
    }
    return true;
}

bool registers_set(struct registers *registers, const struct strings *sets)
{
    for (size_t i = 0; i < sets->count; i++) {
        if (!set_register(registers, sets->items[i]))
            return false;
    }
    return true;
}

/* ---- Running ---- */

/* The registers themselves are the vertex, on the way in and on the way out. */
static struct vs_layout register_layout(const struct vs_program_info *info)
{
    enum { SIZE = sizeof(union vs_vector) };
    struct vs_layout layout = {.from_streams = info->inputs_read,
                               .output_stride = VS_MAX_OUTPUTS * SIZE};
    for (uint32_t i = 0; i < VS_MAX_INPUTS; i++)
        layout.inputs[i] =
            (struct vs_input){.type = VS_INPUT_FLOAT4, .offset = (uint16_t)(i * SIZE)};
    for (uint32_t i = 0; i < VS_MAX_OUTPUTS; i++) {
        if (info->lanes_written[i])
            layout.outputs[i] = (struct vs_output_slot){.offset = (uint16_t)(i * SIZE), .lanes = 4};
    }
    return layout;
}

bool registers_run(struct registers *registers, const struct options *options)
{
    enum vs_executor executor;
    if (!options_executor(options, &executor))
        return false;
    struct vs_layout layout = register_layout(vs_program_info(registers->program));
    struct vs_kernel *kernel;
    struct vs_error error;
    if (vs_kernel_create(registers->program, &layout, executor, &kernel, &error) != VS_OK)
        return FAIL(NULL, "%s", error.message);

    bool as_asked = executor == VS_EXECUTOR_AUTO || vs_kernel_executor(kernel) == executor;
    struct vs_stream streams[VS_MAX_STREAMS] = {{registers->inputs, sizeof registers->inputs, 0}};
    vs_kernel_run(kernel, &(struct vs_batch){.streams = streams,
                                             .constants = registers->constants,
                                             .count = 1,
                                             .output = registers->outputs});
    vs_kernel_free(kernel);
    return as_asked || FAIL(NULL, "the shader could not be compiled for %s here; try reference",
                            vs_executor_name(executor));
}

/* ---- Printing ---- */

void print_lanes(const struct registers *registers, const union vs_vector *vector, uint32_t mask)
{
    for (int lane = 0; lane < 4; lane++) {
        uint32_t bits = vector->bits[lane];
        char text[VS_VALUE_SIZE];
        if (!(mask >> lane & 1))
            continue;
        /* A comparison's true would otherwise read as a NaN. */
        if (registers->hex || (is_model_4(registers) && bits == UINT32_MAX))
            snprintf(text, sizeof text, "0x%08" PRIx32, bits);
        else
            vs_value_format(bits, text);
        printf(" %s", text);
    }
    putchar('\n');
}

void print_register(const struct registers *registers, enum vs_bank bank, uint32_t index)
{
    const union vs_vector *banks[] = {registers->inputs, registers->constants, registers->outputs};
    char name[VS_REGISTER_NAME_SIZE];
    if (!vs_program_register_name(registers->program, bank, index, name))
        return;
    printf("%s =", name);
    print_lanes(registers, &banks[bank][index], ALL_LANES);
}

void print_inputs(const struct registers *registers)
{
    for (uint32_t i = 0; i < VS_MAX_INPUTS; i++) {
        if (vs_program_info(registers->program)->inputs_read >> i & 1)
            print_register(registers, VS_BANK_INPUTS, i);
    }
}

void print_outputs(const struct registers *registers)
{
    for (uint32_t i = 0; i < VS_MAX_OUTPUTS; i++) {
        if (vs_program_info(registers->program)->lanes_written[i])
            print_register(registers, VS_BANK_OUTPUTS, i);
    }
}
