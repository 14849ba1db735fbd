/* The order in which the live nodes run. */
#ifndef VS_IR_SCHEDULE_H
#define VS_IR_SCHEDULE_H

#include "ir.h"

struct ir_schedule {
    ir_value *order; /* the uniform nodes, and then the loop. The caller frees it */
    uint32_t loop_start;
    uint32_t count;
};

/* The live nodes must be marked. Returns false without memory. */
bool ir_schedule(const struct ir *ir, struct ir_schedule *schedule);

#endif
