#include "draw/picker.h"

#include <string.h>

void picker_start(struct picker *picker, uint32_t most)
{
    /* A small draw clears only a small table. */
    picker->bits = 32 - __builtin_clz(2 * most - 1);
    picker->count = 0;
    memset(picker->places, 0, sizeof(*picker->places) << picker->bits);
}

void picker_pick(struct picker *picker, uint32_t *indices, uint32_t count)
{
    const int shift = 32 - picker->bits;
    const uint32_t mask = UINT32_MAX >> shift;
    uint32_t listed = picker->count;

    for (uint32_t i = 0; i < count; i++) {
        const uint32_t number = indices[i];
        uint32_t at = number * 0x9e3779b1u >> shift;
        while (picker->places[at] && picker->vertices[picker->places[at] - 1] != number)
            at = (at + 1) & mask;
        if (!picker->places[at]) {
            picker->vertices[listed++] = number;
            picker->places[at] = (uint16_t)listed;
        }
        indices[i] = picker->places[at] - 1u;
    }
    picker->count = listed;
}
