/* State changes, clears and draws are recorded here while their vertices are uploaded, and then
 * replayed on the same thread. So a frame locks the host's buffers a few times, and not at each
 * change of state: in Wine's new WoW64 mode a lock copies the whole buffer, twice. */
#ifndef D3D8SW_HOST_INTERNAL_COMMAND_LIST_H
#define D3D8SW_HOST_INTERNAL_COMMAND_LIST_H

#include "host/internal/commands.h"

enum { COMMAND_LIST_BYTES = 512 << 10 };

struct command_list {
    uint32_t serial; /* counts the lists; see `last_list` in objects.h */
    uint32_t size;
    struct draw_command *last_draw; /* if the last command is a draw of uploaded vertices */
    uint64_t commands[COMMAND_LIST_BYTES / sizeof(uint64_t)];
};

/* Ends the uploads, and replays the list. For a reentrant caller the list waits. */
void command_list_submit(struct host *host);

/* Submits the list if `last_list` says that it names the object. */
void command_list_submit_if_used(struct host *host, uint32_t last_list);

/* Submits the list if it has uploaded nothing, since waiting would then save no lock. */
void command_list_submit_if_free(struct host *host);

/* Empties the list, by submitting it if that can be done. */
void command_list_make_room(struct host *host);

/* Forgets the list and its uploads. */
void command_list_discard(struct host *host);

/* Makes sure that appending a payload of this size will not submit the list. */
void command_list_reserve(struct host *host, size_t payload_size);

/* Appends a command, and returns its payload to be filled in. */
void *command_list_append(struct host *host, enum command_type type, UINT stage, UINT index,
                          size_t payload_size);

#endif
