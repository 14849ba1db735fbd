#include "draw/shadow_maps.h"

#include "resource/texture.h"

/* The largest depth of the stage's texture, or 0 if it holds no depths. */
static float depth_range(const struct state *state, DWORD stage)
{
    const struct texture *texture = (struct texture *)state->textures[stage].resource;

    if (!texture || texture->images[0].format->kind != FORMAT_DEPTH)
        return 0;
    switch (texture->images[0].format_code) {
    case D3DFMT_D15S1:
        return 0x1p15f - 1;
    case D3DFMT_D16:
    case D3DFMT_D16_LOCKABLE:
        return 0x1p16f - 1;
    case D3DFMT_D32:
        return 0x1p32f;
    default:
        return 0x1p24f - 1;
    }
}

struct texture_transform shadow_maps_transform(struct shadow_map_quirks quirks,
                                               const struct state *state, DWORD stage, DWORD flags)
{
    const float range = quirks.scales ? depth_range(state, stage) : 0;
    const union vs_vector scale = {{1, 1, range ? 1 / range : 1, 1}};
    /* The stage after a shadow map holds the light's own pattern, which is projected with it. */
    const bool is_divided =
        quirks.divides && (depth_range(state, stage) || (stage && depth_range(state, stage - 1)));
    D3DMATRIX matrix = state->transforms[D3DTS_TEXTURE0 + stage];

    if (range && (flags & ~(DWORD)D3DTTFF_PROJECTED) == D3DTTFF_DISABLE) {
        matrix = (D3DMATRIX){._11 = 1, ._22 = 1, ._33 = 1, ._44 = 1};
        flags |= D3DTTFF_COUNT4;
    }
    if (is_divided && (flags == D3DTTFF_DISABLE || flags == D3DTTFF_COUNT4))
        flags |= D3DTTFF_PROJECTED;
    /* In this one case the third coordinate is the divisor, and no depth. */
    if (flags != (D3DTTFF_COUNT3 | D3DTTFF_PROJECTED))
        for (size_t row = 0; row < 4; row++)
            matrix.m[row][2] *= scale.f[2];

    return (struct texture_transform){flags, matrix, scale};
}
