/* Small draws wait here, as the host's vertices, until something needs them drawn. Those that
 * follow each other with the same format and the same host state become one host draw. */
#ifndef D3D8SW_BATCH_H
#define D3D8SW_BATCH_H

#include "bindings.h"
#include "ring.h"

enum {
    BATCH_BYTES = 256 << 10, /* stays in the cache, and keeps the host's thread fed */
    BATCH_VERTICES = 1 << 14,
    BATCH_INDICES = 3 << 13,
};

struct buffer;

/* A host draw whose vertices are in the ring. */
struct ring_draw {
    D3DPRIMITIVETYPE type;
    UINT primitive_count;
    UINT first_vertex, vertex_count;
    bool indexed;
    IDirect3DIndexBuffer9 *indices; /* NULL for the ring */
    UINT first_index, lowest_index;
};

/* Where a draw's indices came from. While it is alone in the batch the host can read them from its
 * copy of that buffer, which saves a lock of the ring. */
struct index_origin {
    struct buffer *buffer; /* or NULL */
    UINT first_index, lowest_index;
};

struct batch {
    struct host_format format;
    D3DPRIMITIVETYPE type;
    bool indexed;
    uint32_t vertex_count, index_count;
    struct index_origin origin;
    bool merges;

    /* The second of each serves a mixed device in software mode. */
    struct ring vertex_rings[2], index_rings[2];

    uint16_t indices[BATCH_INDICES];
    BYTE vertices[BATCH_BYTES];
};

/* Where a draw writes what it adds. Its indices count from the start of the batch. */
struct batch_room {
    void *vertices;
    uint16_t *indices;
    uint32_t first_vertex;
};

void batch_init(struct batch *batch);

static inline uint32_t batch_vertex_capacity(const struct host_format *format)
{
    return min(BATCH_BYTES / format->stride, BATCH_VERTICES);
}

/* Makes room for a draw that fits in an empty batch. It has no indices if `index_count` is 0. */
struct batch_room batch_add(struct device *device, const struct host_format *format,
                            D3DPRIMITIVETYPE type, uint32_t vertex_count, uint32_t index_count);

/* For a buffer that changes or ends. */
static inline void batch_forget_origin(struct batch *batch, const struct buffer *buffer)
{
    if (batch->origin.buffer == buffer)
        batch->origin.buffer = NULL;
}

/* Sends the waiting draws to the host. Call it before anything that they could see or affect. */
void batch_flush(struct device *device);

HRESULT batch_draw_from_rings(struct device *device, const struct host_format *format,
                              const struct ring_draw *draw);

/* Forgets the waiting draws, and lets go of the rings. */
void batch_release(struct device *device);

#endif
