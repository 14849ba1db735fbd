/* Swap chains, the front buffer, full screen, gamma and the cursor. */
#include "harness/host_spy.h"
#include "harness/object_kinds.h"

/* The host may present on a thread of its own. The test's window lies in the screen's corner. */
static bool screen_shows(int x, int y, D3DCOLOR color)
{
    const COLORREF wanted = RGB(color >> 16 & 0xff, color >> 8 & 0xff, color & 0xff);
    HDC screen = GetDC(NULL);
    for (int tries = 0; tries < 1000 && GetPixel(screen, x, y) != wanted; tries++)
        Sleep(10);
    const bool shows = GetPixel(screen, x, y) == wanted;
    ReleaseDC(NULL, screen);
    return shows;
}

static D3DCOLOR front_pixel(IDirect3DDevice8 *device)
{
    D3DDISPLAYMODE mode;
    IDirect3DSurface8 *copy;
    MUST(device, GetDisplayMode, &mode);
    MUST(device, CreateImageSurface, mode.Width, mode.Height, D3DFMT_A8R8G8B8, &copy);
    surface_fill(copy, YELLOW);
    OK(device, GetFrontBuffer, copy);
    D3DCOLOR color = surface_texel(copy, MIDDLE, MIDDLE);
    RELEASE(copy);
    return color | BLACK;
}

static void present_and_look(IDirect3DDevice8 *device)
{
    for (int frame = 0; frame < 2; frame++) {
        draw_quad(device, full_quad(frame ? BLUE : GREEN));
        next_frame(device);
        draw_quad(device, full_quad(RED));
        CHECK_EQUAL(front_pixel(device), frame ? BLUE : GREEN);
        CHECK(screen_shows(MIDDLE, MIDDLE, frame ? BLUE : GREEN));
    }
}

TEST(the_screen_and_the_front_buffer_show_the_last_presented_frame)
{
    on_each_pipeline(present_and_look);
}

TEST(a_copying_present_leaves_the_back_buffer_as_it_was)
{
    for (D3DSWAPEFFECT effect = D3DSWAPEFFECT_COPY; effect <= D3DSWAPEFFECT_COPY_VSYNC; effect++) {
        D3DPRESENT_PARAMETERS parameters = default_parameters();
        parameters.SwapEffect = effect;
        parameters.BackBufferCount = 0;
        parameters.Flags = D3DPRESENTFLAG_LOCKABLE_BACKBUFFER;
        IDirect3DDevice8 *device = device_create(D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters);
        IDirect3DSurface8 *back;
        INVALID(device, GetBackBuffer, 1, D3DBACKBUFFER_TYPE_MONO, &back);
        MUST(device, GetBackBuffer, 0, D3DBACKBUFFER_TYPE_MONO, &back);
        surface_fill(back, GREEN);
        OK(device, Present, NULL, NULL, NULL, NULL);
        CHECK_MIDDLE(device, GREEN);
        RELEASE(back);
        device_close(device);
    }
}

TEST(an_additional_swap_chain_has_its_own_back_buffer_and_window)
{
    IDirect3DDevice8 *device = device_open();
    D3DPRESENT_PARAMETERS parameters = {.BackBufferFormat = D3DFMT_X8R8G8B8,
                                        .SwapEffect = D3DSWAPEFFECT_COPY,
                                        .Windowed = TRUE,
                                        .hDeviceWindow = window_create(100, 32, 16)};
    IDirect3DSwapChain8 *chain;
    IDirect3DSurface8 *back, *again;
    MUST(device, CreateAdditionalSwapChain, &parameters, &chain);
    CHECK_EQUAL(parameters.BackBufferCount, 1);
    INVALID(chain, GetBackBuffer, 1, D3DBACKBUFFER_TYPE_MONO, &back);
    MUST(chain, GetBackBuffer, 0, D3DBACKBUFFER_TYPE_MONO, &back);
    RELEASE(back);
    MUST(chain, GetBackBuffer, 0, D3DBACKBUFFER_TYPE_MONO, &again);
    CHECK_SAME(again, back);

    OK(device, SetRenderTarget, back, NULL);
    CHECK_VIEWPORT(device, 32, 16);
    shader_use(device, PASS_THROUGH);
    draw_quad(device, full_quad(GREEN));
    OK(device, EndScene);
    OK(chain, Present, NULL, NULL, NULL, NULL);
    CHECK(screen_shows(110, 8, GREEN));
    RELEASE(chain);
    CHECK_COLOR(surface_texel(back, 1, 1), GREEN, 0);
    CHECK_EQUAL(RELEASE(back), 0);
    device_close(device);
    DestroyWindow(parameters.hDeviceWindow);
}

TEST(full_screen_changes_the_mode_until_a_windowed_reset)
{
    const int desktop_width = GetSystemMetrics(SM_CXSCREEN);
    D3DPRESENT_PARAMETERS parameters;
    D3DDISPLAYMODE mode;
    IDirect3DDevice8 *device = device_create_full_screen(&parameters);
    OK(device, GetDisplayMode, &mode);
    CHECK(mode.Width == 640 && mode.Height == 480 && mode.Format == D3DFMT_X8R8G8B8);
    device_prepare(device);
    fill_screen(device, GREEN);
    next_frame(device);
    CHECK(screen_shows(600, 400, GREEN));

    device_reset(device);
    CHECK_EQUAL(GetSystemMetrics(SM_CXSCREEN), desktop_width);
    device_close(device);
    DestroyWindow(parameters.hDeviceWindow);
}

TEST(in_full_screen_the_gamma_ramp_goes_to_the_host_and_comes_back)
{
    D3DPRESENT_PARAMETERS parameters;
    D3DGAMMARAMP written, read;
    for (size_t i = 0; i < 256; i++)
        written.red[i] = written.green[i] = written.blue[255 - i] = (WORD)(i * 250);
    host_spy_start();
    IDirect3DDevice8 *device = device_create_full_screen(&parameters);
    CALL(device, SetGammaRamp, 0, &written);
    CHECK_BYTES(host.gamma_ramp, &written, sizeof(written));
    CALL(device, GetGammaRamp, &read);
    CHECK_BYTES(&read, &written, sizeof(written));
    device_close(device);
    DestroyWindow(parameters.hDeviceWindow);
}

TEST(the_raster_is_in_the_blank_or_on_the_screen)
{
    IDirect3DDevice8 *device = device_open();
    D3DRASTER_STATUS status = {FALSE, 0xffffffff};
    OK(device, GetRasterStatus, &status);
    CHECK(status.InVBlank || status.ScanLine < (UINT)GetSystemMetrics(SM_CYSCREEN));
    device_close(device);
}

TEST(the_cursor_takes_an_argb_image_shows_and_moves)
{
    IDirect3DDevice8 *device = device_open();
    IDirect3DSurface8 *image, *opaque;
    POINT position;
    MUST(device, CreateImageSurface, 32, 32, D3DFMT_A8R8G8B8, &image);
    MUST(device, CreateImageSurface, 32, 32, D3DFMT_R5G6B5, &opaque);
    surface_fill(image, WHITE);
    INVALID(device, SetCursorProperties, 0, 0, opaque);
    OK(device, SetCursorProperties, 0, 0, image);
    CHECK_EQUAL(RELEASE(image), 0);
    RELEASE(opaque);
    CHECK(!CALL(device, ShowCursor, TRUE));
    CALL(device, SetCursorPosition, 21, 43, 0);
    /* Wine's desktop may yet report an older motion, until the pointer is looked up afresh. */
    for (int waits = 0; GetCursorPos(&position) && position.x != 21 && waits < 100; waits++)
        Sleep(50);
    CHECK_EQUAL(position.x, 21);
    CHECK_EQUAL(position.y, 43);
    CHECK(CALL(device, ShowCursor, FALSE));
    device_close(device);
}

TEST(presenting_to_a_destroyed_window_is_refused)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    parameters.hDeviceWindow = window_create(100, 8, 8);
    IDirect3DDevice8 *device = device_create(D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters);
    OK(device, Present, NULL, NULL, NULL, NULL);
    DestroyWindow(parameters.hDeviceWindow);
    INVALID(device, Present, NULL, NULL, NULL, NULL);
    device_close(device);
}
