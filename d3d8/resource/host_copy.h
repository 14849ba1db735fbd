/* The host's copy of a buffer, which it gets only if it would otherwise be sent the same bytes
 * again and again. All zeros, with the traits filled in, is none. */
#ifndef D3D8SW_RESOURCE_HOST_COPY_H
#define D3D8SW_RESOURCE_HOST_COPY_H

#include "host/host.h"

struct host_copy_traits {
    UINT size;
    UINT index_size; /* 0 for a vertex buffer */
    bool is_dynamic;
};

struct host_copy {
    struct host_copy_traits traits;
    struct host_buffer *buffer;
    /* The indices that the host has. Games write through a pointer that they kept after Unlock, and
     * the range of a draw's vertices must be that of the indices that it is drawn with. */
    BYTE *indices;
    bool is_dynamic, is_current;
    uint64_t bytes_uploaded; /* by draws since the last change */
};

static inline void host_copy_invalidate(struct host_copy *copy)
{
    copy->is_current = false;
    copy->bytes_uploaded = 0;
}

/* For a draw of this many bytes from a copy that is not current. The copy is made once uploading
 * them with each draw has cost as much as making it would. Returns whether it is current now. */
bool host_copy_consider(struct host *host, struct host_copy *copy, const BYTE *bytes,
                        uint64_t bytes_used);

/* Has the first draw that could use the copy make it. */
static inline void host_copy_expect_use(struct host_copy *copy)
{
    copy->bytes_uploaded = UINT64_MAX;
}

void host_copy_drop(struct host_copy *copy);

#endif
