#include "base/rect.h"

#include <stdint.h>

/* Far outside any screen, and small enough that sums of coordinates do not overflow. */
enum { MAX_COORDINATE = 1 << 28 };

RECT rect_centered_on(RECT rect, SIZE size)
{
    const SIZE old = rect_size(rect);

    return rect_at((POINT){rect.left + (old.cx - size.cx) / 2, rect.top + (old.cy - size.cy) / 2},
                   size);
}

POINT point_clamped(POINT point, RECT bounds)
{
    return (POINT){min(max(point.x, bounds.left), bounds.right - 1),
                   min(max(point.y, bounds.top), bounds.bottom - 1)};
}

static LONG limited(LONG coordinate)
{
    return min(max(coordinate, -MAX_COORDINATE), MAX_COORDINATE);
}

RECT rect_limited(RECT rect)
{
    return (RECT){limited(rect.left), limited(rect.top), limited(rect.right), limited(rect.bottom)};
}

static LONG divide_down(int64_t dividend, int64_t divisor)
{
    const int64_t quotient = dividend / divisor - (dividend % divisor < 0);

    return (LONG)min(max(quotient, -MAX_COORDINATE), MAX_COORDINATE);
}

static LONG scale_pixel(int64_t pixel, int64_t from, int64_t to)
{
    return divide_down((2 * pixel + 1) * to, 2 * from);
}

static LONG scale_edge(int64_t edge, int64_t from, int64_t to)
{
    return divide_down(2 * edge * to + from, 2 * from);
}

POINT map_pixel(RECT from, RECT to, POINT pixel)
{
    const SIZE old = rect_size(from), new = rect_size(to);

    return (POINT){to.left + scale_pixel((int64_t)pixel.x - from.left, old.cx, new.cx),
                   to.top + scale_pixel((int64_t)pixel.y - from.top, old.cy, new.cy)};
}

RECT map_rect(RECT from, RECT to, RECT rect)
{
    const SIZE old = rect_size(from), new = rect_size(to);

    return (RECT){to.left + scale_edge((int64_t)rect.left - from.left, old.cx, new.cx),
                  to.top + scale_edge((int64_t)rect.top - from.top, old.cy, new.cy),
                  to.left + scale_edge((int64_t)rect.right - from.left, old.cx, new.cx),
                  to.top + scale_edge((int64_t)rect.bottom - from.top, old.cy, new.cy)};
}
