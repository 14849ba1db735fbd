#include "host/upscale/sprite.h"

#include <math.h>

#include "host/upscale/scale.h"

/* What a GPU rounds away, of a pixel or a texel; and a distance from a texel's edge that it keeps.
 */
#define SLACK (1.0f / 256)
#define MARGIN (1.0f / 64)

/* Beyond this a coordinate has no fractions left to mind. */
#define FARTHEST 65536.0f

/* One side of a rectangle, from the corner with the right angle to another. */
struct side {
    float start, end;                   /* in the game's pixels */
    float first, last;                  /* the game's pixels that it covers */
    float upscaled_start, upscaled_end; /* its new ends, in upscaled pixels */
};

static float pixel_of(const struct sprite_space *space, const float *vertex, size_t axis)
{
    return space->axes[axis].origin + space->axes[axis].unit * vertex[space->position_lane + axis];
}

static void move_to(const struct sprite_space *space, float *vertex, size_t axis, float upscaled)
{
    vertex[space->position_lane + axis] =
        (upscaled - space->axes[axis].upscaled_origin) / space->axes[axis].upscaled_unit;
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

/* A side's texture coordinates, in texels. */
struct side_texels {
    struct range ends;    /* at its old ends */
    struct range centres; /* at the centres of the first and last of the game's pixels */
    struct range edges;   /* at the outer edges of those */
};

/* Texels' edges go where pixels' edges went, so a picture that is drawn back does not drift. */
static float upscale_texel(struct host_ratio ratio, float size, float texel)
{
    const float repeats = floorf(texel / size), inside = texel - repeats * size;
    const float edge = floorf(inside + 0.5f), rest = inside - edge;

    return repeats * (float)scale_edge(ratio, (LONG)size) + (float)scale_edge(ratio, (LONG)edge) +
           (fabsf(rest) < SLACK ? 0 : rest * scale_factor(ratio));
}

static struct range upscale_texels(struct host_ratio ratio, float size, struct range range)
{
    return (struct range){upscale_texel(ratio, size, range.low),
                          upscale_texel(ratio, size, range.high)};
}

/* The coordinates for the edges of `count` upscaled pixels, which keep them off the neighbours. */
static struct range confine_samples(const struct side_texels *texels, float count,
                                    const struct sprite_texture *texture)
{
    const struct range edges = texels->edges;
    const float step = (edges.high - edges.low) / count;
    const bool blends = step <= 1 + SLACK ? texture->blends_magnified : texture->blends_minified;
    const struct range covered = {max(edges.low, texels->ends.low),
                                  min(edges.high, texels->ends.high)};
    /* At odd scales samples fall right between two texels, and must all choose alike. */
    const float bias = blends ? 0 : MARGIN;
    const struct range samples =
        confine((struct range){edges.low + step / 2 + bias, edges.high - step / 2 + bias},
                allowed(texels->centres, covered, blends));
    const float half_step = count > 1 ? (samples.high - samples.low) / (count - 1) / 2 : 0;

    return (struct range){samples.low - half_step, samples.high + half_step};
}

/* Gives a side's new ends their coordinates, from those of its old ends. `size` is the texture's
 * along that coordinate, or 0, and `ratio` is that of its upscaled copy. */
static void fit_side(const struct side *side, const struct sprite_texture *texture, float size,
                     struct host_ratio ratio, float *start, float *end)
{
    float unit = size > 0 ? size : 1;
    const float from = *start * unit, to = *end * unit;
    const float step = (to - from) / (side->end - side->start), half_step = fabsf(step) / 2;
    const struct range centres = range_of(from + step * (side->first - side->start),
                                          from + step * (side->last - side->start));
    struct side_texels texels = {
        range_of(from, to), centres, {centres.low - half_step, centres.high + half_step}};
    struct range edges = texels.edges;

    if (size > 0 && ratio.upscaled == ratio.native) {
        /* With MSAA alone the samples stay where they were, but not on a texel's edge. */
        const float bias = texture->blends_magnified ? 0 : SLACK;

        edges = (struct range){edges.low + bias, edges.high + bias};
    } else if (size > 0) {
        if (texture->is_upscaled && fabsf(from) < FARTHEST && fabsf(to) < FARTHEST) {
            if (!texture->blends_magnified && fabsf(2 * half_step - 1) < SLACK)
                texels.ends = texels.edges =
                    (struct range){floorf(centres.low + SLACK), floorf(centres.high + SLACK) + 1};
            texels = (struct side_texels){upscale_texels(ratio, size, texels.ends),
                                          upscale_texels(ratio, size, texels.centres),
                                          upscale_texels(ratio, size, texels.edges)};
            unit = (float)scale_edge(ratio, (LONG)size);
        }
        edges = confine_samples(&texels, fabsf(side->upscaled_end - side->upscaled_start), texture);
    }
    *start = (from < to ? edges.low : edges.high) / unit;
    *end = (from < to ? edges.high : edges.low) / unit;
}

/* ends[0] lies along x from the corner, and ends[1] along y. */
static void fit_coordinate(const struct sprite_space *space, const struct side sides[2],
                           const struct sprite_texture *texture, size_t lane, float *corner,
                           float *const ends[2])
{
    const size_t at = texture->first_lane + lane;
    const float old = corner[at];
    const bool varies[2] = {ends[0][at] != old, ends[1][at] != old};

    for (size_t axis = 0; axis < 2; axis++) {
        float start = corner[at];
        if (!varies[axis])
            continue;
        fit_side(&sides[axis], texture, varies[!axis] ? 0 : texture->size[lane],
                 space->axes[lane].ratio, &start, &ends[axis][at]);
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
        is_empty |= sides[axis].upscaled_start == sides[axis].upscaled_end;
        move_to(space, corner, axis, sides[axis].upscaled_start);
        move_to(space, ends[!axis], axis, sides[axis].upscaled_start);
        move_to(space, ends[axis], axis, sides[axis].upscaled_end);
    }
    for (UINT i = 0; !is_empty && i < 2 * space->texture_count; i++)
        fit_coordinate(space, sides, &space->textures[i / 2], i % 2, corner, ends);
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

bool sprite_snap_position(const struct sprite_space *space, float *vertex)
{
    if (!is_near(space, vertex))
        return false;
    for (size_t axis = 0; axis < 2; axis++)
        move_to(space, vertex, axis, snap(&space->axes[axis], pixel_of(space, vertex, axis)));
    return true;
}

/* A corner on whole or half pixels may well be a rectangle's too, and must stay with it. */
static void fit_corner(const struct sprite_space *space, float *vertex)
{
    if (!is_on_grid(pixel_of(space, vertex, 0)) || !is_on_grid(pixel_of(space, vertex, 1)) ||
        !sprite_snap_position(space, vertex))
        sprite_scale_position(space, vertex);
}

void sprite_scale_position(const struct sprite_space *space, float *vertex)
{
    for (size_t axis = 0; axis < 2; axis++) {
        float *lane = &vertex[space->position_lane + axis];
        *lane = *lane * space->axes[axis].gain + space->axes[axis].offset;
    }
}

/* Finds the corner with the right angle, and the ends of its sides along x and y. */
static bool find_right_angle(const struct sprite_space *space, float *const corners[3],
                             float **corner, float *ends[2])
{
    if (!is_near(space, corners[0]) || !is_near(space, corners[1]) || !is_near(space, corners[2]))
        return false;
    for (size_t order = 0; order < 6; order++) {
        *corner = corners[order / 2];
        ends[0] = corners[(order / 2 + 1 + order % 2) % 3];
        ends[1] = corners[(order / 2 + 2 - order % 2) % 3];
        if (is_level(space, *corner, ends[0], 1) && is_level(space, *corner, ends[1], 0))
            return true;
    }
    return false;
}

static bool is_multiple(float longer, float shorter)
{
    const float most_times = 16, tolerance = 1.0f / 512;
    const float times = floorf(longer / shorter + 0.5f);

    return times <= most_times && fabsf(longer - times * shorter) < longer * tolerance;
}

bool sprite_is_texel_aligned(const struct sprite_space *space, float *const corners[3])
{
    const struct sprite_texture *texture = &space->textures[0];
    const size_t u = texture->first_lane, v = u + 1;
    float *corner, *ends[2];

    if (!space->texture_count || !find_right_angle(space, corners, &corner, ends))
        return false;
    for (size_t axis = 0; axis < 2; axis++) {
        const float pixels =
            fabsf(pixel_of(space, ends[axis], axis) - pixel_of(space, corner, axis));
        const float texels = fabsf(ends[axis][u] - corner[u]) * texture->size[0] +
                             fabsf(ends[axis][v] - corner[v]) * texture->size[1];

        if (!is_multiple(max(pixels, texels), min(pixels, texels)))
            return false;
    }
    return true;
}

void sprite_fit(const struct sprite_space *space, float *const corners[3])
{
    float *corner, *ends[2];

    if (find_right_angle(space, corners, &corner, ends)) {
        fit_half_rectangle(space, corner, ends);
        return;
    }
    for (size_t i = 0; i < 3; i++)
        fit_corner(space, corners[i]);
}
