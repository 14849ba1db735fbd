/* Sends a draw's own vertices to the host: every shaded draw, and fixed-function ones whose
 * buffers the host does not have. Its cost follows the vertices that the indices use. */
#ifndef D3D8SW_STREAM_H
#define D3D8SW_STREAM_H

#include "batch.h"
#include "picker.h"
#include "primitives.h"
#include "vertex_source.h"

struct stream_scratch {
    uint32_t indices[BATCH_INDICES];
    struct picker picker;
};

HRESULT stream_draw(struct device *device, const struct vertex_source *source,
                    const struct primitives *run, struct index_range range);

#endif
