#include "host/sprite.h"

#include <math.h>

#include "host/scale.h"

/* What a GPU rounds away, of a pixel or a texel; and a distance from a texel's edge that it keeps.
 */
#define SLACK (1.0f / 256)
#define MARGIN (1.0f / 64)

/* Beyond this a coordinate has no fractions left to mind. */
#define FARTHEST 65536.0f

/* One side of a rectangle, from the corner with the right angle to another. */
struct side {
    float start, end;             /* in the game's pixels */
    float first, last;            /* the game's pixels that it covers */
    float large_start, large_end; /* its new ends, in the twin's pixels */
};

static float pixel_of(const struct sprite_space *space, const float *vertex, size_t axis)
{
    return space->axes[axis].origin + space->axes[axis].unit * vertex[space->position_lane + axis];
}

static void move_to(const struct sprite_space *space, float *vertex, size_t axis, float large)
{
    vertex[space->position_lane + axis] =
        (large - space->axes[axis].large_origin) / space->axes[axis].large_unit;
}

/* The first pixel whose centre is at or past an edge. */
static float first_past(float edge)
{
    return ceilf(edge - SLACK);
}

static float snap(const struct sprite_axis *axis, float edge)
{
    return (float)scale_edge(axis->ratio, (LONG)first_past(edge)) - 0.5f;
}

static struct side measure(const struct sprite_axis *axis, float start, float end)
{
    return (struct side){start,
                         end,
                         first_past(min(start, end)),
                         first_past(max(start, end)) - 1,
                         snap(axis, start),
                         snap(axis, end)};
}

struct range {
    float low, high;
};

static struct range range_of(float a, float b)
{
    return (struct range){min(a, b), max(a, b)};
}

/* Where samples may fall: on the texels that the game's own pixels read, and on any others that lie
 * wholly under those pixels. */
static struct range allowed(struct range centres, struct range covered, bool blends)
{
    if (blends)
        return (struct range){min(floorf(centres.low - 0.5f + SLACK), covered.low) + 0.5f,
                              max(ceilf(centres.high + 0.5f - SLACK), covered.high) - 0.5f};
    return (struct range){min(floorf(centres.low + SLACK), ceilf(covered.low - SLACK)) + MARGIN,
                          max(floorf(centres.high + SLACK) + 1, floorf(covered.high + SLACK)) -
                              MARGIN};
}

/* Slides a range inside another, and then cuts off what still does not fit. */
static struct range confine(struct range range, struct range bounds)
{
    const float slide = range.low < bounds.low     ? bounds.low - range.low
                        : range.high > bounds.high ? bounds.high - range.high
                                                   : 0;

    return (struct range){max(range.low + slide, bounds.low), min(range.high + slide, bounds.high)};
}

/* Gives a side's new ends their coordinates, from those of its old ends. */
static void fit_side(const struct side *side, const struct sprite_texture *texture, float size,
                     float *start, float *end)
{
    const float texels = size > 0 ? size : 1;
    const float from = *start * texels, to = *end * texels;
    const float step = (to - from) / (side->end - side->start);
    const struct range centres = range_of(from + step * (side->first - side->start),
                                          from + step * (side->last - side->start));
    struct range edges = {centres.low - fabsf(step) / 2, centres.high + fabsf(step) / 2};

    if (size > 0) {
        const float count = fabsf(side->large_end - side->large_start);
        const float large_step = (edges.high - edges.low) / count;
        const bool blends =
            large_step <= 1 + SLACK ? texture->blends_magnified : texture->blends_minified;
        const struct range own = range_of(from, to);
        const struct range covered = {max(edges.low, own.low), min(edges.high, own.high)};
        /* At odd scales samples fall right between two texels, and must all choose alike. */
        const float bias = blends ? 0 : MARGIN;
        const struct range samples = confine(
            (struct range){edges.low + large_step / 2 + bias, edges.high - large_step / 2 + bias},
            allowed(centres, covered, blends));
        const float half_step = count > 1 ? (samples.high - samples.low) / (count - 1) / 2 : 0;
        edges = (struct range){samples.low - half_step, samples.high + half_step};
    }
    *start = (from < to ? edges.low : edges.high) / texels;
    *end = (from < to ? edges.high : edges.low) / texels;
}

/* ends[0] lies along x from the corner, and ends[1] along y. */
static void fit_coordinate(const struct side sides[2], const struct sprite_texture *texture,
                           size_t lane, float *corner, float *const ends[2])
{
    const size_t at = texture->first_lane + lane;
    const float old = corner[at];
    const bool varies[2] = {ends[0][at] != old, ends[1][at] != old};

    for (size_t axis = 0; axis < 2; axis++) {
        float start = corner[at];
        if (!varies[axis])
            continue;
        fit_side(&sides[axis], texture, varies[!axis] ? 0 : texture->size[lane], &start,
                 &ends[axis][at]);
        ends[!axis][at] += start - corner[at];
        corner[at] = start;
    }
}

static void fit_half_rectangle(const struct sprite_space *space, float *corner,
                               float *const ends[2])
{
    struct side sides[2];
    bool is_empty = false;

    for (size_t axis = 0; axis < 2; axis++) {
        sides[axis] = measure(&space->axes[axis], pixel_of(space, corner, axis),
                              pixel_of(space, ends[axis], axis));
        is_empty |= sides[axis].large_start == sides[axis].large_end;
        move_to(space, corner, axis, sides[axis].large_start);
        move_to(space, ends[!axis], axis, sides[axis].large_start);
        move_to(space, ends[axis], axis, sides[axis].large_end);
    }
    for (UINT i = 0; !is_empty && i < 2 * space->texture_count; i++)
        fit_coordinate(sides, &space->textures[i / 2], i % 2, corner, ends);
}

static bool is_level(const struct sprite_space *space, const float *a, const float *b, size_t axis)
{
    return fabsf(pixel_of(space, a, axis) - pixel_of(space, b, axis)) < SLACK / 4;
}

static bool is_near(const struct sprite_space *space, const float *vertex)
{
    return fabsf(pixel_of(space, vertex, 0)) < FARTHEST &&
           fabsf(pixel_of(space, vertex, 1)) < FARTHEST;
}

static bool is_on_grid(float pixel)
{
    return fabsf(pixel * 2 - floorf(pixel * 2 + 0.5f)) < 2 * SLACK;
}

/* A corner on whole or half pixels may well be a rectangle's too, and must stay with it. */
static void fit_corner(const struct sprite_space *space, float *vertex)
{
    const float x = pixel_of(space, vertex, 0), y = pixel_of(space, vertex, 1);

    if (is_near(space, vertex) && is_on_grid(x) && is_on_grid(y)) {
        move_to(space, vertex, 0, snap(&space->axes[0], x));
        move_to(space, vertex, 1, snap(&space->axes[1], y));
    } else {
        sprite_scale_position(space, vertex);
    }
}

void sprite_scale_position(const struct sprite_space *space, float *vertex)
{
    for (size_t axis = 0; axis < 2; axis++) {
        float *lane = &vertex[space->position_lane + axis];
        *lane = *lane * space->axes[axis].gain + space->axes[axis].offset;
    }
}

void sprite_fit(const struct sprite_space *space, float *const corners[3])
{
    const bool are_near =
        is_near(space, corners[0]) && is_near(space, corners[1]) && is_near(space, corners[2]);

    for (size_t order = 0; are_near && order < 6; order++) {
        float *corner = corners[order / 2];
        float *const ends[2] = {corners[(order / 2 + 1 + order % 2) % 3],
                                corners[(order / 2 + 2 - order % 2) % 3]};
        if (is_level(space, corner, ends[0], 1) && is_level(space, corner, ends[1], 0)) {
            fit_half_rectangle(space, corner, ends);
            return;
        }
    }
    for (size_t i = 0; i < 3; i++)
        fit_corner(space, corners[i]);
}
