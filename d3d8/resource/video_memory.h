/* The video memory that a game is told of. Hosts have more than a game of that time can count, so
 * the figure is ours: a total, less the images in the default pool. */
#ifndef D3D8SW_RESOURCE_VIDEO_MEMORY_H
#define D3D8SW_RESOURCE_VIDEO_MEMORY_H

#include "base/api.h"

struct video_memory {
    UINT total;
    bool is_limit; /* what does not fit is refused */
    uint64_t used;
};

/* `megabytes` is the player's limit, or 0. */
void video_memory_init(struct video_memory *memory, UINT megabytes, UINT hosts_bytes);

UINT video_memory_available(const struct video_memory *memory);

/* For a resource that has just been counted, and can still be taken back. */
HRESULT video_memory_check(const struct video_memory *memory);

#endif
