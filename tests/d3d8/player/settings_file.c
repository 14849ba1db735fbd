/* Finding and reading the settings. */
#include "game.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

static void read_settings(void)
{
    game_load();
    RELEASE(d3d_open());
}

TEST(with_no_file_nothing_is_written)
{
    game_install();
    game_load();
    IDirect3DDevice8 *device = device_open();
    INVALID(device, DeletePixelShader, 12345);
    next_frame(device);
    check_still_draws(device);
    device_close(device);
    CHECK_EQUAL(game_file_count(), 1);
    CHECK_TEXT(standard_error(), "");
}

TEST(the_file_reads_the_same_as_notepad_saves_it)
{
    static const wchar_t text[] =
        L"\ufeff[D3D8SW]\r\nLog = ERRORS\r\nLOG_FILE = \u00e9t\u00e9.log\r\n";
    const int length = COUNT_OF(text) - 1;
    struct {
        const char *name;
        char bytes[sizeof(text)];
        int size;
    } forms[] = {{.name = "UTF-16"},
                 {.name = "UTF-16 BE"},
                 {.name = "UTF-8 with a mark"},
                 {.name = "UTF-8"},
                 {.name = "ANSI"}};

    forms[0].size = forms[1].size = 2 * length;
    memcpy(forms[0].bytes, text, sizeof(text));
    _swab(forms[0].bytes, forms[1].bytes, 2 * length);
    for (int i = 2; i < 5; i++)
        forms[i].size =
            WideCharToMultiByte(i < 4 ? CP_UTF8 : CP_ACP, 0, text + (i > 2), length - (i > 2),
                                forms[i].bytes, sizeof(text), NULL, NULL);

    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        test_case("%s", forms[i].name);
        game_install();
        game_write("D3D8SW.INI", forms[i].bytes, (size_t)forms[i].size);
        read_settings();
        if (i < 4)
            CHECK_TEXT(standard_error(), "");
        else
            CHECK_ONCE(standard_error(), "gives the path \"\u00e9t\u00e9.log\"");
        CHECK_ONCE(game_read("\u00e9t\u00e9.log")->text, "d3d8sw: version ");
    }
}

TEST(a_variable_overrides_the_file_unless_it_is_bad)
{
    game_start("log = errors\nlog_file = file.log\nexecutor = reference\n");
    SetEnvironmentVariableW(L"D3D8SW_LOG_FILE", L"logs\\\u0436 # 1.log");
    SetEnvironmentVariableA("D3D8SW_EXECUTOR", "gpu");
    read_settings();
    SetEnvironmentVariableA("D3D8SW_LOG_FILE", NULL);
    SetEnvironmentVariableA("D3D8SW_EXECUTOR", NULL);

    CHECK_EQUAL(game_read("file.log")->size, 0);
    CHECK_ONCE(game_read("logs\\\u0436 # 1.log")->text, "executor: reference\n");
    CHECK_TEXT(
        standard_error(),
        "d3d8sw: D3D8SW_EXECUTOR: executor takes auto, reference, sse2 or avx2, not \"gpu\"\n");
}

/* The game's folder, which is where the DLL is. */
static void find_folder(wchar_t folder[MAX_PATH])
{
    REQUIRE(GetModuleFileNameW(dll_module(), folder, MAX_PATH));
    *wcsrchr(folder, '\\') = 0;
}

TEST(a_unix_path_works_whatever_the_current_drive)
{
    FARPROC convert = GetProcAddress(GetModuleHandleA("kernel32.dll"), "wine_get_unix_file_name");
    wchar_t folder[MAX_PATH], current[MAX_PATH];
    char text[1024];

    REQUIRE(convert && GetCurrentDirectoryW(MAX_PATH, current));
    game_start("");
    find_folder(folder);
    char *unix_folder = ((char *(*)(const wchar_t *))(void (*)(void))convert)(folder);
    snprintf(text, sizeof(text), "log_file = %s/new/\u00e9t\u00e9/game.log", unix_folder);
    HeapFree(GetProcessHeap(), 0, unix_folder);

    game_write_text("d3d8sw.ini", text);
    REQUIRE(SetCurrentDirectoryW(L"C:\\"));
    read_settings();
    SetCurrentDirectoryW(current);
    CHECK_TEXT(standard_error(), "");
    CHECK_ONCE(game_read("new\\\u00e9t\u00e9\\game.log")->text, "d3d8sw: version ");
}

TEST(a_tilde_is_the_home_folder)
{
    wchar_t real_home[MAX_PATH], home[MAX_PATH + 4] = L"\\??\\";

    REQUIRE(GetEnvironmentVariableW(L"WINEHOMEDIR", real_home, MAX_PATH));
    CHECK(!wcsncmp(real_home, home, 4));
    game_start("log_file = ~/logs/game.log");
    find_folder(home + 4);
    wcscat(home, L"\\home");
    SetEnvironmentVariableW(L"WINEHOMEDIR", home);
    read_settings();
    SetEnvironmentVariableW(L"WINEHOMEDIR", real_home);
    CHECK_ONCE(game_read("home\\logs\\game.log")->text, "d3d8sw: version ");

    game_start("log_file = ~game.log");
    read_settings();
    CHECK_ONCE(game_read("~game.log")->text, "d3d8sw: version ");
}

TEST(bad_lines_are_reported_by_number_and_the_defaults_hold)
{
    game_start("# mine\r\nfps = 60\r\n\r\nlog = everything\r\n");
    read_settings();
    RELEASE(d3d_open());
    CHECK_TEXT(standard_error(),
               "d3d8sw: d3d8sw.ini:2: unknown key \"fps\"; did you mean frame_limit?\n"
               "d3d8sw: d3d8sw.ini:4: log takes off, errors or calls, not \"everything\"\n");

    game_start("fps = 60\nlog = errors\nlog_file = game.log");
    read_settings();
    CHECK_ONCE(game_read("game.log")->text, "d3d8sw.ini:1: unknown key \"fps\"");
}

TEST(a_misspelt_variable_gets_the_nearest_real_one)
{
    static const char *const names[] = {"D3D8SW_RENDERSCALE", "D3D8SW_QUUX", "d3d8sw_hud"};

    game_start("");
    for (size_t i = 0; i < COUNT_OF(names); i++)
        SetEnvironmentVariableA(names[i], "off");
    read_settings();
    for (size_t i = 0; i < COUNT_OF(names); i++)
        SetEnvironmentVariableA(names[i], NULL);
    CHECK_ONCE(standard_error(),
               "unknown variable D3D8SW_RENDERSCALE; did you mean D3D8SW_RENDER_SCALE?\n");
    CHECK_ONCE(standard_error(), "unknown variable D3D8SW_QUUX\n");
    CHECK_EQUAL(occurrences(standard_error(), "\n"), 2);
}

TEST(a_missing_folder_is_named_in_full_unless_a_dump_will_make_it)
{
    game_start("replace_shaders = mine\nreplace_textures = pack.zip");
    game_write_text("pack.zip", "");
    read_settings();
    CHECK_ONCE(standard_error(), "replace_shaders: there is no folder ");
    CHECK_ONCE(standard_error(), "\\mine\n");
    CHECK_ONCE(standard_error(), "\\pack.zip is a file, not a folder\n");

    game_start("replace_shaders = mine\ndump_shaders = Mine\nreplace_textures = pack");
    game_make_folder("pack");
    read_settings();
    CHECK_TEXT(standard_error(), "");
}

TEST(a_file_that_cannot_be_used_says_why)
{
    static char huge[256 * 1024 + 1];

    game_install();
    game_write_text("d3d8sw.ini.txt", "hud = on");
    read_settings();
    CHECK_ONCE(standard_error(), "d3d8sw.ini.txt is ignored");

    memset(huge, '\n', sizeof(huge));
    game_write("d3d8sw.ini", huge, sizeof(huge));
    read_settings();
    CHECK_TEXT(standard_error(), "d3d8sw: cannot read d3d8sw.ini: it is too large\n");

    game_write("d3d8sw.ini", "MZ\x90\0\3\0\0\0\4\0\0\0\xff\xff\0\0\xb8", 17);
    read_settings();
    CHECK_ONCE(standard_error(), "d3d8sw: cannot read d3d8sw.ini: ");
}
