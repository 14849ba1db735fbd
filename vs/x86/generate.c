#include "generate.h"

#include "registers.h"

enum { MAX_FRAME_SIZE = 65536, FRAME_ALIGNMENT = 32, PAGE_SIZE = 4096 };

/* The general registers, the same in both bitnesses. */
enum {
    SCRATCH = X86_AX,
    POSITION = X86_CX, /* of the turn's first vertex in the call */
    OUTPUT = X86_DX,   /* where that vertex goes */
    CALL = X86_BX,
    CALLER_STACK = X86_BP,
    BASE = X86_SI, /* of the latest load, unless that was from the constants */
    CONSTANTS = X86_DI,
};

static const enum x86_register saved_registers[] = {X86_BX, X86_BP, X86_SI, X86_DI};
enum { SAVED_COUNT = sizeof(saved_registers) / sizeof(saved_registers[0]) };

#define CALL_FIELD(field) x86_memory(CALL, offsetof(struct x86_call, field))

struct generator {
    struct x86_code *code;
    struct x86_registers registers;
    size_t exit;
    unsigned base; /* what BASE holds, or IR_BASE_COUNT */

    /* The node in hand. */
    uint32_t place;
    ir_value value;
    const struct ir_node *node;
};

struct selection;
typedef void emitter(struct generator *generator, const struct selection *selection);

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

static unsigned define(struct generator *generator, unsigned liked, unsigned keep)
{
    x86_use_arguments(&generator->registers, generator->place);
    return x86_define(&generator->registers, generator->value, liked, keep);
}

static uint8_t immediate_of(const struct generator *generator, const struct selection *selection)
{
    return (uint8_t)(selection->immediate | generator->node->immediate);
}

/* ---- Values from outside ---- */

static void broadcast(struct generator *generator, struct x86_operand source)
{
    struct x86_code *code = generator->code;
    unsigned reg = define(generator, 0, 0);

    if (!code->avx || !source.is_memory) {
        x86_vector(code, X86_MOVD, reg, 0, source, 0);
        source = x86_direct(reg);
    }
    x86_vector(code, code->avx ? X86_BROADCASTSS : X86_SHUFPS, reg, 0, source, 0);
}

static void emit_broadcast(struct generator *generator, const struct selection *selection)
{
    uint32_t immediate = generator->node->immediate;

    (void)selection;
    if (generator->node->opcode == IR_CONSTANT) {
        broadcast(generator, x86_memory(CONSTANTS, immediate));
    } else if (generator->node->opcode == IR_STRIDE) {
        broadcast(generator, x86_memory(CALL, offsetof(struct x86_call, strides) +
                                                  immediate * sizeof(uint32_t)));
    } else {
        x86_general(generator->code, X86_MOV_IMMEDIATE, X86_DWORD, 0, x86_direct(SCRATCH),
                    (int32_t)immediate);
        broadcast(generator, x86_direct(SCRATCH));
    }
}

static void emit_vertex(struct generator *generator, const struct selection *selection)
{
    size_t skipped = generator->node->immediate * sizeof(uint32_t);
    unsigned reg = define(generator, 0, 0);

    x86_general(generator->code, X86_MOV, X86_POINTER, SCRATCH, CALL_FIELD(indices), 0);
    x86_vector(generator->code, selection->opcode, reg, 0,
               x86_indexed(SCRATCH, POSITION, 2, skipped), 0);
}

static struct x86_operand base_field(unsigned base)
{
    return x86_memory(CALL, offsetof(struct x86_call, bases) + base * sizeof(void *));
}

/* The address of the node's load, for one lane of the offsets in a slot. */
static struct x86_operand address(struct generator *generator, struct x86_operand offsets,
                                  int32_t lane)
{
    unsigned base = generator->node->base;

    if (base != IR_BASE_CONSTANTS && base != generator->base) {
        x86_general(generator->code, X86_MOV, X86_POINTER, BASE, base_field(base), 0);
        generator->base = base;
    }
    offsets.displacement += lane * (int32_t)sizeof(uint32_t);
    x86_general(generator->code, X86_MOV, X86_DWORD, SCRATCH, offsets, 0);
    return x86_indexed(base == IR_BASE_CONSTANTS ? CONSTANTS : BASE, SCRATCH, 0,
                       generator->node->immediate);
}

static void emit_load(struct generator *generator, const struct selection *selection)
{
    const struct ir_node *node = generator->node;
    struct x86_operand offsets = x86_in_slot(&generator->registers, node->arguments[0]);

    x86_drop_register(&generator->registers, node->arguments[0]);
    unsigned reg = define(generator, 0, 0);
    x86_vector(generator->code, selection->opcode, reg, 0, address(generator, offsets, node->lane),
               0);
    if (node->opcode == IR_LOAD_QUADS)
        x86_vector(generator->code, X86_INSERTF128, reg, reg,
                   address(generator, offsets, node->lane + 4), 1);
}

/* ---- Effects ---- */

static unsigned argument_in_register(struct generator *generator)
{
    return x86_in_register(&generator->registers, generator->node->arguments[0], 0);
}

static void emit_store(struct generator *generator, const struct selection *selection)
{
    x86_vector(generator->code, selection->opcode, argument_in_register(generator), 0,
               x86_memory(OUTPUT, generator->node->immediate), selection->immediate);
    x86_use_arguments(&generator->registers, generator->place);
}

static void emit_give_up(struct generator *generator, const struct selection *selection)
{
    x86_vector(generator->code, selection->opcode, SCRATCH, 0,
               x86_direct(argument_in_register(generator)), 0);
    x86_general(generator->code, X86_TEST, X86_DWORD, SCRATCH, x86_direct(SCRATCH), 0);
    x86_jump_back(generator->code, X86_IF_NOT_ZERO, generator->exit);
    x86_use_arguments(&generator->registers, generator->place);
}

/* ---- Arithmetic ---- */

static void emit_unary(struct generator *generator, const struct selection *selection)
{
    struct x86_operand a = x86_anywhere(&generator->registers, generator->node->arguments[0]);
    unsigned reg = define(generator, bit_of(a), 0);

    x86_vector(generator->code, selection->opcode, reg, 0, a, selection->immediate);
}

static void emit_second_quad(struct generator *generator, const struct selection *selection)
{
    unsigned a = argument_in_register(generator);
    unsigned reg = define(generator, 0, 0);

    x86_vector(generator->code, selection->opcode, a, 0, x86_direct(reg), 1);
}

/* SSE2 overwrites its first operand, so that has to be in the result's register. */
static unsigned first_operand(struct generator *generator, unsigned reg, unsigned a)
{
    if (generator->code->avx || reg == a)
        return a;
    x86_vector(generator->code, X86_MOVAPS, reg, 0, x86_direct(a), 0);
    return reg;
}

static void emit_shift(struct generator *generator, const struct selection *selection)
{
    unsigned a = argument_in_register(generator);
    unsigned reg = define(generator, 1u << a, 0);

    x86_vector(generator->code, selection->opcode, reg, 0,
               x86_direct(first_operand(generator, reg, a)), immediate_of(generator, selection));
}

/* Only the second operand can stay in memory, and only the first can be overwritten. */
static bool better_swapped(const struct generator *generator)
{
    const struct x86_registers *registers = &generator->registers;
    const struct x86_value *a = &registers->values[generator->node->arguments[0]];
    const struct x86_value *b = &registers->values[generator->node->arguments[1]];
    const uint32_t *later = registers->later_uses[generator->place];

    if (!ir_opcodes[generator->node->opcode].commutes)
        return false;
    if (a->in_register != b->in_register)
        return b->in_register;
    return a->in_register ? later[1] > later[0] : later[1] < later[0];
}

static void emit_binary(struct generator *generator, const struct selection *selection)
{
    struct x86_registers *registers = &generator->registers;
    const ir_value *arguments = generator->node->arguments;
    bool swapped = better_swapped(generator);
    ir_value first = arguments[swapped], second = arguments[!swapped];

    unsigned a = x86_in_register(registers, first, bit_of(x86_anywhere(registers, second)));
    struct x86_operand b = x86_anywhere(registers, second);
    unsigned reg =
        define(generator, 1u << a, generator->code->avx || first == second ? 0 : bit_of(b));
    x86_vector(generator->code, selection->opcode, reg, first_operand(generator, reg, a), b,
               immediate_of(generator, selection));
}

static void emit_blend(struct generator *generator, const struct selection *selection)
{
    struct x86_registers *registers = &generator->registers;
    const ir_value *arguments = generator->node->arguments;

    unsigned mask = x86_in_register(registers, arguments[2], 0);
    unsigned a = x86_in_register(registers, arguments[0], 1u << mask);
    struct x86_operand b = x86_anywhere(registers, arguments[1]);
    x86_vector(generator->code, selection->opcode, define(generator, 0, 0), a, b,
               (uint8_t)(mask << 4));
}

enum { EQUAL, LESS, LESS_OR_EQUAL, UNORDERED };
enum { TO_NEAREST, DOWN };

static const struct selection selections[IR_OPCODE_COUNT] = {
    [IR_LITERAL] = {.emit = emit_broadcast},
    [IR_CONSTANT] = {.emit = emit_broadcast},
    [IR_STRIDE] = {.emit = emit_broadcast},
    [IR_VERTEX] = {emit_vertex, X86_MOVUPS, 0},
    [IR_LOAD_4] = {emit_load, X86_MOVD, 0},
    [IR_LOAD_8] = {emit_load, X86_MOVQ, 0},
    [IR_LOAD_16] = {emit_load, X86_MOVUPS_128, 0},
    [IR_LOAD_QUADS] = {emit_load, X86_MOVUPS_128, 0},
    [IR_STORE_4] = {emit_store, X86_STORE_MOVSS, 0},
    [IR_STORE_8] = {emit_store, X86_STORE_MOVLPS, 0},
    [IR_STORE_8_HIGH] = {emit_store, X86_STORE_MOVHPS, 0},
    [IR_STORE_16] = {emit_store, X86_STORE_MOVUPS_128, 0},
    [IR_STORE_16_HIGH] = {emit_store, X86_EXTRACTF128, 1},
    [IR_GIVE_UP_IF] = {emit_give_up, X86_MOVMSKPS, 0},
    [IR_ADD] = {emit_binary, X86_ADDPS, 0},
    [IR_SUB] = {emit_binary, X86_SUBPS, 0},
    [IR_MUL] = {emit_binary, X86_MULPS, 0},
    [IR_HASTY_MUL] = {emit_binary, X86_MULPS, 0},
    [IR_DIV] = {emit_binary, X86_DIVPS, 0},
    [IR_SQRT] = {emit_unary, X86_SQRTPS, 0},
    [IR_MIN] = {emit_binary, X86_MINPS, 0},
    [IR_MAX] = {emit_binary, X86_MAXPS, 0},
    [IR_FLOOR] = {emit_unary, X86_ROUNDPS, DOWN},
    [IR_ROUND] = {emit_unary, X86_ROUNDPS, TO_NEAREST},
    [IR_NEGATE] = {emit_binary, X86_XORPS, 0},
    [IR_ABSOLUTE] = {emit_binary, X86_ANDPS, 0},
    [IR_TO_INT] = {emit_unary, X86_CVTTPS2DQ, 0},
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
    [IR_INT_MUL] = {emit_binary, X86_PMULLD, 0},
    [IR_EVEN_MUL] = {emit_binary, X86_PMULUDQ, 0},
    [IR_SHIFT_LEFT] = {emit_shift, X86_PSLLD, 0},
    [IR_SHIFT_RIGHT] = {emit_shift, X86_PSRLD, 0},
    [IR_SHIFT_RIGHT_SIGNED] = {emit_shift, X86_PSRAD, 0},
    [IR_UNPACK_LOW] = {emit_binary, X86_UNPCKLPS, 0},
    [IR_UNPACK_HIGH] = {emit_binary, X86_UNPCKHPS, 0},
    [IR_SHUFFLE] = {emit_binary, X86_SHUFPS, 0},
    [IR_JOIN_QUADS] = {emit_binary, X86_INSERTF128, 1},
    [IR_SECOND_QUAD] = {emit_second_quad, X86_EXTRACTF128, 0},
};

static void emit_nodes(struct generator *generator, uint32_t end)
{
    struct x86_registers *registers = &generator->registers;

    generator->base = IR_BASE_COUNT;
    for (; generator->place < end; generator->place++) {
        generator->value = registers->schedule->order[generator->place];
        generator->node = &registers->ir->nodes[generator->value];

        const struct selection *selection = &selections[generator->node->opcode];
        selection->emit(generator, selection);
        x86_finish_node(registers, generator->place);
    }
}

/* ---- The function around the nodes ---- */

static void emit_exit(struct x86_code *code)
{
    if (code->avx)
        x86_vzeroupper(code);
    x86_general(code, X86_MOV, X86_DWORD, X86_AX, x86_direct(POSITION), 0);
    x86_general(code, X86_MOV, X86_POINTER, X86_SP, x86_direct(CALLER_STACK), 0);
    for (int i = SAVED_COUNT; i--;)
        x86_pop(code, saved_registers[i]);
    x86_return(code);
}

static void emit_loop(struct generator *generator, const struct x86_loop *loop)
{
    struct x86_code *code = generator->code;
    struct x86_operand position = x86_direct(POSITION), scratch = x86_direct(SCRATCH);
    int32_t turn = (int32_t)loop->vertices;
    size_t top = code->size;

    x86_general(code, X86_IMUL_IMMEDIATE, X86_DWORD, OUTPUT, position,
                (int32_t)loop->output_stride);
    x86_general(code, X86_ADD, X86_POINTER, OUTPUT, CALL_FIELD(output), 0);
    x86_enter_loop(&generator->registers);
    emit_nodes(generator, generator->registers.schedule->count);

    x86_general(code, X86_MOV, X86_DWORD, SCRATCH, CALL_FIELD(count), 0);
    x86_general(code, X86_ADD_IMMEDIATE, X86_DWORD, 0, position, turn);
    x86_general(code, X86_CMP, X86_DWORD, POSITION, scratch, 0);
    x86_jump_back(code, X86_IF_ABOVE_OR_EQUAL, generator->exit);
    x86_general(code, X86_ADD_IMMEDIATE, X86_DWORD, 0, scratch, -turn);
    x86_general(code, X86_CMP, X86_DWORD, POSITION, scratch, 0);
    x86_general(code, X86_CMOVA, X86_DWORD, POSITION, scratch, 0);
    x86_jump_back(code, X86_ALWAYS, top);
}

static void emit_entry(struct x86_code *code, size_t frame_size, size_t body)
{
    struct x86_operand stack = x86_direct(X86_SP);

    for (int i = 0; i < SAVED_COUNT; i++)
        x86_push(code, saved_registers[i]);
    x86_general(code, X86_MOV, X86_POINTER, CALL, x86_direct(code->is_64_bit ? X86_DI : X86_AX), 0);
    x86_general(code, X86_MOV, X86_POINTER, CALLER_STACK, stack, 0);
    x86_general(code, X86_AND_IMMEDIATE, X86_POINTER, 0, stack, -FRAME_ALIGNMENT);

    /* Windows grows a stack only when its pages are touched in order. */
    for (size_t left = frame_size, step; left; left -= step) {
        step = left < PAGE_SIZE ? left : PAGE_SIZE;
        x86_general(code, X86_ADD_IMMEDIATE, X86_POINTER, 0, stack, -(int32_t)step);
        x86_general(code, X86_MOV, X86_DWORD, SCRATCH, x86_memory(X86_SP, 0), 0);
    }
    x86_general(code, X86_MOV, X86_POINTER, CONSTANTS, base_field(IR_BASE_CONSTANTS), 0);
    x86_general(code, X86_MOV_IMMEDIATE, X86_DWORD, 0, x86_direct(POSITION), 0);
    x86_jump_back(code, X86_ALWAYS, body);
}

/* The exit comes first and the entry last, so that every jump goes back to a known place and the
 * frame's size is known in time. */
enum vs_status x86_generate(struct x86_code *code, const struct ir *ir,
                            const struct ir_schedule *schedule, const struct x86_loop *loop,
                            size_t *entry)
{
    struct generator generator = {.code = code, .exit = code->size};
    enum vs_status status = VS_ERROR_MEMORY;

    if (x86_registers_init(&generator.registers, code, ir, schedule, loop->vector_registers)) {
        emit_exit(code);
        size_t body = code->size;
        emit_nodes(&generator, schedule->loop_start);
        emit_loop(&generator, loop);

        size_t frame_size = x86_frame_size(&generator.registers);
        *entry = code->size;
        emit_entry(code, frame_size, body);
        if (!code->failed)
            status = frame_size > MAX_FRAME_SIZE ? VS_ERROR_LIMIT : VS_OK;
    }
    x86_registers_destroy(&generator.registers);
    return status;
}
