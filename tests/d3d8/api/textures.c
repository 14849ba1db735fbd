/* 2D, cube and volume textures: describing, locking, updating and sampling them. */
#include "harness/object_kinds.h"

#include <string.h>

static D3DCOLOR sample(IDirect3DDevice8 *device, void *texture, float u, float v, float w)
{
    shader_use(device, "mov oPos, v0\n mov oT0, c0");
    set_constant(device, 0, u, v, w, 1);
    set_texture(device, 0, texture);
    draw_quad(device, full_quad(WHITE));
    return read_pixel(device, MIDDLE, MIDDLE);
}

static void face_fill(IDirect3DCubeTexture8 *cube, D3DCUBEMAP_FACES face, D3DCOLOR color)
{
    D3DLOCKED_RECT locked;
    MUST(cube, LockRect, face, 0, &locked, NULL, 0);
    fill_locked(locked, 8, 8, color);
    OK(cube, UnlockRect, face, 0);
}

/* A new colour for each slice. */
static void volume_fill(IDirect3DVolumeTexture8 *texture, D3DCOLOR first)
{
    D3DLOCKED_BOX locked;
    MUST(texture, LockBox, 0, &locked, NULL, 0);
    for (size_t slice = 0; slice < 8; slice++)
        fill_locked(
            (D3DLOCKED_RECT){locked.RowPitch, (char *)locked.pBits + slice * locked.SlicePitch}, 8,
            8, first + 16 * (D3DCOLOR)slice);
    OK(texture, UnlockBox, 0);
}

TEST(a_levels_description_gives_its_size_in_bytes)
{
    static const struct {
        D3DFORMAT format;
        UINT level, width, height, size;
    } cases[] = {
        {D3DFMT_A8R8G8B8, 0, 16, 8, 512}, {D3DFMT_R5G6B5, 1, 8, 4, 64},
        {D3DFMT_A8R8G8B8, 4, 1, 1, 4},    {D3DFMT_P8, 0, 16, 8, 128},
        {D3DFMT_DXT1, 0, 16, 8, 64},      {D3DFMT_DXT5, 3, 2, 1, 16},
    };
    IDirect3DDevice8 *device = device_open();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const D3DSURFACE_DESC wanted = {cases[i].format, D3DRTYPE_SURFACE, 0,
                                        D3DPOOL_MANAGED, cases[i].size,    D3DMULTISAMPLE_NONE,
                                        cases[i].width,  cases[i].height};
        IDirect3DTexture8 *texture;
        D3DSURFACE_DESC description;
        test_case("case %zu", i);
        MUST(device, CreateTexture, 16, 8, 0, 0, cases[i].format, D3DPOOL_MANAGED, &texture);
        OK(texture, GetLevelDesc, cases[i].level, &description);
        CHECK_BYTES(&description, &wanted, sizeof(wanted));
        RELEASE(texture);
    }
    device_close(device);
}

TEST(cube_faces_are_separate_and_chosen_by_direction)
{
    static const float directions[6][3] = {{1}, {-1}, {0, 1}, {0, -1}, {0, 0, 1}, {0, 0, -1}};
    IDirect3DDevice8 *device = device_open();
    IDirect3DCubeTexture8 *cube = kind_create(device, CUBE_TEXTURE, D3DPOOL_MANAGED);
    D3DSURFACE_DESC description;
    OK(cube, GetLevelDesc, 1, &description);
    CHECK(description.Width == 4 && description.Height == 4 && description.Size == 64);
    for (D3DCUBEMAP_FACES face = 0; face < 6; face++)
        face_fill(cube, face, 40 * face);
    for (D3DCUBEMAP_FACES face = 0; face < 6; face++) {
        const float *towards = directions[face];
        IDirect3DSurface8 *surface;
        CHECK_COLOR(sample(device, cube, towards[0], towards[1], towards[2]), 40 * face, 0);
        MUST(cube, GetCubeMapSurface, face, 0, &surface);
        CHECK_COLOR(surface_texel(surface, 7, 7), 40 * face, 0);
        RELEASE(surface);
    }
    RELEASE(cube);
    device_close(device);
}

TEST(a_volume_is_sampled_by_depth_and_locked_by_box)
{
    const D3DVOLUME_DESC wanted = {
        D3DFMT_A8R8G8B8, D3DRTYPE_VOLUME, 0, D3DPOOL_MANAGED, 2048, 8, 8, 8};
    const D3DBOX box = {.Left = 1, .Top = 1, .Right = 2, .Bottom = 2, .Front = 5, .Back = 6};
    IDirect3DDevice8 *device = device_open();
    IDirect3DVolumeTexture8 *texture = kind_create(device, VOLUME_TEXTURE, D3DPOOL_MANAGED);
    IDirect3DVolume8 *volume;
    D3DVOLUME_DESC of_level, of_volume;
    D3DLOCKED_BOX locked;
    volume_fill(texture, RED);
    CHECK_COLOR(sample(device, texture, 0.2f, 0.2f, 0.7f), RED + 5 * 16, 0);

    MUST(texture, GetVolumeLevel, 0, &volume);
    OK(texture, GetLevelDesc, 0, &of_level);
    OK(volume, GetDesc, &of_volume);
    CHECK_BYTES(&of_level, &wanted, sizeof(wanted));
    CHECK_BYTES(&of_volume, &wanted, sizeof(wanted));
    MUST(volume, LockBox, &locked, &box, 0);
    *(D3DCOLOR *)locked.pBits = GREEN;
    OK(volume, UnlockBox);
    CHECK_COLOR(sample(device, texture, 0.2f, 0.2f, 0.7f), GREEN, 0);
    RELEASE(volume);
    RELEASE(texture);
    device_close(device);
}

TEST(the_level_of_detail_and_the_stage_state_each_hide_larger_levels)
{
    static const D3DCOLOR colors[] = {RED, GREEN, BLUE, YELLOW};
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *texture = kind_create(device, TEXTURE, D3DPOOL_MANAGED);
    for (UINT level = 0; level < 4; level++)
        texture_fill(texture, level, colors[level]);
    OK(device, SetTextureStageState, 0, D3DTSS_MIPFILTER, D3DTEXF_POINT);
    CHECK_COLOR(sample(device, texture, 0, 0, 0), RED, 0);
    CALL(texture, SetLOD, 1);
    CHECK_COLOR(sample(device, texture, 0, 0, 0), GREEN, 0);
    OK(device, SetTextureStageState, 0, D3DTSS_MAXMIPLEVEL, 2);
    CHECK_COLOR(sample(device, texture, 0, 0, 0), BLUE, 0);
    RELEASE(texture);
    device_close(device);
}

TEST(each_common_format_samples_to_its_color)
{
    static const struct {
        D3DFORMAT format;
        DWORD first_bytes;
        D3DCOLOR color;
    } cases[] = {
        {D3DFMT_X8R8G8B8, 0x204080, 0x204080}, {D3DFMT_R5G6B5, 0x07e0, GREEN},
        {D3DFMT_X1R5G5B5, 0x7c00, RED},        {D3DFMT_A1R5G5B5, 0x801f, BLUE},
        {D3DFMT_A4R4G4B4, 0xf48c, 0x4488cc},   {D3DFMT_L8, 0x40, 0x404040},
        {D3DFMT_A8L8, 0xff80, 0x808080},       {D3DFMT_DXT1, 0xffe0, YELLOW},
        {D3DFMT_YUY2, 0xf0515a51, RED},        {D3DFMT_UYVY, 0x296e29f0, BLUE},
    };
    IDirect3DDevice8 *device = device_open();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        IDirect3DTexture8 *texture;
        D3DLOCKED_RECT locked;
        test_case("format %u", cases[i].format);
        MUST(device, CreateTexture, 8, 8, 1, 0, cases[i].format, D3DPOOL_MANAGED, &texture);
        MUST(texture, LockRect, 0, &locked, NULL, 0);
        memcpy(locked.pBits, (DWORD[2]){cases[i].first_bytes}, 2 * sizeof(DWORD));
        OK(texture, UnlockRect, 0);
        CHECK_COLOR(sample(device, texture, 0.05f, 0.05f, 0), cases[i].color, 1);
        RELEASE(texture);
    }
    device_close(device);
}

TEST(a_default_texture_locks_only_if_it_is_dynamic)
{
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *texture = kind_create(device, TEXTURE, D3DPOOL_DEFAULT);
    D3DLOCKED_RECT locked;
    INVALID(texture, LockRect, 0, &locked, NULL, 0);
    RELEASE(texture);
    INVALID(device, CreateTexture, 8, 8, 1, D3DUSAGE_DYNAMIC, D3DFMT_A8R8G8B8, D3DPOOL_SCRATCH,
            &texture);

    MUST(device, CreateTexture, 8, 8, 1, D3DUSAGE_DYNAMIC, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT,
         &texture);
    MUST(texture, LockRect, 0, &locked, NULL, D3DLOCK_DISCARD);
    fill_locked(locked, 8, 8, GREEN);
    OK(texture, UnlockRect, 0);
    CHECK_COLOR(sample(device, texture, 0, 0, 0), GREEN, 0);
    RELEASE(texture);
    device_close(device);
}

TEST(a_surface_locks_once_at_a_time_and_at_its_rectangles_corner)
{
    IDirect3DDevice8 *device = device_open();
    IDirect3DSurface8 *surface = kind_create(device, IMAGE_SURFACE, D3DPOOL_SYSTEMMEM);
    D3DLOCKED_RECT locked, second;
    surface_fill(surface, RED);
    INVALID(surface, UnlockRect);
    MUST(surface, LockRect, &locked, &((RECT){3, 5, 4, 6}), 0);
    INVALID(surface, LockRect, &second, NULL, 0);
    *(D3DCOLOR *)locked.pBits = GREEN;
    OK(surface, UnlockRect);
    CHECK_EQUAL(surface_texel(surface, 3, 5), GREEN);
    CHECK_EQUAL(surface_texel(surface, 5, 3), RED);
    RELEASE(surface);
    device_close(device);
}

static void fill_and_mark_dirty(enum kind kind, void *texture, D3DCOLOR color)
{
    if (kind == TEXTURE) {
        texture_fill(texture, 0, color);
        OK((IDirect3DTexture8 *)texture, AddDirtyRect, NULL);
    } else if (kind == CUBE_TEXTURE) {
        face_fill(texture, D3DCUBEMAP_FACE_POSITIVE_X, color);
        OK((IDirect3DCubeTexture8 *)texture, AddDirtyRect, D3DCUBEMAP_FACE_POSITIVE_X, NULL);
    } else {
        volume_fill(texture, color);
        OK((IDirect3DVolumeTexture8 *)texture, AddDirtyBox, NULL);
    }
}

TEST(update_texture_copies_from_system_memory_to_the_default_pool)
{
    IDirect3DDevice8 *device = device_open();
    for (enum kind kind = TEXTURE; kind <= VOLUME_TEXTURE; kind++) {
        IDirect3DBaseTexture8 *source = kind_create(device, kind, D3DPOOL_SYSTEMMEM);
        IDirect3DBaseTexture8 *other_kind = kind_create(device, (kind + 1) % 3, D3DPOOL_DEFAULT);
        IDirect3DBaseTexture8 *target = kind_create(device, kind, D3DPOOL_DEFAULT);
        for (int round = 0; round < 2; round++) {
            fill_and_mark_dirty(kind, source, round ? GREEN : RED);
            OK(device, UpdateTexture, source, target);
            CHECK_COLOR(sample(device, target, 0.9f, 0, 0), round ? GREEN : RED, 0);
        }
        INVALID(device, UpdateTexture, target, source);
        INVALID(device, UpdateTexture, source, other_kind);
        RELEASE(source);
        RELEASE(other_kind);
        RELEASE(target);
    }
    device_close(device);
}

TEST(update_texture_matches_levels_by_size_and_ignores_alpha)
{
    static const struct {
        UINT side, levels;
        D3DFORMAT format;
        D3DCOLOR color;
    } cases[] = {
        {8, 4, D3DFMT_X8R8G8B8, RED},   {4, 1, D3DFMT_A8R8G8B8, GREEN},
        {4, 3, D3DFMT_A8R8G8B8, GREEN}, {2, 1, D3DFMT_A8R8G8B8, GREEN},
        {16, 1, D3DFMT_A8R8G8B8, RED},  {4, 1, D3DFMT_R5G6B5, GREEN},
    };
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *source, *target;
    MUST(device, CreateTexture, 8, 8, 2, 0, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM, &source);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        test_case("case %zu", i);
        texture_fill(source, 0, RED);
        texture_fill(source, 1, GREEN);
        MUST(device, CreateTexture, cases[i].side, cases[i].side, cases[i].levels, 0,
             cases[i].format, D3DPOOL_DEFAULT, &target);
        OK(device, UpdateTexture, (void *)source, (void *)target);
        CHECK_COLOR(sample(device, target, 0, 0, 0), cases[i].color, 0);
        RELEASE(target);
    }
    RELEASE(source);
    device_close(device);
}

TEST(what_is_copied_into_a_texture_is_dirty_for_the_next_update)
{
    IDirect3DDevice8 *device = device_open();
    IDirect3DSurface8 *back, *level;
    IDirect3DTexture8 *textures[2];
    for (size_t i = 0; i < 2; i++)
        MUST(device, CreateTexture, SCREEN_SIZE, SCREEN_SIZE, 1, 0, D3DFMT_X8R8G8B8,
             i ? D3DPOOL_DEFAULT : D3DPOOL_SYSTEMMEM, &textures[i]);
    MUST(device, GetRenderTarget, &back);
    MUST(textures[0], GetSurfaceLevel, 0, &level);
    for (int round = 0; round < 2; round++) {
        clear(device, round ? GREEN : RED);
        OK(device, CopyRects, back, NULL, 0, level, NULL);
        OK(device, UpdateTexture, (void *)textures[0], (void *)textures[1]);
        CHECK_COLOR(sample(device, textures[1], 0, 0, 0), round ? GREEN : RED, 0);
    }
    RELEASE(back);
    RELEASE(level);
    RELEASE(textures[0]);
    RELEASE(textures[1]);
    device_close(device);
}

TEST(a_write_without_a_dirty_update_shows_once_it_is_marked_dirty)
{
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *texture = texture_of(device, RED);
    D3DLOCKED_RECT locked;
    CHECK_COLOR(sample(device, texture, 0, 0, 0), RED, 0);
    MUST(texture, LockRect, 0, &locked, NULL, D3DLOCK_NO_DIRTY_UPDATE);
    fill_locked(locked, 4, 4, GREEN);
    OK(texture, UnlockRect, 0);
    OK(texture, AddDirtyRect, &((RECT){0, 0, 2, 2}));
    CHECK_COLOR(sample(device, texture, 0, 0, 0), GREEN, 0);
    RELEASE(texture);
    device_close(device);
}
