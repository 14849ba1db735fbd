#include "shared_rows.h"
#include "workspace.h"

static bool is_lanewise(const struct ir_node *node)
{
    return node->opcode >= IR_FIRST_LANEWISE && node->opcode <= IR_LAST_LANEWISE;
}

/* It compares the words that a0 is worked out from, since one word often holds four bones. */
void vs_ir_add_shared_rows_branch(struct ir *ir)
{
    bool *decides = vs_workspace_calloc(ir->count, sizeof(*decides));
    ir_value all_same = 0;

    if (!decides) {
        ir->failed = true;
        return;
    }
    for (ir_value value = ir->count - 1; value; value--) {
        const struct ir_node node = ir->nodes[value];

        if (!node.live || node.hoisted)
            continue;
        if (node.if_shared)
            decides[ir->nodes[node.if_shared].arguments[0]] = true;
        if (decides[value] && is_lanewise(&node)) {
            for (int i = 0; i < IR_MAX_ARGUMENTS; i++)
                decides[node.arguments[i]] = true;
        } else if (decides[value]) {
            ir_value same =
                vs_ir_binary(ir, IR_INT_EQ, value, vs_ir_unary(ir, IR_FIRST_LANE, value));
            all_same = all_same ? vs_ir_binary(ir, IR_AND, all_same, same) : same;
        }
    }
    vs_workspace_free(decides);
    if (all_same) {
        vs_ir_unary(ir, IR_BRANCH_IF_SHARED, all_same);
        vs_ir_mark_live(ir);
    }
}

/* The branch says nothing of the next block, so the nodes that work on it stay as they are. */
static struct ir_node shared_form(const struct ir *ir, ir_value value)
{
    const struct ir_node *node = &ir->nodes[value];
    return node->if_shared && !node->ahead ? ir->nodes[node->if_shared] : *node;
}

uint32_t vs_ir_copy_for_shared_rows(struct ir *ir, const ir_value *loop, uint32_t count,
                                    ir_value *copies, ir_value *body)
{
    enum { NEEDED = 1 };
    uint32_t size = 0;

    for (uint32_t position = count; position--;) {
        struct ir_node node = shared_form(ir, loop[position]);

        if (node.ahead || vs_ir_opcodes[node.opcode].is_effect)
            copies[loop[position]] = NEEDED;
        for (int i = 0; copies[loop[position]] && i < IR_MAX_ARGUMENTS; i++)
            if (!ir->nodes[node.arguments[i]].hoisted)
                copies[node.arguments[i]] = NEEDED;
    }
    for (uint32_t position = 0; position < count; position++) {
        struct ir_node node = shared_form(ir, loop[position]);

        if (!copies[loop[position]])
            continue;
        for (int i = 0; i < IR_MAX_ARGUMENTS; i++)
            if (copies[node.arguments[i]])
                node.arguments[i] = copies[node.arguments[i]];
        node.hoisted = false;
        body[size++] = copies[loop[position]] = vs_ir_append(ir, &node);
    }
    return size;
}
