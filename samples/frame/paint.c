#include "frame.h"

enum { TEXTURE_SIZE = 256 };

static DWORD to_byte(float value)
{
    return (DWORD)lrintf(fminf(fmaxf(value, 0), 1) * 255);
}

/* The mean of the pattern over one texel of a level that is `size` wide. */
static D3DCOLOR texel(pattern *colour, UINT size, UINT x, UINT y)
{
    const UINT span = TEXTURE_SIZE / size;
    struct vector total = {0};
    for (UINT row = y * span; row < (y + 1) * span; row++)
        for (UINT column = x * span; column < (x + 1) * span; column++)
            total = sum(total, colour(((float)column + 0.5f) / TEXTURE_SIZE,
                                      ((float)row + 0.5f) / TEXTURE_SIZE));
    struct vector mean = scaled(total, 1 / (float)(span * span));
    return D3DCOLOR_XRGB(to_byte(mean.x), to_byte(mean.y), to_byte(mean.z));
}

IDirect3DBaseTexture8 *create_texture(pattern *colour)
{
    IDirect3DTexture8 *texture;
    CHECK(IDirect3DDevice8_CreateTexture(device, TEXTURE_SIZE, TEXTURE_SIZE, 0, 0, D3DFMT_X8R8G8B8,
                                         D3DPOOL_MANAGED, &texture));
    for (UINT level = 0, size = TEXTURE_SIZE; size; level++, size /= 2) {
        D3DLOCKED_RECT locked;
        CHECK(IDirect3DTexture8_LockRect(texture, level, &locked, NULL, 0));
        for (UINT y = 0; y < size; y++) {
            D3DCOLOR *row = (D3DCOLOR *)((BYTE *)locked.pBits + (size_t)y * locked.Pitch);
            for (UINT x = 0; x < size; x++)
                row[x] = texel(colour, size, x, y);
        }
        CHECK(IDirect3DTexture8_UnlockRect(texture, level));
    }
    return (IDirect3DBaseTexture8 *)texture;
}

void use_texture(DWORD stage, IDirect3DBaseTexture8 *texture)
{
    CHECK(IDirect3DDevice8_SetTexture(device, stage, texture));
    set_stage_state(stage, D3DTSS_MINFILTER, D3DTEXF_LINEAR);
    set_stage_state(stage, D3DTSS_MAGFILTER, D3DTEXF_LINEAR);
    set_stage_state(stage, D3DTSS_MIPFILTER, D3DTEXF_LINEAR);
}

void draw_backdrop(D3DCOLOR top, D3DCOLOR middle, D3DCOLOR bottom)
{
    const D3DVIEWPORT8 view = viewport();
    const float right = (float)view.Width, height = (float)view.Height;
    const struct {
        float x, y, z, rhw;
        D3DCOLOR colour;
    } strip[] = {
        {-1, -1, 1, 1, top},
        {right, -1, 1, 1, top},
        {-1, height / 2, 1, 1, middle},
        {right, height / 2, 1, 1, middle},
        {-1, height, 1, 1, bottom},
        {right, height, 1, 1, bottom},
    };

    CHECK(IDirect3DDevice8_Clear(device, 0, NULL, D3DCLEAR_ZBUFFER, 0, 1, 0));
    use_vertex_shader(D3DFVF_XYZRHW | D3DFVF_DIFFUSE);
    CHECK(IDirect3DDevice8_SetPixelShader(device, 0));
    use_texture(0, NULL);
    set_blending(D3DBLEND_ONE, D3DBLEND_ZERO);
    set_state(D3DRS_CULLMODE, D3DCULL_CCW);
    set_state(D3DRS_FOGENABLE, FALSE);
    CHECK(IDirect3DDevice8_DrawPrimitiveUP(device, D3DPT_TRIANGLESTRIP, 4, strip, sizeof(*strip)));
}
