/* A draw too large for the batch. Its vertices are written straight into the host's buffer, and it
 * is drawn a slice at a time, so that the host draws one slice while we shade the next. */
#ifndef D3D8SW_HOST_LARGE_DRAW_H
#define D3D8SW_HOST_LARGE_DRAW_H

#include "host/host.h"

struct large_draw {
    struct host *host;
    const struct host_format *format;
    D3DPRIMITIVETYPE type;
    UINT first_vertex, first_index;
    UINT room, vertex_count;
};

/* The most vertices that one may have. */
uint32_t large_draw_capacity(const struct host_format *format);

/* Begins one with room for this many vertices. */
HRESULT large_draw_begin(struct large_draw *draw, struct host *host,
                         const struct host_format *format, D3DPRIMITIVETYPE type, UINT room);

/* Opens the next `count` vertices for writing, until the second call. */
HRESULT large_draw_open_vertices(struct large_draw *draw, UINT count, void **vertices);
HRESULT large_draw_close_vertices(const struct large_draw *draw);

/* Opens the indices of a slice, which the second call then draws. */
HRESULT large_draw_open_slice(struct large_draw *draw, UINT index_count, uint16_t **indices);
HRESULT large_draw_close_slice(const struct large_draw *draw, UINT primitive_count);

/* Gives back the room that was not used. */
void large_draw_end(const struct large_draw *draw);

#endif
