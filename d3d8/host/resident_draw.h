/* A draw from vertex buffers that the host has. */
#ifndef D3D8SW_HOST_RESIDENT_DRAW_H
#define D3D8SW_HOST_RESIDENT_DRAW_H

#include "host/host.h"

struct resident_draw {
    struct host_format format;
    uint32_t used_streams;
    struct {
        const struct host_buffer *buffer;
        UINT stride;
    } streams[VS_MAX_STREAMS];

    D3DPRIMITIVETYPE type;
    UINT primitive_count;
    UINT base_vertex, lowest_index, vertex_count;

    /* At most one of these. Indices that change over vertices that do not are common. */
    const struct host_buffer *index_buffer;
    const uint16_t *loose_indices; /* at most RESIDENT_LOOSE_INDICES */
    UINT first_index;              /* in `index_buffer` */
};

enum { RESIDENT_LOOSE_INDICES = 1 << 19 };

/* Whether any host reads such a stream as it lies. */
static inline bool stride_suits_host(uint32_t stride, uint32_t extent)
{
    return stride >= extent && stride < 256 && stride % 4 == 0;
}

HRESULT host_draw_resident(struct host *host, const struct resident_draw *draw);

#endif
