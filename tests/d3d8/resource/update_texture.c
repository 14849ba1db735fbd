/* UpdateTexture's levels and dirty regions, whichever way the texels reach the host. */
#include "harness/host_spy.h"
#include "texels.h"

static const struct inks *const all_inks[] = {&inks_argb, &inks_dxt1, &inks_p8};

/* DXVK refuses a target that matches neither the top nor the bottom of the source's levels. */
TEST(a_target_may_match_the_middle_levels_of_its_source)
{
    IDirect3DDevice8 *device = device_open();

    use_palette(device, 0, RED);
    for (size_t i = 0; i < COUNT_OF(all_inks); i++) {
        const struct inks *inks = all_inks[i];
        IDirect3DTexture8 *source = square_texture(device, 8, 4, inks->format, D3DPOOL_SYSTEMMEM);
        IDirect3DTexture8 *target = square_texture(device, 4, 2, inks->format, D3DPOOL_DEFAULT);
        test_case("format %#x", inks->format);
        paint_all_levels(source, inks, inks->red);
        paint(source, 1, NULL, 0, inks, inks->green);
        paint(source, 2, NULL, 0, inks, inks->blue);
        OK(device, UpdateTexture, (void *)source, (void *)target);
        CHECK_COLOR(sample_texel(device, target, 0, 3, 3), GREEN, 0);
        CHECK_COLOR(sample_texel(device, target, 1, 1, 1), BLUE, 0);
        RELEASE(source);
        RELEASE(target);
    }
    device_close(device);
}

TEST(a_volume_may_match_the_middle_levels_of_its_source)
{
    IDirect3DDevice8 *device = device_open();
    IDirect3DVolumeTexture8 *source, *target;
    D3DLOCKED_BOX box;

    MUST(device, CreateVolumeTexture, 8, 8, 2, 4, 0, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM, &source);
    MUST(device, CreateVolumeTexture, 4, 4, 1, 2, 0, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT, &target);
    MUST(source, LockBox, 1, &box, NULL, 0);
    fill_locked((D3DLOCKED_RECT){box.RowPitch, box.pBits}, 4, 4, GREEN);
    OK(source, UnlockBox, 1);
    OK(device, UpdateTexture, (void *)source, (void *)target);
    set_texture(device, 0, target);
    fill_screen(device, WHITE);
    CHECK_MIDDLE(device, GREEN);
    RELEASE(source);
    RELEASE(target);
    device_close(device);
}

TEST(only_the_dirty_region_is_updated_and_a_copy_sees_the_same)
{
    const RECT dirty = {16, 16, 24, 24};
    D3DLOCKED_RECT locked;

    host_spy_start();
    IDirect3DDevice8 *device = device_open();
    use_palette(device, 0, RED);
    for (size_t i = 0; i < COUNT_OF(all_inks); i++) {
        const struct inks *inks = all_inks[i];
        IDirect3DTexture8 *source = square_texture(device, 64, 1, inks->format, D3DPOOL_SYSTEMMEM);
        IDirect3DTexture8 *target = square_texture(device, 64, 1, inks->format, D3DPOOL_DEFAULT);
        test_case("format %#x", inks->format);
        paint_all_levels(source, inks, inks->red);
        OK(device, UpdateTexture, (void *)source, (void *)target);
        CHECK_COLOR(sample_texel(device, target, 0, 16, 16), RED, 0);

        paint(source, 0, NULL, D3DLOCK_NO_DIRTY_UPDATE, inks, inks->green);
        OK(source, AddDirtyRect, &dirty);
        host.pixels_locked = 0;
        OK(device, UpdateTexture, (void *)source, (void *)target);
        draw_quad(device, full_quad(WHITE));
        CHECK(host.pixels_locked <= (uint64_t)8 * 8);
        CHECK_COLOR(sample_texel(device, target, 0, 23, 23), GREEN, 0);
        CHECK_COLOR(sample_texel(device, target, 0, 24, 23), RED, 0);

        copy_level(device, target, 0, NULL, source);
        MUST(source, LockRect, 0, &locked, &(RECT){20, 20, 28, 24}, D3DLOCK_READONLY);
        CHECK_BYTES(locked.pBits, &inks->green, inks->size);
        CHECK_BYTES((BYTE *)locked.pBits + (size_t)(4 / inks->block_side) * inks->size, &inks->red,
                    inks->size);
        OK(source, UnlockRect, 0);
        RELEASE(source);
        RELEASE(target);
    }
    device_close(device);
}

TEST(a_new_target_gets_all_of_a_source_that_is_not_dirty)
{
    IDirect3DDevice8 *device = device_open();

    use_palette(device, 0, RED);
    for (size_t i = 0; i < COUNT_OF(all_inks); i++) {
        const struct inks *inks = all_inks[i];
        IDirect3DTexture8 *source = square_texture(device, 8, 1, inks->format, D3DPOOL_SYSTEMMEM);
        paint_all_levels(source, inks, inks->green);
        for (int round = 0; round < 2; round++) {
            IDirect3DTexture8 *target = square_texture(device, 8, 1, inks->format, D3DPOOL_DEFAULT);
            test_case("format %#x, round %d", inks->format, round);
            OK(device, UpdateTexture, (void *)source, (void *)target);
            CHECK_COLOR(sample_texel(device, target, 0, 7, 7), GREEN, 0);
            RELEASE(target);
        }
        RELEASE(source);
    }
    device_close(device);
}
