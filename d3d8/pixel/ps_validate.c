/* The rules that the DirectX 8.1 SDK documents for ps.1.x. Where it is unclear we accept, since a
 * shader refused in error costs a game its picture. Each rule returns what is wrong, or NULL. */
#include "pixel/ps_program.h"

struct checker {
    const struct ps_program *program;
    bool is_1_4;
    bool in_first_phase; /* a phase marker is still to come */
    unsigned addressing, arithmetic;
    unsigned next_stage;
    unsigned pad_rows;
    const struct ps_instruction *previous;
    uint8_t written[PS_FILE_COUNT][PS_MAX_REGISTERS];
    uint8_t just_written; /* the lanes that the previous instruction was the first to write */
};

typedef const char *rule(const struct checker *checker, const struct ps_instruction *instruction);

/* ---- Arithmetic ---- */

static const char *check_destination(const struct checker *checker,
                                     const struct ps_instruction *instruction)
{
    enum { X8 = 3, D8 = 13, D2 = 15 };
    const struct ps_destination *to = &instruction->destination;

    if (to->file != PS_TEMPORARY && (to->file != PS_TEXTURE || checker->is_1_4))
        return "writes a register that is read-only";
    if (!to->lanes ||
        (!checker->is_1_4 && to->lanes != PS_RGBA && to->lanes != PS_RGB && to->lanes != PS_ALPHA))
        return "has a write mask that this version lacks";
    if (!checker->is_1_4 && instruction->info->opcode == PS_DP3 && to->lanes == PS_ALPHA)
        return "cannot write alpha alone before ps.1.4";
    if (to->modifier > 1)
        return "has a result modifier other than _sat";
    if (checker->is_1_4 ? to->shift > X8 && to->shift < D8 : to->shift >= X8 && to->shift < D2)
        return "has a result scale that this version lacks";
    return NULL;
}

static bool has_selector(const struct checker *checker, const struct ps_instruction *instruction,
                         uint8_t swizzle)
{
    if (swizzle == PS_SWIZZLE_BLUE)
        return checker->is_1_4 || instruction->destination.lanes == PS_ALPHA;
    if (swizzle == PS_SWIZZLE_RED || swizzle == PS_SWIZZLE_GREEN)
        return checker->is_1_4;
    return swizzle == PS_SWIZZLE_NONE || swizzle == PS_SWIZZLE_ALPHA;
}

static const char *check_sources(const struct checker *checker,
                                 const struct ps_instruction *instruction)
{
    for (unsigned i = 0; i < instruction->info->sources; i++) {
        const struct ps_source *from = &instruction->sources[i];
        if (from->modifier > (checker->is_1_4 ? PS_DOUBLE_NEGATE : PS_COMPLEMENT))
            return "has a source modifier that this version lacks";
        if (!has_selector(checker, instruction, from->swizzle))
            return "has a source selector that this version lacks";
        if (from->file == PS_TEXTURE && checker->is_1_4)
            return "reads a t register, which in ps.1.4 only texture instructions may";
        if (from->file == PS_COLOR && checker->in_first_phase)
            return "reads a v register before the phase marker";
    }
    if (__builtin_popcount(ps_registers_read(instruction, PS_CONSTANT)) > PS_CONSTANT_PORTS)
        return "reads three different constants";
    if (__builtin_popcount(ps_registers_read(instruction, PS_TEXTURE)) > 2 &&
        checker->program->minor < 2)
        return "reads three different t registers before ps.1.2";
    return NULL;
}

static const char *check_special_cases(const struct checker *checker,
                                       const struct ps_instruction *instruction)
{
    const struct ps_source *first = &instruction->sources[0];
    bool is_alpha =
        first->swizzle == PS_SWIZZLE_ALPHA ||
        (first->swizzle == PS_SWIZZLE_NONE && instruction->destination.lanes == PS_ALPHA);

    if (instruction->info->opcode == PS_CND && !checker->is_1_4 &&
        (first->file != PS_TEMPORARY || first->index || !is_alpha))
        return "tests something other than r0.a before ps.1.4";
    if (instruction->info->opcode == PS_BEM &&
        (!checker->in_first_phase || instruction->destination.lanes != 3))
        return "must write .rg, and stand before a phase marker";
    return NULL;
}

/* ---- Texture addressing ---- */

static const char *check_stage(const struct checker *checker,
                               const struct ps_instruction *instruction)
{
    const struct ps_destination *to = &instruction->destination;
    const struct ps_source *from = instruction->sources;

    if (to->file != PS_TEXTURE || to->lanes != PS_RGBA || to->modifier || to->shift)
        return "takes a whole t register, with no modifier";
    if (to->index < checker->next_stage)
        return "is out of order: each t register is addressed once, from t0 up";
    if (instruction->info->sources &&
        (from->file != PS_TEXTURE || from->swizzle != PS_SWIZZLE_NONE ||
         (from->modifier != PS_PLAIN && from->modifier != PS_SIGN)))
        return "reads a whole t register, with no modifier but _bx2";
    if (instruction->info->sources > 1 &&
        (from[1].file != PS_CONSTANT || from[1].modifier > PS_COMPLEMENT))
        return "takes its eye vector from a constant";
    return NULL;
}

static const char *check_load(const struct checker *checker,
                              const struct ps_instruction *instruction)
{
    const struct ps_destination *to = &instruction->destination;
    const struct ps_source *from = instruction->sources;
    enum ps_opcode opcode = instruction->info->opcode;

    if (to->file != PS_TEMPORARY && (to->file != PS_TEXTURE || opcode != PS_TEXKILL))
        return "takes an r register";
    if (to->modifier || to->shift || !to->lanes || (opcode == PS_TEX && to->lanes != PS_RGBA))
        return "has a result modifier or a write mask that it cannot take";
    if (opcode == PS_TEXDEPTH && (to->index != 5 || checker->in_first_phase))
        return "takes r5, in the last phase";
    if (!instruction->info->sources)
        return NULL;
    if (from->file != PS_TEXTURE && (from->file != PS_TEMPORARY || opcode != PS_TEX))
        return "cannot take coordinates from that register";
    if (from->swizzle != PS_SWIZZLE_NONE && from->swizzle != PS_SWIZZLE_XYZ &&
        from->swizzle != PS_SWIZZLE_XYW)
        return "has a selector other than .xyz or .xyw";
    if (from->modifier != PS_PLAIN && from->modifier != PS_DIVIDE_Z &&
        from->modifier != PS_DIVIDE_W)
        return "has a source modifier other than _dz or _dw";
    return NULL;
}

static const char *check_addressing(const struct checker *checker,
                                    const struct ps_instruction *instruction)
{
    if (checker->arithmetic)
        return "follows arithmetic; texture instructions come first";
    if (checker->addressing == ps_register_count(checker->program, PS_TEXTURE))
        return "is one texture instruction too many";
    return (checker->is_1_4 ? check_load : check_stage)(checker, instruction);
}

/* ---- Any instruction ---- */

static bool is_pad(enum ps_opcode opcode)
{
    return opcode == PS_TEXM3X2PAD || opcode == PS_TEXM3X3PAD;
}

static const char *check_matrix(const struct checker *checker,
                                const struct ps_instruction *instruction)
{
    const struct ps_opcode_info *info = instruction->info;
    if (!checker->pad_rows)
        return info->pad_rows ? "lacks its pad instructions" : NULL;

    enum ps_opcode pad = checker->previous->info->opcode;
    bool is_second_pad = info->opcode == PS_TEXM3X3PAD && pad == PS_TEXM3X3PAD;
    if (!is_second_pad && (info->pad != pad || info->pad_rows != checker->pad_rows))
        return "does not go with the pad instructions before it";
    if (instruction->destination.index != checker->next_stage)
        return "must use the t register after its pad instruction's";
    return NULL;
}

static const char *check_pairing(const struct checker *checker,
                                 const struct ps_instruction *instruction)
{
    const struct ps_instruction *previous = checker->previous;

    if (!instruction->coissued || instruction->info->opcode == PS_NOP)
        return NULL;
    if (instruction->info->kind != PS_ARITHMETIC || !previous || previous->coissued ||
        previous->info->kind != PS_ARITHMETIC)
        return "is co-issued, which takes a pair of arithmetic instructions";

    uint8_t first = previous->destination.lanes, second = instruction->destination.lanes;
    if (first & second || (first != PS_ALPHA && second != PS_ALPHA))
        return "is co-issued, so one of the pair must write colour and the other alpha";
    return NULL;
}

static const char *check_reads(const struct checker *checker,
                               const struct ps_instruction *instruction)
{
    for (unsigned i = 0; i < instruction->info->sources; i++) {
        const struct ps_source *from = &instruction->sources[i];
        bool starts_empty =
            from->file == PS_TEMPORARY || (from->file == PS_TEXTURE && !checker->is_1_4);
        uint8_t written = checker->written[from->file][from->index];
        /* Both halves of a pair read before either writes. */
        if (instruction->coissued && ps_source_depends(instruction, from, checker->previous))
            written &= (uint8_t)~checker->just_written;
        if (starts_empty && ps_lanes_read(instruction, from) & ~written)
            return "reads a component that nothing has written";
    }
    return NULL;
}

static unsigned slots_taken(const struct ps_instruction *instruction)
{
    if (instruction->info->kind != PS_ARITHMETIC || instruction->coissued)
        return 0;
    return instruction->info->opcode == PS_BEM ? 2 : 1;
}

static const char *check_room(const struct checker *checker,
                              const struct ps_instruction *instruction)
{
    if (instruction->info->opcode == PS_PHASE && !checker->in_first_phase)
        return "appears twice";
    if (checker->arithmetic + slots_taken(instruction) > PS_ARITHMETIC_SLOTS)
        return "does not fit in the 8 arithmetic slots";
    return NULL;
}

static const char *check(const struct checker *checker, const struct ps_instruction *instruction)
{
    static rule *const rules[][8] = {
        [PS_MARKER] = {check_matrix, check_pairing, check_room},
        [PS_ARITHMETIC] = {check_matrix, check_destination, check_sources, check_special_cases,
                           check_pairing, check_reads, check_room},
        [PS_ADDRESSING] = {check_addressing, check_matrix, check_pairing, check_reads},
    };
    const char *problem = NULL;

    for (rule *const *next = rules[instruction->info->kind]; *next && !problem; next++)
        problem = (*next)(checker, instruction);
    return problem;
}

static void advance(struct checker *checker, const struct ps_instruction *instruction)
{
    const struct ps_destination *to = &instruction->destination;

    checker->just_written = ps_lanes_written(instruction) & ~checker->written[to->file][to->index];
    checker->written[to->file][to->index] |= ps_lanes_written(instruction);
    checker->arithmetic += slots_taken(instruction);
    checker->pad_rows = is_pad(instruction->info->opcode) ? checker->pad_rows + 1 : 0;
    checker->previous = instruction;
    if (instruction->info->kind == PS_ADDRESSING) {
        checker->addressing++;
        checker->next_stage = to->index + 1u;
    }
    if (instruction->info->opcode == PS_PHASE) {
        checker->in_first_phase = false;
        checker->addressing = checker->arithmetic = 0;
    }
}

enum vs_status ps_validate(const struct ps_program *program, struct vs_error *error)
{
    struct checker checker = {.program = program, .is_1_4 = program->minor == 4};

    for (size_t i = 0; i < program->count; i++)
        checker.in_first_phase |= program->instructions[i].info->opcode == PS_PHASE;
    for (size_t i = 0; i < program->count; i++) {
        const struct ps_instruction *instruction = &program->instructions[i];
        const char *problem = check(&checker, instruction);
        if (problem)
            return ps_fail(error, instruction->token, "%s %s", instruction->info->name, problem);
        advance(&checker, instruction);
    }
    if (checker.written[PS_TEMPORARY][0] != PS_RGBA)
        return ps_fail(error, program->token_count - 1, "the shader does not write all of r0");
    return VS_OK;
}
