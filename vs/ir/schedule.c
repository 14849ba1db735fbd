/* A block starts and ends with long dependency chains that leave the CPU idle: from a bone index to
 * its rows, from a normal's length to a colour. So the loop is software-pipelined: each iteration
 * does the late part of one block beside the early part of the next. The first block's early part
 * is hoisted as the prologue, and IR_CARRY replaces its values in each iteration. */
#include "schedule.h"
#include "workspace.h"

#include "order.h"
#include "shared_rows.h"

#include <string.h>

/* Found by measuring. */
enum {
    SMALLEST_PIPELINED = 128, /* the CPU overlaps the iterations of a shorter loop by itself */
    EARLY_PERCENT = 42,       /* of a loop that reads no rows */
    LEAD_PERCENT = 88,        /* of the late part goes before the work on the next block's a0 */
};

static const struct ir_issue_model model_with_16_registers = {.nodes_per_cycle = 3, .slack = 16};

/* Overlapping more would spill more. */
static const struct ir_issue_model model_with_8_registers = {.nodes_per_cycle = 2, .slack = 12};

/* What the pipeline knows of a node. */
struct stage {
    bool early;
    bool carried;        /* early, and used by the late part */
    ir_value ahead;      /* of an early node: its copy in the loop */
    ir_value origin;     /* of such a copy */
    ir_value successor;  /* of a carried node: its next value, once the body has made it */
    uint32_t users_left; /* in the body */
};

struct pipeline {
    struct ir *ir;
    struct ir_schedule *schedule;
    struct stage *stages;
    ir_value *loop, *spare, *copies;
    uint32_t count; /* of the loop */
    ir_value branch;
    struct ir_issue_model model;
};

static void append(struct pipeline *pipeline, ir_value value)
{
    pipeline->schedule->order[pipeline->schedule->count++] = value;
}

static void split_off_loop(struct pipeline *pipeline)
{
    for (ir_value value = 1; value < pipeline->ir->count; value++) {
        const struct ir_node *node = &pipeline->ir->nodes[value];

        if (node->live && node->opcode == IR_BRANCH_IF_SHARED)
            pipeline->branch = value;
        else if (node->live && node->hoisted)
            append(pipeline, value);
        else if (node->live)
            pipeline->loop[pipeline->count++] = value;
    }
}

/* Makes early all that leads to the addresses of rows, and says whether there is any. */
static bool find_addresses_early(struct pipeline *pipeline)
{
    const struct ir_node *nodes = pipeline->ir->nodes;
    struct stage *stages = pipeline->stages;
    bool any = false;

    if (pipeline->branch)
        stages[nodes[pipeline->branch].arguments[0]].early = true;
    for (uint32_t position = pipeline->count; position--;) {
        ir_value value = pipeline->loop[position];

        any |= stages[value].early;
        if (stages[value].early || vs_ir_is_load(&nodes[value]))
            for (int i = 0; i < IR_MAX_ARGUMENTS; i++)
                stages[nodes[value].arguments[i]].early = !nodes[nodes[value].arguments[i]].hoisted;
    }
    return any;
}

/* Returns how much of the late part goes before the early part, in percent. */
static uint32_t choose_early(struct pipeline *pipeline)
{
    struct stage *stages = pipeline->stages;
    bool reads_rows = find_addresses_early(pipeline);
    uint32_t cut = 0;

    if (!reads_rows && pipeline->count >= SMALLEST_PIPELINED && !vs_ir_is_aos(pipeline->ir))
        cut = pipeline->count * EARLY_PERCENT / 100;
    for (uint32_t position = 0; position < pipeline->count; position++) {
        ir_value value = pipeline->loop[position];
        const struct ir_node *node = &pipeline->ir->nodes[value];

        stages[value].early |=
            node->opcode == IR_BAIL_OUT_IF ? stages[node->arguments[0]].early : position < cut;
    }
    return reads_rows ? LEAD_PERCENT : 100;
}

static ir_value copy_ahead(struct pipeline *pipeline, ir_value value)
{
    struct stage *stages = pipeline->stages;
    struct ir_node node = pipeline->ir->nodes[value];

    for (int i = 0; i < IR_MAX_ARGUMENTS; i++)
        if (stages[node.arguments[i]].early)
            node.arguments[i] = stages[node.arguments[i]].ahead;
    node.ahead = true;
    stages[value].ahead = vs_ir_append(pipeline->ir, &node);
    stages[stages[value].ahead].origin = value;
    return stages[value].ahead;
}

/* Hoists the early nodes, and puts their copies among the late ones. */
static void rotate(struct pipeline *pipeline, uint32_t lead_percent)
{
    ir_value *loop = pipeline->loop, *ahead = pipeline->spare;
    uint32_t late = 0, early = 0;

    for (uint32_t position = 0; position < pipeline->count; position++) {
        ir_value value = loop[position];

        if (pipeline->stages[value].early) {
            ahead[early++] = copy_ahead(pipeline, value);
            pipeline->ir->nodes[value].hoisted = true;
            append(pipeline, value);
        } else {
            loop[late++] = value;
        }
    }
    uint32_t lead = (uint32_t)((uint64_t)late * lead_percent / 100);
    memmove(loop + lead + early, loop + lead, (late - lead) * sizeof(*loop));
    memcpy(loop + lead, ahead, early * sizeof(*loop));
}

static void mark_carried(struct pipeline *pipeline, ir_value user)
{
    for (int i = 0; i < IR_MAX_ARGUMENTS; i++) {
        struct stage *argument = &pipeline->stages[pipeline->ir->nodes[user].arguments[i]];
        argument->carried = argument->early;
    }
}

/* A value is replaced as soon as its successor exists and its last user has run. */
static void carry_if_due(struct pipeline *pipeline, ir_value value)
{
    struct stage *stage = &pipeline->stages[value];
    struct ir_node carry = {
        .opcode = IR_CARRY, .immediate = value, .arguments = {stage->successor}};

    if (stage->carried && stage->successor && !stage->users_left) {
        append(pipeline, vs_ir_append(pipeline->ir, &carry));
        stage->successor = 0;
    }
}

static bool append_body(struct pipeline *pipeline, ir_value *body, uint32_t count)
{
    struct stage *stages = pipeline->stages;

    if (pipeline->ir->failed ||
        !vs_ir_order_for_latency(pipeline->ir, body, count, pipeline->model))
        return false;
    for (uint32_t position = 0; position < count; position++)
        for (int i = 0; i < IR_MAX_ARGUMENTS; i++)
            stages[pipeline->ir->nodes[body[position]].arguments[i]].users_left++;
    for (uint32_t position = 0; position < count; position++) {
        const struct ir_node node = pipeline->ir->nodes[body[position]];
        ir_value origin = stages[body[position]].origin;

        append(pipeline, body[position]);
        for (int i = 0; i < IR_MAX_ARGUMENTS; i++) {
            stages[node.arguments[i]].users_left--;
            carry_if_due(pipeline, node.arguments[i]);
        }
        stages[origin].successor = body[position];
        carry_if_due(pipeline, origin);
    }
    return !pipeline->ir->failed;
}

static bool append_shared_body(struct pipeline *pipeline)
{
    uint32_t count = vs_ir_copy_for_shared_rows(pipeline->ir, pipeline->loop, pipeline->count,
                                                pipeline->copies, pipeline->spare);

    for (uint32_t position = 0; position < pipeline->count; position++)
        pipeline->stages[pipeline->copies[pipeline->loop[position]]].origin =
            pipeline->stages[pipeline->loop[position]].origin;
    /* This body reads a row's words by offsets that the other may need only in its early part. */
    for (uint32_t position = 0; position < count; position++)
        mark_carried(pipeline, pipeline->spare[position]);
    append(pipeline, pipeline->branch);
    bool appended = append_body(pipeline, pipeline->spare, count);
    pipeline->schedule->second_body = pipeline->schedule->count;
    return appended;
}

static bool arrange(struct pipeline *pipeline, const struct ir_target *target)
{
    struct ir_schedule *schedule = pipeline->schedule;
    const bool for_speed = target->for_speed;

    split_off_loop(pipeline);
    if (for_speed &&
        !vs_ir_find_segments(pipeline->ir, schedule->order, schedule->count, &schedule->segments))
        return false;
    if (!vs_ir_order_for_registers(pipeline->ir, pipeline->loop, pipeline->count))
        return false;
    if (for_speed && !target->single_block)
        rotate(pipeline, choose_early(pipeline));
    pipeline->schedule->loop_start = pipeline->schedule->count;
    if (pipeline->ir->failed)
        return false;

    for (uint32_t position = 0; position < pipeline->count; position++) {
        if (for_speed)
            mark_carried(pipeline, pipeline->loop[position]);
        else
            append(pipeline, pipeline->loop[position]);
    }
    mark_carried(pipeline, pipeline->branch);
    if (pipeline->branch && !append_shared_body(pipeline))
        return false;
    return !for_speed || append_body(pipeline, pipeline->loop, pipeline->count);
}

bool vs_ir_schedule(struct ir *ir, const struct ir_target *target, struct ir_schedule *schedule)
{
    if (target->for_speed && !target->single_block)
        vs_ir_add_shared_rows_branch(ir);

    /* Besides itself, a node may have a copy and a carry in each of two bodies. */
    size_t count = ir->count, most = target->for_speed ? 5 * count : count;
    struct pipeline pipeline = {
        .ir = ir,
        .schedule = schedule,
        .stages = vs_workspace_calloc(most, sizeof(struct stage)),
        .loop = vs_workspace_malloc(count * sizeof(ir_value)),
        .spare = vs_workspace_malloc(count * sizeof(ir_value)),
        .copies = vs_workspace_calloc(2 * count, sizeof(ir_value)),
        .model = target->registers == 8 ? model_with_8_registers : model_with_16_registers,
    };
    *schedule = (struct ir_schedule){.order = vs_workspace_malloc(most * sizeof(ir_value))};

    bool done = !ir->failed && pipeline.stages && pipeline.loop && pipeline.spare &&
                pipeline.copies && schedule->order && arrange(&pipeline, target);
    vs_workspace_free(pipeline.stages);
    vs_workspace_free(pipeline.loop);
    vs_workspace_free(pipeline.spare);
    vs_workspace_free(pipeline.copies);
    return done;
}

void vs_ir_schedule_destroy(struct ir_schedule *schedule)
{
    vs_workspace_free(schedule->order);
    vs_workspace_free(schedule->segments.list);
}
