/* How a command list's vertices, or its 16-bit indices, reach the host: in one lock of a dynamic
 * buffer, which stays locked until the list is submitted.
 *
 * Callers write to a staging area that stays in the CPU's cache. From there the bytes are copied in
 * order and in whole cache lines, since a GPU's buffer is write-combined memory.
 *
 * There are buffers of several sizes, and a list takes the smallest that is likely to do. Wine's
 * new WoW64 mode copies all of a buffer at each lock, and DXVK 3 stalls a program that discards
 * much. */
#ifndef D3D8SW_HOST_INTERNAL_UPLOAD_RING_H
#define D3D8SW_HOST_INTERNAL_UPLOAD_RING_H

#include "host/draw.h"

enum {
    UPLOAD_BUFFERS = 3,
    CACHE_LINE = 64,
    UPLOAD_COPY_SIZE = 16 << 10, /* staged bytes are copied out once there are about this many */
};

struct upload_ring {
    UINT index_size; /* 0 for vertices */
    UINT buffer_sizes[UPLOAD_BUFFERS];
    struct upload_buffer {
        struct host_buffer *buffer; /* made on first use */
        UINT used;
    } buffers[UPLOAD_BUFFERS];

    /* The list's bytes. The first `copied` have left the staging area. */
    UINT size, copied;
    UINT reserved; /* how many it has been promised, before its lock */
    UINT limit;    /* as far as `size` can grow with no copy */

    /* Its lock. `current` is NULL before that, and `mapped` too if it has failed. */
    struct upload_buffer *current;
    BYTE *mapped;
    UINT capacity;

    /* A run is the lists that follow each other only because a buffer was full. */
    UINT run_size, expected_size;
    bool has_overflowed;

    BYTE *staging; /* the first whole cache line of the following */
    BYTE staging_memory[UPLOAD_COPY_SIZE + BATCH_BYTES + 9 * CACHE_LINE];
};

/* Where a list's bytes are. The buffer is NULL if there are none, or if the host failed. */
struct upload {
    const struct host_buffer *buffer;
    UINT offset;
};

struct uploads {
    struct upload vertices, indices;
};

/* The ring starts as all zeros. */
void upload_ring_init(struct upload_ring *ring, UINT index_size, UINT largest_size);

/* Whether this many more bytes, at most `largest_size`, can follow in the same list. If so, they
 * will. If not, submit the list and ask again. */
bool upload_ring_reserve(struct upload_ring *ring, UINT size);

void upload_ring_copy_out(struct host *host, struct upload_ring *ring);

/* Takes at most BATCH_BYTES of what is reserved. They must be written before the next call. */
static inline void *upload_ring_append(struct host *host, struct upload_ring *ring, UINT size)
{
    if (ring->size + size > ring->limit)
        upload_ring_copy_out(host, ring);
    ring->size += size;
    return ring->staging + (ring->size - size - ring->copied);
}

/* Copies the rest out, and unlocks. */
struct upload upload_ring_finish(struct host *host, struct upload_ring *ring);

void upload_ring_discard(struct upload_ring *ring);
void upload_ring_release_buffers(struct upload_ring *ring);

#endif
