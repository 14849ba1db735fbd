#include "resource/host_copy.h"

#include <string.h>

#include "host/buffer.h"

/* Costs, as bytes copied. Writing a buffer again takes a lock, and may end the command list. */
enum { DRAW_OVERHEAD = 256, REWRITE_OVERHEAD = 64 << 10, REWRITE_FACTOR = 3 };

void host_copy_drop(struct host_copy *copy)
{
    host_buffer_destroy(&copy->buffer);
    free(copy->indices);
    copy->indices = NULL;
    copy->is_current = false;
}

static bool upload(struct host *host, struct host_copy *copy, const BYTE *bytes)
{
    const struct host_copy_traits *traits = &copy->traits;
    /* A buffer that changes once will change again, and only a dynamic one does without a stall. */
    const bool dynamic = copy->buffer || traits->is_dynamic;

    if (!copy->buffer || !copy->is_dynamic) {
        host_copy_drop(copy);
        copy->is_dynamic = dynamic;
        if (FAILED(host_buffer_create(host, traits->size, traits->index_size, dynamic,
                                      &copy->buffer)) ||
            (traits->index_size && !(copy->indices = malloc(traits->size))))
            return false;
    }
    if (copy->indices)
        bytes = memcpy(copy->indices, bytes, traits->size);
    return SUCCEEDED(host_buffer_write(copy->buffer, bytes, dynamic ? D3DLOCK_DISCARD : 0));
}

OUT_OF_LINE bool host_copy_consider(struct host *host, struct host_copy *copy, const BYTE *bytes,
                                    uint64_t bytes_used)
{
    const uint64_t size = copy->traits.size;
    const bool is_rewritten = copy->buffer || copy->traits.is_dynamic;

    if (copy->bytes_uploaded < (is_rewritten ? REWRITE_FACTOR * size + REWRITE_OVERHEAD : size)) {
        copy->bytes_uploaded += bytes_used + DRAW_OVERHEAD;
        return false;
    }
    copy->bytes_uploaded = 0;
    copy->is_current = upload(host, copy, bytes);
    if (!copy->is_current)
        host_copy_drop(copy);
    return copy->is_current;
}
