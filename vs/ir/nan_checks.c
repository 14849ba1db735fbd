/* A hasty product is wrong only where it is NaN, and arithmetic passes a NaN on. So it is enough
 * to look at the values in which a chain of arithmetic from such a product ends. */
#include "lower.h"
#include "workspace.h"

enum suspicion { CLEAR, CHAIN_END, PASSED_ON };

static void trace_suspicion(const struct ir *ir, uint8_t *suspicion)
{
    for (ir_value value = 1; value < ir->count; value++) {
        const struct ir_node *node = &ir->nodes[value];

        if (!node->live)
            continue;
        suspicion[value] = node->opcode == IR_HASTY_MUL ? CHAIN_END : CLEAR;
        for (int i = 0; i < 2; i++) {
            if (ir_opcodes[node->opcode].passes_nan >> i & 1 && suspicion[node->arguments[i]]) {
                suspicion[node->arguments[i]] = PASSED_ON;
                suspicion[value] = node->opcode == IR_TO_INDEX ? CLEAR : CHAIN_END;
            }
        }
    }
}

static void check(struct ir *ir, ir_value a, ir_value b)
{
    ir_unary(ir, IR_GIVE_UP_IF, ir_binary(ir, IR_EITHER_NAN, a, b));
}

void ir_add_nan_checks(struct ir *ir)
{
    uint32_t count = ir->count;
    uint8_t *suspicion = workspace_calloc(count, 1);
    ir_value unpaired = 0;

    if (!suspicion) {
        ir->failed = true;
        return;
    }
    ir_mark_live(ir);
    trace_suspicion(ir, suspicion);

    ir->urgent = true;
    for (ir_value value = 1; value < count; value++) {
        if (suspicion[value] != CHAIN_END)
            continue;
        if (ir_is_by_vertex(ir)) {
            ir_unary(ir, IR_NOTE_NAN, value);
            continue;
        }
        if (unpaired)
            check(ir, unpaired, value);
        unpaired = unpaired ? 0 : value;
    }
    if (unpaired)
        check(ir, unpaired, unpaired);
    ir->urgent = false;

    ir_mark_live(ir);
    workspace_free(suspicion);
}

bool ir_may_give_up(const struct ir *ir)
{
    for (ir_value value = 1; value < ir->count; value++)
        if (ir->nodes[value].opcode == IR_GIVE_UP_IF || ir->nodes[value].opcode == IR_NOTE_NAN)
            return true;
    return false;
}
