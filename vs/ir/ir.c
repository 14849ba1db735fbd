#include "ir.h"
#include "workspace.h"

/* Each hoisted value, and each value reused much later, takes a stack slot. These limits keep the
 * frame small however long the program is. */
enum { MAX_HOISTED = 1024, REUSE_DISTANCE = 4096 };

enum { FIRST_CAPACITY = 1024 };

const struct ir_opcode_info vs_ir_opcodes[IR_OPCODE_COUNT] = {
    [IR_LITERAL] = {.latency = 5},
    [IR_CONSTANT] = {.latency = 5},
    [IR_CONSTANT_QUAD] = {.latency = 5},
    [IR_LOAD_SHARED] = {.latency = 8},
    [IR_LOAD_4] = {.latency = 8},
    [IR_LOAD_8] = {.latency = 8},
    [IR_LOAD_16] = {.latency = 8},
    [IR_LOAD_QUADS] = {.latency = 10},
    [IR_STORE_4] = {.is_effect = true},
    [IR_STORE_8] = {.is_effect = true},
    [IR_STORE_8_HIGH] = {.is_effect = true},
    [IR_STORE_16] = {.is_effect = true},
    [IR_STORE_16_HIGH] = {.is_effect = true},
    [IR_BAIL_OUT_IF] = {.is_effect = true},
    [IR_ACCUMULATE_NAN] = {.is_effect = true},
    [IR_BRANCH_IF_SHARED] = {.is_effect = true},
    [IR_CARRY] = {.is_effect = true},
    [IR_ADD] = {.latency = 3, .commutes = true, .passes_nan = 3},
    [IR_SUB] = {.latency = 3, .passes_nan = 3},
    [IR_MUL] = {.latency = 3, .commutes = true, .passes_nan = 3},
    [IR_FAST_MUL] = {.latency = 3, .commutes = true, .passes_nan = 3},
    [IR_DIV] = {.latency = 11, .passes_nan = 3},
    [IR_SQRT] = {.latency = 14, .passes_nan = 1},
    [IR_MIN] = {.latency = 2, .passes_nan = 2},
    [IR_MAX] = {.latency = 2, .passes_nan = 2},
    [IR_FLOOR] = {.latency = 4, .passes_nan = 1},
    [IR_ROUND] = {.latency = 4, .passes_nan = 1},
    [IR_NEGATE] = {.latency = 2, .passes_nan = 1},
    [IR_ABSOLUTE] = {.latency = 2, .passes_nan = 1},
    [IR_TO_INT] = {.latency = 4},
    [IR_TO_INDEX] = {.latency = 4, .passes_nan = 1},
    [IR_TO_FLOAT] = {.latency = 4},
    [IR_LT] = {.latency = 2},
    [IR_LE] = {.latency = 2},
    [IR_EQ] = {.latency = 2, .commutes = true},
    [IR_EITHER_NAN] = {.latency = 2, .commutes = true},
    [IR_INT_GT] = {.latency = 2},
    [IR_INT_EQ] = {.latency = 2, .commutes = true},
    [IR_AND] = {.latency = 2, .commutes = true},
    [IR_AND_NOT] = {.latency = 2},
    [IR_OR] = {.latency = 2, .commutes = true},
    [IR_XOR] = {.latency = 2, .commutes = true},
    [IR_BLEND] = {.latency = 2},
    [IR_INT_ADD] = {.latency = 2, .commutes = true},
    [IR_SHIFT_LEFT] = {.latency = 2},
    [IR_SHIFT_RIGHT] = {.latency = 2},
    [IR_SHIFT_RIGHT_SIGNED] = {.latency = 2},
    [IR_UNPACK_LOW] = {.latency = 2},
    [IR_UNPACK_HIGH] = {.latency = 2},
    [IR_SHUFFLE] = {.latency = 2},
    [IR_JOIN_QUADS] = {.latency = 3},
    [IR_FIRST_LANE] = {.latency = 3},
    [IR_SECOND_QUAD] = {.latency = 3},
};

struct ir *vs_ir_create(uint32_t lanes, bool has_avx2, enum ir_shape shape)
{
    struct ir *ir = vs_workspace_calloc(1, sizeof(*ir));
    struct ir_node *nodes = vs_workspace_malloc(FIRST_CAPACITY * sizeof(*nodes));

    if (!ir || !nodes) {
        vs_workspace_free(ir);
        vs_workspace_free(nodes);
        return NULL;
    }
    nodes[0] = (struct ir_node){.opcode = IR_CONSTANT, .hoisted = true};
    ir->lanes = lanes;
    ir->has_avx2 = has_avx2;
    ir->block = shape == IR_AOS ? lanes / 4 : lanes;
    ir->nodes = nodes;
    ir->count = 1;
    ir->capacity = FIRST_CAPACITY;
    return ir;
}

void vs_ir_free(struct ir *ir)
{
    if (ir)
        vs_workspace_free(ir->nodes);
    vs_workspace_free(ir);
}

static uint32_t hash(const struct ir_node *node)
{
    uint32_t mixed = (node->opcode + node->lane * 64u) * 0x9e3779b1u +
                     node->immediate * 0x85ebca6bu + node->arguments[0] * 0xc2b2ae35u +
                     node->arguments[1] * 0x27d4eb2fu;
    return mixed / (UINT32_MAX / IR_HASH_SIZE + 1);
}

static bool same(const struct ir_node *a, const struct ir_node *b)
{
    return a->arguments[0] == b->arguments[0] && a->arguments[1] == b->arguments[1] &&
           a->arguments[2] == b->arguments[2] && a->immediate == b->immediate &&
           a->opcode == b->opcode && a->base == b->base && a->lane == b->lane;
}

static bool grow(struct ir *ir)
{
    struct ir_node *nodes = NULL;

    if (!ir->failed && ir->capacity <= INT32_MAX / 2 / sizeof(*nodes))
        nodes = vs_workspace_realloc(ir->nodes, sizeof(*nodes) * ir->capacity * 2);
    if (!nodes) {
        ir->failed = true;
        return false;
    }
    ir->nodes = nodes;
    ir->capacity *= 2;
    return true;
}

ir_value vs_ir_append(struct ir *ir, const struct ir_node *node)
{
    if (ir->count == ir->capacity && !grow(ir))
        return 0;
    ir->nodes[ir->count] = *node;
    return ir->count++;
}

static bool same_for_every_vertex(const struct ir *ir, const struct ir_node *node)
{
    if (vs_ir_is_store(node) || node->opcode == IR_ACCUMULATE_NAN ||
        (vs_ir_is_load(node) && node->base < VS_MAX_STREAMS))
        return false;
    return ir->nodes[node->arguments[0]].hoisted && ir->nodes[node->arguments[1]].hoisted &&
           ir->nodes[node->arguments[2]].hoisted;
}

ir_value vs_ir_add(struct ir *ir, const struct ir_node *node)
{
    ir_value *newest = &ir->newest[hash(node)];

    for (ir_value old = *newest; old && ir->count - old < REUSE_DISTANCE;
         old = ir->nodes[old].same_hash)
        if (same(&ir->nodes[old], node))
            return old;

    ir_value value = vs_ir_append(ir, node);
    if (!value)
        return 0;
    struct ir_node *added = &ir->nodes[value];
    added->hoisted = ir->hoisted_count < MAX_HOISTED && same_for_every_vertex(ir, node);
    added->schedule_early = ir->schedule_early;
    added->same_hash = *newest;
    ir->hoisted_count += added->hoisted;
    *newest = value;
    return value;
}

void vs_ir_mark_live(struct ir *ir)
{
    for (ir_value value = ir->count - 1; value; value--) {
        struct ir_node *node = &ir->nodes[value];

        node->live |= vs_ir_opcodes[node->opcode].is_effect;
        if (node->live)
            for (int i = 0; i < IR_MAX_ARGUMENTS; i++)
                ir->nodes[node->arguments[i]].live = true;
    }
}

uint32_t vs_ir_loop_size(const struct ir *ir)
{
    uint32_t size = 0;

    for (ir_value value = 1; value < ir->count; value++)
        size += ir->nodes[value].live && !ir->nodes[value].hoisted;
    return size;
}
