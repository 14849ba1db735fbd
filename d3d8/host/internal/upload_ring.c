#include "host/internal/upload_ring.h"

#include <emmintrin.h>
#include <string.h>

#include "host/internal/buffer_object.h"
#include "host/internal/device.h"

static UINT largest_size_of(const struct upload_ring *ring)
{
    return ring->buffer_sizes[UPLOAD_BUFFERS - 1];
}

static UINT whole_lines(UINT size)
{
    return (size + CACHE_LINE - 1) & ~(UINT)(CACHE_LINE - 1);
}

void upload_ring_init(struct upload_ring *ring, UINT index_size, UINT largest_size)
{
    ring->staging = ring->staging_memory + (-(uintptr_t)ring->staging_memory & (CACHE_LINE - 1));
    ring->index_size = index_size;
    ring->buffer_sizes[0] = largest_size / 32;
    ring->buffer_sizes[1] = largest_size / 4;
    ring->buffer_sizes[2] = ring->capacity = largest_size;
    ring->limit = UPLOAD_COPY_SIZE;
}

bool upload_ring_reserve(struct upload_ring *ring, UINT size)
{
    if (ring->size + size > ring->capacity) {
        ring->has_overflowed = true;
        return false;
    }
    if (!ring->current)
        ring->reserved = ring->size + size;
    return true;
}

/* Locks at least `size` bytes: just those if `is_exact`, and otherwise all that follow too. */
static void lock(struct host *host, struct upload_ring *ring, UINT size, bool is_exact)
{
    size_t choice = 0;

    while (choice + 1 < UPLOAD_BUFFERS && ring->buffer_sizes[choice] < size)
        choice++;
    struct upload_buffer *current = ring->current = &ring->buffers[choice];
    const UINT buffer_size = ring->buffer_sizes[choice];
    void *mapped = NULL;

    /* Without stream offsets, every list starts its buffer anew. */
    if (current->used + size > buffer_size || !(host->caps.DevCaps2 & D3DDEVCAPS2_STREAMOFFSET))
        current->used = 0;
    ring->capacity = is_exact ? size : buffer_size - current->used;
    if (!current->buffer)
        buffer_object_create(host, buffer_size, ring->index_size, true, &current->buffer);
    if (!current->buffer ||
        FAILED(buffer_object_lock(current->buffer, current->used, ring->capacity,
                                  current->used ? D3DLOCK_NOOVERWRITE : D3DLOCK_DISCARD, &mapped)))
        mapped = NULL;
    ring->mapped = mapped;
}

/* Non-temporal stores do not read the lines that they fill, whatever kind of memory it is. */
static void copy_lines(BYTE *to, const BYTE *from, size_t size)
{
    if ((uintptr_t)to % sizeof(__m128i)) {
        memcpy(to, from, size);
        return;
    }
    for (const BYTE *end = from + size; from < end; from += CACHE_LINE, to += CACHE_LINE) {
        for (size_t i = 0; i < CACHE_LINE; i += sizeof(__m128i))
            _mm_stream_si128((void *)(to + i), _mm_load_si128((const void *)(from + i)));
    }
}

OUT_OF_LINE void upload_ring_copy_out(struct host *host, struct upload_ring *ring)
{
    const UINT staged = ring->size - ring->copied, rest = staged % CACHE_LINE;

    if (staged == rest)
        return;
    if (!ring->current)
        lock(host, ring, min(max(ring->reserved, ring->expected_size), largest_size_of(ring)),
             false);
    if (ring->mapped)
        copy_lines(ring->mapped + ring->copied, ring->staging, staged - rest);
    memcpy(ring->staging, ring->staging + staged - rest, CACHE_LINE);
    ring->copied += staged - rest;
    ring->limit = ring->copied + UPLOAD_COPY_SIZE;
}

/* A frame tends to be like the last, so the next long list expects the size of this one's run. */
static void update_expected_size(struct upload_ring *ring)
{
    ring->run_size = min(ring->run_size + ring->size, largest_size_of(ring));
    if (ring->has_overflowed) {
        ring->expected_size = max(ring->expected_size, 2 * ring->run_size);
    } else {
        if (ring->run_size > UPLOAD_COPY_SIZE)
            ring->expected_size = ring->run_size + ring->run_size / 8;
        ring->run_size = 0;
    }
    ring->has_overflowed = false;
}

static void forget_lock(struct upload_ring *ring)
{
    ring->current = NULL;
    ring->mapped = NULL;
    ring->capacity = largest_size_of(ring);
    upload_ring_discard(ring);
}

struct upload upload_ring_finish(struct host *host, struct upload_ring *ring)
{
    struct upload upload = {0};

    if (!ring->size && !ring->current)
        return upload;
    if (!ring->current)
        lock(host, ring, ring->size, true);
    if (ring->mapped) {
        memcpy(ring->mapped + ring->copied, ring->staging, ring->size - ring->copied);
        _mm_sfence();
        if (SUCCEEDED(buffer_object_unlock(ring->current->buffer)))
            upload = (struct upload){ring->current->buffer, ring->current->used};
        ring->current->used += whole_lines(ring->size);
    }
    update_expected_size(ring);
    forget_lock(ring);
    return upload;
}

void upload_ring_discard(struct upload_ring *ring)
{
    ring->size = ring->copied = ring->reserved = 0;
    ring->limit = UPLOAD_COPY_SIZE;
}

void upload_ring_release_buffers(struct upload_ring *ring)
{
    if (ring->mapped)
        buffer_object_unlock(ring->current->buffer);
    forget_lock(ring);
    for (size_t i = 0; i < UPLOAD_BUFFERS; i++) {
        buffer_object_destroy(ring->buffers[i].buffer);
        ring->buffers[i] = (struct upload_buffer){0};
    }
}
