/* D3DRS_LINEPATTERN, which Direct3D 9 lacks: lines are cut into their dashes. Portable C. */
#ifndef D3D8SW_LINE_PATTERN_H
#define D3D8SW_LINE_PATTERN_H

#include <stdbool.h>
#include <stdint.h>

enum {
    LINE_PATTERN_MAX_FLOATS = 64,
    LINE_PATTERN_MAX_PIXELS = 65536, /* a larger viewport counts as this wide or high */
};

/* Takes one dash. Returns false to stop. A dash ends where the next pixel of the line is dark, so
 * draw it without its last pixel (D3DRS_LASTPIXEL off). */
typedef bool line_dash_callback(void *context, const float *from, const float *to);

struct line_pattern {
    uint32_t state;         /* the render state: the repeat factor, and the bits in the high half */
    uint32_t width, height; /* of the viewport */
    uint32_t floats;        /* in a vertex; the first four are its position in clip space */
    /* With flat shading, the floats of the colours: they stay those of a line's first vertex. */
    uint32_t first_flat, flat_count;
    line_dash_callback *on_dash;
    void *context;
    double phase; /* how many pixels into the pattern a strip has come; zero when it starts */
};

/* Whether the render state leaves out any pixel. If not, draw lines as they are. */
static inline bool line_pattern_has_gaps(uint32_t state)
{
    return (state & 0xffff) != 0 && state >> 16 != 0xffff;
}

/* Gives the dashes of `count` lines, in order. `indices` may be NULL for 0, 1, 2 and so on. Lines
 * are clipped to the frustum first, so each has at most a dash for every two pixels across the
 * viewport. The pattern starts from its lowest bit, and advances with each pixel along a line's
 * longer axis. It starts anew with each line of a list. Along a strip it runs on, from one call to
 * the next too. Returns false if the callback did, or if `floats` is out of range. */
bool line_pattern_apply(struct line_pattern *pattern, const float *vertices,
                        const uint32_t *indices, uint32_t count, bool strip);

#endif
