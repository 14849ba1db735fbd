#include "pixel/ps_edits.h"

#include <string.h>

static bool is_cnd(const struct ps_instruction *instruction)
{
    return instruction->info->opcode == PS_CND;
}

/* ---- Algebra ---- */

static bool negate(struct ps_source *source)
{
    static const uint8_t opposites[] = {
        [PS_PLAIN] = PS_NEGATE,         [PS_NEGATE] = PS_PLAIN,         [PS_BIAS] = PS_BIAS_NEGATE,
        [PS_BIAS_NEGATE] = PS_BIAS,     [PS_SIGN] = PS_SIGN_NEGATE,     [PS_SIGN_NEGATE] = PS_SIGN,
        [PS_DOUBLE] = PS_DOUBLE_NEGATE, [PS_DOUBLE_NEGATE] = PS_DOUBLE,
    };
    if (source->modifier == PS_COMPLEMENT)
        return false;
    source->modifier = opposites[source->modifier];
    return true;
}

static bool pass_to_factor(uint8_t modifier, struct ps_source *factor)
{
    if (modifier == PS_NEGATE)
        return negate(factor);
    if (modifier < PS_DOUBLE || factor->modifier > PS_NEGATE)
        return false;
    bool negated = factor->modifier == PS_NEGATE;
    factor->modifier = modifier;
    return !negated || negate(factor);
}

static void swap(struct ps_source *a, struct ps_source *b)
{
    struct ps_source first = *a;
    *a = *b;
    *b = first;
}

bool ps_remove_modifier(struct ps_program *program, size_t at, unsigned operand)
{
    struct ps_instruction *instruction = &program->instructions[at];
    struct ps_source *sources = instruction->sources;
    enum ps_opcode opcode = instruction->info->opcode;
    uint8_t modifier = sources[operand].modifier;

    if (sources[operand].file != PS_CONSTANT || operand > 1)
        return false;
    sources[operand].modifier = PS_PLAIN;
    if (opcode == PS_MUL || opcode == PS_MAD || opcode == PS_DP3 || opcode == PS_DP4)
        return pass_to_factor(modifier, &sources[1 - operand]);
    if (opcode == PS_LRP && operand == 0 && modifier == PS_COMPLEMENT) {
        swap(&sources[1], &sources[2]);
        return true;
    }
    if (opcode == PS_MOV && modifier == PS_DOUBLE) {
        sources[1] = sources[0];
        instruction->info = ps_find_opcode(PS_ADD, program->minor);
        return true;
    }
    if (modifier != PS_NEGATE || (opcode != PS_ADD && (opcode != PS_SUB || operand == 0)))
        return false;
    swap(&sources[operand], &sources[1]);
    instruction->info = ps_find_opcode(opcode == PS_ADD ? PS_SUB : PS_ADD, program->minor);
    return true;
}

/* ---- Copies ---- */

/* The lanes of a register whose values just before instruction `at` are still needed. */
static uint8_t live_lanes(const struct ps_program *program, size_t at, uint8_t file, uint8_t index)
{
    uint8_t live = file == PS_TEMPORARY && index == 0 ? PS_RGBA : 0, paired_reads = 0;

    for (size_t i = program->count; i-- > at;) {
        const struct ps_instruction *instruction = &program->instructions[i];
        const struct ps_destination *to = &instruction->destination;
        if (instruction->info->kind != PS_MARKER && to->file == file && to->index == index)
            live = ps_lanes_written(instruction) ? live & ~to->lanes : PS_RGBA;

        /* Both halves of a pair read before either writes. */
        uint8_t reads = paired_reads;
        for (unsigned n = 0; n < instruction->info->sources; n++) {
            const struct ps_source *from = &instruction->sources[n];
            if (from->file == file && from->index == index)
                reads |= instruction->info->kind == PS_ADDRESSING
                             ? PS_RGBA
                             : ps_lanes_read(instruction, from);
        }
        paired_reads = instruction->coissued ? reads : 0;
        live |= reads;
    }
    return live;
}

/* Wine and DXVK run the halves of a pair in turn, and not always in the same order. So one half
 * must not find its copy where the other puts its result. */
static bool partner_overwrites(const struct ps_program *program, size_t first, size_t at,
                               const struct ps_source *source)
{
    size_t partner = at == first ? at + 1 : first;

    return partner < ps_step_end(program, first) &&
           ps_source_depends(&program->instructions[at], source, &program->instructions[partner]);
}

/* A plain copy serves the other reads of its register in the step, where it does them good. */
static bool shares_copy(const struct ps_program *program, const struct ps_instruction *instruction,
                        unsigned operand, const struct ps_source *copied)
{
    const struct ps_source *source = &instruction->sources[operand];
    bool is_picky = operand == 0 && program->minor < 4;

    if (source->file != copied->file || source->index != copied->index ||
        (is_picky && is_cnd(instruction)))
        return false;
    if (source->file != PS_CONSTANT)
        return true;
    return is_picky && instruction->info->opcode == PS_LRP ? source->modifier == PS_COMPLEMENT
                                                           : source->modifier != PS_PLAIN;
}

bool ps_copy_source(struct ps_program *program, size_t at, unsigned operand, struct ps_copy copy)
{
    struct ps_instruction *instructions = program->instructions;
    struct ps_source *chosen = &instructions[at].sources[operand];
    const struct ps_source original = *chosen;
    const size_t first = at - instructions[at].coissued;
    const uint8_t taken = live_lanes(program, first, copy.file, copy.index);
    struct ps_instruction mov = {
        .info = ps_find_opcode(PS_MOV, program->minor),
        .destination = {.file = copy.file, .index = copy.index},
        .sources = {{original.file, original.index, PS_SWIZZLE_NONE, PS_PLAIN}},
    };

    if (instructions[at].info->kind != PS_ARITHMETIC || program->count == PS_MAX_INSTRUCTIONS)
        return false;
    if (is_cnd(&instructions[at]) && operand == 0 && program->minor < 4 &&
        (copy.file != PS_TEMPORARY || copy.index))
        return false;
    if (copy.modifies) {
        mov.sources[0] = original;
        chosen->modifier = PS_PLAIN;
        if (chosen->swizzle != PS_SWIZZLE_NONE)
            chosen->swizzle = PS_SWIZZLE_ALPHA;
    }
    for (size_t i = first; i < ps_step_end(program, first); i++) {
        for (unsigned n = 0; n < instructions[i].info->sources; n++) {
            struct ps_source *source = &instructions[i].sources[n];
            if (source != chosen &&
                (copy.modifies || !shares_copy(program, &instructions[i], n, &original)))
                continue;
            mov.destination.lanes |= ps_lanes_read(&instructions[i], source);
            source->file = copy.file;
            source->index = copy.index;
            if (partner_overwrites(program, first, i, source))
                return false;
        }
    }
    if (program->minor < 4 && mov.destination.lanes & PS_RGB)
        mov.destination.lanes |= PS_RGB;
    if (mov.destination.lanes & taken)
        return false;

    memmove(&instructions[first + 1], &instructions[first],
            (program->count++ - first) * sizeof *instructions);
    instructions[first] = mov;
    return true;
}

/* ---- Pairs ---- */

/* The hosts treat a cnd with a + differently from one without, so it keeps what it has. */

bool ps_split_pair(struct ps_program *program, size_t first)
{
    struct ps_instruction *pair = &program->instructions[first];

    pair[1].coissued = false;
    return !ps_depends(&pair[1], &pair[0]) &&
           !(is_cnd(&pair[1]) && program->minor < 4 && pair[1].destination.lanes != PS_ALPHA);
}

bool ps_swap_pair(struct ps_program *program, size_t first)
{
    struct ps_instruction *pair = &program->instructions[first], second = pair[1];

    if (is_cnd(&pair[0]) || is_cnd(&pair[1]))
        return false;
    pair[1] = pair[0];
    pair[0] = second;
    pair[0].coissued = false;
    pair[1].coissued = true;
    return true;
}
