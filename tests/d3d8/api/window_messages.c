/* The host sends the game's window messages from inside Reset and the last Release, and games
 * answer them with calls to the device. */
#include "harness/allocations.h"
#include "harness/resources.h"

static IDirect3DDevice8 *games_device;
static unsigned answers_begun, answers_ended; /* Wine hides a crash in a window procedure */

static void draw_a_frame_carelessly(IDirect3DDevice8 *device)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    IDirect3DSurface8 *back;
    IDirect3DTexture8 *texture;
    D3DDISPLAYMODE mode;
    CALL(device, TestCooperativeLevel);
    CALL(device, Reset, &parameters);
    CALL(device, GetDisplayMode, &mode);
    if (SUCCEEDED(CALL(device, GetBackBuffer, 0, D3DBACKBUFFER_TYPE_MONO, &back)))
        RELEASE(back);
    if (SUCCEEDED(
            CALL(device, CreateTexture, 4, 4, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, &texture))) {
        CALL(device, SetTexture, 0, (void *)texture);
        RELEASE(texture);
    }
    CALL(device, LightEnable, 0, TRUE);
    CALL(device, SetViewport, (&(D3DVIEWPORT8){0, 0, 8, 8, 0, 1}));
    CALL(device, Clear, 0, NULL, D3DCLEAR_TARGET, 0, 0, 0);
    CALL(device, BeginScene);
    CALL(device, SetVertexShader, VERTEX_FVF);
    CALL(device, DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, full_quad(RED).corners,
         sizeof(struct vertex));
    CALL(device, EndScene);
    CALL(device, Present, NULL, NULL, NULL, NULL);
}

static LRESULT CALLBACK answer(HWND window, UINT message, WPARAM wparam, LPARAM lparam)
{
    if (games_device && (message == WM_DISPLAYCHANGE || message == WM_SIZE)) {
        answers_begun++;
        draw_a_frame_carelessly(games_device);
        answers_ended++;
    }
    return DefWindowProcA(window, message, wparam, lparam);
}

static void check_answers(void (*leave_full_screen)(IDirect3DDevice8 *device))
{
    D3DPRESENT_PARAMETERS parameters;
    allocations_watch();
    IDirect3DDevice8 *device = device_create_full_screen(&parameters);
    HWND listener = window_create(100, 8, 8);
    SetWindowLongPtrA(listener, GWLP_WNDPROC, (LONG_PTR)answer);
    games_device = device;
    answers_begun = answers_ended = 0;
    leave_full_screen(device);
    games_device = NULL;
    CHECK(answers_begun > 0);
    CHECK_EQUAL(answers_ended, answers_begun);
    DestroyWindow(listener);
    DestroyWindow(parameters.hDeviceWindow);
    allocations_finish();
}

static void leave_by_reset(IDirect3DDevice8 *device)
{
    device_reset(device);
    check_still_draws(device);
    device_close(device);
}

TEST(a_game_may_call_the_device_from_inside_reset)
{
    check_answers(leave_by_reset);
}

TEST(a_game_may_call_the_device_from_inside_its_last_release)
{
    check_answers(device_close);
}
