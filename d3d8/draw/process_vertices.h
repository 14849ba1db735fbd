/* ProcessVertices: screen-space vertices into a buffer, always from our executor. */
#ifndef D3D8SW_DRAW_PROCESS_VERTICES_H
#define D3D8SW_DRAW_PROCESS_VERTICES_H

#include "draw/pipeline.h"
#include "resource/buffer.h"

struct process_request {
    UINT first, count;
    struct buffer *target;
    UINT first_target;
    bool copies_data;
    D3DCLIPSTATUS8 *clip_status;
};

/* The call has no primitives. */
HRESULT process_vertices(struct pipeline *pipeline, const struct draw_call *call,
                         const struct process_request *request);

#endif
