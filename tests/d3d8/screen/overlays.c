/* The HUD's corner, key and size, notices, and `screenshot_key`. */
#include "scene.h"

#include <stb_image.h>

enum { HUD_WIDTH = 114, HUD_HEIGHT = 40, PAPER = 0xff101010, NOTICE_PAPER = 0xff204080 };

static void press(IDirect3DDevice8 *device, BYTE key, D3DCOLOR color)
{
    show(device, color);
    keybd_event(key, 0, 0, 0);
    show(device, color);
    keybd_event(key, 0, KEYEVENTF_KEYUP, 0);
    take_messages();
    show(device, color);
}

/* Its margin of paper, around text that is not checked. */
static void expect_hud(int left, int top, int zoom)
{
    const int right = left + HUD_WIDTH * zoom, bottom = top + HUD_HEIGHT * zoom;

    expect_rect(left, top, right, bottom, PAPER);
    expect_rect(left + 2, top + 2, right - 2, bottom - 2, ANY_COLOR);
}

TEST(the_hud_takes_a_corner_of_the_picture_and_hides_by_its_key)
{
    HWND window = game_window(WS_POPUP, 8, 8);
    IDirect3DDevice8 *device = open_in_full_screen(
        "window = borderless\nhud = on\nhud_corner = bottom_right\nhud_key = F11", window, 320,
        200);

    for (int presses = 0; presses < 3; presses++) {
        if (presses)
            press(device, VK_F11, BLUE);
        else
            show(device, BLUE);
        expect_screen(DESKTOP_WIDTH, DESKTOP_HEIGHT, BLACK);
        expect_rect(0, 64, DESKTOP_WIDTH, 704, BLUE);
        if (presses != 1)
            expect_hud(DESKTOP_WIDTH - HUD_WIDTH, 704 - HUD_HEIGHT, 1);
        CHECK_SCREEN();
    }
    game_close(device, window);
}

TEST(the_hud_is_sized_for_the_window_and_not_for_a_larger_back_buffer)
{
    HWND window = game_window(WS_POPUP, 160, 120);
    D3DPRESENT_PARAMETERS parameters = windowed_parameters(window, 640, 480);
    IDirect3DDevice8 *device = game_open("hud = on", &parameters);

    show(device, GREEN);
    expect_screen(160, 120, GREEN);
    expect_hud(0, 0, 1);
    CHECK_SCREEN();
    game_close(device, window);
}

static void check_png(const char *name, int expected_width, int expected_height, D3DCOLOR color)
{
    const struct contents *file = game_read(name);
    int width = 0, height = 0;
    unsigned wrong = 0;
    uint8_t *pixels = stbi_load_from_memory((const uint8_t *)file->text, (int)file->size, &width,
                                            &height, &(int){0}, 3);

    REQUIRE(pixels);
    CHECK_POINT(((POINT){width, height}), expected_width, expected_height);
    for (const uint8_t *at = pixels; at < pixels + (size_t)width * (size_t)height * 3; at += 3)
        wrong += !colors_match(D3DCOLOR_XRGB(at[0], at[1], at[2]), color, 0);
    CHECK_EQUAL(wrong, 0);
    stbi_image_free(pixels);
}

TEST(each_screenshot_is_a_new_png_at_the_screens_resolution_without_the_notice)
{
    HWND window = game_window(WS_POPUP, 8, 8);
    IDirect3DDevice8 *device =
        open_in_full_screen(TWO_LINES "screenshot_key = F9", window, 320, 200);

    game_make_folder("screenshots");
    game_write_text("screenshots\\screen-1.png", "older");
    press(device, VK_F9, 0xff102030);
    expect_screen(2, 66, BLACK);
    expect_rect(0, 64, 2, 66, NOTICE_PAPER);
    CHECK_SCREEN();
    press(device, VK_F9, YELLOW);
    CHECK_TEXT(game_read("screenshots\\screen-1.png")->text, "older");
    check_png("screenshots\\screen-2.png", DESKTOP_WIDTH, 640, 0xff102030);
    check_png("screenshots\\screen-3.png", DESKTOP_WIDTH, 640, YELLOW);
    CHECK_EQUAL(game_read("screenshots\\screen-4.png")->size, 0);
    game_close(device, window);
}

TEST(a_notice_shows_without_the_hud_and_leaves_the_back_buffer_alone)
{
    static const char *const settings[] = {"capture_key = F9",
                                           "screenshot_key = F9\nscreenshot_folder = d3d8sw.ini"};

    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        const D3DCOLOR color = i ? RED : GREEN;
        HWND window = game_window(WS_POPUP, 320, 64);
        D3DPRESENT_PARAMETERS parameters = windowed_parameters(window, 0, 0);
        IDirect3DDevice8 *device = game_open(settings[i], &parameters);

        test_case("%s", settings[i]);
        press(device, VK_F9, color);
        expect_screen(2, 64, color);
        expect_rect(0, 0, 2, 40, ANY_COLOR);
        expect_rect(0, 0, 2, 2, NOTICE_PAPER);
        CHECK_SCREEN();
        CHECK_PIXEL(device, 1, 1, color);
        CHECK_EQUAL(occurrences(standard_error(), "cannot save a screenshot in d3d8sw.ini"), i);
        game_close(device, window);
    }
}
