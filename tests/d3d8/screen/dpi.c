/* A desktop that is scaled to 150%. Wine reads the scale as each program starts. */
#include "../player/child.h"
#include "scene.h"

#include <string.h>

#define DESKTOP_KEY "Control Panel\\Desktop"

static bool is_stretched(const char *settings)
{
    game_install();
    game_write_text("d3d8sw.ini", settings);
    game_copy("programs\\dpi_game.exe", "game.exe");
    return strstr(game_run("game.exe"), "stretched");
}

TEST(a_setting_that_takes_the_window_gives_it_real_pixels)
{
    const DWORD scaled = 144;
    DWORD old, size = sizeof(old);

    if (!GetProcAddress(GetModuleHandleA("ntdll.dll"), "wine_get_version"))
        test_skip("only Wine's desktop is scaled by a test");
    const bool had_value =
        !RegGetValueA(HKEY_CURRENT_USER, DESKTOP_KEY, "LogPixels", RRF_RT_DWORD, NULL, &old, &size);
    REQUIRE(!RegSetKeyValueA(HKEY_CURRENT_USER, DESKTOP_KEY, "LogPixels", REG_DWORD, &scaled,
                             sizeof(scaled)));
    const bool by_default = is_stretched(""), with_setting = is_stretched("window_size = 2");
    if (had_value)
        RegSetKeyValueA(HKEY_CURRENT_USER, DESKTOP_KEY, "LogPixels", REG_DWORD, &old, sizeof(old));
    else
        RegDeleteKeyValueA(HKEY_CURRENT_USER, DESKTOP_KEY, "LogPixels");

    if (!by_default)
        test_skip("this Wine makes every program DPI-aware");
    CHECK(!with_setting);
}
