/* One thread makes, resets or releases the device, and the window belongs to another, which calls
 * the device from its window procedure. Both must finish: the time limit catches a deadlock. */
#include "harness/resources.h"

static IDirect3DDevice8 *volatile games_device;
static volatile LONG answers;
static HWND window;

static void use_the_device(IDirect3DDevice8 *device)
{
    IDirect3DTexture8 *texture;
    D3DDISPLAYMODE mode;

    CALL(device, TestCooperativeLevel);
    CALL(device, GetDisplayMode, &mode);
    CALL(device, ShowCursor, FALSE);
    if (SUCCEEDED(
            CALL(device, CreateTexture, 4, 4, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, &texture)))
        RELEASE(texture);
}

static LRESULT CALLBACK answer(HWND handle, UINT message, WPARAM wparam, LPARAM lparam)
{
    IDirect3DDevice8 *device = games_device;

    /* The timer finds this thread waiting for the device when the other one sends its message. */
    if (device &&
        (message == WM_WINDOWPOSCHANGED || message == WM_STYLECHANGED || message == WM_TIMER)) {
        use_the_device(device);
        if (message != WM_TIMER)
            InterlockedIncrement(&answers);
    }
    if (message == WM_DESTROY)
        PostQuitMessage(0);
    return DefWindowProcA(handle, message, wparam, lparam);
}

static DWORD WINAPI run_window(void *ready)
{
    MSG message;

    window = window_create(0, SCREEN_SIZE, SCREEN_SIZE);
    SetWindowLongPtrA(window, GWLP_WNDPROC, (LONG_PTR)answer);
    SetTimer(window, 1, 10, NULL);
    SetEvent(ready);
    while (GetMessageA(&message, NULL, 0, 0) > 0)
        DispatchMessageA(&message);
    return 0;
}

static void reset_beside_the_window(const char *setting)
{
    HANDLE ready = CreateEventA(NULL, TRUE, FALSE, NULL);
    HANDLE thread = CreateThread(NULL, 0, run_window, ready, 0, NULL);
    D3DPRESENT_PARAMETERS windowed = default_parameters(), full;

    REQUIRE(thread && WaitForSingleObject(ready, INFINITE) == WAIT_OBJECT_0);
    dll_restart_with("D3D8SW_WINDOW", setting);
    windowed.hDeviceWindow = window;
    full = windowed;
    full.Windowed = FALSE;
    full.BackBufferWidth = 640;
    full.BackBufferHeight = 480;
    IDirect3DDevice8 *device =
        device_create(D3DCREATE_HARDWARE_VERTEXPROCESSING | D3DCREATE_MULTITHREADED, &windowed);
    answers = 0;
    games_device = device;
    OK(device, Reset, &full);
    OK(device, Reset, &windowed);
    CHECK(answers > 0);
    device_prepare(device);
    check_still_draws(device);

    /* Once this has been answered, the other thread is in no call. */
    games_device = NULL;
    SendMessageA(window, WM_NULL, 0, 0);
    device_close(device);
    PostMessageA(window, WM_CLOSE, 0, 0);
    WaitForSingleObject(thread, INFINITE);
    CloseHandle(thread);
    CloseHandle(ready);
}

TEST(the_windows_thread_may_call_the_device_during_a_reset)
{
    reset_beside_the_window(NULL);
}

TEST(the_windows_thread_may_call_the_device_while_it_turns_borderless)
{
    reset_beside_the_window("borderless");
}
