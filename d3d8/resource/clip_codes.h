/* Which vertices of a buffer ProcessVertices left in need of clipping. Windows keeps hidden clip
 * codes for this. Ours also tell when such a vertex has been overwritten, by whatever means, so a
 * buffer that is refilled is an ordinary one again. All zeros is a buffer with none. */
#ifndef D3D8SW_RESOURCE_CLIP_CODES_H
#define D3D8SW_RESOURCE_CLIP_CODES_H

#include "base/api.h"

struct clip_codes {
    uint32_t *hashes;    /* for each vertex: of its position if it needed clipping, else 0 */
    uint32_t stride;     /* of the buffer's FVF */
    uint32_t first, end; /* all vertices outside this range have 0 */
};

/* Before the first clip_codes_add. False if memory ran out. */
bool clip_codes_reserve(struct clip_codes *codes, uint32_t buffer_size, uint32_t stride);

/* `vertex` has just been written, within the buffer that starts at `bytes`. */
void clip_codes_add(struct clip_codes *codes, const BYTE *bytes, const BYTE *vertex);

/* Whether any such vertex is still there. */
bool clip_codes_any(struct clip_codes *codes, const BYTE *bytes);

void clip_codes_clear(struct clip_codes *codes);

#endif
