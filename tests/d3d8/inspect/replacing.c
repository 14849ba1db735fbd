/* `dump_shaders` and `replace_shaders`. */
#include "shader_file.h"

#include "player/font.h"

#include <string.h>

#define SWAP_RED_AND_BLUE "vs.1.1\nmov oPos, v0\nmov oD0, v1.zyxw\n"
#define MISSPELT "vs.1.1\nmov oPos, v0\n  mvo oD0, c0\n"

/* Whatever runs, the game must get its own tokens back. */
static D3DCOLOR draw_red(IDirect3DDevice8 *device)
{
    const struct tokens given = assemble(PASS_THROUGH);
    struct tokens returned = {.size = sizeof(returned.words)};

    OK(device, GetVertexShaderFunction, shader_use(device, PASS_THROUGH), returned.words,
       &returned.size);
    CHECK_BYTES(returned.words, given.words, given.size);
    draw_quad(device, full_quad(RED));
    return read_pixel(device, MIDDLE, MIDDLE);
}

TEST(a_dumped_shader_can_be_edited_in_place)
{
    game_start("dump_shaders = mods\nreplace_shaders = mods");
    IDirect3DDevice8 *device = device_open();
    CHECK_COLOR(draw_red(device), RED, 0);
    CHECK_ONCE(game_read(file_of(PASS_THROUGH))->text, "; v1: D3DCOLOR, stream 0, offset 12\n");
    CHECK_ONCE(game_read(file_of(PASS_THROUGH))->text, "mov oD0, v1\n");

    game_write_text(file_of(PASS_THROUGH), SWAP_RED_AND_GREEN);
    CHECK_COLOR(draw_red(device), GREEN, 0);
    CHECK_TEXT(game_read(file_of(PASS_THROUGH))->text, SWAP_RED_AND_GREEN);
    CHECK_TEXT(standard_error(), "");
    device_close(device);
}

TEST(a_replacement_may_be_utf16_and_include_files)
{
    static const wchar_t text[] =
        L"\ufeffVS.1.1\r\n#include \"parts/a.h\"\r\nMOV oPos, V0\r\nPAINT\r\n";

    game_start("replace_shaders = mods");
    game_make_folder("mods");
    game_make_folder("mods\\parts");
    game_write(file_of(PASS_THROUGH), text, sizeof(text) - sizeof(*text));
    game_write_text("mods\\parts\\a.h", "#include \"b.h\"\n");
    game_write_text("mods\\parts\\b.h", "#define PAINT mov oD0, v1.zyxw\n");
    IDirect3DDevice8 *device = device_open();
    CHECK_COLOR(draw_red(device), BLUE, 0);
    CHECK_TEXT(standard_error(), "");
    device_close(device);
}

TEST(a_broken_replacement_is_reported_and_the_original_runs)
{
    static const struct {
        const char *text, *report;
    } cases[] = {
        {MISSPELT, ".vsh:3:3: "},
        {"vs.1.1\nmov oPos, v0\nmov oD0, v9\n", ".vsh:3:1: mov reads v9"},
        {"\nvs_2_0\ndcl_position v0\nmov oPos, v0\n", ".vsh:2:1: D3D8 runs only vs.1.0 and vs.1.1"},
        {"vs.1.1\nmov oPos, v0\nmov oD0, c256\n", ".vsh:3:10: "},
        {"vs.1.1\n\nm4x4 oPos, v0, c254\n", ".vsh:3:16: "},
        {"vs.1.1\n\n\ndef c300, 1, 1, 1, 1\nmov oPos, v0\n", ".vsh:4:5: "},
        {"vs.1.1\n#include \"gone.h\"\n", ".vsh:2:"},
        {"", ".vsh:1:1: "},
    };

    game_start("replace_shaders = mods");
    IDirect3DDevice8 *device = device_open();
    CHECK_COLOR(draw_red(device), RED, 0);
    CHECK_ONCE(standard_error(), "replace_shaders: there is no folder ");
    game_make_folder("mods");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        test_case("%s", cases[i].report);
        standard_error_record();
        game_write_text(file_of(PASS_THROUGH), cases[i].text);
        CHECK_COLOR(draw_red(device), RED, 0);
        CHECK_ONCE(standard_error(), cases[i].report);
        CHECK_ONCE(standard_error(), "; the game's own shader runs\n");
    }
    device_close(device);
}

/* ---- While the game runs ---- */

/* Only so that a failure ends. */
enum { MOST_FRAMES = 500, FRAME_MILLISECONDS = 20 };

static void let_a_frame_pass(IDirect3DDevice8 *device)
{
    Sleep(FRAME_MILLISECONDS);
    next_frame(device);
}

static D3DCOLOR shade_red(IDirect3DDevice8 *device)
{
    draw_quad(device, full_quad(RED));
    return read_pixel(device, MIDDLE, SCREEN_SIZE - 1);
}

static void await_color(IDirect3DDevice8 *device, const char *cause, D3DCOLOR color)
{
    test_case("%s", cause);
    for (int i = 0; i < MOST_FRAMES && !colors_match(shade_red(device), color, 0); i++)
        let_a_frame_pass(device);
    CHECK_COLOR(shade_red(device), color, 0);
}

static void await_report(IDirect3DDevice8 *device, const char *part)
{
    for (int i = 0; i < MOST_FRAMES && !strstr(standard_error(), part); i++)
        let_a_frame_pass(device);
    CHECK_ONCE(standard_error(), part);
}

static void move(const char *from, const char *to)
{
    REQUIRE(MoveFileExW(game_path(from).text, game_path(to).text, MOVEFILE_REPLACE_EXISTING));
}

TEST(a_replacement_is_reloaded_however_it_is_saved)
{
    char shouted[64];

    game_start("replace_shaders = mods");
    IDirect3DDevice8 *device = device_open();
    const DWORD first = shader_use(device, PASS_THROUGH), second = shader_use(device, PASS_THROUGH);
    shader_use(device, PASS_THROUGH);
    OK(device, DeleteVertexShader, second);
    await_color(device, "no folder", RED);

    game_make_folder("mods");
    game_write_text(file_of(PASS_THROUGH), SWAP_RED_AND_GREEN);
    await_color(device, "a new folder", GREEN);
    game_write_text(file_of(PASS_THROUGH), SWAP_RED_AND_BLUE);
    await_color(device, "an edit of the same size", BLUE);
    game_write_text("mods\\draft", SWAP_RED_AND_GREEN);
    move("mods\\draft", file_of(PASS_THROUGH));
    await_color(device, "a rename", GREEN);
    OK(device, SetVertexShader, first);
    CHECK_COLOR(shade_red(device), GREEN, 0);

    REQUIRE(DeleteFileW(game_path(file_of(PASS_THROUGH)).text));
    await_color(device, "deleted", RED);
    snprintf(shouted, sizeof(shouted), "%s", file_of(PASS_THROUGH));
    game_write_text(CharUpperA(shouted), SWAP_RED_AND_BLUE);
    await_color(device, "made, in capitals", BLUE);

    move("mods", "old");
    game_make_folder("mods");
    game_write_text(file_of(PASS_THROUGH), SWAP_RED_AND_GREEN);
    await_color(device, "another folder in its place", GREEN);
    game_write_text(file_of(PASS_THROUGH), SWAP_RED_AND_BLUE);
    await_color(device, "an edit in that one", BLUE);
    device_close(device);
}

static const char *labelled(const char *subfolder, const char *label)
{
    static char name[128];

    snprintf(name, sizeof(name), "mods\\%s%.16s%s", subfolder,
             file_of(PASS_THROUGH) + strlen("mods\\"), label);
    return name;
}

TEST(a_replacement_may_have_a_label_and_lie_in_a_subfolder)
{
    game_start("replace_shaders = mods\ndump_shaders = mods\nlog = errors");
    game_make_folder("mods");
    game_make_folder("mods\\sea");
    game_make_folder("mods\\sea\\deep");
    game_write_text(labelled("sea\\deep\\", " \u00e9t\u00e9.VSH"), SWAP_RED_AND_GREEN);
    game_write_text(labelled("", "0.vsh"), SWAP_RED_AND_BLUE);
    game_write_text(labelled("", ".vsh.bak"), SWAP_RED_AND_BLUE);
    IDirect3DDevice8 *device = device_open();
    CHECK_COLOR(draw_red(device), GREEN, 0);
    CHECK_ONCE(standard_error(), " \u00e9t\u00e9.VSH runs in place of the game's shader\n");

    game_write_text(labelled("sea\\deep\\", " \u00e9t\u00e9.VSH"), SWAP_RED_AND_BLUE);
    await_color(device, "an edit", BLUE);
    game_write_text(labelled("sea\\", "-calm.vsh"), SWAP_RED_AND_GREEN);
    await_color(device, "a file in fewer subfolders", GREEN);
    CHECK(strstr(standard_error(), ".VSH is for the same shader, and is not used\n"));
    game_write_text(file_of(PASS_THROUGH), SWAP_RED_AND_BLUE);
    await_color(device, "an edit of the dump", BLUE);
    REQUIRE(DeleteFileW(game_path(file_of(PASS_THROUGH)).text));
    await_color(device, "the dump deleted", GREEN);
    move("mods\\sea", "sea");
    await_color(device, "the subfolder moved away", RED);
    device_close(device);
}

/* D3DX leaves comment tokens in what it assembles. */
TEST(an_unedited_dump_is_no_replacement)
{
    struct tokens tokens = assemble(PASS_THROUGH);
    const DWORD declaration[] = {D3DVSD_STREAM(0), D3DVSD_REG(0, D3DVSDT_FLOAT3),
                                 D3DVSD_REG(1, D3DVSDT_D3DCOLOR), D3DVSD_REG(2, D3DVSDT_FLOAT2),
                                 D3DVSD_END()};
    DWORD handle;

    memmove(tokens.words + 3, tokens.words + 1, tokens.size);
    tokens.words[1] = D3DSHADER_COMMENT(1);
    tokens.words[2] = 0x47554244;
    game_start("replace_shaders = mods\ndump_shaders = mods\nlog = errors");
    IDirect3DDevice8 *device = device_open();
    OK(device, CreateVertexShader, declaration, tokens.words, &handle, 0);
    CHECK_COLOR(draw_red(device), RED, 0);
    CHECK_EQUAL(occurrences(standard_error(), "in place of"), 0);

    game_write_text(file_of(PASS_THROUGH), SWAP_RED_AND_GREEN);
    await_color(device, "edited", GREEN);
    CHECK(strstr(standard_error(), ".vsh runs in place of"));
    game_write_text(file_of(PASS_THROUGH), "vs.1.1\n" PASS_THROUGH);
    await_color(device, "the edit undone", RED);
    CHECK_ONCE(standard_error(), ".vsh has no edited file any more; the game's own shader runs\n");
    device_close(device);
}

TEST(a_replacement_that_writes_no_position_runs_with_a_warning)
{
    game_start("replace_shaders = mods");
    game_make_folder("mods");
    game_write_text(file_of(PASS_THROUGH), "vs.1.1\nmov oD0, v1\n");
    IDirect3DDevice8 *device = device_open();
    clear(device, BLUE);
    CHECK_COLOR(draw_red(device), BLUE, 0);
    CHECK_COLOR(draw_red(device), BLUE, 0);
    CHECK_ONCE(standard_error(), ".vsh: warning: it writes no oPos; it runs");
    device_close(device);
}

static DWORD WINAPI make_shader(void *device)
{
    return shader_use(device, PASS_THROUGH);
}

/* The system cancels what a thread has asked for when the thread ends. */
TEST(an_included_file_is_followed_after_the_loading_thread_has_ended)
{
    game_start("replace_shaders = mods");
    game_make_folder("mods");
    game_make_folder("common");
    game_write_text(file_of(PASS_THROUGH), "vs.1.1\nmov oPos, v0\n#include \"../common/a.h\"\n");
    IDirect3DDevice8 *device = device_open();
    HANDLE thread = CreateThread(NULL, 0, make_shader, device, 0, NULL);
    REQUIRE(WaitForSingleObject(thread, INFINITE) == WAIT_OBJECT_0 && CloseHandle(thread));
    CHECK_ONCE(standard_error(), "a.h");

    game_write_text("common\\a.h", "mov oD0, v1.yxzw\n");
    await_color(device, "made", GREEN);
    game_write_text("common\\a.h", "mov oD0, v1.zyxw\n");
    await_color(device, "edited", BLUE);
    game_write_text("common\\a.h", "\nmov oD0, v9\n");
    await_report(device, "common/a.h:2:1: mov reads v9");
    CHECK_COLOR(shade_red(device), BLUE, 0);
    device_close(device);
}

enum { HUD_WIDTH = 480, NOTICE_LEFT = 3, NOTICE_TOP = 43 };

static bool shows(D3DLOCKED_RECT pixels, size_t column, char character)
{
    for (unsigned y = 0; y < FONT_HEIGHT; y++) {
        const D3DCOLOR *row =
            (D3DCOLOR *)((BYTE *)pixels.pBits + (size_t)(NOTICE_TOP + y) * (size_t)pixels.Pitch);
        for (unsigned x = 0; x < FONT_WIDTH; x++)
            if (!colors_match(row[NOTICE_LEFT + column * (FONT_WIDTH + 1) + x],
                              font_has_ink(character, x, y) ? WHITE : 0x900000, 1))
                return false;
    }
    return true;
}

/* Its first line, in a new frame. */
static const char *read_notice(IDirect3DDevice8 *device)
{
    static char text[HUD_WIDTH / (FONT_WIDTH + 1)];
    IDirect3DSurface8 *back_buffer;
    D3DLOCKED_RECT pixels;
    size_t length = 0;

    clear(device, BLACK);
    next_frame(device);
    MUST(device, GetBackBuffer, 0, D3DBACKBUFFER_TYPE_MONO, &back_buffer);
    MUST(back_buffer, LockRect, &pixels, NULL, D3DLOCK_READONLY);
    for (char character = ' '; character <= '~' && length < sizeof(text) - 1; character++) {
        if (shows(pixels, length, character)) {
            text[length++] = character;
            character = ' ' - 1;
        }
    }
    text[length] = 0;
    OK(back_buffer, UnlockRect);
    RELEASE(back_buffer);
    return text;
}

TEST(a_broken_edit_leaves_the_last_good_one_running_and_shows_on_the_hud)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    char expected[128];

    parameters.BackBufferWidth = HUD_WIDTH;
    parameters.SwapEffect = D3DSWAPEFFECT_COPY;
    parameters.Flags = D3DPRESENTFLAG_LOCKABLE_BACKBUFFER;
    game_start("replace_shaders = mods\nhud = on");
    game_make_folder("mods");
    game_write_text(file_of(PASS_THROUGH), SWAP_RED_AND_GREEN);
    IDirect3DDevice8 *device = device_create(D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters);
    device_prepare(device);
    shader_use(device, PASS_THROUGH);
    CHECK_TEXT(read_notice(device), "");

    game_write_text(file_of(PASS_THROUGH), MISSPELT);
    await_report(device, ".vsh:3:3: unknown instruction mvo; the last good version runs\n");
    snprintf(expected, sizeof(expected), "%s:3:3: unknown instruction mvo",
             file_of(PASS_THROUGH) + strlen("mods\\"));
    CHECK_TEXT(read_notice(device), expected);
    CHECK_COLOR(shade_red(device), GREEN, 0);

    OK(device, EndScene);
    OK(device, Reset, &parameters);
    device_prepare(device);
    shader_use(device, PASS_THROUGH);
    CHECK_TEXT(read_notice(device), expected);
    CHECK_COLOR(shade_red(device), GREEN, 0);
    CHECK_ONCE(standard_error(), "mvo");

    game_write_text(file_of(PASS_THROUGH), SWAP_RED_AND_BLUE);
    await_color(device, "mended", BLUE);
    CHECK_TEXT(read_notice(device), "");
    device_close(device);
}

static bool look_alike(char a, char b)
{
    for (unsigned i = 0; i < FONT_WIDTH * FONT_HEIGHT; i++)
        if (font_has_ink(a, i % FONT_WIDTH, i / FONT_WIDTH) !=
            font_has_ink(b, i % FONT_WIDTH, i / FONT_WIDTH))
            return false;
    return true;
}

TEST(no_two_characters_of_the_hud_look_alike)
{
    for (int a = ' '; a <= '~'; a++)
        for (int b = ' '; b < a; b++)
            CHECK_THAT(!look_alike((char)a, (char)b), "%c looks like %c", a, b);
}

TEST(a_constant_past_the_limit_is_blamed_on_its_own_token)
{
    typedef HRESULT WINAPI validator(const DWORD *, const DWORD *, const D3DCAPS8 *, BOOL, char **);
    static const struct {
        const char *text, *report;
    } cases[] = {
        {"mov oPos, c[a0.x+97]\n mov oD0, c97", "token 6: c97 is past"},
        {"mov oD0, c95\n m4x4 oPos, v0, c94", "token 7: c97 is past"},
        {"def c1, -1, 0, 0, 0\n def c99, 0, 0, 0, 0\n mov oPos, c99", "token 8: c99 is past"},
    };
    const D3DCAPS8 caps = {.VertexShaderVersion = D3DVS_VERSION(1, 1), .MaxVertexShaderConst = 96};
    char *text;

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        CHECK_RESULT(((validator *)dll_export("ValidateVertexShader"))(
                         assemble(cases[i].text).words, NULL, &caps, TRUE, &text),
                     E_FAIL);
        CHECK_ONCE(text, cases[i].report);
        HeapFree(GetProcessHeap(), 0, text);
    }
}
