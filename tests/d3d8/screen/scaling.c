/* `scaling`, and a `render_scale` that follows the window. */
#include "scene.h"

#include <stdio.h>

static void clear_rect(IDirect3DDevice8 *device, D3DRECT rect, D3DCOLOR color)
{
    OK(device, Clear, 1, &rect, D3DCLEAR_TARGET, color, 1, 0);
}

TEST(integer_scaling_is_the_largest_whole_multiple_centred_and_unfiltered)
{
    static const char *const settings[] = {"window = borderless\nscaling = integer",
                                           TWO_LINES "scaling = integer", "scaling = integer"};

    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        const D3DCOLOR color = i % 2 ? RED : GREEN;
        HWND window = game_window(WS_POPUP, 8, 8);
        IDirect3DDevice8 *device = open_in_full_screen(settings[i], window, 320, 240);

        test_case("%s", settings[i]);
        clear(device, color);
        clear_rect(device, (D3DRECT){10, 20, 11, 21}, WHITE);
        next_frame(device);
        expect_screen(DESKTOP_WIDTH, DESKTOP_HEIGHT, BLACK);
        expect_rect(32, 24, 992, 744, color);
        expect_rect(62, 84, 65, 87, WHITE);
        CHECK_SCREEN();
        player_moves_pointer(64, 86);
        CHECK_POINT(games_pointer(), 10, 20);
        game_close(device, window);
    }
}

/* A pixel becomes 1.6, so unfiltered strokes would be 1 or 2 wide. Smooth ones would have no pixel
 * that is quite white. */
TEST(sharp_scaling_keeps_strokes_even_and_crisp)
{
    static const char *const settings[] = {"window = borderless\nscaling = sharp",
                                           TWO_LINES "scaling = sharp"};
    enum { STROKES = 5, PERIOD = 6 };

    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        const D3DCOLOR color = i ? RED : BLUE;
        HWND window = game_window(WS_POPUP, 8, 8);
        IDirect3DDevice8 *device = open_in_full_screen(settings[i], window, 640, 480);

        clear(device, color);
        for (LONG x = 3; x < STROKES * PERIOD; x += PERIOD)
            clear_rect(device, (D3DRECT){x, 0, x + 1, 10}, WHITE);
        next_frame(device);
        expect_screen(DESKTOP_WIDTH, DESKTOP_HEIGHT, color);
        expect_rect(0, 0, 60, 20, ANY_COLOR);
        CHECK_SCREEN();

        HDC screen = GetDC(NULL);
        for (int stroke = 0; stroke < STROKES; stroke++) {
            int sum = 0, peak = 0;
            for (int x = stroke * PERIOD * 8 / 5; x < (stroke + 1) * PERIOD * 8 / 5; x++) {
                const int level = GetGValue(GetPixel(screen, x, 5));
                sum += level;
                peak = max(peak, level);
            }
            test_case("%s, stroke %d", settings[i], stroke);
            CHECK_NEAR(sum / 255.0, 1.6, 0.2);
            CHECK(peak >= 220);
        }
        ReleaseDC(NULL, screen);
        game_close(device, window);
    }
}

/* On Alt+Enter, games reset first and then give their window its size. */
TEST(the_scale_follows_the_window)
{
    HWND window = listening_window(WS_POPUP, 8, 8);
    IDirect3DDevice8 *device = open_in_full_screen(TWO_LINES "log = on", window, 320, 240);
    D3DPRESENT_PARAMETERS windowed = windowed_parameters(window, 320, 240);

    CHECK_ONCE(standard_error(), "drawn at 1024x768");
    MUST(device, Reset, &windowed);
    device_prepare(device);
    CHECK_RECT(real_client(window), 0, 0, 320, 240);
    for (int scale = 1; scale <= 2; scale++) {
        CHECK(MoveWindow(window, 0, 0, 320 * scale, 240 * scale, FALSE));
        take_messages();
        next_frame(device);
        next_frame(device);
        /* A picture of another size would be filtered, and blur this edge. */
        clear(device, BLUE);
        clear_rect(device, (D3DRECT){0, 0, 101, 240}, GREEN);
        next_frame(device);
        expect_screen(320 * scale, 240 * scale, BLUE);
        expect_rect(0, 0, 101 * scale, 240 * scale, GREEN);
        CHECK_SCREEN();
    }
    CHECK_ONCE(standard_error(), "drawn at 640x480");
    CHECK_EQUAL(occurrences(standard_error(), "drawn at"), 2);
    game_close(device, window);
}

TEST(a_setting_with_no_effect_says_why_once)
{
    static const struct {
        const char *settings, *line;
        bool is_windowed;
    } cases[] = {
        {"window = borderless", "window has no effect while the game runs in a window", true},
        {"render_scale = screen", "render_scale has no effect while the picture is shown no", true},
        {"scaling = sharp", "scaling has no effect", true},
        {"on_focus_loss = lose_device", "on_focus_loss has no effect", true},
        {"window = borderless\nwindow_size = 2", "window_size has no effect", false},
        {"window = windowed\naspect = stretch", "aspect has no effect", false},
        {"window = borderless\nrefresh_rate = 75", "refresh_rate has no effect", false},
        {TWO_LINES "scaling = sharp\naspect = stretch", NULL, false},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        HWND window = game_window(WS_POPUP, 64, 48);
        D3DPRESENT_PARAMETERS parameters = full_screen_parameters(window, 64, 48);
        char settings[128];

        test_case("%s", cases[i].settings);
        snprintf(settings, sizeof(settings), "%s\nlog = on", cases[i].settings);
        parameters.Windowed = cases[i].is_windowed;
        IDirect3DDevice8 *device = game_open(settings, &parameters);
        MUST(device, Reset, &parameters);
        if (cases[i].line)
            CHECK_ONCE(standard_error(), cases[i].line);
        CHECK_EQUAL(occurrences(standard_error(), "has no effect"), cases[i].line != NULL);
        game_close(device, window);
    }
}
