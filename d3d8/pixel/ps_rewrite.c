/* D3D8 let a constant carry a modifier (-c0, 1-c0, c0_bx2), and D3D9 on Windows does not. Three
 * remedies are tried in turn. A modifier that defeats all three stays, since dropping it would
 * change the picture and the hosts outside Windows take it. */
#include "pixel/ps_program.h"

#include <string.h>

static bool is_modified_constant(const struct ps_source *source)
{
    return source->file == PS_CONSTANT && source->modifier != PS_PLAIN;
}

static bool same_value(const struct ps_source *a, const struct ps_source *b)
{
    return a->file == b->file && a->index == b->index && a->modifier == b->modifier;
}

/* ---- Algebra: a + -c is a - c, and a * -c is -a * c ---- */

static bool negate(struct ps_source *source)
{
    static const uint8_t opposites[] = {
        [PS_PLAIN] = PS_NEGATE,         [PS_NEGATE] = PS_PLAIN,         [PS_BIAS] = PS_BIAS_NEGATE,
        [PS_BIAS_NEGATE] = PS_BIAS,     [PS_SIGN] = PS_SIGN_NEGATE,     [PS_SIGN_NEGATE] = PS_SIGN,
        [PS_DOUBLE] = PS_DOUBLE_NEGATE, [PS_DOUBLE_NEGATE] = PS_DOUBLE,
    };
    if (source->modifier == PS_COMPLEMENT ||
        (source->file == PS_CONSTANT && source->modifier == PS_PLAIN))
        return false;
    source->modifier = opposites[source->modifier];
    return true;
}

static void move_negation(struct ps_instruction *instruction, unsigned operand, uint32_t minor)
{
    struct ps_source *sources = instruction->sources;
    enum ps_opcode opcode = instruction->info->opcode;
    bool is_product = opcode == PS_MUL || opcode == PS_MAD || opcode == PS_DP3 || opcode == PS_DP4;

    if (sources[operand].file != PS_CONSTANT || sources[operand].modifier != PS_NEGATE)
        return;
    if (is_product && negate(&sources[1 - operand])) {
        sources[operand].modifier = PS_PLAIN;
    } else if (opcode == PS_ADD || (opcode == PS_SUB && operand == 1)) {
        struct ps_source constant = sources[operand];
        constant.modifier = PS_PLAIN;
        sources[0] = sources[1 - operand];
        sources[1] = constant;
        instruction->info = ps_find_opcode(opcode == PS_ADD ? PS_SUB : PS_ADD, minor);
    }
}

/* ---- A mov to a temporary, which may carry the modifier ---- */

/* Counts what the hardware needs, which for some instructions is more than D3D8 checked. */
static bool has_free_slot(const struct ps_program *program, size_t at)
{
    unsigned slots = 0;

    for (size_t i = 0; i < program->count; i++) {
        const struct ps_instruction *instruction = &program->instructions[i];
        enum ps_opcode opcode = instruction->info->opcode;
        if (opcode == PS_PHASE && i > at)
            break;
        if (opcode == PS_PHASE)
            slots = 0;
        slots += instruction->info->kind == PS_ARITHMETIC && !instruction->coissued;
        slots += opcode == PS_BEM || opcode == PS_TEXBEML ||
                 (program->minor < 4 && (opcode == PS_CMP || opcode == PS_DP4));
    }
    return slots < PS_ARITHMETIC_SLOTS && program->count < PS_MAX_INSTRUCTIONS;
}

/* The lanes of a temporary whose values just before instruction `at` are still needed. */
static uint8_t live_lanes(const struct ps_program *program, size_t at, uint8_t index)
{
    uint8_t live = index == 0 ? PS_RGBA : 0, paired_reads = 0;

    for (size_t i = program->count; i-- > at;) {
        const struct ps_instruction *instruction = &program->instructions[i];
        const struct ps_destination *to = &instruction->destination;
        if (instruction->info->kind != PS_MARKER && to->file == PS_TEMPORARY && to->index == index)
            live = ps_lanes_written(instruction) ? live & ~to->lanes : PS_RGBA;

        /* Both halves of a pair read before either writes. */
        uint8_t reads = paired_reads;
        for (unsigned n = 0; n < instruction->info->sources; n++) {
            const struct ps_source *from = &instruction->sources[n];
            if (from->file == PS_TEMPORARY && from->index == index)
                reads |= instruction->info->kind == PS_ADDRESSING
                             ? PS_RGBA
                             : ps_lanes_read(instruction, from);
        }
        paired_reads = instruction->coissued ? reads : 0;
        live |= reads;
    }
    return live;
}

static void insert(struct ps_program *program, size_t at, const struct ps_instruction *instruction)
{
    struct ps_instruction *place = &program->instructions[at];
    memmove(place + 1, place, (program->count++ - at) * sizeof *place);
    *place = *instruction;
}

/* On success the instruction has moved down by one. */
static bool copy_to_temporary(struct ps_program *program, size_t at, unsigned operand)
{
    struct ps_instruction *instruction = &program->instructions[at];
    struct ps_source *source = &instruction->sources[operand];
    enum ps_opcode opcode = instruction->info->opcode;
    size_t first = instruction->coissued ? at - 1 : at;
    uint8_t read = ps_lanes_read(instruction, source);
    uint8_t lanes = (read & PS_RGB ? PS_RGB : 0) | (read & PS_ALPHA);
    bool keeps_result_apart = program->minor < 4 && (opcode == PS_CMP || opcode == PS_DP4);

    if (instruction->info->kind != PS_ARITHMETIC || !has_free_slot(program, at))
        return false;
    for (uint32_t index = 0; index < ps_register_count(program, PS_TEMPORARY); index++) {
        if (live_lanes(program, first, index) & lanes ||
            (keeps_result_apart && instruction->destination.index == index))
            continue;
        struct ps_instruction copy = {
            .info = ps_find_opcode(PS_MOV, program->minor),
            .destination = {.file = PS_TEMPORARY, .index = index, .lanes = lanes},
            .sources = {{PS_CONSTANT, source->index, PS_SWIZZLE_NONE, PS_PLAIN}},
        };
        source->file = PS_TEMPORARY;
        source->index = index;
        insert(program, first, &copy);
        return true;
    }
    return false;
}

/* ---- A spare constant that holds the modified value ---- */

static union vs_vector modify(union vs_vector value, uint8_t modifier)
{
    static const struct {
        float scale, offset;
    } forms[] = {
        [PS_PLAIN] = {1, 0},           [PS_NEGATE] = {-1, 0}, [PS_BIAS] = {1, -0.5f},
        [PS_BIAS_NEGATE] = {-1, 0.5f}, [PS_SIGN] = {2, -1},   [PS_SIGN_NEGATE] = {-2, 1},
        [PS_COMPLEMENT] = {-1, 1},     [PS_DOUBLE] = {2, 0},  [PS_DOUBLE_NEGATE] = {-2, 0},
    };

    for (unsigned lane = 0; lane < 4; lane++) {
        float clamped = value.f[lane] > 1 ? 1 : value.f[lane] < -1 ? -1 : value.f[lane];
        value.f[lane] = clamped * forms[modifier].scale + forms[modifier].offset;
    }
    return value;
}

void ps_derive_constants(const struct ps_derived_constants *derived,
                         const union vs_vector game[PS_CONSTANTS],
                         union vs_vector host[PS_CONSTANTS])
{
    for (unsigned i = 0; i < PS_CONSTANTS; i++)
        host[i] = derived->registers >> i & 1
                      ? modify(game[derived->source[i]], derived->modifier[i])
                      : game[i];
}

/* Whether every use of a modified constant can become a use of the plain `spare`. */
static bool can_redirect(const struct ps_program *program, const struct ps_source *value,
                         uint8_t spare)
{
    for (size_t i = 0; i < program->count; i++) {
        const struct ps_instruction *instruction = &program->instructions[i];
        uint32_t constants = 0;
        for (unsigned n = 0; n < instruction->info->sources; n++) {
            const struct ps_source *source = &instruction->sources[n];
            if (source->file != PS_CONSTANT)
                continue;
            if (source->index == spare && !same_value(source, value))
                return false;
            constants |= 1u << (same_value(source, value) ? spare : source->index);
        }
        if (__builtin_popcount(constants) > PS_CONSTANT_PORTS)
            return false;
    }
    return true;
}

static void redirect(struct ps_program *program, const struct ps_source *value, uint8_t spare)
{
    for (size_t i = 0; i < program->count; i++) {
        for (unsigned n = 0; n < program->instructions[i].info->sources; n++) {
            struct ps_source *source = &program->instructions[i].sources[n];
            if (same_value(source, value))
                *source = (struct ps_source){PS_CONSTANT, spare, source->swizzle, PS_PLAIN};
        }
    }
}

/* Constants are clamped to [-1, 1]. Each modifier but _x2 is defined on [0, 1] and stays inside. */
static void derive_constant(struct ps_program *program, struct ps_source value,
                            struct ps_derived_constants *derived)
{
    if (value.modifier > PS_COMPLEMENT)
        return;
    for (uint32_t spare = 0; spare < PS_CONSTANTS; spare++) {
        uint8_t bit = (uint8_t)(1 << spare);
        if (!can_redirect(program, &value, spare))
            continue;
        redirect(program, &value, spare);
        if (program->defined >> value.index & 1) {
            program->definitions[spare] = modify(program->definitions[value.index], value.modifier);
            program->defined |= bit;
        } else {
            program->defined &= (uint8_t)~bit;
            derived->registers |= bit;
            derived->source[spare] = value.index;
            derived->modifier[spare] = value.modifier;
        }
        return;
    }
}

void ps_rewrite(struct ps_program *program, struct ps_derived_constants *derived)
{
    struct ps_instruction *instructions = program->instructions;

    *derived = (struct ps_derived_constants){0};
    for (size_t i = 0; i < program->count; i++)
        if (instructions[i].info->kind == PS_ARITHMETIC && instructions[i].info->sources > 1)
            for (unsigned n = 2; n-- > 0;)
                move_negation(&instructions[i], n, program->minor);

    for (size_t i = 0; i < program->count; i++)
        for (unsigned n = 0; n < instructions[i].info->sources; n++)
            if (is_modified_constant(&instructions[i].sources[n]))
                i += copy_to_temporary(program, i, n);

    /* Last, since a constant that has been given away can no longer be copied. */
    for (size_t i = 0; i < program->count; i++)
        for (unsigned n = 0; n < instructions[i].info->sources; n++)
            if (is_modified_constant(&instructions[i].sources[n]))
                derive_constant(program, instructions[i].sources[n], derived);
}
