/* Values computed from constants alone are cached between runs. Their nodes are split into segments
 * by the group of constant registers that they read, so that a new matrix recomputes only what
 * depends on that matrix. */
#ifndef VS_IR_SEGMENTS_H
#define VS_IR_SEGMENTS_H

#include "ir.h"

enum { IR_GROUP_SIZE = 4 }; /* constant registers */

/* In the order in which they run. */
enum ir_segment_kind {
    IR_SEGMENT_LITERALS,
    IR_SEGMENT_GROUP,
    IR_SEGMENT_MULTI_GROUP, /* one segment for all that reads several groups */
};

struct ir_segment {
    enum ir_segment_kind kind;
    uint32_t end; /* a position in the schedule; the next segment starts there */

    /* For IR_SEGMENT_GROUP. */
    uint32_t first_register;
    uint8_t registers_read; /* a bit for each */
    bool feeds_multi_group; /* IR_SEGMENT_MULTI_GROUP uses its values */
};

struct ir_segments {
    struct ir_segment *list; /* for vs_workspace_free */
    uint32_t count;
};

/* Takes the hoisted nodes in dependency order. Moves those that can be cached to the front, segment
 * by segment, and sets their `segment`. Returns false if out of memory. */
bool vs_ir_find_segments(struct ir *ir, ir_value *hoisted, uint32_t count,
                         struct ir_segments *segments);

#endif
