#include "pixel_model.h"

#include "pixel/ps_program.h"
#include "pixel_validator.h"

#include <math.h>

struct machine {
    union vs_vector registers[PS_FILE_COUNT][PS_MAX_REGISTERS];
};

static float clamp(float value, float low, float high)
{
    return value > high ? high : value >= low ? value : low;
}

static float modified(float x, unsigned modifier)
{
    const float values[] = {x,     -x,    x - 0.5f, 0.5f - x, 2 * x - 1, 1 - 2 * x,
                            1 - x, 2 * x, -2 * x,   x,        x};
    return values[modifier];
}

static float read_lane(const struct machine *machine, const struct ps_source *source, unsigned lane)
{
    float x = machine->registers[source->file][source->index].f[source->swizzle >> 2 * lane & 3];
    return modified(source->file == PS_CONSTANT ? clamp(x, -1, 1) : x, source->modifier);
}

static float dot(const struct machine *machine, const struct ps_source *sources, unsigned lanes)
{
    float sum = 0;
    for (unsigned lane = 0; lane < lanes; lane++)
        sum += read_lane(machine, &sources[0], lane) * read_lane(machine, &sources[1], lane);
    return sum;
}

static float compute(const struct machine *machine, const struct ps_instruction *instruction,
                     unsigned lane)
{
    float s[3] = {0};
    for (unsigned i = 0; i < instruction->info->sources; i++)
        s[i] = read_lane(machine, &instruction->sources[i], lane);

    switch (instruction->info->opcode) {
    case PS_MOV:
        return s[0];
    case PS_ADD:
        return s[0] + s[1];
    case PS_SUB:
        return s[0] - s[1];
    case PS_MUL:
        return s[0] * s[1];
    case PS_MAD:
        return s[0] * s[1] + s[2];
    case PS_LRP:
        return s[0] * s[1] + (1 - s[0]) * s[2];
    case PS_CND:
        return s[0] > 0.5f ? s[1] : s[2];
    case PS_CMP:
        return s[0] >= 0 ? s[1] : s[2];
    case PS_DP3:
        return dot(machine, instruction->sources, 3);
    case PS_DP4:
        return dot(machine, instruction->sources, 4);
    default: /* a texture: any value that depends on its operands will do */
        return (float)(instruction->destination.index + lane) / 16 + s[0] / 4 + s[1] / 8;
    }
}

static void execute(const struct machine *before, const struct ps_instruction *instruction,
                    struct machine *after)
{
    static const float scales[16] = {1, 2, 4, 8, [13] = 0.125f, 0.25f, 0.5f};
    const struct ps_destination *to = &instruction->destination;

    for (unsigned lane = 0; lane < 4; lane++) {
        if (!(ps_lanes_written(instruction) >> lane & 1))
            continue;
        float value = compute(before, instruction, lane) * scales[to->shift];
        after->registers[to->file][to->index].f[lane] =
            to->modifier ? clamp(value, 0, 1) : clamp(value, -8, 8);
    }
}

static union vs_vector run(const struct ps_program *program, struct machine machine, bool in_turn)
{
    struct machine before = machine;

    for (size_t i = 0; i < program->count; i++) {
        if (in_turn || !program->instructions[i].coissued)
            before = machine;
        execute(&before, &program->instructions[i], &machine);
    }
    return machine.registers[PS_TEMPORARY][0];
}

/* Bias, sign and complement are defined on [0, 1] alone. */
static bool has_defined_result(const struct ps_program *program)
{
    for (unsigned n = 0; n < PS_CONSTANTS; n++)
        for (unsigned lane = 0; lane < 4; lane++)
            if (!(program->definitions.values[n].f[lane] >= 0))
                return false;
    return true;
}

static bool same_color(const struct ps_program *before, const struct ps_program *after,
                       const struct ps_derived_constants *derived, bool in_turn)
{
    if (!has_defined_result(before))
        return true;
    for (unsigned stride = 11; stride < 64; stride += 26) {
        struct machine game, host;
        for (unsigned i = 0; i < PS_FILE_COUNT * PS_MAX_REGISTERS * 4; i++)
            game.registers[i / 32][i / 4 % 8].f[i % 4] = (float)((i * stride + i / 64) % 64) / 64;
        for (unsigned n = 0; n < PS_CONSTANTS; n++)
            if (before->definitions.registers >> n & 1)
                game.registers[PS_CONSTANT][n] = before->definitions.values[n];
        host = game;
        ps_derive_constants(derived, game.registers[PS_CONSTANT], host.registers[PS_CONSTANT]);

        union vs_vector expected = run(before, game, false), actual = run(after, host, in_turn);
        /* Exact, but that halving a denormal loses its last bit. */
        for (unsigned lane = 0; lane < 4; lane++)
            if (!(fabsf(expected.f[lane] - actual.f[lane]) < 1e-20f))
                return false;
    }
    return true;
}

static unsigned count_valid_pairs(const struct ps_program *program)
{
    unsigned count = 0;

    for (size_t i = 1; i < program->count; i++) {
        bool valid = program->instructions[i].coissued;
        for (size_t half = i - 1; half <= i; half++) {
            const struct ps_instruction *instruction = &program->instructions[half];
            enum ps_opcode opcode = instruction->info->opcode;
            valid &= opcode != PS_NOP && opcode != PS_DP4 && opcode != PS_BEM &&
                     (opcode != PS_DP3 || instruction->destination.lanes != PS_ALPHA);
        }
        count += valid;
    }
    return count;
}

const char *translation_fault(const uint32_t *original, const struct ps_translation *translation)
{
    struct ps_program before, after;

    if (ps_decode(original, translation->original_token_count, &before, NULL) ||
        ps_decode(translation->tokens, translation->token_count, &after, NULL) ||
        ps_validate(&after, NULL))
        return "it is not a valid shader";
    if (after.token_count != translation->token_count || !after.minor)
        return "its length or its version is wrong";
    if (after.definitions.registers ||
        translation->definitions.registers != before.definitions.registers)
        return "its definitions were not left to the device";
    if (count_valid_pairs(&before) != count_valid_pairs(&after))
        return "a pair was split";
    if (!same_color(&before, &after, &translation->derived, false))
        return "it gives another colour";

    const char *refusal = d3d9_refusal(translation->tokens, translation->token_count);
    if (!translation->broken_rule)
        return refusal;
    return refusal ? NULL : "it claims to break a rule, and breaks none";
}

bool survives_running_in_turn(const uint32_t *original, const struct ps_translation *translation)
{
    struct ps_program before, after;

    return !ps_decode(original, translation->original_token_count, &before, NULL) &&
           !ps_decode(translation->tokens, translation->token_count, &after, NULL) &&
           same_color(&before, &after, &translation->derived, true);
}
