#include "shared_rows.h"
#include "workspace.h"

static bool is_lanewise(const struct ir_node *node)
{
    return node->opcode >= IR_FIRST_LANEWISE && node->opcode <= IR_LAST_LANEWISE;
}

/* It compares the words that a0 is worked out from, since one word often holds four bones. */
void ir_add_fork(struct ir *ir)
{
    bool *decides = workspace_calloc(ir->count, sizeof(*decides));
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
            ir_value same = ir_binary(ir, IR_INT_EQ, value, ir_unary(ir, IR_FIRST_LANE, value));
            all_same = all_same ? ir_binary(ir, IR_AND, all_same, same) : same;
        }
    }
    workspace_free(decides);
    if (all_same) {
        ir_unary(ir, IR_FORK, all_same);
        ir_mark_live(ir);
    }
}

/* The fork says nothing of the next block, so the work ahead stays as it is. */
static struct ir_node shared_form(const struct ir *ir, ir_value value)
{
    const struct ir_node *node = &ir->nodes[value];
    return node->if_shared && !node->ahead ? ir->nodes[node->if_shared] : *node;
}

uint32_t ir_copy_for_shared_rows(struct ir *ir, const ir_value *loop, uint32_t count,
                                 ir_value *copies, ir_value *body)
{
    enum { NEEDED = 1 };
    uint32_t size = 0;

    for (uint32_t place = count; place--;) {
        struct ir_node node = shared_form(ir, loop[place]);

        if (node.ahead || ir_opcodes[node.opcode].is_effect)
            copies[loop[place]] = NEEDED;
        for (int i = 0; copies[loop[place]] && i < IR_MAX_ARGUMENTS; i++)
            if (!ir->nodes[node.arguments[i]].hoisted)
                copies[node.arguments[i]] = NEEDED;
    }
    for (uint32_t place = 0; place < count; place++) {
        struct ir_node node = shared_form(ir, loop[place]);

        if (!copies[loop[place]])
            continue;
        for (int i = 0; i < IR_MAX_ARGUMENTS; i++)
            if (copies[node.arguments[i]])
                node.arguments[i] = copies[node.arguments[i]];
        node.hoisted = false;
        body[size++] = copies[loop[place]] = ir_append(ir, &node);
    }
    return size;
}
