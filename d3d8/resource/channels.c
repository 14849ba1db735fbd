#include "resource/channels.h"

#include <stdbool.h>
#include <string.h>

const struct channel_layout layout_a8r8g8b8 = {4, {0xff000000, 0xff0000, 0xff00, 0xff}, 0};

static uint32_t convert_channel(uint32_t texel, uint32_t from, uint32_t to)
{
    if (!from || !to)
        return to;

    const int from_shift = __builtin_ctz(from), to_shift = __builtin_ctz(to);
    const uint32_t from_most = from >> from_shift, to_most = to >> to_shift;
    const uint32_t value = (texel & from) >> from_shift;
    if (from_most == to_most)
        return value << to_shift;
    return (uint32_t)(((uint64_t)value * to_most + from_most / 2) / from_most) << to_shift;
}

void channels_convert(const struct channel_layout *from_layout, const void *from,
                      const struct channel_layout *to_layout, void *to, size_t count)
{
    const uint8_t *source = from;
    uint8_t *target = to;
    const uint32_t *masks = from_layout->masks;
    const bool has_color = masks[CHANNEL_RED] | masks[CHANNEL_GREEN] | masks[CHANNEL_BLUE];

    if (memcmp(from_layout, to_layout, sizeof(*to_layout)) == 0) {
        memmove(to, from, count * to_layout->texel_bytes);
        return;
    }
    while (count--) {
        uint32_t texel = 0, converted = 0;
        for (uint32_t i = 0; i < from_layout->texel_bytes; i++)
            texel |= (uint32_t)*source++ << 8 * i;
        texel ^= from_layout->sign_bits;
        for (size_t i = 0; i < (has_color ? CHANNEL_COUNT : 1); i++)
            converted |= convert_channel(texel, masks[i], to_layout->masks[i]);
        converted ^= to_layout->sign_bits;
        for (uint32_t i = 0; i < to_layout->texel_bytes; i++)
            *target++ = (uint8_t)(converted >> 8 * i);
    }
}
