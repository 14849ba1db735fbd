#include "vertex/line_pattern.h"

#include "common/float_mode.h"

#include <float.h>
#include <math.h>
#include <stddef.h>

enum { PATTERN_BITS = 16 };

struct line {
    const float *from, *to;
    double enters, leaves; /* the visible part, as shares of the whole in clip space */
    double w[2];           /* there */
    double pixels;         /* along its longer axis on the screen */
};

/* Narrows the line to where a distance that runs from `from` to `to` is not negative. */
static bool clip_to_plane(struct line *line, double from, double to)
{
    if (!(fabs(from - to) <= DBL_MAX) || (from < 0 && to < 0))
        return false;
    if (from < 0 && from / (from - to) > line->enters)
        line->enters = from / (from - to);
    if (to < 0 && from / (from - to) < line->leaves)
        line->leaves = from / (from - to);
    return line->enters < line->leaves;
}

static bool clip(struct line *line)
{
    const double from_w = line->from[3], to_w = line->to[3];

    for (int axis = 0; axis < 3; axis++) {
        const double from = line->from[axis], to = line->to[axis];
        const bool is_z = axis == 2;

        if (!clip_to_plane(line, from_w - from, to_w - to) ||
            !clip_to_plane(line, is_z ? from : from_w + from, is_z ? to : to_w + to))
            return false;
    }
    return true;
}

/* Exact at both ends. */
#define MIX(line, index, share) ((1 - (share)) * (line)->from[index] + (share) * (line)->to[index])

/* Fails for a line that covers no pixels. */
static bool measure(struct line *line, const struct line_pattern *pattern)
{
    const uint32_t sizes[2] = {pattern->width, pattern->height};

    line->w[0] = MIX(line, 3, line->enters);
    line->w[1] = MIX(line, 3, line->leaves);
    if (!(line->w[0] > 0 && line->w[1] > 0))
        return false;
    for (int axis = 0; axis < 2; axis++) {
        const int size =
            sizes[axis] < LINE_PATTERN_MAX_PIXELS ? (int)sizes[axis] : LINE_PATTERN_MAX_PIXELS;
        const double span = fabs(MIX(line, axis, line->leaves) / line->w[1] -
                                 MIX(line, axis, line->enters) / line->w[0]);
        /* Rounding can leave a line with huge ends outside the frustum. */
        const double pixels = (span < 2 ? span : 2) * size / 2;

        if (pixels > line->pixels)
            line->pixels = pixels;
    }
    return line->pixels > 0;
}

static void vertex_at(const struct line_pattern *pattern, const struct line *line, double pixel,
                      float *vertex)
{
    const double on_screen = pixel / line->pixels;
    const double visible =
        on_screen * line->w[0] / (on_screen * line->w[0] + (1 - on_screen) * line->w[1]);
    const double share = (1 - visible) * line->enters + visible * line->leaves;

    for (uint32_t i = 0; i < pattern->floats; i++) {
        const bool flat = i - pattern->first_flat < pattern->flat_count;
        vertex[i] = flat ? line->from[i] : (float)MIX(line, i, share);
    }
}

static bool give_dash(const struct line_pattern *pattern, const struct line *line, double start,
                      double end)
{
    float from[LINE_PATTERN_MAX_FLOATS], to[LINE_PATTERN_MAX_FLOATS];

    vertex_at(pattern, line, start > 0 ? start : 0, from);
    vertex_at(pattern, line, end < line->pixels ? end : line->pixels, to);
    return pattern->on_dash(pattern->context, from, to);
}

static bool is_lit(uint32_t state, int bit)
{
    return !line_pattern_has_gaps(state) || (state >> (16 + bit % PATTERN_BITS) & 1);
}

static __attribute__((noinline)) bool cut_line(struct line_pattern *pattern, const float *from,
                                               const float *to)
{
    const int repeat = pattern->state & 0xffff ? (int)(pattern->state & 0xffff) : 1;
    const int period = repeat * PATTERN_BITS;
    const double phase = pattern->phase > 0 && pattern->phase < period ? pattern->phase : 0;
    struct line line = {from, to, .leaves = 1};

    if (!clip(&line) || !measure(&line, pattern))
        return true;

    const double end = phase + line.pixels;
    for (int bit = (int)phase / repeat; bit * repeat < end; bit++) {
        const int first = bit;

        while (bit * repeat < end && is_lit(pattern->state, bit))
            bit++;
        if (bit > first && !give_dash(pattern, &line, first * repeat - phase, bit * repeat - phase))
            return false;
    }
    pattern->phase = end - ((int)end - (int)end % period);
    return true;
}

bool line_pattern_apply(struct line_pattern *pattern, const float *vertices,
                        const uint32_t *indices, uint32_t count, bool strip)
{
    bool going = pattern->floats >= 4 && pattern->floats <= LINE_PATTERN_MAX_FLOATS;
    const uint32_t mode = float_mode_enter(FLOAT_MODE_IEEE);

    for (size_t n = 0; going && n < count; n++) {
        const size_t start = strip ? n : 2 * n;
        const size_t from = indices ? indices[start] : start;
        const size_t to = indices ? indices[start + 1] : start + 1;

        if (!strip)
            pattern->phase = 0;
        going =
            cut_line(pattern, vertices + from * pattern->floats, vertices + to * pattern->floats);
    }
    float_mode_leave(mode);
    return going;
}
