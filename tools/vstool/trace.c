#include "trace.h"

#include <d3d8sw/vs_text.h>

#include <stdio.h>
#include <string.h>

enum { NAME_WIDTH = 16 };

/* Cuts the first operand off *rest. The commas inside l(...) do not count. */
static char *take_operand(char **rest)
{
    char *operand = *rest + strspn(*rest, " ");
    char *end = operand + strcspn(operand, ",(");
    if (*end == '(') {
        end += strcspn(end, ")");
        end += strcspn(end, ",");
    }
    *rest = end + (*end != '\0');
    *end = '\0';
    return operand;
}

/* The mask shown is that of the lanes really written, which may be fewer than the text says. */
static void print_result(const struct registers *registers, const char *destination,
                         const struct vs_step *step)
{
    int width = printf("     -> %.*s", (int)strcspn(destination, "."), destination);
    if (step->lanes_written != ALL_LANES)
        width += printf(".");
    for (int lane = 0; step->lanes_written != ALL_LANES && lane < 4; lane++) {
        if (step->lanes_written >> lane & 1)
            width += printf("%c", "xyzw"[lane]);
    }
    printf("%*s =", width < NAME_WIDTH + 8 ? NAME_WIDTH + 8 - width : 0, "");
    print_lanes(registers, &step->result, step->lanes_written);
}

void print_step(const struct registers *registers, const uint32_t *tokens,
                const struct vs_step *step)
{
    char text[VS_INSTRUCTION_SIZE];
    vs_disassemble_instruction(tokens, vs_program_info(registers->program)->token_count,
                               vs_program_instruction_token(registers->program, step->instruction),
                               text);
    printf("%3zu: %s\n", step->instruction, text);

    char *rest = text + strcspn(text, " ");
    const char *destination = take_operand(&rest);
    for (uint32_t i = 0; i < step->source_count; i++) {
        printf("%8s%-*s =", "", NAME_WIDTH, take_operand(&rest));
        print_lanes(registers, &step->sources[i], ALL_LANES);
    }
    if (step->lanes_written)
        print_result(registers, destination, step);
}

struct tracer {
    const struct registers *registers;
    const uint32_t *tokens;
};

static void on_step(void *context, const struct vs_step *step)
{
    const struct tracer *tracer = context;
    print_step(tracer->registers, tracer->tokens, step);
}

void print_trace(const struct registers *registers, const uint32_t *tokens)
{
    struct tracer tracer = {registers, tokens};
    union vs_vector outputs[VS_MAX_OUTPUTS];
    vs_trace(registers->program, registers->inputs, registers->constants, outputs, on_step,
             &tracer);
}
