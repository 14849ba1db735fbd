/* Work on constants alone is kept from one run to the next. It is cut into segments, so that a new
 * matrix redoes only what depends on that matrix. */
#ifndef VS_IR_SEGMENTS_H
#define VS_IR_SEGMENTS_H

#include "ir.h"

enum { IR_GROUP_SIZE = 4 }; /* constant registers */

/* In the order in which they run. */
enum ir_segment_kind {
    IR_OF_LITERALS,
    IR_OF_GROUP,
    IR_OF_MANY_GROUPS, /* one segment, for all such work */
};

struct ir_segment {
    enum ir_segment_kind kind;
    uint32_t end; /* a place in the order; it starts where the one before ends */

    /* Of a group. */
    uint32_t first_register;
    uint8_t registers_read; /* a bit for each */
    bool feeds_many;        /* the last segment depends on it */
};

struct ir_segments {
    struct ir_segment *list; /* for workspace_free */
    uint32_t count;
};

/* Takes the hoisted nodes, each after its arguments. Moves those that can be kept to the front,
 * segment by segment, and sets their `segment`. Returns false without memory. */
bool ir_find_segments(struct ir *ir, ir_value *hoisted, uint32_t count,
                      struct ir_segments *segments);

#endif
