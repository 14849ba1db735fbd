#include "pixel_validator.h"

#include "pixel/ps_program.h"

struct history {
    uint32_t minor;
    unsigned slots, cmps;
    uint8_t saturated[PS_FILE_COUNT][PS_MAX_REGISTERS];
    uint8_t gave_depth[PS_FILE_COUNT]; /* bit n: register n */
};

static const char *check_early_source(const struct history *history,
                                      const struct ps_instruction *instruction, unsigned n)
{
    const struct ps_source *from = &instruction->sources[n];
    const struct ps_destination *to = &instruction->destination;
    enum ps_opcode opcode = instruction->info->opcode;

    if ((opcode == PS_CMP || opcode == PS_DP4) && from->file == to->file &&
        from->index == to->index)
        return "in place";
    if (from->swizzle == PS_SWIZZLE_BLUE && (to->lanes != PS_ALPHA || opcode == PS_DP4))
        return "blue";
    if (history->minor == 1 && from->modifier % 2 == 1 &&
        history->saturated[from->file][from->index] & ps_lanes_read(instruction, from))
        return "negated _sat";
    if (opcode == PS_LRP && n == 0 && from->modifier != PS_PLAIN && from->modifier != PS_COMPLEMENT)
        return "lrp";
    if (opcode == PS_CND && n == 0 &&
        (from->file || from->index || from->modifier || from->swizzle != PS_SWIZZLE_ALPHA))
        return "cnd";
    return NULL;
}

static const char *check_instruction(const struct history *history,
                                     const struct ps_instruction *instruction)
{
    static const int ports[][PS_FILE_COUNT] = {
        [1] = {2, 2, 2, 2}, {2, 2, 2, 3}, {2, 2, 2, 3}, {3, 2, 2, 1}};
    const struct ps_destination *to = &instruction->destination;

    for (unsigned n = 0; n < instruction->info->sources; n++) {
        const struct ps_source *from = &instruction->sources[n];
        const char *rule = history->minor < 4 ? check_early_source(history, instruction, n) : NULL;
        if (from->file == PS_CONSTANT && from->modifier != PS_PLAIN)
            return "modifier";
        if (history->gave_depth[from->file] >> from->index & 1)
            return "depth";
        if (rule)
            return rule;
    }
    for (enum ps_file file = 0; file < PS_FILE_COUNT; file++)
        if (__builtin_popcount(ps_registers_read(instruction, file)) > ports[history->minor][file])
            return "ports";
    if (instruction->info->opcode == PS_BEM && instruction->sources[1].file != PS_TEMPORARY)
        return "bem";
    if (instruction->info->kind != PS_MARKER && history->gave_depth[to->file] >> to->index & 1)
        return "depth";
    return NULL;
}

static const char *check_pair(const struct history *history, const struct ps_instruction pair[2])
{
    for (unsigned half = 0; half < 2; half++) {
        enum ps_opcode opcode = pair[half].info->opcode;
        if (opcode == PS_DP4 || opcode == PS_BEM || opcode == PS_NOP ||
            (opcode == PS_DP3 && pair[half].destination.lanes & PS_ALPHA))
            return "pair";
    }
    for (enum ps_file file = 0; file < PS_FILE_COUNT && history->minor < 4; file++)
        if (__builtin_popcount(ps_registers_read(&pair[0], file) |
                               ps_registers_read(&pair[1], file)) > 3)
            return "pair's ports";
    return NULL;
}

static void record(struct history *history, const struct ps_instruction *instruction)
{
    const struct ps_destination *to = &instruction->destination;
    enum ps_opcode opcode = instruction->info->opcode;
    uint8_t *saturated = &history->saturated[to->file][to->index];

    *saturated = to->modifier ? *saturated | to->lanes : *saturated & ~to->lanes;
    if (opcode == PS_TEXDEPTH || opcode == PS_TEXM3X2DEPTH)
        history->gave_depth[to->file] |= (uint8_t)(1 << to->index);
    if (opcode == PS_PHASE)
        history->slots = 0;
    history->slots += instruction->info->kind == PS_ARITHMETIC && !instruction->coissued;
    history->slots += opcode == PS_BEM || opcode == PS_TEXBEML;
    if (history->minor < 4 && (opcode == PS_CMP || opcode == PS_DP4)) {
        history->cmps += opcode == PS_CMP;
        history->slots += !instruction->coissued || instruction[-1].info->opcode != PS_CMP;
    }
}

const char *d3d9_refusal(const uint32_t *tokens, size_t count)
{
    struct ps_program program;

    if (ps_decode(tokens, count, &program, NULL) || ps_validate(&program, NULL) || !program.minor)
        return "invalid";

    struct history history = {.minor = program.minor}, before = history;
    for (size_t i = 0; i < program.count; i++) {
        const struct ps_instruction *instruction = &program.instructions[i];
        if (!instruction->coissued)
            before = history;
        const char *rule = check_instruction(&before, instruction);
        if (!rule && instruction->coissued)
            rule = i ? check_pair(&before, instruction - 1) : "pair";
        if (rule)
            return rule;
        record(&history, instruction);
        if (history.slots > 8 || history.cmps > 3)
            return "slots";
    }
    return NULL;
}
