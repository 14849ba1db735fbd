#include "rig.h"

#define WHOLE(from, to) from, NULL, to, NULL

TEST(stretching_colour)
{
    const RECT half = {0, 0, SIDE / 2, SIDE / 2}, too_wide = {0, 0, SIDE + 1, SIDE};
    const D3DTEXTUREFILTERTYPE none = D3DTEXF_NONE;
    rig_open();
    IDirect3DSurface9 *from = target(SIDE, 0, false), *to = target(SIDE, 0, false);
    IDirect3DSurface9 *one = plain(SIDE, ARGB, D3DPOOL_DEFAULT);
    IDirect3DSurface9 *other = plain(SIDE, ARGB, D3DPOOL_DEFAULT);
    IDirect3DSurface9 *texels = level(texture(SIDE, 1, 0, ARGB, D3DPOOL_DEFAULT), 0);
    IDirect3DSurface9 *blocks = plain(SIDE, D3DFMT_DXT1, D3DPOOL_DEFAULT);

    OK(device, StretchRect, from, &half, to, NULL, D3DTEXF_LINEAR);
    BREAKS(STRETCH_FILTER, device, StretchRect, from, &half, to, NULL, D3DTEXF_ANISOTROPIC);
    BREAKS(RECTANGLE, device, StretchRect, from, &too_wide, to, NULL, none);
    BREAKS(NULL_RESOURCE, device, StretchRect, WHOLE(from, NULL), none);
    BREAKS(STRETCH_POOL, device, StretchRect, WHOLE(from, from), none);
    BREAKS(STRETCH_POOL, device, StretchRect, WHOLE(plain(SIDE, ARGB, D3DPOOL_SYSTEMMEM), to),
           none);

    OK(device, StretchRect, WHOLE(texels, to), none);
    BREAKS(STRETCH_TARGET, device, StretchRect, WHOLE(from, texels), none);
    OK(device, StretchRect, WHOLE(one, other), none);
    BREAKS(STRETCH_TARGET, device, StretchRect, WHOLE(from, other), none);
    BREAKS(STRETCH_TARGET, device, StretchRect, one, &half, other, NULL, none);

    OK(device, StretchRect, WHOLE(blocks, plain(SIDE, D3DFMT_DXT1, D3DPOOL_DEFAULT)), none);
    BREAKS(STRETCH_FORMAT, device, StretchRect, WHOLE(blocks, to), none);
    rig_close();
}

TEST(stretching_depth)
{
    const RECT half = {0, 0, SIDE / 2, SIDE / 2};
    const D3DTEXTUREFILTERTYPE none = D3DTEXF_NONE;
    rig_open();
    IDirect3DSurface9 *from = depth(SIDE, D3DFMT_D24S8, 0, false);
    IDirect3DSurface9 *to = depth(SIDE, D3DFMT_D24S8, 0, false);

    OK(device, StretchRect, WHOLE(from, to), none);
    BREAKS(STRETCH_DEPTH, device, StretchRect, from, &half, to, &half, none);
    BREAKS(STRETCH_DEPTH, device, StretchRect, WHOLE(from, depth(SIDE, D3DFMT_D16, 0, false)),
           none);
    BREAKS(STRETCH_DEPTH, device, StretchRect, WHOLE(from, depth(SIDE, D3DFMT_D24S8, 0, true)),
           none);
    OK(device, BeginScene);
    BREAKS(STRETCH_DEPTH, device, StretchRect, WHOLE(from, to), none);
    rig_close();
}

TEST(reading_back)
{
    D3DDISPLAYMODE screen;
    IDirect3DSurface9 *whole_screen;
    rig_open();
    IDirect3DSurface9 *from = back_buffer(), *to = plain(SIDE, ARGB, D3DPOOL_SYSTEMMEM);

    OK(device, GetRenderTargetData, from, to);
    BREAKS(READ_BACK, device, GetRenderTargetData, target(SIDE, FOUR_SAMPLES, false), to);
    BREAKS(READ_BACK, device, GetRenderTargetData, plain(SIDE, ARGB, D3DPOOL_DEFAULT), to);
    BREAKS(READ_BACK, device, GetRenderTargetData, from, plain(SIDE, ARGB, D3DPOOL_SCRATCH));
    BREAKS(READ_BACK, device, GetRenderTargetData, from, plain(8, ARGB, D3DPOOL_SYSTEMMEM));
    BREAKS(READ_BACK, device, GetRenderTargetData, from,
           plain(SIDE, D3DFMT_X8R8G8B8, D3DPOOL_SYSTEMMEM));

    MUST(device, GetDisplayMode, 0, &screen);
    MUST(device, CreateOffscreenPlainSurface, screen.Width, screen.Height, ARGB, D3DPOOL_SYSTEMMEM,
         &whole_screen, NULL);
    OK(device, GetFrontBufferData, 0, keep(whole_screen));
    BREAKS(FRONT_BUFFER, device, GetFrontBufferData, 0, to);
    rig_close();
}

TEST(updating_surfaces)
{
    rig_open();
    IDirect3DSurface9 *from = plain(SIDE, ARGB, D3DPOOL_SYSTEMMEM), *to = back_buffer();

    OK(device, UpdateSurface, WHOLE(from, to));
    BREAKS(UPDATE_SURFACE, device, UpdateSurface, WHOLE(plain(SIDE, ARGB, D3DPOOL_SCRATCH), to));
    BREAKS(UPDATE_SURFACE, device, UpdateSurface, WHOLE(from, target(SIDE, FOUR_SAMPLES, false)));
    BREAKS(RECTANGLE, device, UpdateSurface, from, NULL, to, &(POINT){1, 0});
    OK(from, LockRect, &(D3DLOCKED_RECT){0}, NULL, 0);
    BREAKS(COPY_WHILE_LOCKED, device, UpdateSurface, WHOLE(from, to));
    OK(from, UnlockRect);
    OK(device, UpdateSurface, WHOLE(from, to));

    IDirect3DTexture9 *source = texture(8, 0, 0, D3DFMT_DXT1, D3DPOOL_SYSTEMMEM);
    IDirect3DTexture9 *copy = texture(8, 0, 0, D3DFMT_DXT1, D3DPOOL_DEFAULT);
    OK(device, UpdateSurface, level(source, 0), &(RECT){4, 4, 8, 8}, level(copy, 0), NULL);
    OK(device, UpdateSurface, WHOLE(level(source, 2), level(copy, 2)));
    BREAKS(WHOLE_BLOCKS, device, UpdateSurface, level(source, 0), &(RECT){0, 0, 2, 2},
           level(copy, 2), NULL);
    rig_close();
}

TEST(updating_textures)
{
    rig_open();
    void *to = texture(8, 0, 0, ARGB, D3DPOOL_DEFAULT);
    void *larger = texture(16, 0, 0, ARGB, D3DPOOL_SYSTEMMEM);
    void *unfit[] = {
        texture(8, 0, 0, ARGB, D3DPOOL_MANAGED),
        texture(8, 0, 0, D3DFMT_X8R8G8B8, D3DPOOL_SYSTEMMEM),
        texture(8, 1, 0, ARGB, D3DPOOL_SYSTEMMEM),
        texture(16, 4, 0, ARGB, D3DPOOL_SYSTEMMEM),
    };

    OK(device, UpdateTexture, larger, to);
    for (size_t i = 0; i < COUNT_OF(unfit); i++) {
        test_case("source %zu", i);
        BREAKS(UPDATE_TEXTURE, device, UpdateTexture, unfit[i], to);
    }
    rig_close();
}

TEST(filling)
{
    rig_open();
    OK(device, ColorFill, back_buffer(), NULL, 0);
    OK(device, ColorFill, plain(SIDE, ARGB, D3DPOOL_DEFAULT), NULL, 0);
    BREAKS(COLOR_FILL, device, ColorFill, plain(SIDE, ARGB, D3DPOOL_SYSTEMMEM), NULL, 0);
    BREAKS(COLOR_FILL, device, ColorFill, level(texture(8, 1, 0, ARGB, D3DPOOL_DEFAULT), 0), NULL,
           0);
    rig_close();
}
