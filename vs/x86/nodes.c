#include "nodes.h"

struct selection;
typedef void emitter(struct x86_generator *generator, const struct selection *selection);

/* How one IR opcode becomes code. */
struct selection {
    emitter *emit;
    enum x86_vector_opcode opcode;
    uint8_t immediate; /* where the node has none */
};

static unsigned bit_of(struct x86_operand operand)
{
    return operand.is_memory ? 0 : 1u << operand.base;
}

static unsigned define(struct x86_generator *generator, unsigned preferred, unsigned keep)
{
    vs_x86_use_arguments(&generator->registers, generator->position);
    return vs_x86_define(&generator->registers, generator->value, preferred, keep);
}

static uint8_t immediate_of(const struct x86_generator *generator,
                            const struct selection *selection)
{
    return (uint8_t)(selection->immediate | generator->node->immediate);
}

/* ---- Values from outside ---- */

static void broadcast(struct x86_generator *generator, unsigned reg, struct x86_operand source)
{
    if (generator->code->avx) {
        vs_x86_vector(generator->code, X86_BROADCASTSS, reg, 0, source, 0);
        return;
    }
    if (source.is_memory)
        vs_x86_vector(generator->code, X86_MOVD, reg, 0, source, 0);
    vs_x86_vector(generator->code, X86_PSHUFD, reg, 0,
                  source.is_memory ? vs_x86_direct(reg) : source, 0);
}

static void emit_literal(struct x86_generator *generator, const struct selection *selection)
{
    struct x86_operand scratch = vs_x86_direct(vs_x86_scratch(&generator->addresses));

    (void)selection;
    vs_x86_general(generator->code, X86_MOV_IMMEDIATE, X86_DWORD, 0, scratch,
                   (int32_t)generator->node->immediate);
    unsigned reg = define(generator, 0, 0);
    vs_x86_vector(generator->code, X86_MOVD, reg, 0, scratch, 0);
    broadcast(generator, reg, vs_x86_direct(reg));
}

static void emit_word(struct x86_generator *generator, const struct selection *selection)
{
    (void)selection;
    broadcast(generator, define(generator, 0, 0),
              vs_x86_address(&generator->addresses, generator->position, 0));
}

static void emit_constant_quad(struct x86_generator *generator, const struct selection *selection)
{
    vs_x86_vector(generator->code, generator->code->avx ? selection->opcode : X86_MOVUPS_128,
                  define(generator, 0, 0), 0,
                  vs_x86_address(&generator->addresses, generator->position, 0), 0);
}

/* Zen runs vinsertf128 on one pipe, and vpblendd on several. But a blend also reads the 16 bytes
 * before the quad, so those have to belong to the same vertex or table. */
static void load_second_quad(struct x86_generator *generator, unsigned reg)
{
    enum { QUAD_SIZE = 16, HIGH_LANES = 0xf0 };
    struct x86_operand address = vs_x86_address(&generator->addresses, generator->position, 1);

    if (generator->node->immediate < QUAD_SIZE) {
        vs_x86_vector(generator->code, X86_INSERTF128, reg, reg, address, 1);
        return;
    }
    address.displacement -= QUAD_SIZE;
    vs_x86_vector(generator->code, X86_PBLENDD, reg, reg, address, HIGH_LANES);
}

static void emit_load(struct x86_generator *generator, const struct selection *selection)
{
    unsigned reg = define(generator, 0, 0);

    vs_x86_vector(generator->code, selection->opcode, reg, 0,
                  vs_x86_address(&generator->addresses, generator->position, 0), 0);
    if (generator->node->opcode == IR_LOAD_QUADS)
        load_second_quad(generator, reg);
}

/* ---- Effects ---- */

static unsigned argument_in_register(struct x86_generator *generator)
{
    return vs_x86_in_register(&generator->registers, generator->node->arguments[0], 0);
}

static void emit_store(struct x86_generator *generator, const struct selection *selection)
{
    unsigned reg = argument_in_register(generator);

    vs_x86_vector(generator->code, selection->opcode, reg, 0,
                  vs_x86_address(&generator->addresses, generator->position, 0),
                  selection->immediate);
    vs_x86_use_arguments(&generator->registers, generator->position);
}

/* Only its spill slot matters. */
static void emit_phi(struct x86_generator *generator, const struct selection *selection)
{
    (void)selection;
    define(generator, 0, 0);
}

static void emit_carry(struct x86_generator *generator, const struct selection *selection)
{
    vs_x86_vector(generator->code, selection->opcode, argument_in_register(generator), 0,
                  vs_x86_slot_of(&generator->registers, generator->node->immediate), 0);
    vs_x86_use_arguments(&generator->registers, generator->position);
}

/* The argument's lanes, as bits of a general register. */
static unsigned mask_bits(struct x86_generator *generator, const struct selection *selection)
{
    unsigned scratch = vs_x86_scratch(&generator->addresses);

    vs_x86_vector(generator->code, selection->opcode, scratch, 0,
                  vs_x86_direct(argument_in_register(generator)), 0);
    vs_x86_use_arguments(&generator->registers, generator->position);
    return scratch;
}

static void emit_bail_out(struct x86_generator *generator, const struct selection *selection)
{
    unsigned bits = mask_bits(generator, selection);

    vs_x86_general(generator->code, X86_TEST, X86_DWORD, bits, vs_x86_direct(bits), 0);
    vs_x86_jump_back(generator->code, X86_IF_NOT_ZERO, generator->exit);
}

/* A mask's set lanes are NaN too, so one comparison both tests and remembers. */
static void emit_accumulate_nan(struct x86_generator *generator, const struct selection *selection)
{
    vs_x86_vector(generator->code, selection->opcode, generator->nan_accumulator,
                  generator->nan_accumulator,
                  vs_x86_anywhere(&generator->registers, generator->node->arguments[0]),
                  selection->immediate);
    vs_x86_use_arguments(&generator->registers, generator->position);
}

static void emit_branch(struct x86_generator *generator, const struct selection *selection)
{
    vs_x86_general(generator->code, X86_CMP_IMMEDIATE, X86_DWORD, 0,
                   vs_x86_direct(mask_bits(generator, selection)),
                   (1 << generator->registers.ir->lanes) - 1);
    generator->branch = vs_x86_jump_forward(generator->code, X86_IF_NOT_ZERO);
}

/* ---- Arithmetic ---- */

static void emit_unary(struct x86_generator *generator, const struct selection *selection)
{
    struct x86_operand a = vs_x86_anywhere(&generator->registers, generator->node->arguments[0]);
    unsigned reg = define(generator, bit_of(a), 0);

    vs_x86_vector(generator->code, selection->opcode, reg, 0, a, selection->immediate);
}

static void emit_first_lane(struct x86_generator *generator, const struct selection *selection)
{
    struct x86_operand a = vs_x86_anywhere(&generator->registers, generator->node->arguments[0]);

    (void)selection;
    broadcast(generator, define(generator, 0, 0), a);
}

static void emit_second_quad(struct x86_generator *generator, const struct selection *selection)
{
    unsigned a = argument_in_register(generator);
    unsigned reg = define(generator, 0, 0);

    vs_x86_vector(generator->code, selection->opcode, a, 0, vs_x86_direct(reg), 1);
}

/* SSE2 overwrites its first operand, so that has to be in the result's register. */
static unsigned first_operand(struct x86_generator *generator, unsigned reg, unsigned a)
{
    if (generator->code->avx || reg == a)
        return a;
    vs_x86_vector(generator->code, X86_MOVAPS, reg, 0, vs_x86_direct(a), 0);
    return reg;
}

static void emit_shift(struct x86_generator *generator, const struct selection *selection)
{
    unsigned a = argument_in_register(generator);
    unsigned reg = define(generator, 1u << a, 0);

    vs_x86_vector(generator->code, selection->opcode, reg, 0,
                  vs_x86_direct(first_operand(generator, reg, a)),
                  immediate_of(generator, selection));
}

/* Only the second operand can stay in memory, and only the first can be overwritten. */
static bool better_swapped(const struct x86_generator *generator)
{
    const struct x86_registers *registers = &generator->registers;
    const struct x86_value *a = &registers->values[generator->node->arguments[0]];
    const struct x86_value *b = &registers->values[generator->node->arguments[1]];
    const uint32_t *later = registers->later_uses[generator->position];

    if (!vs_ir_opcodes[generator->node->opcode].commutes)
        return false;
    if (a->in_register != b->in_register)
        return b->in_register;
    return a->in_register ? later[1] > later[0] : later[1] < later[0];
}

static void emit_binary(struct x86_generator *generator, const struct selection *selection)
{
    struct x86_registers *registers = &generator->registers;
    const ir_value *arguments = generator->node->arguments;
    bool swapped = better_swapped(generator);
    ir_value first = arguments[swapped], second = arguments[!swapped];

    unsigned a = vs_x86_in_register(registers, first, bit_of(vs_x86_anywhere(registers, second)));
    struct x86_operand b = vs_x86_anywhere(registers, second);
    unsigned reg =
        define(generator, 1u << a, generator->code->avx || first == second ? 0 : bit_of(b));
    vs_x86_vector(generator->code, selection->opcode, reg, first_operand(generator, reg, a), b,
                  immediate_of(generator, selection));
}

static void emit_blend(struct x86_generator *generator, const struct selection *selection)
{
    struct x86_registers *registers = &generator->registers;
    const ir_value *arguments = generator->node->arguments;

    unsigned mask = vs_x86_in_register(registers, arguments[2], 0);
    unsigned a = vs_x86_in_register(registers, arguments[0], 1u << mask);
    struct x86_operand b = vs_x86_anywhere(registers, arguments[1]);
    vs_x86_vector(generator->code, selection->opcode, define(generator, 0, 0), a, b,
                  (uint8_t)(mask << 4));
}

enum { EQUAL, LESS, LESS_OR_EQUAL, UNORDERED };
enum { TO_NEAREST, DOWN };

static const struct selection selections[IR_OPCODE_COUNT] = {
    [IR_LITERAL] = {.emit = emit_literal},
    [IR_CONSTANT] = {.emit = emit_word},
    [IR_CONSTANT_QUAD] = {emit_constant_quad, X86_BROADCASTF128, 0},
    [IR_LOAD_SHARED] = {.emit = emit_word},
    [IR_LOAD_4] = {emit_load, X86_MOVD, 0},
    [IR_LOAD_8] = {emit_load, X86_MOVQ, 0},
    [IR_LOAD_16] = {emit_load, X86_MOVUPS_128, 0},
    [IR_LOAD_QUADS] = {emit_load, X86_MOVUPS_128, 0},
    [IR_STORE_4] = {emit_store, X86_STORE_MOVSS, 0},
    [IR_STORE_8] = {emit_store, X86_STORE_MOVLPS, 0},
    [IR_STORE_8_HIGH] = {emit_store, X86_STORE_MOVHPS, 0},
    [IR_STORE_16] = {emit_store, X86_STORE_MOVUPS_128, 0},
    [IR_STORE_16_HIGH] = {emit_store, X86_EXTRACTF128, 1},
    [IR_BAIL_OUT_IF] = {emit_bail_out, X86_MOVMSKPS, 0},
    [IR_ACCUMULATE_NAN] = {emit_accumulate_nan, X86_CMPPS, UNORDERED},
    [IR_BRANCH_IF_SHARED] = {emit_branch, X86_MOVMSKPS, 0},
    [IR_CARRY] = {emit_carry, X86_STORE_MOVAPS, 0},
    [IR_PHI] = {.emit = emit_phi},
    [IR_ADD] = {emit_binary, X86_ADDPS, 0},
    [IR_SUB] = {emit_binary, X86_SUBPS, 0},
    [IR_MUL] = {emit_binary, X86_MULPS, 0},
    [IR_FAST_MUL] = {emit_binary, X86_MULPS, 0},
    [IR_DIV] = {emit_binary, X86_DIVPS, 0},
    [IR_SQRT] = {emit_unary, X86_SQRTPS, 0},
    [IR_MIN] = {emit_binary, X86_MINPS, 0},
    [IR_MAX] = {emit_binary, X86_MAXPS, 0},
    [IR_FLOOR] = {emit_unary, X86_ROUNDPS, DOWN},
    [IR_ROUND] = {emit_unary, X86_ROUNDPS, TO_NEAREST},
    [IR_NEGATE] = {emit_binary, X86_XORPS, 0},
    [IR_ABSOLUTE] = {emit_binary, X86_ANDPS, 0},
    [IR_TO_INT] = {emit_unary, X86_CVTTPS2DQ, 0},
    [IR_TO_INDEX] = {emit_unary, X86_CVTTPS2DQ, 0},
    [IR_TO_FLOAT] = {emit_unary, X86_CVTDQ2PS, 0},
    [IR_LT] = {emit_binary, X86_CMPPS, LESS},
    [IR_LE] = {emit_binary, X86_CMPPS, LESS_OR_EQUAL},
    [IR_EQ] = {emit_binary, X86_CMPPS, EQUAL},
    [IR_EITHER_NAN] = {emit_binary, X86_CMPPS, UNORDERED},
    [IR_INT_GT] = {emit_binary, X86_PCMPGTD, 0},
    [IR_INT_EQ] = {emit_binary, X86_PCMPEQD, 0},
    [IR_AND] = {emit_binary, X86_ANDPS, 0},
    [IR_AND_NOT] = {emit_binary, X86_ANDNPS, 0},
    [IR_OR] = {emit_binary, X86_ORPS, 0},
    [IR_XOR] = {emit_binary, X86_XORPS, 0},
    [IR_BLEND] = {emit_blend, X86_BLENDVPS, 0},
    [IR_INT_ADD] = {emit_binary, X86_PADDD, 0},
    [IR_SHIFT_LEFT] = {emit_shift, X86_PSLLD, 0},
    [IR_SHIFT_RIGHT] = {emit_shift, X86_PSRLD, 0},
    [IR_SHIFT_RIGHT_SIGNED] = {emit_shift, X86_PSRAD, 0},
    [IR_UNPACK_LOW] = {emit_binary, X86_UNPCKLPS, 0},
    [IR_UNPACK_HIGH] = {emit_binary, X86_UNPCKHPS, 0},
    [IR_SHUFFLE] = {emit_binary, X86_SHUFPS, 0},
    [IR_JOIN_QUADS] = {emit_binary, X86_INSERTF128, 1},
    [IR_FIRST_LANE] = {.emit = emit_first_lane},
    [IR_SECOND_QUAD] = {emit_second_quad, X86_EXTRACTF128, 0},
};

void vs_x86_emit_nodes(struct x86_generator *generator, uint32_t end)
{
    struct x86_registers *registers = &generator->registers;

    for (; generator->position < end; generator->position++) {
        generator->value = registers->schedule->order[generator->position];
        generator->node = &registers->ir->nodes[generator->value];

        const struct selection *selection = &selections[generator->node->opcode];
        selection->emit(generator, selection);
        vs_x86_finish_node(registers, generator->position);
    }
}
