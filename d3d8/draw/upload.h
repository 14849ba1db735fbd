/* Sends a draw's own vertices to the host: every shaded draw, and the others whose buffers the host
 * does not have. Its cost follows the vertices that the indices use. */
#ifndef D3D8SW_DRAW_UPLOAD_H
#define D3D8SW_DRAW_UPLOAD_H

#include "draw/vertex_remap.h"
#include "draw/vertex_source.h"
#include "host/draw.h"

struct upload_scratch {
    uint32_t indices[BATCH_INDICES];
    struct vertex_remap remap;
    uint16_t remapped[MAX_UPLOADED_INDICES];
};

void upload_draw(struct host *host, struct upload_scratch *scratch,
                 const struct vertex_source *source, const struct primitives *run,
                 struct index_range range);

#endif
