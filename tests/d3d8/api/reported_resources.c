/* Bugs reported against other Direct3D 8 layers: buffers, textures, locks and copies. */
#include "reports.h"

#include <string.h>

static IDirect3DTexture8 *texture_in(IDirect3DDevice8 *device, D3DPOOL pool)
{
    IDirect3DTexture8 *texture;
    MUST(device, CreateTexture, 4, 4, 1, 0, D3DFMT_X8R8G8B8, pool, &texture);
    return texture;
}

static void a_failed_lock_clears_its_result_but_for_a_texture_in_memory(IDirect3DDevice8 *device)
{
    IDirect3DTexture8 *on_gpu = texture_in(device, D3DPOOL_DEFAULT);
    IDirect3DTexture8 *in_memory = texture_in(device, D3DPOOL_SYSTEMMEM);
    IDirect3DSurface8 *surface;
    D3DLOCKED_RECT locked = {1, &locked};

    INVALID(on_gpu, LockRect, 0, &locked, NULL, 0);
    CHECK(!locked.Pitch && !locked.pBits);
    OK(in_memory, LockRect, 0, &locked, NULL, 0);
    INVALID(in_memory, LockRect, 0, &locked, NULL, 0);
    CHECK(locked.Pitch && locked.pBits);
    MUST(device, CreateImageSurface, 4, 4, D3DFMT_X8R8G8B8, &surface);
    OK(surface, LockRect, &locked, NULL, 0);
    INVALID(surface, LockRect, &locked, NULL, 0);
    CHECK(!locked.Pitch && !locked.pBits);
    RELEASE(surface);
    RELEASE(in_memory);
    RELEASE(on_gpu);
}

static void a_multisampled_target_is_not_lockable(IDirect3DDevice8 *device)
{
    IDirect3DSurface8 *target;
    INVALID(device, CreateRenderTarget, 16, 16, D3DFMT_X8R8G8B8, D3DMULTISAMPLE_4_SAMPLES, TRUE,
            &target);
}

static void a_long_released_texture_binds_nothing(IDirect3DDevice8 *device)
{
    IDirect3DTexture8 *first = texture_of(device, RED), *other;
    RELEASE(first);
    for (int i = 0; i < 1000; i++) {
        MUST(device, CreateTexture, 1, 1, 1, 0, D3DFMT_P8, D3DPOOL_SCRATCH, &other);
        RELEASE(other);
    }
    set_texture(device, 0, first);
    fill_screen(device, GREEN);
    CHECK_MIDDLE(device, GREEN);
}

static IDirect3DVertexBuffer8 *use_buffer(IDirect3DDevice8 *device, DWORD usage, const void *data,
                                          UINT size)
{
    IDirect3DVertexBuffer8 *buffer = vertex_buffer_in(device, D3DPOOL_DEFAULT, usage, data, size);
    OK(device, SetVertexShader, VERTEX_FVF);
    OK(device, SetStreamSource, 0, buffer, sizeof(struct vertex));
    return buffer;
}

static void a_readable_buffer_survives_a_discard(IDirect3DDevice8 *device)
{
    const struct quad quads[] = {full_quad(RED), full_quad(GREEN)};
    IDirect3DVertexBuffer8 *buffer = use_buffer(device, D3DUSAGE_DYNAMIC, quads, sizeof(quads));
    OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    vertex_buffer_write(buffer, 0, quads, sizeof(*quads), D3DLOCK_DISCARD);
    OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 4, 2);
    CHECK_MIDDLE(device, GREEN);
    RELEASE(buffer);
}

static void a_write_past_the_locked_range_is_drawn(IDirect3DDevice8 *device)
{
    const struct quad red = full_quad(RED), green = full_quad(GREEN);
    IDirect3DVertexBuffer8 *buffer = use_buffer(device, D3DUSAGE_WRITEONLY, &red, sizeof(red));
    BYTE *bytes;
    for (int i = 0; i <= DRAWS_UNTIL_RESIDENT; i++)
        OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    MUST(buffer, Lock, 0, 4, &bytes, 0);
    memcpy(bytes, &green, sizeof(green));
    OK(buffer, Unlock);
    OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    CHECK_EQUAL(pixels_other_than(device, GREEN), 0);
    RELEASE(buffer);
}

static void smaller_levels_follow_the_first_in_memory(IDirect3DDevice8 *device)
{
    IDirect3DTexture8 *texture;
    D3DLOCKED_RECT locked;
    MUST(device, CreateTexture, 32, 32, 0, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, &texture);
    MUST(texture, LockRect, 0, &locked, NULL, 0);
    BYTE *next = locked.pBits;
    for (int level = 0; level < 6; level++) {
        const size_t size = (size_t)4 * 32 * 32 >> 2 * level;
        memset(next, 0x11 * (level + 1), size);
        next += size;
    }
    OK(texture, UnlockRect, 0);
    set_texture(device, 0, texture);
    RELEASE(texture);
    OK(device, SetTextureStageState, 0, D3DTSS_MIPFILTER, D3DTEXF_POINT);
    OK(device, SetTextureStageState, 0, D3DTSS_MAXMIPLEVEL, 3);
    fill_screen(device, WHITE);
    CHECK_MIDDLE(device, 0x444444);
}

static void discard_with_read_only_fails_in_the_default_pool_alone(IDirect3DDevice8 *device)
{
    for (D3DPOOL pool = D3DPOOL_DEFAULT; pool <= D3DPOOL_SCRATCH; pool++) {
        IDirect3DTexture8 *texture = texture_in(device, pool);
        D3DLOCKED_RECT locked;
        test_case("pool %d", pool);
        GIVES(pool == D3DPOOL_DEFAULT ? D3DERR_INVALIDCALL : D3D_OK, texture, LockRect, 0, &locked,
              NULL, D3DLOCK_DISCARD | D3DLOCK_READONLY);
        RELEASE(texture);
    }
}

static void an_unknown_format_clears_only_an_image_surfaces_pointer(IDirect3DDevice8 *device)
{
    const D3DFORMAT none = D3DFMT_UNKNOWN;
    void *result = device, *out = &result;
    INVALID(device, CreateTexture, 4, 4, 1, 0, none, D3DPOOL_MANAGED, out);
    INVALID(device, CreateCubeTexture, 4, 1, 0, none, D3DPOOL_MANAGED, out);
    INVALID(device, CreateVolumeTexture, 4, 4, 4, 1, 0, none, D3DPOOL_MANAGED, out);
    INVALID(device, CreateRenderTarget, 4, 4, none, D3DMULTISAMPLE_NONE, FALSE, out);
    INVALID(device, CreateDepthStencilSurface, 4, 4, none, D3DMULTISAMPLE_NONE, out);
    CHECK_SAME(result, device);
    INVALID(device, CreateImageSurface, 4, 4, none, out);
    CHECK_SAME(result, NULL);
}

static void an_image_surface_takes_24_bit_pixels(IDirect3DDevice8 *device)
{
    IDirect3DSurface8 *surface;
    D3DSURFACE_DESC description;
    MUST(device, CreateImageSurface, 4, 4, D3DFMT_R8G8B8, &surface);
    OK(surface, GetDesc, &description);
    CHECK_EQUAL(description.Format, D3DFMT_R8G8B8);
    CHECK_EQUAL(description.Pool, D3DPOOL_SYSTEMMEM);
    CHECK_EQUAL(description.Size, 48);
    RELEASE(surface);
}

static void system_memory_has_no_priority(IDirect3DDevice8 *device)
{
    IDirect3DTexture8 *texture = texture_in(device, D3DPOOL_SYSTEMMEM);
    CHECK_EQUAL(CALL(texture, SetPriority, 5), 0);
    CHECK_EQUAL(CALL(texture, GetPriority), 0);
    RELEASE(texture);
}

static void private_data_has_its_three_errors(IDirect3DDevice8 *device)
{
    static const GUID key = {.Data1 = 1};
    IDirect3DTexture8 *texture = texture_in(device, D3DPOOL_MANAGED);
    DWORD data[2] = {0}, size = 4;
    INVALID(texture, SetPrivateData, &key, device, 1, D3DSPD_IUNKNOWN);
    GIVES(D3DERR_NOTFOUND, texture, GetPrivateData, &key, data, &size);
    OK(texture, SetPrivateData, &key, data, sizeof(data), 0);
    GIVES(D3DERR_MOREDATA, texture, GetPrivateData, &key, data, &size);
    CHECK_EQUAL(size, sizeof(data));
    RELEASE(texture);
}

static void a_scratch_texture_copies_both_ways(IDirect3DDevice8 *device)
{
    IDirect3DTexture8 *texture = texture_in(device, D3DPOOL_SCRATCH);
    IDirect3DSurface8 *level, *back;
    MUST(texture, GetSurfaceLevel, 0, &level);
    MUST(device, GetRenderTarget, &back);
    surface_fill(level, GREEN);
    OK(device, CopyRects, level, NULL, 0, back, NULL);
    CHECK_PIXEL(device, 1, 1, GREEN);
    clear(device, BLUE);
    OK(device, CopyRects, back, &(RECT){0, 0, 4, 4}, 1, level, NULL);
    CHECK_COLOR(surface_texel(level, 1, 1), BLUE, 0);
    RELEASE(back);
    RELEASE(level);
    RELEASE(texture);
}

static void depths_and_unlike_formats_are_not_copied(IDirect3DDevice8 *device)
{
    IDirect3DSurface8 *surfaces[4];
    for (size_t i = 0; i < 2; i++) {
        MUST(device, CreateDepthStencilSurface, 4, 4, D3DFMT_D16, D3DMULTISAMPLE_NONE,
             &surfaces[i]);
        MUST(device, CreateImageSurface, 4, 4, i ? D3DFMT_R8G8B8 : D3DFMT_X8R8G8B8,
             &surfaces[2 + i]);
    }
    INVALID(device, CopyRects, surfaces[0], NULL, 0, surfaces[1], NULL);
    INVALID(device, CopyRects, surfaces[2], NULL, 0, surfaces[3], NULL);
    for (size_t i = 0; i < COUNT_OF(surfaces); i++)
        RELEASE(surfaces[i]);
}

static void a_copy_starts_inside_its_source(IDirect3DDevice8 *device)
{
    IDirect3DSurface8 *image, *back;
    MUST(device, CreateImageSurface, 4, 4, D3DFMT_X8R8G8B8, &image);
    MUST(device, GetRenderTarget, &back);
    INVALID(device, CopyRects, image, &(RECT){-1, 0, 2, 2}, 1, back, &(POINT){8, 8});
    RELEASE(back);
    RELEASE(image);
}

TEST(resources_behave_as_reported)
{
    static const struct report reports[] = {
        {"d8vk-tests testRectBoxClearingOnLock",
         a_failed_lock_clears_its_result_but_for_a_texture_in_memory},
        {"DXVK a1a126d06", a_multisampled_target_is_not_lockable},
        {"DXVK f1fa1a53f", a_long_released_texture_binds_nothing},
        {"DXVK a7b3b1e3a, 5155, d3d8to9 7d0d06e", a_readable_buffer_survives_a_discard},
        {"DXVK 3972f8831, 5067", a_write_past_the_locked_range_is_drawn},
        {"Wine test_mipmap_upload", smaller_levels_follow_the_first_in_memory},
        {"DXVK 35aa75e68", discard_with_read_only_fails_in_the_default_pool_alone},
        {"DXVK 1181efd09, d3d8to9 184", an_unknown_format_clears_only_an_image_surfaces_pointer},
        {"d3d8to9 177, d8vk 47", an_image_surface_takes_24_bit_pixels},
        {"DXVK 84b2ac3f9", system_memory_has_no_priority},
        {"DXVK 0e6be8a48", private_data_has_its_three_errors},
        {"DXVK 753c11d14", a_scratch_texture_copies_both_ways},
        {"DXVK 1675aea85, d3d8to9 180", depths_and_unlike_formats_are_not_copied},
        {"DXVK 4184452f4", a_copy_starts_inside_its_source},
    };
    check_reports(reports, COUNT_OF(reports));
}
