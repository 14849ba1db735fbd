#include "pixel/ps_host_rules.h"

enum { MOST_CMPS = 3 };

static void forbid(struct ps_faults *faults, bool broken, const char *rule)
{
    faults->count += broken;
    if (broken && !faults->rule)
        faults->rule = rule;
}

static void forbid_of_constants(struct ps_faults *faults, bool broken, const char *rule)
{
    faults->of_constants += broken;
    forbid(faults, broken, rule);
}

static bool takes_two_slots(const struct ps_program *program, enum ps_opcode opcode)
{
    return program->minor < 4 && (opcode == PS_CMP || opcode == PS_DP4);
}

/* Whether a lane that the source reads was last written, before the step, with _sat. */
static bool is_saturated(const struct ps_program *program, size_t first,
                         const struct ps_instruction *reader, const struct ps_source *source)
{
    uint8_t lanes = ps_lanes_read(reader, source);

    for (size_t i = first; i-- > 0;) {
        const struct ps_instruction *writer = &program->instructions[i];
        if (!ps_source_depends(reader, source, writer))
            continue;
        if (writer->destination.modifier && writer->destination.lanes & lanes)
            return true;
        lanes &= (uint8_t)~writer->destination.lanes;
    }
    return false;
}

static void check_source(struct ps_faults *faults, const struct ps_program *program, size_t first,
                         const struct ps_instruction *instruction, unsigned operand)
{
    const struct ps_source *from = &instruction->sources[operand];
    const struct ps_destination *to = &instruction->destination;
    enum ps_opcode opcode = instruction->info->opcode;
    bool is_constant = from->file == PS_CONSTANT;
    bool is_negated = from->modifier == PS_NEGATE || from->modifier == PS_BIAS_NEGATE ||
                      from->modifier == PS_SIGN_NEGATE;

    forbid_of_constants(faults, is_constant && from->modifier, "a constant takes no modifier");
    forbid(faults, opcode == PS_BEM && operand == 1 && from->file != PS_TEMPORARY,
           "the second source of bem is an r register");
    if (program->minor == 4)
        return;
    forbid(faults,
           takes_two_slots(program, opcode) && from->file == to->file && from->index == to->index,
           "cmp and dp4 do not write a register that they read");
    forbid(faults, opcode == PS_DP4 && from->swizzle == PS_SWIZZLE_BLUE, "dp4 takes no .b");
    forbid(faults,
           opcode == PS_LRP && operand == 0 && !is_constant && from->modifier &&
               from->modifier != PS_COMPLEMENT,
           "the first source of lrp takes no modifier but 1-");
    forbid(faults,
           opcode == PS_CND && operand == 0 &&
               (from->file != PS_TEMPORARY || from->index || from->modifier),
           "cnd tests a plain r0.a");
    forbid(faults,
           program->minor < 2 && is_negated && is_saturated(program, first, instruction, from),
           "ps.1.1 does not negate the result of _sat");
}

static bool touches_depth(const struct ps_program *program, size_t at)
{
    const struct ps_instruction *instruction = &program->instructions[at];
    const struct ps_destination *to = &instruction->destination;

    for (size_t i = 0; i < at && instruction->info->kind != PS_MARKER; i++) {
        enum ps_opcode opcode = program->instructions[i].info->opcode;
        const struct ps_destination *depth = &program->instructions[i].destination;
        if (opcode == PS_TEXDEPTH || opcode == PS_TEXM3X2DEPTH)
            return (to->file == depth->file && to->index == depth->index) ||
                   ps_registers_read(instruction, depth->file) >> depth->index & 1;
    }
    return false;
}

static bool exceeds(uint32_t registers, int ports)
{
    return __builtin_popcount(registers) > ports;
}

bool ps_can_pair(const struct ps_instruction *instruction)
{
    enum ps_opcode opcode = instruction->info->opcode;

    return opcode != PS_DP4 && opcode != PS_BEM &&
           (opcode != PS_DP3 || instruction->destination.lanes != PS_ALPHA);
}

static void check_pair(struct ps_faults *faults, const struct ps_program *program,
                       const struct ps_instruction pair[2])
{
    static const char ports[] = "a pair reads at most three registers of one kind";

    if (!ps_can_pair(&pair[0]) || !ps_can_pair(&pair[1])) {
        static const char rule[] = "dp4, bem and a dp3 to alpha are not co-issued";
        forbid(faults, true, rule);
        /* Each of these stands in the way of parting the pair. */
        for (unsigned n = 0; n < pair[1].info->sources; n++)
            forbid(faults, ps_source_depends(&pair[1], &pair[1].sources[n], &pair[0]), rule);
    } else if (program->minor < 4) {
        uint32_t constants = 0, textures = 0;
        for (unsigned half = 0; half < 2; half++) {
            constants |= ps_registers_read(&pair[half], PS_CONSTANT);
            textures |= ps_registers_read(&pair[half], PS_TEXTURE);
        }
        forbid_of_constants(faults, exceeds(constants, PS_PAIR_PORTS), ports);
        forbid(faults, exceeds(textures, PS_PAIR_PORTS), ports);
    }
}

struct ps_faults ps_step_faults(const struct ps_program *program, size_t first)
{
    struct ps_faults faults = {0};
    size_t end = ps_step_end(program, first);

    for (size_t i = first; i < end; i++) {
        const struct ps_instruction *instruction = &program->instructions[i];
        for (unsigned n = 0; n < instruction->info->sources; n++)
            check_source(&faults, program, first, instruction, n);
        forbid(&faults, touches_depth(program, i),
               "the register that gave the depth is not used again");
        forbid_of_constants(&faults, ps_reads_three_values(instruction),
                            "an instruction reads at most two constants");
        forbid(&faults,
               program->minor < 2 && exceeds(ps_registers_read(instruction, PS_TEXTURE), 2),
               "ps.1.1 reads at most two t registers at once");
    }
    if (end - first == 2)
        check_pair(&faults, program, &program->instructions[first]);
    return faults;
}

/* D3D8 counted cmp and dp4 as one slot each, though the hardware needed two. */
const char *ps_size_fault(const struct ps_program *program)
{
    unsigned slots = 0, cmps = 0;

    for (size_t first = 0; first < program->count; first = ps_step_end(program, first)) {
        const struct ps_opcode_info *info = program->instructions[first].info;
        bool doubled = info->opcode == PS_BEM;

        for (size_t i = first; i < ps_step_end(program, first); i++) {
            doubled |= takes_two_slots(program, program->instructions[i].info->opcode);
            cmps += program->instructions[i].info->opcode == PS_CMP;
        }
        if (info->opcode == PS_PHASE)
            slots = 0;
        slots += (info->kind == PS_ARITHMETIC || info->opcode == PS_TEXBEML) + doubled;
        if (slots > PS_ARITHMETIC_SLOTS)
            return "there are 8 arithmetic slots, counting texbeml, and cmp and dp4 twice";
    }
    return program->minor < 4 && cmps > MOST_CMPS ? "there are at most three cmp" : NULL;
}

const char *ps_host_fault(const struct ps_program *program)
{
    const char *rule = ps_size_fault(program);

    for (size_t first = 0; first < program->count && !rule; first = ps_step_end(program, first))
        rule = ps_step_faults(program, first).rule;
    return rule;
}
