/* The scalar IR: straight-line code in which each value is one component of one register, for a
 * block of vertices at once. A node comes after its arguments, and its number names its value.
 *
 * Only loads, stores and the shuffles around them know that a value has lanes. They see it as one
 * or two quads of four lanes, and a shuffle does the same to each quad. */
#ifndef VS_IR_H
#define VS_IR_H

#include <d3d8sw/vs.h>

typedef uint32_t ir_value; /* 0 is no value */

enum ir_opcode {
    IR_LITERAL,       /* immediate: its bits */
    IR_CONSTANT,      /* immediate: its byte offset in the constants */
    IR_CONSTANT_QUAD, /* the same for a whole register, in each quad */

    /* Memory at the immediate's offset in vertex `lane` of the stream `base`; or in a table, as
     * far on again as that lane of the argument says. */
    IR_LOAD_SHARED, /* 4 bytes into every lane */
    IR_LOAD_4,
    IR_LOAD_8,
    IR_LOAD_16,
    IR_LOAD_QUADS, /* 16 bytes into each quad, the second from half a block further on */

    /* The output, at the immediate's offset from the block's first vertex. */
    IR_STORE_4,
    IR_STORE_8,
    IR_STORE_8_HIGH, /* lanes 2 and 3 */
    IR_STORE_16,
    IR_STORE_16_HIGH, /* the second quad */

    IR_GIVE_UP_IF, /* any lane of the mask: leaves the block to the careful code */
    IR_NOTE_NAN,   /* by vertex: after the loop, gives the whole call up if this was ever NaN */
    IR_FORK,       /* all lanes of the mask: takes the body for shared rows */
    IR_CARRY,      /* the value that the immediate names takes this one for the next turn */

    IR_ADD,
    IR_SUB,
    IR_MUL,
    IR_HASTY_MUL, /* a shader's product, wrong only where it is NaN */
    IR_DIV,
    IR_SQRT,
    IR_MIN, /* a < b ? a : b */
    IR_MAX, /* a > b ? a : b */
    IR_FLOOR,
    IR_ROUND,
    IR_NEGATE,   /* b is the sign bit */
    IR_ABSOLUTE, /* b is every other bit */
    IR_TO_INT,   /* INT32_MIN if it does not fit */
    IR_TO_INDEX, /* the same, where a later check gives up on that */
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
    IR_FIRST_LANE, /* in every lane */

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
    bool hoisted : 1; /* computed once, before the loop */
    bool ahead : 1;   /* works on the block after this turn's */
    bool urgent : 1;  /* only hands results out, so best done as soon as it can be */
    bool live : 1;
    uint16_t segment; /* of a hoisted node that is kept between calls, from 1 */
    uint32_t immediate;
    ir_value arguments[IR_MAX_ARGUMENTS];
    ir_value if_shared; /* of a row's word: gives the same where all lanes have one a0 */
    ir_value same_hash; /* the previous node with this one's hash */
};

struct ir_opcode_info {
    uint8_t latency; /* cycles, roughly */
    bool commutes;
    bool is_effect;     /* has no value */
    uint8_t passes_nan; /* bit n: a NaN in argument n gives a NaN, or is caught */
};

extern const struct ir_opcode_info ir_opcodes[IR_OPCODE_COUNT];

enum { IR_HASH_SIZE = 4096 };

/* Running out of memory sets `failed` and makes new values 0, so only the end needs a check. */
struct ir {
    uint32_t lanes; /* 4, or with AVX2 also 8 */
    bool has_avx2;  /* without it there is no floor, round or blend */
    uint32_t block; /* vertices: as many as lanes, or as quads for IR_BY_VERTEX */
    struct ir_node *nodes;
    uint32_t count, capacity;
    uint32_t hoisted_count;
    bool urgent; /* given to new nodes */
    bool failed;
    ir_value newest[IR_HASH_SIZE];
};

/* What the lanes of a value hold: a component of different vertices, or the components of one
 * vertex in each quad. Only the shortest shaders gain from the second. */
enum ir_shape { IR_BY_COMPONENT, IR_BY_VERTEX };

/* NULL without memory. */
struct ir *ir_create(uint32_t lanes, bool has_avx2, enum ir_shape shape);

static inline bool ir_is_by_vertex(const struct ir *ir)
{
    return ir->block < ir->lanes;
}

/* Accepts NULL. */
void ir_free(struct ir *ir);

/* Adds the node as it is. */
ir_value ir_append(struct ir *ir, const struct ir_node *node);

/* Adds the node, or finds a recent one that computes the same. */
ir_value ir_add(struct ir *ir, const struct ir_node *node);

static inline ir_value ir_binary(struct ir *ir, enum ir_opcode opcode, ir_value a, ir_value b)
{
    return ir_add(ir, &(struct ir_node){.opcode = (uint8_t)opcode, .arguments = {a, b}});
}

static inline ir_value ir_unary(struct ir *ir, enum ir_opcode opcode, ir_value a)
{
    return ir_binary(ir, opcode, a, 0);
}

static inline ir_value ir_with_immediate(struct ir *ir, enum ir_opcode opcode, ir_value a,
                                         uint32_t immediate)
{
    return ir_add(
        ir, &(struct ir_node){.opcode = (uint8_t)opcode, .immediate = immediate, .arguments = {a}});
}

static inline ir_value ir_bits(struct ir *ir, uint32_t bits)
{
    return ir_with_immediate(ir, IR_LITERAL, 0, bits);
}

static inline ir_value ir_float(struct ir *ir, float value)
{
    return ir_bits(ir, (union vs_vector){.f = {value}}.bits[0]);
}

static inline bool ir_is_load(const struct ir_node *node)
{
    return node->opcode >= IR_LOAD_SHARED && node->opcode <= IR_LOAD_QUADS;
}

static inline bool ir_is_store(const struct ir_node *node)
{
    return node->opcode >= IR_STORE_4 && node->opcode <= IR_STORE_16_HIGH;
}

/* Sets `live` on every node that an effect needs. */
void ir_mark_live(struct ir *ir);

/* How many live nodes are not hoisted. */
uint32_t ir_loop_size(const struct ir *ir);

#endif
