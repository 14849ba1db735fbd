/* The order in which the live nodes run. */
#ifndef VS_IR_SCHEDULE_H
#define VS_IR_SCHEDULE_H

#include "segments.h"

struct ir_target {
    unsigned registers;
    bool for_speed; /* worth more code and compile time */
    bool one_turn;  /* there is no next block to work ahead on */
};

/* The hoisted nodes, those of segments first, and then the loop. If that starts with an IR_FORK it
 * has two bodies: the one for shared rows, and from `second_body` on the one for any block. */
struct ir_schedule {
    ir_value *order;
    struct ir_segments segments;
    uint32_t loop_start;
    uint32_t second_body; /* or 0 */
    uint32_t count;
};

/* The live nodes must be marked. May add nodes. Returns false without memory. Either way,
 * ir_schedule_destroy() must follow. */
bool ir_schedule(struct ir *ir, const struct ir_target *target, struct ir_schedule *schedule);
void ir_schedule_destroy(struct ir_schedule *schedule);

#endif
