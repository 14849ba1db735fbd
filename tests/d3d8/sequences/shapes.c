#include "shapes.h"

#include <string.h>

/* Shapes lie on a grid. It has 8 columns across clip space, or one for each cell of the screen. */
enum { CLIP_COLUMNS = 8 };

struct point {
    float x, y;
};

UINT shape_primitives(D3DPRIMITIVETYPE type)
{
    static const UINT counts[PRIMITIVE_TYPES] = {6, 3, 5, 2, 4, 4};
    return counts[type - D3DPT_POINTLIST];
}

static void place_rectangle(struct sequence *sequence, D3DPRIMITIVETYPE type, UINT columns,
                            struct point *points)
{
    /* For a list, a strip and a fan: each vertex's x and y, in halves of the rectangle. */
    static const char *const corners[] = {"00 20 02 02 20 22", "02 00 12 10 22 20",
                                          "10 20 22 02 00 10"};
    const UINT width = 1 + below(sequence, columns * 3 / 4);
    const UINT height = 1 + below(sequence, columns * 3 / 4);
    const float left = (float)below(sequence, columns - width + 1);
    const float top = (float)below(sequence, columns - height + 1);
    const bool faces_away = one_in(sequence, 3);
    for (size_t i = 0; i < SHAPE_VERTICES; i++) {
        const char *corner = corners[type - D3DPT_TRIANGLELIST] + 3 * i;
        const int x = faces_away ? '2' - corner[0] : corner[0] - '0', y = corner[1] - '0';
        points[i] = (struct point){left + (float)(x * width) / 2, top + (float)(y * height) / 2};
    }
}

/* Far enough from the edges that none is clipped, which hosts do in different ways. */
static float inner_column(struct sequence *sequence)
{
    return (float)(2 + below(sequence, CLIP_COLUMNS - 3));
}

static void place_points(struct sequence *sequence, struct point *points)
{
    for (size_t i = 0; i < SHAPE_VERTICES; i++) {
        points[i].x = inner_column(sequence);
        points[i].y = inner_column(sequence);
    }
}

/* Across and down in turn, near the centres of pixels in a viewport of either size. */
static void place_lines(struct sequence *sequence, struct point *points)
{
    const float inset = 2.375f / CELL;
    place_points(sequence, points);
    for (size_t i = 0; i < SHAPE_VERTICES; i++) {
        points[i].x = i && i % 2 == 0 ? points[i - 1].x : points[i].x + inset;
        points[i].y = i % 2 ? points[i - 1].y : points[i].y + inset;
    }
}

static BYTE *append(BYTE *bytes, const void *data, size_t size)
{
    memcpy(bytes, data, size);
    return bytes + size;
}

void shape_write(struct sequence *sequence, D3DPRIMITIVETYPE type, bool is_pretransformed,
                 BYTE *vertices)
{
    const bool is_rectangle = type >= D3DPT_TRIANGLELIST;
    struct point points[SHAPE_VERTICES];
    if (is_rectangle)
        place_rectangle(sequence, type, is_pretransformed ? CELLS : CLIP_COLUMNS, points);
    else if (type == D3DPT_POINTLIST)
        place_points(sequence, points);
    else
        place_lines(sequence, points);

    /* Hosts round the depths of pre-transformed vertices differently, so they tie with no others.
     */
    const float z = (float)(2 + 4 * below(sequence, 7) + is_pretransformed) / 32;
    const D3DCOLOR color = any_color(sequence);
    float texture_corners[2 * STAGES];
    for (size_t i = 0; i < COUNT_OF(texture_corners); i++)
        texture_corners[i] = (float)below(sequence, CELLS);

    for (size_t i = 0; i < SHAPE_VERTICES; i++) {
        const struct point at = points[i];
        const float screen[] = {at.x * CELL - 0.5f, at.y * CELL - 0.5f, z, 1};
        const float clip[] = {
            2 * at.x / CLIP_COLUMNS - 1, 1 - 2 * at.y / CLIP_COLUMNS, z, 0, 0, -1};
        vertices = is_pretransformed ? append(vertices, screen, sizeof(screen))
                                     : append(vertices, clip, sizeof(clip));
        vertices = append(vertices, &color, sizeof(color));
        for (size_t j = 0; j < COUNT_OF(texture_corners); j++) {
            const float offset = !is_rectangle ? 4.5f / CELL : j % 2 ? at.y : at.x;
            const float coordinate = (texture_corners[j] + offset) / CELLS;
            vertices = append(vertices, &coordinate, sizeof(coordinate));
        }
    }
}
