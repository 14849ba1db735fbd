/* Converts texels whose channels are bit fields of one word. Portable C. */
#ifndef D3D8SW_RESOURCE_CHANNELS_H
#define D3D8SW_RESOURCE_CHANNELS_H

#include <stddef.h>
#include <stdint.h>

enum { CHANNEL_ALPHA, CHANNEL_RED, CHANNEL_GREEN, CHANNEL_BLUE, CHANNEL_COUNT };

struct channel_layout {
    uint32_t texel_bytes;          /* 1 to 4 */
    uint32_t masks[CHANNEL_COUNT]; /* a missing channel is full, but alpha alone is black */
    uint32_t sign_bits;            /* of the signed channels; their 0 is an unsigned one's half */
};

extern const struct channel_layout layout_a8r8g8b8;

/* `from` and `to` may be the same memory if their texels have one size. */
void channels_convert(const struct channel_layout *from_layout, const void *from,
                      const struct channel_layout *to_layout, void *to, size_t count);

#endif
