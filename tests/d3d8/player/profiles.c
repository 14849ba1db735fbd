/* Profiles, seen by copies of this program under the names of games. */
#include "game.h"

#include <stdio.h>
#include <string.h>
#include <wchar.h>

static const char start_up_test[] = "a_device_takes_three_copied_back_buffers_only_when_told";

/* The copies run this one. Each is told whether its profile should have mended the call. */
TEST(a_device_takes_three_copied_back_buffers_only_when_told)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    const HRESULT expected =
        GetEnvironmentVariableA("EXPECT_MENDING", NULL, 0) ? D3D_OK : D3DERR_INVALIDCALL;

    parameters.SwapEffect = D3DSWAPEFFECT_COPY_VSYNC;
    parameters.BackBufferCount = 3;
    IDirect3DDevice8 *device = device_open();
    GIVES(expected, device, Reset, &parameters);
    device_close(device);
}

static void run_copy(const wchar_t *path, bool is_mended)
{
    STARTUPINFOW startup = {.cb = sizeof(startup)};
    PROCESS_INFORMATION process;
    wchar_t command[128];
    DWORD status = 1;

    swprintf(command, COUNT_OF(command), L"game %hs", start_up_test);
    SetEnvironmentVariableA("EXPECT_MENDING", is_mended ? "yes" : NULL);
    const BOOL started =
        CreateProcessW(path, command, NULL, NULL, FALSE, 0, NULL, NULL, &startup, &process);
    SetEnvironmentVariableA("EXPECT_MENDING", NULL);
    REQUIRE(started);
    WaitForSingleObject(process.hProcess, INFINITE);
    GetExitCodeProcess(process.hProcess, &status);
    CloseHandle(process.hThread);
    CloseHandle(process.hProcess);
    CHECK_EQUAL(status, 0);
}

enum spelling { LONG_NAME, SHORT_NAME };

/* Returns the copy's log. */
static const char *play(const wchar_t *name, enum spelling spelling, const char *settings,
                        bool is_mended)
{
    wchar_t self[MAX_PATH], copy[MAX_PATH];
    char text[256];

    snprintf(text, sizeof(text), "log_file = game.log\n%s", settings);
    game_start(text);
    REQUIRE(GetModuleFileNameW(NULL, self, MAX_PATH));
    REQUIRE(GetModuleFileNameW(dll_module(), copy, (DWORD)(MAX_PATH - wcslen(name))));
    dll_unload();
    wcscpy(wcsrchr(copy, '\\') + 1, name);
    REQUIRE(CopyFileW(self, copy, TRUE));
    if (spelling == SHORT_NAME)
        REQUIRE(GetShortPathNameW(copy, copy, MAX_PATH) && !wcsstr(copy, name));
    run_copy(copy, is_mended);
    CHECK_ONCE(game_read("game.log")->text, "d3d8sw: version ");
    return game_read("game.log")->text;
}

TEST(a_known_game_gets_its_settings_and_the_log_says_so)
{
    CHECK_ONCE(play(L"rccars.EXE", LONG_NAME, "", true),
               "profile \"RC Cars\" sets mend_presentation = on. It asks for three");
    CHECK(!strstr(play(L"NotRCCars.exe", LONG_NAME, "", false), "d3d8sw: profile"));
}

TEST(a_game_is_known_by_its_short_name_too)
{
    CHECK_ONCE(play(L"SplinterCell.exe", SHORT_NAME, "", false), "profile \"Splinter Cell\" sets");
}

TEST(the_player_wins_over_a_profile)
{
    CHECK_ONCE(play(L"RCCars.exe", LONG_NAME, "mend_presentation = off", false), "sets nothing");
    CHECK_ONCE(play(L"RCCars.exe", LONG_NAME, "profile = off", false),
               "profile \"RC Cars\" is turned off");

    SetEnvironmentVariableA("D3D8SW_MEND_PRESENTATION", "off");
    CHECK_ONCE(play(L"RCCars.exe", LONG_NAME, "", false), "sets nothing");
    SetEnvironmentVariableA("D3D8SW_MEND_PRESENTATION", NULL);
}
