/* Records draws. One with uploaded vertices extends the last command, if that is a draw like it. */
#ifndef D3D8SW_HOST_INTERNAL_BATCH_H
#define D3D8SW_HOST_INTERNAL_BATCH_H

#include "host/draw.h"

enum { VERTEX_UPLOAD_BYTES = 4 << 20, INDEX_UPLOAD_BYTES = 1 << 20 };

struct batch {
    bool last_could_merge; /* the last draw followed one of its format, with no change of state */
};

struct batch_room batch_add(struct host *host, const struct host_format *format,
                            D3DPRIMITIVETYPE type, uint32_t vertex_count, uint32_t index_count);

bool batch_is_merging(const struct host *host, const struct host_format *format);

/* Records a draw of vertices that are yet to be appended to the upload ring. */
void batch_add_large(struct host *host, const struct host_format *format, D3DPRIMITIVETYPE type,
                     uint32_t vertex_count, uint32_t index_count,
                     const struct resident_indices *resident);

void batch_add_resident(struct host *host, const struct resident_draw *resident);

#endif
