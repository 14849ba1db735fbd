/* Rectangles, and the mapping between two of them. */
#ifndef D3D8SW_BASE_RECT_H
#define D3D8SW_BASE_RECT_H

#include <stdbool.h>
#include <windows.h>

static inline SIZE rect_size(RECT rect)
{
    return (SIZE){rect.right - rect.left, rect.bottom - rect.top};
}

static inline POINT rect_origin(RECT rect)
{
    return (POINT){rect.left, rect.top};
}

static inline RECT rect_at(POINT origin, SIZE size)
{
    return (RECT){origin.x, origin.y, origin.x + size.cx, origin.y + size.cy};
}

static inline RECT rect_of_size(SIZE size)
{
    return (RECT){0, 0, size.cx, size.cy};
}

static inline RECT rect_relative_to(RECT rect, POINT origin)
{
    return rect_at((POINT){rect.left - origin.x, rect.top - origin.y}, rect_size(rect));
}

static inline bool rect_contains(RECT outer, RECT inner)
{
    return inner.left >= outer.left && inner.top >= outer.top && inner.right <= outer.right &&
           inner.bottom <= outer.bottom;
}

static inline bool size_equals(SIZE a, SIZE b)
{
    return a.cx == b.cx && a.cy == b.cy;
}

/* A rectangle of this size with the same centre. Going back to the first size is exact. */
RECT rect_centered_on(RECT rect, SIZE size);

/* The nearest pixel that is inside. */
POINT point_clamped(POINT point, RECT bounds);

/* A rectangle from the game, brought into a range where its size does not overflow. */
RECT rect_limited(RECT rect);

/* The linear mapping that takes `from` to `to`, neither of them empty, and goes on outside them.
 * A pixel maps to the one under its centre. Rectangles that share an edge still do afterwards. */
POINT map_pixel(RECT from, RECT to, POINT pixel);
RECT map_rect(RECT from, RECT to, RECT rect);

#endif
