#include "segments.h"
#include "workspace.h"

#include <stdlib.h>

enum { REGISTER_SIZE = sizeof(union vs_vector) };

/* What a value depends on: one of these, or FIRST_GROUP + the number of its only group. */
enum { LITERALS, FIRST_GROUP, MANY_GROUPS = INT32_MAX - 1, UNCACHED };

struct entry {
    uint32_t source;
    ir_value value;
};

static uint32_t join(uint32_t a, uint32_t b)
{
    uint32_t higher = a > b ? a : b;

    if (a == LITERALS || b == LITERALS || a == b || higher == UNCACHED)
        return higher;
    return MANY_GROUPS;
}

/* A load through a0 may reach any constant, and a quad is as quick to load as to compare. */
static uint32_t source_of(const struct ir_node *node, const uint32_t *sources)
{
    uint32_t source = LITERALS;

    if (vs_ir_opcodes[node->opcode].is_effect || vs_ir_is_load(node) ||
        node->opcode == IR_CONSTANT_QUAD)
        return UNCACHED;
    if (node->opcode == IR_CONSTANT)
        return FIRST_GROUP + node->immediate / REGISTER_SIZE / IR_GROUP_SIZE;
    for (int i = 0; i < IR_MAX_ARGUMENTS && node->arguments[i]; i++)
        source = join(source, sources[node->arguments[i]]);
    return source;
}

static int by_source(const void *first, const void *second)
{
    const struct entry *a = first, *b = second;

    if (a->source != b->source)
        return a->source < b->source ? -1 : 1;
    return a->value < b->value ? -1 : 1;
}

static struct ir_segment segment_of(uint32_t source)
{
    if (source == LITERALS || source == MANY_GROUPS)
        return (struct ir_segment){.kind = source == LITERALS ? IR_SEGMENT_LITERALS
                                                              : IR_SEGMENT_MULTI_GROUP};
    return (struct ir_segment){.kind = IR_SEGMENT_GROUP,
                               .first_register = (source - FIRST_GROUP) * IR_GROUP_SIZE};
}

static void add_to_last(struct ir *ir, struct ir_segments *segments, ir_value value)
{
    struct ir_segment *segment = &segments->list[segments->count - 1];
    struct ir_node *node = &ir->nodes[value];

    node->segment = (uint16_t)segments->count;
    if (node->opcode == IR_CONSTANT)
        segment->registers_read |= (uint8_t)(1 << node->immediate / REGISTER_SIZE % IR_GROUP_SIZE);
    if (segment->kind == IR_SEGMENT_MULTI_GROUP)
        for (int i = 0; i < IR_MAX_ARGUMENTS && node->arguments[i]; i++)
            segments->list[ir->nodes[node->arguments[i]].segment - 1].feeds_multi_group = true;
}

bool vs_ir_find_segments(struct ir *ir, ir_value *hoisted, uint32_t count,
                         struct ir_segments *segments)
{
    uint32_t *sources = vs_workspace_malloc(ir->count * sizeof(*sources));
    struct entry *entries = vs_workspace_malloc((count + 1) * sizeof(*entries));

    *segments = (struct ir_segments){vs_workspace_malloc((count + 1) * sizeof(*segments->list)), 0};
    bool allocated = sources && entries && segments->list;
    if (allocated) {
        for (uint32_t position = 0; position < count; position++) {
            ir_value value = hoisted[position];
            sources[value] = source_of(&ir->nodes[value], sources);
            entries[position] = (struct entry){sources[value], value};
        }
        qsort(entries, count, sizeof(*entries), by_source);
    }
    for (uint32_t position = 0; allocated && position < count; position++) {
        hoisted[position] = entries[position].value;
        if (entries[position].source == UNCACHED)
            continue;
        if (!position || entries[position].source != entries[position - 1].source)
            segments->list[segments->count++] = segment_of(entries[position].source);
        add_to_last(ir, segments, hoisted[position]);
        segments->list[segments->count - 1].end = position + 1;
    }
    vs_workspace_free(sources);
    vs_workspace_free(entries);
    return allocated;
}
