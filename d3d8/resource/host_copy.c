#include "resource/host_copy.h"

#include "host/buffer.h"

enum { DRAW_OVERHEAD = 256 }; /* what streaming costs a draw, as bytes copied */

void host_copy_drop(struct host *host, struct host_copy *copy)
{
    host_buffer_destroy(host, &copy->buffer);
    copy->is_current = false;
}

static bool write_bytes(struct host *host, struct host_copy *copy, const BYTE *bytes, UINT start,
                        UINT end, DWORD flags)
{
    if (SUCCEEDED(host_buffer_write(host, &copy->buffer, start, bytes + start, end - start, flags)))
        return true;
    host_copy_drop(host, copy);
    return false;
}

static bool upload(struct host *host, struct host_copy *copy, const BYTE *bytes)
{
    const struct host_copy_traits *traits = &copy->traits;
    /* A buffer that changes once will change again, and only a dynamic one does without a stall. */
    const bool dynamic = copy->buffer.any || traits->is_dynamic;

    if (!copy->buffer.any || !copy->buffer.is_dynamic) {
        host_copy_drop(host, copy);
        if (FAILED(
                host_buffer_create(host, &copy->buffer, traits->size, traits->index_size, dynamic)))
            return false;
    }
    return write_bytes(host, copy, bytes, 0, traits->size, dynamic ? D3DLOCK_DISCARD : 0);
}

OUT_OF_LINE bool host_copy_consider(struct host *host, struct host_copy *copy, const BYTE *bytes,
                                    uint64_t bytes_used)
{
    const UINT size = copy->traits.size;

    /* A draw of a whole dynamic buffer copies it once this way, and twice by way of the batch. */
    if (copy->bytes_uploaded < size && !(bytes_used >= size && copy->traits.is_live)) {
        copy->bytes_uploaded += bytes_used + DRAW_OVERHEAD;
        return false;
    }
    copy->bytes_uploaded = 0;
    copy->is_current = upload(host, copy, bytes);
    return copy->is_current;
}

void host_copy_begin_unsynchronised(struct host_copy *copy, UINT start, UINT end)
{
    if (!copy->is_current || !copy->traits.is_live)
        return;
    copy->unsynchronised_start = start;
    copy->unsynchronised_end = end;
}

void host_copy_end_unsynchronised(struct host *host, struct host_copy *copy, const BYTE *bytes)
{
    if (copy->unsynchronised_start < copy->unsynchronised_end && copy->buffer.any)
        write_bytes(host, copy, bytes, copy->unsynchronised_start, copy->unsynchronised_end,
                    D3DLOCK_NOOVERWRITE);
    copy->unsynchronised_end = 0;
}
