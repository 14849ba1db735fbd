/* Instruction scheduling and software pipelining: the order in which the live nodes run. */
#ifndef VS_IR_SCHEDULE_H
#define VS_IR_SCHEDULE_H

#include "segments.h"

struct ir_target {
    unsigned registers;
    bool for_speed;    /* worth more code and compile time */
    bool single_block; /* no loop, so nothing to pipeline */
};

/* `order` has the hoisted nodes, cached segments first, and from `loop_start` the loop. A loop that
 * starts with IR_BRANCH_IF_SHARED has two bodies: that of shared_rows.h, and from `second_body` the
 * general one. If the loop has a `join`, both bodies go on from there. */
struct ir_schedule {
    ir_value *order;
    struct ir_segments segments;
    uint32_t loop_start;
    uint32_t second_body, join; /* or 0 */
    uint32_t count;
};

/* The live nodes must be marked. May add nodes. Returns false if out of memory. Either way,
 * vs_ir_schedule_destroy() must follow. */
bool vs_ir_schedule(struct ir *ir, const struct ir_target *target, struct ir_schedule *schedule);
void vs_ir_schedule_destroy(struct ir_schedule *schedule);

#endif
