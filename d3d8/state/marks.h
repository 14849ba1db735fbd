/* A set of state items, which is cheap to add to and to empty. All zeros is an empty one. */
#ifndef D3D8SW_STATE_MARKS_H
#define D3D8SW_STATE_MARKS_H

#include <stdbool.h>
#include <stdint.h>

enum state_kind {
    STATE_RENDER,
    STATE_STAGE, /* index: stage * STAGE_STATES + state */
    STATE_TEXTURE,
    STATE_TRANSFORM,
    STATE_VIEWPORT,
    STATE_MATERIAL,
    STATE_LIGHT, /* index 0 marks any */
    STATE_LIGHT_ENABLE,
    STATE_CLIP_PLANE,
    STATE_VERTEX_SHADER,
    STATE_VERTEX_CONSTANT,
    STATE_STREAM,
    STATE_INDICES,
    STATE_PIXEL_SHADER,
    STATE_PIXEL_CONSTANT,
    STATE_PALETTE,
    STATE_KINDS,
};

enum { MARKS_PER_KIND = 512 };

struct state_name {
    enum state_kind kind;
    uint32_t index;
};

/* Each level has a bit for each word of the next that is not zero. */
struct marks {
    uint32_t kinds;
    uint32_t words[STATE_KINDS];
    uint32_t items[STATE_KINDS][MARKS_PER_KIND / 32];
};

static inline void marks_add(struct marks *marks, enum state_kind kind, uint32_t index)
{
    marks->kinds |= 1u << kind;
    marks->words[kind] |= 1u << index / 32;
    marks->items[kind][index / 32] |= 1u << index % 32;
}

/* Removes one item. False if there is none. */
static inline bool marks_take(struct marks *marks, struct state_name *name)
{
    if (!marks->kinds)
        return false;

    const unsigned kind = (unsigned)__builtin_ctz(marks->kinds);
    const unsigned word = (unsigned)__builtin_ctz(marks->words[kind]);
    uint32_t *items = &marks->items[kind][word];
    *name = (struct state_name){kind, word * 32 + (unsigned)__builtin_ctz(*items)};
    *items &= *items - 1;
    if (!*items) {
        marks->words[kind] &= marks->words[kind] - 1;
        if (!marks->words[kind])
            marks->kinds &= marks->kinds - 1;
    }
    return true;
}

#endif
