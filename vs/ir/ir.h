/* The JIT's IR: straight-line SSA code that shades one block of vertices. A value is a SIMD vector,
 * normally one component of one shader register with a vertex in each lane. Nodes are in dependency
 * order, and a node's index names its value.
 *
 * A quad is four lanes: a 128-bit half of an AVX register. Only loads, stores and shuffles tell
 * lanes apart, and a shuffle treats both quads alike. */
#ifndef VS_IR_H
#define VS_IR_H

#include <d3d8sw/vs.h>

typedef uint32_t ir_value; /* 0 is no value */

enum ir_opcode {
    IR_LITERAL,       /* immediate: its bits */
    IR_CONSTANT,      /* immediate: its byte offset in the constants */
    IR_CONSTANT_QUAD, /* the same for a whole register, in each quad */

    /* From a stream: the address is vertex `lane` of stream `base`, plus the immediate. From a
       table of constants: the table, plus lane `lane` of the argument, plus the immediate. */
    IR_LOAD_SHARED, /* 4 bytes into every lane */
    IR_LOAD_4,
    IR_LOAD_8,
    IR_LOAD_16,
    IR_LOAD_QUADS, /* 16 bytes for `lane`, and 16 for `lane` + block / 2 */

    /* The output, at the immediate's offset from the block's first vertex. */
    IR_STORE_4,
    IR_STORE_8,
    IR_STORE_8_HIGH, /* lanes 2 and 3 */
    IR_STORE_16,
    IR_STORE_16_HIGH, /* the second quad */

    IR_BAIL_OUT_IF,      /* leaves the fast path if any lane of the mask is set */
    IR_ACCUMULATE_NAN,   /* AoS: leaves it after the loop, if the argument was ever NaN */
    IR_BRANCH_IF_SHARED, /* takes the body of shared_rows.h if all lanes are set */
    IR_CARRY,            /* the argument replaces value `immediate` for the code that runs next */
    IR_PHI,              /* has no value but what IR_CARRY gives it */

    IR_ADD,
    IR_SUB,
    IR_MUL,
    IR_FAST_MUL, /* IEEE's product: NaN where Direct3D's 0 * inf is 0 */
    IR_DIV,
    IR_SQRT,
    IR_MIN, /* a < b ? a : b */
    IR_MAX, /* a > b ? a : b */
    IR_FLOOR,
    IR_ROUND,
    IR_NEGATE,   /* b is the sign bit */
    IR_ABSOLUTE, /* b is every other bit */
    IR_TO_INT,   /* INT32_MIN if it does not fit */
    IR_TO_INDEX, /* the same, where a bounds check follows that catches INT32_MIN */
    IR_TO_FLOAT,

    /* Masks: all ones or zero. */
    IR_LT,
    IR_LE,
    IR_EQ,
    IR_EITHER_NAN,
    IR_INT_GT,
    IR_INT_EQ,

    IR_AND,
    IR_AND_NOT, /* ~a & b */
    IR_OR,
    IR_XOR,
    IR_BLEND, /* c ? b : a */
    IR_INT_ADD,
    IR_SHIFT_LEFT,
    IR_SHIFT_RIGHT,
    IR_SHIFT_RIGHT_SIGNED,

    IR_UNPACK_LOW,  /* a0 b0 a1 b1 */
    IR_UNPACK_HIGH, /* a2 b2 a3 b3 */
    IR_SHUFFLE,     /* two lanes of a, then two of b, by two bits each of the immediate */
    IR_JOIN_QUADS,  /* the first quad of a, then that of b */
    IR_SECOND_QUAD,
    IR_FIRST_LANE, /* broadcasts lane 0 */

    IR_OPCODE_COUNT,
    IR_FIRST_LANEWISE = IR_ADD,
    IR_LAST_LANEWISE = IR_SHIFT_RIGHT_SIGNED,
};

/* What a load's address starts from: a stream by its number, or one of these. */
enum { IR_BASE_CONSTANTS = VS_MAX_STREAMS, IR_BASE_DEFINITIONS, IR_BASE_COUNT };

enum { IR_MAX_ARGUMENTS = 3 };

struct ir_node {
    uint8_t opcode;
    uint8_t base;
    uint8_t lane;
    bool hoisted : 1;        /* computed once, before the loop */
    bool ahead : 1;          /* software pipelining: works on the next block */
    bool schedule_early : 1; /* part of a store or a check, which frees registers */
    bool live : 1;
    uint16_t segment; /* if hoisted and cached between calls, 1 + its segment */
    uint32_t immediate;
    ir_value arguments[IR_MAX_ARGUMENTS];
    ir_value if_shared; /* of a gathered constant: its broadcast, for shared_rows.h */
    ir_value same_hash; /* the next node in this one's hash chain */
};

struct ir_opcode_info {
    uint8_t latency; /* cycles, roughly */
    bool commutes;
    bool is_effect;     /* has a side effect, and no value */
    uint8_t passes_nan; /* bit n: a NaN in argument n gives a NaN, or is caught */
};

extern const struct ir_opcode_info vs_ir_opcodes[IR_OPCODE_COUNT];

enum { IR_HASH_SIZE = 4096 };

/* Running out of memory sets `failed` and makes new values 0, so only the end needs a check. */
struct ir {
    uint32_t lanes; /* 4, or with AVX2 also 8 */
    bool has_avx2;  /* without it there is no floor, round or blend */
    uint32_t block; /* vertices an iteration: one a lane (SoA), or one a quad (AoS) */
    struct ir_node *nodes;
    uint32_t count, capacity;
    uint32_t hoisted_count;
    bool schedule_early; /* copied to each new node */
    bool failed;
    ir_value newest[IR_HASH_SIZE];
};

/* Structure of arrays: a value holds one component of several vertices. Array of structures: each
 * quad holds four components of one vertex, which saves the transposes but only pays in the
 * shortest shaders. */
enum ir_shape { IR_SOA, IR_AOS };

/* NULL if out of memory. */
struct ir *vs_ir_create(uint32_t lanes, bool has_avx2, enum ir_shape shape);

static inline bool vs_ir_is_aos(const struct ir *ir)
{
    return ir->block < ir->lanes;
}

/* Accepts NULL. */
void vs_ir_free(struct ir *ir);

/* Adds the node as it is. */
ir_value vs_ir_append(struct ir *ir, const struct ir_node *node);

/* Adds the node, or returns a recent equal one (common subexpression elimination). */
ir_value vs_ir_add(struct ir *ir, const struct ir_node *node);

static inline ir_value vs_ir_binary(struct ir *ir, enum ir_opcode opcode, ir_value a, ir_value b)
{
    return vs_ir_add(ir, &(struct ir_node){.opcode = (uint8_t)opcode, .arguments = {a, b}});
}

static inline ir_value vs_ir_unary(struct ir *ir, enum ir_opcode opcode, ir_value a)
{
    return vs_ir_binary(ir, opcode, a, 0);
}

static inline ir_value vs_ir_with_immediate(struct ir *ir, enum ir_opcode opcode, ir_value a,
                                            uint32_t immediate)
{
    return vs_ir_add(
        ir, &(struct ir_node){.opcode = (uint8_t)opcode, .immediate = immediate, .arguments = {a}});
}

static inline ir_value vs_ir_bits(struct ir *ir, uint32_t bits)
{
    return vs_ir_with_immediate(ir, IR_LITERAL, 0, bits);
}

static inline ir_value vs_ir_float(struct ir *ir, float value)
{
    return vs_ir_bits(ir, (union vs_vector){.f = {value}}.bits[0]);
}

static inline bool vs_ir_is_load(const struct ir_node *node)
{
    return node->opcode >= IR_LOAD_SHARED && node->opcode <= IR_LOAD_QUADS;
}

static inline bool vs_ir_is_store(const struct ir_node *node)
{
    return node->opcode >= IR_STORE_4 && node->opcode <= IR_STORE_16_HIGH;
}

/* Dead code elimination: sets `live` on every node that a side effect depends on. */
void vs_ir_mark_live(struct ir *ir);

/* How many live nodes are not hoisted. */
uint32_t vs_ir_loop_size(const struct ir *ir);

#endif
