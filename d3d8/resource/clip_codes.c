#include "resource/clip_codes.h"

#include <d3d8sw/vs.h>
#include <string.h>

/* Never 0. */
static uint32_t hash_position(const BYTE *vertex)
{
    uint32_t words[4];

    memcpy(words, vertex, sizeof(words));
    return (uint32_t)vs_hash(words, COUNT_OF(words)) | 1;
}

bool clip_codes_reserve(struct clip_codes *codes, uint32_t buffer_size, uint32_t stride)
{
    if (!codes->hashes)
        codes->hashes = calloc(buffer_size / stride + 1, sizeof(*codes->hashes));
    codes->stride = stride;
    return codes->hashes;
}

void clip_codes_add(struct clip_codes *codes, const BYTE *bytes, const BYTE *vertex)
{
    const uint32_t number = (uint32_t)(vertex - bytes) / codes->stride;

    if (codes->first == codes->end)
        codes->first = codes->end = number;
    codes->first = min(codes->first, number);
    codes->end = max(codes->end, number + 1);
    codes->hashes[number] = hash_position(vertex);
}

bool clip_codes_any(struct clip_codes *codes, const BYTE *bytes)
{
    for (; codes->first < codes->end; codes->first++) {
        uint32_t *hash = &codes->hashes[codes->first];
        if (*hash && *hash == hash_position(bytes + (size_t)codes->first * codes->stride))
            return true;
        *hash = 0;
    }
    return false;
}

void clip_codes_clear(struct clip_codes *codes)
{
    free(codes->hashes);
    *codes = (struct clip_codes){0};
}
