#include "resource/video_memory.h"

#include "base/log.h"

/* Games keep the figure in an int, and add to it. */
enum { MOST_UNLESS_ASKED = 1 << 30 };

void video_memory_init(struct video_memory *memory, UINT megabytes, UINT hosts_bytes)
{
    memory->is_limit = megabytes;
    memory->total = megabytes ? megabytes << 20 : min(hosts_bytes, (UINT)MOST_UNLESS_ASKED);
}

UINT video_memory_available(const struct video_memory *memory)
{
    return memory->used < memory->total ? memory->total - (UINT)memory->used : 0;
}

HRESULT video_memory_check(const struct video_memory *memory)
{
    if (memory->is_limit && memory->used > memory->total)
        return REFUSE(D3DERR_OUTOFVIDEOMEMORY, "video_memory = %u is used up", memory->total >> 20);
    return D3D_OK;
}
