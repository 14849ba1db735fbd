#include "host/internal/command_list.h"

#include "host/internal/call.h"
#include "host/internal/device.h"

static void begin_next_list(struct command_list *list)
{
    list->serial++;
    list->size = 0;
    list->last_draw = NULL;
}

OUT_OF_LINE void command_list_submit(struct host *host)
{
    struct command_list *list = &host->list;

    if (!list->size || lock_caller_is_reentrant())
        return;
    const struct uploads uploads = {upload_ring_finish(host, &host->vertices),
                                    upload_ring_finish(host, &host->indices)};
    const uint32_t size = list->size;

    /* First, in case an overlay that hooks the host calls back into us. */
    begin_next_list(list);
    if (!host->is_down)
        replay_commands(&host->replay, list->commands, size, &uploads);
}

void command_list_submit_if_used(struct host *host, uint32_t last_list)
{
    if (last_list == host->list.serial)
        command_list_submit(host);
}

void command_list_submit_if_free(struct host *host)
{
    if (!host->vertices.size && !host->indices.size)
        command_list_submit(host);
}

void command_list_discard(struct host *host)
{
    upload_ring_discard(&host->vertices);
    upload_ring_discard(&host->indices);
    begin_next_list(&host->list);
}

OUT_OF_LINE void command_list_make_room(struct host *host)
{
    command_list_submit(host);
    if (!host->list.size)
        return;
    IGNORED("a long run of draws from a window procedure, while another thread is in the host");
    command_list_discard(host);
}

static uint32_t command_size(size_t payload_size)
{
    return (uint32_t)(sizeof(struct command) + payload_size + 7) & ~7u;
}

void command_list_reserve(struct host *host, size_t payload_size)
{
    if (host->list.size + command_size(payload_size) > COMMAND_LIST_BYTES)
        command_list_make_room(host);
}

void *command_list_append(struct host *host, enum command_type type, UINT stage, UINT index,
                          size_t payload_size)
{
    struct command_list *list = &host->list;

    command_list_reserve(host, payload_size);
    struct command *command = (void *)((BYTE *)list->commands + list->size);

    *command = (struct command){(uint8_t)type, (uint8_t)stage, (uint16_t)index,
                                command_size(payload_size)};
    list->size += command->size;
    list->last_draw = NULL;
    return command->payload;
}
