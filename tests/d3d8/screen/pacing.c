/* The rate that a game asks of its monitor. Times are checked from below only, which holds on a
 * busy machine. */
#include "scene.h"

#include <hook/hook.h>
#include <stdio.h>

enum { FRAMES = 4 };

static LONGLONG milliseconds_for_frames(IDirect3DDevice8 *device)
{
    LARGE_INTEGER start, end, rate;

    next_frame(device);
    QueryPerformanceCounter(&start);
    /* The first of these may have been due already. */
    for (int frame = 0; frame < FRAMES + 2; frame++)
        next_frame(device);
    QueryPerformanceCounter(&end);
    QueryPerformanceFrequency(&rate);
    return (end.QuadPart - start.QuadPart) * 1000 / rate.QuadPart;
}

TEST(a_game_runs_at_the_rate_that_it_asked_for)
{
    static const struct {
        const char *settings;
        UINT rate, interval;
        const char *pace;
        LONGLONG frame_milliseconds;
    } cases[] = {
        {"", 25, D3DPRESENT_INTERVAL_ONE, "paced to 25 Hz with interval 1", 40},
        {"", 0, D3DPRESENT_INTERVAL_TWO, "paced to 60 Hz with interval 2", 33},
        {"", 30, D3DPRESENT_INTERVAL_FOUR, "paced to 30 Hz with interval 4", 133},
        {"refresh_rate = 20", 75, D3DPRESENT_INTERVAL_ONE, "paced to 20 Hz with interval 1", 50},
        {"", 59, D3DPRESENT_INTERVAL_ONE, NULL, 0},
        {"", 25, D3DPRESENT_INTERVAL_IMMEDIATE, NULL, 0},
        {"vsync = off", 25, D3DPRESENT_INTERVAL_TWO, NULL, 0},
        {"refresh_rate = desktop", 25, D3DPRESENT_INTERVAL_ONE, NULL, 0},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        HWND window = game_window(WS_POPUP, 8, 8);
        D3DPRESENT_PARAMETERS parameters = full_screen_parameters(window, 64, 48);
        char settings[100];

        test_case("%zu", i);
        snprintf(settings, sizeof(settings), "window = windowed\nlog = on\n%s", cases[i].settings);
        parameters.FullScreen_RefreshRateInHz = cases[i].rate;
        parameters.FullScreen_PresentationInterval = cases[i].interval;
        IDirect3DDevice8 *device = game_open(settings, &parameters);
        if (cases[i].pace) {
            CHECK_ONCE(standard_error(), cases[i].pace);
            CHECK(milliseconds_for_frames(device) >= FRAMES * cases[i].frame_milliseconds);
        } else {
            CHECK_EQUAL(occurrences(standard_error(), "paced"), 0);
        }
        game_close(device, window);
    }
}

static struct hook timer_hook, begin_hook, end_hook, sleep_hook;
static int periods_open, sleeps_on_short_tick;

static HANDLE WINAPI create_old_timer(SECURITY_ATTRIBUTES *security, const wchar_t *name,
                                      DWORD flags, DWORD access)
{
    if (flags & ~(DWORD)CREATE_WAITABLE_TIMER_MANUAL_RESET)
        return NULL;
    return HOOK_ORIGINAL(timer_hook, CreateWaitableTimerExW)(security, name, flags, access);
}

static UINT WINAPI begin_period(UINT milliseconds)
{
    periods_open += milliseconds == 1;
    return 0;
}

static UINT WINAPI end_period(UINT milliseconds)
{
    periods_open -= milliseconds == 1;
    return 0;
}

static void WINAPI note_sleep(DWORD milliseconds)
{
    sleeps_on_short_tick += periods_open && milliseconds > 1;
    HOOK_ORIGINAL(sleep_hook, Sleep)(milliseconds);
}

TEST(without_a_fine_timer_the_limiter_shortens_the_systems_tick)
{
    REQUIRE(LoadLibraryA("winmm.dll"));
    game_start("frame_limit = 2");
    IDirect3DDevice8 *device = device_open();

    REQUIRE(!hook_install_export(&timer_hook, "kernel32.dll", "CreateWaitableTimerExW",
                                 create_old_timer) &&
            !hook_install_export(&begin_hook, "winmm.dll", "timeBeginPeriod", begin_period) &&
            !hook_install_export(&end_hook, "winmm.dll", "timeEndPeriod", end_period) &&
            !hook_install_export(&sleep_hook, "kernel32.dll", "Sleep", note_sleep));
    for (int frame = 0; frame < 20 && !sleeps_on_short_tick; frame++)
        next_frame(device);
    CHECK(sleeps_on_short_tick);
    CHECK_EQUAL(periods_open, 0);
    hook_remove(&sleep_hook);
    hook_remove(&end_hook);
    hook_remove(&begin_hook);
    hook_remove(&timer_hook);
    device_close(device);
}
