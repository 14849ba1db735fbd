/* The fast path's product is wrong only where it is NaN, and arithmetic propagates NaN. So it is
 * enough to check the last value of each chain of arithmetic that starts at such a product. */
#include "lower.h"
#include "workspace.h"

enum taint { CLEAR, CHAIN_END, PASSED_ON };

static void propagate_taint(const struct ir *ir, uint8_t *taint)
{
    for (ir_value value = 1; value < ir->count; value++) {
        const struct ir_node *node = &ir->nodes[value];

        if (!node->live)
            continue;
        taint[value] = node->opcode == IR_FAST_MUL ? CHAIN_END : CLEAR;
        for (int i = 0; i < 2; i++) {
            if (vs_ir_opcodes[node->opcode].passes_nan >> i & 1 && taint[node->arguments[i]]) {
                taint[node->arguments[i]] = PASSED_ON;
                taint[value] = node->opcode == IR_TO_INDEX ? CLEAR : CHAIN_END;
            }
        }
    }
}

static void check(struct ir *ir, ir_value a, ir_value b)
{
    vs_ir_unary(ir, IR_BAIL_OUT_IF, vs_ir_binary(ir, IR_EITHER_NAN, a, b));
}

void vs_ir_add_nan_checks(struct ir *ir)
{
    uint32_t count = ir->count;
    uint8_t *taint = vs_workspace_calloc(count, 1);
    ir_value unpaired = 0;

    if (!taint) {
        ir->failed = true;
        return;
    }
    vs_ir_mark_live(ir);
    propagate_taint(ir, taint);

    ir->schedule_early = true;
    for (ir_value value = 1; value < count; value++) {
        if (taint[value] != CHAIN_END)
            continue;
        if (vs_ir_is_aos(ir)) {
            vs_ir_unary(ir, IR_ACCUMULATE_NAN, value);
            continue;
        }
        if (unpaired)
            check(ir, unpaired, value);
        unpaired = unpaired ? 0 : value;
    }
    if (unpaired)
        check(ir, unpaired, unpaired);
    ir->schedule_early = false;

    vs_ir_mark_live(ir);
    vs_workspace_free(taint);
}

bool vs_ir_may_bail_out(const struct ir *ir)
{
    for (ir_value value = 1; value < ir->count; value++)
        if (ir->nodes[value].opcode == IR_BAIL_OUT_IF ||
            ir->nodes[value].opcode == IR_ACCUMULATE_NAN)
            return true;
    return false;
}
