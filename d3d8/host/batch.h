/* Small draws wait here, as the host's vertices, until something needs them drawn. Those that
 * follow each other with the same format and the same host state become one host draw. */
#ifndef D3D8SW_HOST_BATCH_H
#define D3D8SW_HOST_BATCH_H

#include "host/host.h"

/* Where a draw writes what it adds. Its indices count from the start of the batch. */
struct batch_room {
    void *vertices;
    uint16_t *indices;
    uint32_t first_vertex;
};

static inline uint32_t batch_vertex_capacity(const struct host_format *format)
{
    return min(BATCH_BYTES / format->stride, BATCH_VERTICES);
}

/* Makes room for a draw that fits in an empty batch. It has no indices if `index_count` is 0. */
struct batch_room host_batch_add(struct host *host, const struct host_format *format,
                                 D3DPRIMITIVETYPE type, uint32_t vertex_count,
                                 uint32_t index_count);

/* For the draw just added, if it is the batch's first. */
static inline void host_batch_set_origin(struct host *host, const struct index_origin *origin)
{
    host->batch.origin = *origin;
}

void batch_send(struct host *host);

/* Sends the waiting draws to the host. Inside this folder only. */
static inline void batch_flush(struct host *host)
{
    if (host->batch.vertex_count)
        batch_send(host);
}

#endif
