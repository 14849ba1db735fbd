/* Dirty bits: a set of state items that is cheap to add to and to empty. All zeros is empty. */
#ifndef D3D8SW_STATE_DIRTY_H
#define D3D8SW_STATE_DIRTY_H

#include <stdbool.h>
#include <stdint.h>

enum state_kind {
    STATE_RENDER,
    STATE_STAGE, /* index: stage * STAGE_STATES + state */
    STATE_TEXTURE,
    STATE_TRANSFORM,
    STATE_VIEWPORT,
    STATE_MATERIAL,
    STATE_LIGHT, /* index 0 stands for any light */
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

enum { DIRTY_BITS_PER_KIND = 512 };

struct state_name {
    enum state_kind kind;
    uint32_t index;
};

/* Each level has a bit for each word of the next that is not zero. */
struct dirty_bits {
    uint32_t kinds;
    uint32_t words[STATE_KINDS];
    uint32_t items[STATE_KINDS][DIRTY_BITS_PER_KIND / 32];
};

static inline void dirty_set(struct dirty_bits *dirty, enum state_kind kind, uint32_t index)
{
    dirty->kinds |= 1u << kind;
    dirty->words[kind] |= 1u << index / 32;
    dirty->items[kind][index / 32] |= 1u << index % 32;
}

/* Removes one item. False if there is none. */
static inline bool dirty_take(struct dirty_bits *dirty, struct state_name *name)
{
    if (!dirty->kinds)
        return false;

    const unsigned kind = (unsigned)__builtin_ctz(dirty->kinds);
    const unsigned word = (unsigned)__builtin_ctz(dirty->words[kind]);
    uint32_t *items = &dirty->items[kind][word];
    *name = (struct state_name){kind, word * 32 + (unsigned)__builtin_ctz(*items)};
    *items &= *items - 1;
    if (!*items) {
        dirty->words[kind] &= dirty->words[kind] - 1;
        if (!dirty->words[kind])
            dirty->kinds &= dirty->kinds - 1;
    }
    return true;
}

#endif
