/* UpdateTexture between sizes and formats that differ, and W11V11U10, which the host lacks. */
#include "harness/resources.h"

#include <string.h>

static D3DCOLOR sample(IDirect3DDevice8 *device, void *texture, float u, float v)
{
    set_constant(device, 0, u, v, 0.01f, 1);
    set_texture(device, 0, texture);
    draw_quad(device, full_quad(WHITE));
    return read_pixel(device, MIDDLE, MIDDLE);
}

static IDirect3DDevice8 *open_for_sampling(void)
{
    IDirect3DDevice8 *device = device_open();
    shader_use(device, "mov oPos, v0\n mov oT0, c0");
    return device;
}

static IDirect3DTexture8 *create(IDirect3DDevice8 *device, SIZE size, D3DFORMAT format,
                                 D3DPOOL pool)
{
    IDirect3DTexture8 *texture;
    MUST(device, CreateTexture, (UINT)size.cx, (UINT)size.cy, 1, 0, format, pool, &texture);
    return texture;
}

/* Fills every pixel, or every block, with these bytes. */
static void fill(IDirect3DTexture8 *texture, const void *bytes, size_t size)
{
    D3DSURFACE_DESC description;
    D3DLOCKED_RECT locked;
    MUST(texture, GetLevelDesc, 0, &description);
    MUST(texture, LockRect, 0, &locked, NULL, 0);
    const size_t side = description.Format == D3DFMT_DXT1 ? 4 : 1;
    for (size_t y = 0; y < description.Height / side; y++) {
        for (size_t x = 0; x < description.Width / side; x++)
            memcpy((BYTE *)locked.pBits + y * locked.Pitch + x * size, bytes, size);
    }
    OK(texture, UnlockRect, 0);
}

static void update_with(IDirect3DDevice8 *device, IDirect3DTexture8 *target, SIZE size,
                        D3DFORMAT format, uint64_t bytes, size_t count)
{
    IDirect3DTexture8 *source = create(device, size, format, D3DPOOL_SYSTEMMEM);
    fill(source, &bytes, count);
    OK(device, UpdateTexture, (void *)source, (void *)target);
    RELEASE(source);
}

/* DXVK 5183 and 87f809d8a, and d8vk-tests testUpdateTextureSizes. */
TEST(an_update_from_another_size_brings_the_pixels_that_both_have)
{
    static const struct {
        SIZE from;
        D3DFORMAT format;
        DWORD red, green, size;
    } cases[] = {
        {{320, 554}, D3DFMT_A8R8G8B8, RED, GREEN, 4}, {{160, 278}, D3DFMT_A8R8G8B8, RED, GREEN, 4},
        {{360, 590}, D3DFMT_A8R8G8B8, RED, GREEN, 4}, {{400, 8}, D3DFMT_R5G6B5, 0xf800, 0x7e0, 2},
        {{160, 600}, D3DFMT_DXT1, 0xf800, 0x7e0, 8},
    };
    const SIZE to = {320, 556};
    IDirect3DDevice8 *device = open_for_sampling();

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const SIZE from = cases[i].from;
        const float right = (float)min(from.cx, to.cx), bottom = (float)min(from.cy, to.cy);
        const float width = (float)to.cx, height = (float)to.cy;
        IDirect3DTexture8 *target = create(device, to, cases[i].format, D3DPOOL_DEFAULT);

        test_case("case %zu", i);
        update_with(device, target, to, cases[i].format, cases[i].red, cases[i].size);
        update_with(device, target, from, cases[i].format, cases[i].green, cases[i].size);
        CHECK_COLOR(sample(device, target, 0.001f, 0.001f), GREEN, 0);
        CHECK_COLOR(sample(device, target, (right - 0.5f) / width, (bottom - 0.5f) / height), GREEN,
                    0);
        if (from.cx < to.cx)
            CHECK_COLOR(sample(device, target, (right + 0.5f) / width, 0.001f), RED, 0);
        if (from.cy < to.cy)
            CHECK_COLOR(sample(device, target, 0.001f, (bottom + 0.5f) / height), RED, 0);
        RELEASE(target);
    }
    device_close(device);
}

TEST(an_update_from_another_format_converts_or_keeps_the_bytes_or_changes_nothing)
{
    static const struct {
        D3DFORMAT from, to;
        DWORD pixel, size;
        D3DCOLOR color;
    } cases[] = {
        {D3DFMT_A8R8G8B8, D3DFMT_R5G6B5, 0xffff8200, 4, 0xff8200},
        {D3DFMT_R5G6B5, D3DFMT_A8R8G8B8, 0x041f, 2, 0x0082ff},
        {D3DFMT_A4R4G4B4, D3DFMT_A1R5G5B5, 0xff0f, 2, 0xff00ff},
        {D3DFMT_V8U8, D3DFMT_R5G6B5, 0x07e0, 2, GREEN},
        {D3DFMT_L8, D3DFMT_A8R8G8B8, 0xff, 1, BLUE},
    };
    const SIZE size = {4, 4};
    IDirect3DDevice8 *device = open_for_sampling();

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        IDirect3DTexture8 *target = create(device, size, cases[i].to, D3DPOOL_DEFAULT);
        test_case("case %zu", i);
        update_with(device, target, size, D3DFMT_A8R8G8B8, BLUE, 4);
        update_with(device, target, size, cases[i].from, cases[i].pixel, cases[i].size);
        CHECK_COLOR(sample(device, target, 0.9f, 0.9f), cases[i].color, 1);
        RELEASE(target);
    }
    device_close(device);
}

TEST(a_volume_takes_an_update_of_another_size_and_format)
{
    IDirect3DDevice8 *device = open_for_sampling();
    IDirect3DVolumeTexture8 *source, *target;
    D3DLOCKED_BOX locked;

    MUST(device, CreateVolumeTexture, 2, 2, 1, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM, &source);
    MUST(device, CreateVolumeTexture, 4, 4, 4, 1, 0, D3DFMT_R5G6B5, D3DPOOL_DEFAULT, &target);
    MUST(source, LockBox, 0, &locked, NULL, 0);
    fill_locked((D3DLOCKED_RECT){locked.RowPitch, locked.pBits}, 2, 2, GREEN);
    OK(source, UnlockBox, 0);
    OK(device, UpdateTexture, (void *)source, (void *)target);
    CHECK_COLOR(sample(device, target, 0.4f, 0.4f), GREEN, 0);
    RELEASE(source);
    RELEASE(target);
    device_close(device);
}

/* DXVK 3032 and 5510. */
TEST(w11v11u10_is_offered_and_sampled_as_signed)
{
    /* ps.1.1; tex t0; mad r0, t0, c0, c0 */
    static const DWORD halve_and_center[] = {D3DPS_VERSION(1, 1), D3DSIO_TEX, 0xb00f0000,
                                             D3DSIO_MAD,          0x800f0000, 0xb0e40000,
                                             0xa0e40000,          0xa0e40000, D3DPS_END()};
    static const struct {
        int u, v, w;
        D3DCOLOR color;
    } cases[] = {{0, 0, 0, 0x808080},
                 {511, -1023, 512, 0xff00bf},
                 {-512, 1023, -512, 0x00ff40},
                 {-256, -1024, 1023, 0x4000ff}};
    const SIZE size = {4, 4};
    IDirect3D8 *d3d = d3d_shared();
    IDirect3DDevice8 *device = open_for_sampling();
    DWORD shader;

    OK(d3d, CheckDeviceFormat, 0, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8, 0, D3DRTYPE_TEXTURE,
       D3DFMT_W11V11U10);
    MUST(device, CreatePixelShader, halve_and_center, &shader);
    OK(device, SetPixelShader, shader);
    OK(device, SetPixelShaderConstant, 0, (float[]){0.5f, 0.5f, 0.5f, 0.5f}, 1);
    IDirect3DTexture8 *managed = create(device, size, D3DFMT_W11V11U10, D3DPOOL_MANAGED);
    IDirect3DTexture8 *updated = create(device, size, D3DFMT_W11V11U10, D3DPOOL_DEFAULT);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const DWORD texel = ((DWORD)cases[i].u & 0x3ff) | ((DWORD)cases[i].v & 0x7ff) << 10 |
                            (DWORD)cases[i].w << 21;
        test_case("case %zu", i);
        fill(managed, &texel, sizeof(texel));
        CHECK_COLOR(sample(device, managed, 0.9f, 0.9f), cases[i].color, 1);
        update_with(device, updated, size, D3DFMT_W11V11U10, texel, sizeof(texel));
        CHECK_COLOR(sample(device, updated, 0.9f, 0.9f), cases[i].color, 1);
    }
    RELEASE(managed);
    RELEASE(updated);
    device_close(device);
}
