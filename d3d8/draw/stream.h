/* Sends a draw's own vertices to the host: every shaded draw, and the others whose buffers the host
 * does not have. Its cost follows the vertices that the indices use. */
#ifndef D3D8SW_DRAW_STREAM_H
#define D3D8SW_DRAW_STREAM_H

#include "draw/picker.h"
#include "draw/vertex_source.h"

struct stream_scratch {
    uint32_t indices[BATCH_INDICES];
    struct picker picker;
};

HRESULT stream_draw(struct host *host, struct stream_scratch *scratch,
                    const struct vertex_source *source, const struct primitives *run,
                    struct index_range range);

#endif
