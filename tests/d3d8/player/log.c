/* `log`, `log_file` and `executor`. */
#include "game.h"

#include <d3d8sw/vs_run.h>
#include <stdio.h>
#include <string.h>

TEST(the_log_opens_with_what_a_report_needs)
{
    D3DADAPTER_IDENTIFIER8 adapter;
    char expected[600];

    game_start("log = errors\nlog_file = game.log");
    IDirect3D8 *d3d = d3d_open();
    OK(d3d, GetAdapterIdentifier, 0, D3DENUM_NO_WHQL_LEVEL, &adapter);
    RELEASE(d3d);
    CHECK_TEXT(standard_error(), "");

    const char *log = game_read("game.log")->text;
    CHECK_SAME(strstr(log, "d3d8sw: version " D3D8SW_VERSION ", "), log);
    snprintf(expected, sizeof(expected), "executor: %s\n", vs_executor_name(vs_executor_best()));
    CHECK_ONCE(log, expected);
    CHECK_ONCE(log, "d3d8sw: host: ");
    CHECK(strstr(strstr(log, "host: "), "d3d9.dll"));
    CHECK_ONCE(log, adapter.Description);
}

static const char *check_line(const char *log, const char *start, const char *end)
{
    const char *next = strchr(log, '\n');

    REQUIRE(next && (size_t)(next - log) >= strlen(end));
    CHECK_THAT(!strncmp(log, start, strlen(start)) &&
                   !strncmp(next - strlen(end), end, strlen(end)),
               "the line is \"%.*s\", not \"%s...%s\"", (int)(next - log), log, start, end);
    return next + 1;
}

TEST(the_log_names_the_program_the_file_and_where_each_key_came_from)
{
    char commit[64] = "";

    game_start("log = errors\nvsync = on\n\nvideo_memory = \"4 GB\" # my card\nhdu = on\n");
    SetEnvironmentVariableA("D3D8SW_VSYNC", "off");
    SetEnvironmentVariableA("D3D8SW_GPU_NAME", "two\nlines");
    RELEASE(d3d_open());
    SetEnvironmentVariableA("D3D8SW_VSYNC", NULL);
    SetEnvironmentVariableA("D3D8SW_GPU_NAME", NULL);

    const char *log = standard_error();
    CHECK_EQUAL(sscanf(log, "d3d8sw: version " D3D8SW_VERSION ", commit %63[^,]", commit), 1);
    CHECK(strspn(commit, "0123456789abcdef") >= 7 || !strcmp(commit, "unknown"));
    log = check_line(log, "d3d8sw: version ", "");
    log = check_line(log, "d3d8sw: program: ", "\\settings.exe");
    log = check_line(log, "d3d8sw: settings: ", "\\d3d8sw.ini");
    log = check_line(log, "d3d8sw:   log = errors ", "(from d3d8sw.ini:1)");
    CHECK_ONCE(log, "  vsync = off (from D3D8SW_VSYNC, in place of d3d8sw.ini:2)\n");
    CHECK_ONCE(log, "  video_memory = 4 GB (from d3d8sw.ini:4)\n");
    CHECK_ONCE(log, "  gpu_name = two?lines (from D3D8SW_GPU_NAME)\n");
    CHECK_ONCE(log, "d3d8sw.ini:5: unknown key");
    CHECK(!strstr(log, "hud = "));
}

TEST(the_log_says_where_a_missing_settings_file_would_be)
{
    game_install();
    game_load();
    SetEnvironmentVariableA("D3D8SW_LOG", "errors");
    RELEASE(d3d_open());
    SetEnvironmentVariableA("D3D8SW_LOG", NULL);
    CHECK_ONCE(standard_error(), "settings: there is no ");
    CHECK_ONCE(standard_error(), "\\d3d8sw.ini\n");
}

TEST(each_refusal_is_logged_once)
{
    game_start("log = errors");
    IDirect3DDevice8 *device = device_open();
    for (DWORD frame = 0; frame < 30; frame++) {
        SetLastError(1234);
        INVALID(device, SetPixelShader, 0x111);
        INVALID(device, SetPixelShader, 0x333);
        INVALID(device, DeletePixelShader, 0x1000 + frame);
        CHECK_EQUAL(GetLastError(), 1234);
        next_frame(device);
    }
    device_close(device);

    const char *log = standard_error();
    CHECK_ONCE(log,
               "SetPixelShader refused with D3DERR_INVALIDCALL: there is no pixel shader 0x111\n");
    CHECK_ONCE(log, "there is no pixel shader 0x333\n");
    CHECK_EQUAL(occurrences(log, "DeletePixelShader refused"), 8);
    CHECK_ONCE(log, "further refusals of this kind are not logged");
    CHECK_EQUAL(occurrences(log, "BeginScene"), 0);
}

TEST(a_log_of_calls_has_every_call_and_refusal)
{
    game_start("log = calls");
    IDirect3DDevice8 *device = device_open();
    for (int i = 0; i < 3; i++) {
        OK(device, SetPixelShader, 0);
        INVALID(device, SetPixelShader, 0x111);
    }
    device_close(device);
    CHECK_EQUAL(occurrences(standard_error(), "SetPixelShader(0)\n"), 3);
    CHECK_EQUAL(occurrences(standard_error(), "SetPixelShader refused"), 3);
}

TEST(the_chosen_executor_runs_the_shaders)
{
    for (enum vs_executor executor = VS_EXECUTOR_REFERENCE; executor <= VS_EXECUTOR_AVX2;
         executor++) {
        const enum vs_executor runs =
            vs_executor_available(executor) ? executor : vs_executor_best();
        char text[64];

        snprintf(text, sizeof(text), "log = errors\nexecutor = %s", vs_executor_name(executor));
        game_start(text);
        IDirect3DDevice8 *device = device_open();
        check_still_draws(device);
        device_close(device);
        snprintf(text, sizeof(text), "shaders run on the %s executor", vs_executor_name(runs));
        CHECK_ONCE(standard_error(), text);
    }
}
