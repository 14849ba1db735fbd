/* What D3D8 promised of back buffers, and D3D9 does not. */
#include "harness/host_spy.h"
#include "harness/resources.h"

static const D3DSWAPEFFECT effects[] = {D3DSWAPEFFECT_DISCARD, D3DSWAPEFFECT_FLIP,
                                        D3DSWAPEFFECT_COPY, D3DSWAPEFFECT_COPY_VSYNC};

static void reset_to(IDirect3DDevice8 *device, D3DPRESENT_PARAMETERS parameters)
{
    MUST(device, Reset, &parameters);
    device_prepare(device);
}

/* Green below the diagonal, on blue. The pixels on it are half covered. */
static void draw_half(IDirect3DDevice8 *device)
{
    fill_screen(device, BLUE);
    OK(device, DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, &full_quad(GREEN).corners[1],
       sizeof(struct vertex));
}

static void check_resolved(const D3DCOLOR *middle_row)
{
    unsigned mixed = 0;
    for (size_t x = 1; x < SCREEN_SIZE; x++)
        mixed += (middle_row[x] & 0xff00) && (middle_row[x] & 0xff);
    CHECK_COLOR(middle_row[4], BLUE, 0);
    CHECK_COLOR(middle_row[SCREEN_SIZE - 4], GREEN, 0);
    CHECK_THAT(mixed == 1 || mixed == 2, "%u pixels mix the two colours", mixed);
}

TEST(multisampling_goes_with_any_swap_effect_and_with_locking)
{
    if (FAILED(CALL(d3d_shared(), CheckDeviceMultiSampleType, 0, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8,
                    TRUE, D3DMULTISAMPLE_4_SAMPLES)))
        test_skip("the host cannot multisample");
    for (size_t i = 0; i < COUNT_OF(effects); i++) {
        D3DPRESENT_PARAMETERS parameters = default_parameters();
        struct picture picture;
        IDirect3DSurface8 *back;
        D3DSURFACE_DESC description;
        D3DLOCKED_RECT locked;

        test_case("swap effect %d", effects[i]);
        parameters.SwapEffect = effects[i];
        parameters.MultiSampleType = D3DMULTISAMPLE_4_SAMPLES;
        parameters.Flags = i % 2 ? 0 : D3DPRESENTFLAG_LOCKABLE_BACKBUFFER;
        IDirect3DDevice8 *device = device_create(D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters);
        device_prepare(device);
        draw_half(device);
        read_picture(device, &picture);
        check_resolved(picture.pixels[MIDDLE]);

        MUST(device, GetBackBuffer, 0, D3DBACKBUFFER_TYPE_MONO, &back);
        OK(back, GetDesc, &description);
        CHECK_EQUAL(description.MultiSampleType, D3DMULTISAMPLE_4_SAMPLES);
        if (parameters.Flags) {
            MUST(back, LockRect, &locked, (&(RECT){0, MIDDLE, SCREEN_SIZE, MIDDLE + 1}), 0);
            check_resolved(locked.pBits);
            ((D3DCOLOR *)locked.pBits)[2] = RED;
            OK(back, UnlockRect);
            draw_quad(device, pixel_quad(8, 8, WHITE));
            next_frame(device);
            CHECK_PIXEL(device, 2, MIDDLE, RED);
        } else {
            INVALID(back, LockRect, &locked, NULL, 0);
        }
        RELEASE(back);
        device_close(device);
    }
}

TEST(in_a_window_the_back_buffer_keeps_its_picture)
{
    IDirect3DDevice8 *device = device_open();
    for (size_t i = 0; i < COUNT_OF(effects); i++) {
        D3DPRESENT_PARAMETERS parameters = default_parameters();
        test_case("swap effect %d", effects[i]);
        parameters.SwapEffect = effects[i];
        reset_to(device, parameters);
        fill_screen(device, GREEN);
        for (int frame = 0; frame < 2; frame++) {
            next_frame(device);
            CHECK_EQUAL(pixels_other_than(device, GREEN), 0);
        }
    }
    device_close(device);
}

static D3DCOLOR back_buffer_color(IDirect3DDevice8 *device, UINT index)
{
    IDirect3DSurface8 *back;
    MUST(device, GetBackBuffer, index, D3DBACKBUFFER_TYPE_MONO, &back);
    const D3DCOLOR color = surface_texel(back, MIDDLE, MIDDLE);
    RELEASE(back);
    return color;
}

TEST(reset_adds_back_buffers_which_take_turns)
{
    static const D3DCOLOR colors[] = {RED, GREEN, BLUE};
    IDirect3DDevice8 *device = device_open();
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    IDirect3DSurface8 *back;

    parameters.SwapEffect = D3DSWAPEFFECT_FLIP;
    parameters.BackBufferCount = COUNT_OF(colors);
    reset_to(device, parameters);
    INVALID(device, GetBackBuffer, COUNT_OF(colors), D3DBACKBUFFER_TYPE_MONO, &back);
    for (size_t i = 0; i < COUNT_OF(colors); i++) {
        fill_screen(device, colors[i]);
        next_frame(device);
    }
    for (UINT i = 0; i < COUNT_OF(colors); i++)
        CHECK_COLOR(back_buffer_color(device, i), colors[i], 0);
    device_reset(device);
    INVALID(device, GetBackBuffer, 1, D3DBACKBUFFER_TYPE_MONO, &back);
    device_close(device);
}

TEST(the_front_buffer_of_a_full_screen_is_the_last_frame)
{
    D3DPRESENT_PARAMETERS parameters;
    IDirect3DDevice8 *device = device_create_full_screen(&parameters);
    IDirect3DSurface8 *copy;

    device_prepare(device);
    fill_screen(device, GREEN);
    next_frame(device);
    fill_screen(device, RED);
    MUST(device, CreateImageSurface, 640, 480, D3DFMT_A8R8G8B8, &copy);
    OK(device, GetFrontBuffer, copy);
    CHECK_EQUAL(surface_texel(copy, 639, 479), GREEN);
    RELEASE(copy);
    device_close(device);
    DestroyWindow(parameters.hDeviceWindow);
}

TEST(a_copy_from_the_back_buffer_to_a_texture_stays_on_the_gpu)
{
    IDirect3DTexture8 *texture;
    IDirect3DSurface8 *back, *level;

    host_spy_start();
    IDirect3DDevice8 *device = device_open();
    MUST(device, CreateTexture, SCREEN_SIZE, SCREEN_SIZE, 1, 0, D3DFMT_X8R8G8B8, D3DPOOL_DEFAULT,
         &texture);
    MUST(texture, GetSurfaceLevel, 0, &level);
    MUST(device, GetRenderTarget, &back);
    fill_screen(device, GREEN);
    host.surface_locks = host.read_backs = 0;
    OK(device, CopyRects, back, NULL, 0, level, NULL);
    CHECK_EQUAL(host.surface_locks + host.read_backs, 0);

    clear(device, RED);
    set_texture(device, 0, texture);
    draw_quad(device, full_quad(WHITE));
    CHECK_MIDDLE(device, GREEN);
    CHECK(host.read_backs > 0);
    RELEASE(back);
    RELEASE(level);
    RELEASE(texture);
    device_close(device);
}

TEST(what_is_copied_into_system_memory_reaches_the_next_update)
{
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *staged, *shown;
    IDirect3DSurface8 *back, *level;

    MUST(device, CreateTexture, SCREEN_SIZE, SCREEN_SIZE, 1, 0, D3DFMT_X8R8G8B8, D3DPOOL_SYSTEMMEM,
         &staged);
    MUST(device, CreateTexture, SCREEN_SIZE, SCREEN_SIZE, 1, 0, D3DFMT_X8R8G8B8, D3DPOOL_DEFAULT,
         &shown);
    MUST(staged, GetSurfaceLevel, 0, &level);
    MUST(device, GetRenderTarget, &back);
    for (int round = 0; round < 2; round++) {
        clear(device, round ? GREEN : BLUE);
        OK(device, CopyRects, back, NULL, 0, level, NULL);
        OK(device, UpdateTexture, (void *)staged, (void *)shown);
    }
    clear(device, RED);
    set_texture(device, 0, shown);
    fill_screen(device, WHITE);
    CHECK_MIDDLE(device, GREEN);
    RELEASE(back);
    RELEASE(level);
    RELEASE(staged);
    RELEASE(shown);
    device_close(device);
}
