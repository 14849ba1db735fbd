#include "host/buffer.h"

#include <string.h>

#include "host/internal/buffer_object.h"
#include "host/internal/command_list.h"

HRESULT host_buffer_create(struct host *host, UINT size, UINT index_size, bool is_dynamic,
                           struct host_buffer **created)
{
    return buffer_object_create(host, size, index_size, is_dynamic, created);
}

HRESULT host_buffer_write(struct host_buffer *buffer, const void *bytes, DWORD flags)
{
    void *data;

    command_list_submit_if_used(buffer->host, buffer->last_list);
    const HRESULT result = buffer_object_lock(buffer, 0, buffer->size, flags, &data);
    if (FAILED(result))
        return result;
    memcpy(data, bytes, buffer->size);
    return buffer_object_unlock(buffer);
}

void host_buffer_destroy(struct host_buffer **buffer)
{
    if (*buffer)
        command_list_submit_if_used((*buffer)->host, (*buffer)->last_list);
    buffer_object_destroy(*buffer);
    *buffer = NULL;
}
