/* The syntax of d3d8sw.ini. */
#include "base/settings_parse.h"
#include "unit.h"

#include <stdio.h>
#include <string.h>

static char problems[8192];

static void keep_problem(void *context, unsigned line, const char *problem)
{
    size_t used = strlen(problems);
    (void)context;
    snprintf(problems + used, sizeof problems - used, "%u: %s\n", line, problem);
}

static struct settings parse_bytes(const void *bytes, size_t size)
{
    struct settings settings;

    problems[0] = 0;
    settings_set_defaults(&settings);
    settings_parse(&settings, bytes, size, &(struct settings_listener){.on_problem = keep_problem});
    settings_finish(&settings);
    return settings;
}

static struct settings parse(const char *text)
{
    return parse_bytes(text, strlen(text));
}

static bool only_repeats_a_key(void)
{
    return strstr(problems, " is set again") && strchr(problems, '\n')[1] == 0;
}

TEST(every_key_is_read)
{
    struct settings s = parse("executor = sse2\nlog = calls\nlog_file = a.log\nmerge_draws = off\n"
                              "frame_limit = 60\nvsync = off\nanisotropy = 16\nantialiasing = 4\n"
                              "window = borderless\nhud = on\nshadow_scale = on\n"
                              "shadow_divide = on\ndump_shaders = b\nreplace_shaders = c\n"
                              "force_reset = on\nundeclared_inputs = on\nmode_limit = 30\n"
                              "mend_presentation = on\n"
                              "capture_frame = 900\ncapture_file = d");

    assert_string_equal(problems, "");
    assert_true(s.executor == VS_EXECUTOR_SSE2 && s.log == LOG_CALLS && !s.merge_draws);
    assert_true(s.frame_limit == 60 && s.vsync == VSYNC_OFF && s.window == WINDOW_BORDERLESS);
    assert_true(s.anisotropy == 16 && s.antialiasing == 4 && s.capture_frame == 900);
    assert_true(s.mend_presentation && s.hud && s.shadow_scale && s.shadow_divide);
    assert_true(s.force_reset && s.undeclared_inputs && s.mode_limit == 30);
    assert_string_equal(s.log_file, "a.log");
    assert_string_equal(s.dump_shaders, "b");
    assert_string_equal(s.replace_shaders, "c");
    assert_string_equal(s.capture_file, "d");
}

TEST(every_key_of_the_picture_and_of_profiles_is_read)
{
    struct settings s = parse("fixed_function = host\nn_patches = on\nplugins = scripts\n"
                              "profile = off\nvideo_memory = 512\ngpu_name = GeForce #4 ; why\n"
                              "gpu_vendor = 0x10DE\ngpu_device = 0250\nrender_scale = screen\n"
                              "aspect = stretch\nrefresh_rate = desktop\ncapture_key = F12\n"
                              "mend_viewport = on\n");

    assert_string_equal(problems, "");
    assert_true(s.fixed_function == FIXED_FUNCTION_HOST && s.n_patches && !s.profile);
    assert_true(s.video_memory == 512 && s.gpu_vendor == 0x10de && s.gpu_device == 0x250);
    assert_true(s.render_scale == RENDER_SCALE_SCREEN && s.aspect == ASPECT_STRETCH);
    assert_true(s.refresh_rate == REFRESH_RATE_DESKTOP && s.capture_key == 0x7b);
    assert_true(s.mend_viewport);
    assert_string_equal(s.plugins, "scripts");
    assert_string_equal(s.gpu_name, "GeForce #4");
}

TEST(every_key_of_the_window_and_of_textures_is_read)
{
    struct settings s = parse("scaling = integer\non_focus_loss = lose_device\nhud_key = F11\n"
                              "hud_corner = bottom_right\nscreenshot_key = Print Screen\n"
                              "screenshot_folder = a\ndump_textures = b\nreplace_textures = c\n");

    assert_string_equal(problems, "");
    assert_true(s.scaling == SCALING_INTEGER && s.on_focus_loss == FOCUS_LOSS_LOSE_DEVICE);
    assert_true(s.hud_corner == HUD_BOTTOM_RIGHT && s.hud_key == 0x7a && s.screenshot_key == 0x2c);
    assert_string_equal(s.screenshot_folder, "a");
    assert_string_equal(s.dump_textures, "b");
    assert_string_equal(s.replace_textures, "c");
    assert_string_equal(parse("screenshot_folder = off").screenshot_folder, "screenshots");
}

TEST(window_size_is_a_word_a_factor_or_a_size)
{
    static const struct {
        const char *value;
        struct window_size expected;
    } cases[] = {
        {"game", {WINDOW_SIZE_GAME, 0, 0, 0}},
        {"0", {WINDOW_SIZE_GAME, 0, 0, 0}},
        {"Screen", {WINDOW_SIZE_SCREEN, 0, 0, 0}},
        {"1", {WINDOW_SIZE_FACTOR, 1, 0, 0}},
        {"3x", {WINDOW_SIZE_FACTOR, 3, 0, 0}},
        {"150%", {WINDOW_SIZE_FACTOR, 1.5f, 0, 0}},
        {"1280x960", {WINDOW_SIZE_PIXELS, 0, 1280, 960}},
        {"16384 X 16", {WINDOW_SIZE_PIXELS, 0, 16384, 16}},
        {"800\u00d7600", {WINDOW_SIZE_PIXELS, 0, 800, 600}},
    };
    char text[64];

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        snprintf(text, sizeof text, "window_size = 99x99\nwindow_size = %s", cases[i].value);
        const struct window_size size = parse(text).window_size;
        assert_true(only_repeats_a_key());
        assert_memory_equal(&size, &cases[i].expected, sizeof size);
    }
}

/* Starts from another value, so that "off" is seen to do something. */
#define READS(key, first, text, expected)                                                          \
    assert_true(parse(#key " = " first "\n" #key " = " text).key == (expected) &&                  \
                only_repeats_a_key())

TEST(a_value_reads_as_people_type_it)
{
    READS(antialiasing, "2", "4x", 4);
    READS(antialiasing, "2", "X8", 8);
    READS(antialiasing, "2", "4 \u00d7", 4);
    READS(antialiasing, "2", "none", 0);
    READS(anisotropy, "2", "off", 1);
    READS(anisotropy, "2", "0", 0);
    READS(anisotropy, "2", "16.0", 16);
    READS(frame_limit, "2", "59.94", (float)59940 / 1000);
    READS(frame_limit, "2", "59,94", (float)59940 / 1000);
    READS(frame_limit, "2", "23,976", (float)23976 / 1000);
    READS(frame_limit, "2", "62.5000001", 62.5f);
    READS(frame_limit, "2", "60 FPS", 60);
    READS(frame_limit, "2", "1", 1);
    READS(frame_limit, "2", "0", 0);
    READS(frame_limit, "2", "Disabled", 0);
    READS(render_scale, "2", "1.5", 1.5f);
    READS(render_scale, "2", "150 %", 1.5f);
    READS(render_scale, "2", "8x", 8);
    READS(render_scale, "2", "off", 0);
    READS(refresh_rate, "60", "144Hz", 144);
    READS(video_memory, "64", "256 MB", 256);
    READS(video_memory, "64", "1.5GiB", 1536);
    READS(video_memory, "64", "4 GB", 4095);
    READS(video_memory, "64", "4096", 4095);
    READS(video_memory, "64", "24GB", 4095);
    READS(texture_pack_memory, "64", "2 GB", 2048);
    READS(gpu_vendor, "intel", "AMD", 0x1002);
    READS(hud_corner, "top_left", "Bottom Left", HUD_BOTTOM_LEFT);
    READS(on_focus_loss, "hide", "lose-device", FOCUS_LOSS_LOSE_DEVICE);
    READS(log, "off", "on", LOG_ERRORS);
    READS(capture_key, "F2", "f1", 0x70);
    READS(capture_key, "F2", "F24", 0x87);
    READS(capture_key, "F2", "f", 'F');
    READS(capture_key, "F2", "Scroll Lock", 0x91);
    READS(capture_key, "F2", "NumPad 5", 0x65);
    READS(capture_key, "F2", "none", 0);
}

TEST(a_value_out_of_range_or_in_doubt_is_refused)
{
    static const char *const lines[] = {
        "frame_limit = 1,000",
        "frame_limit = 0.5",
        "frame_limit = 60.",
        "frame_limit = 1000.1",
        "frame_limit = fps",
        "frame_limit = 1.2.3",
        "frame_limit = on",
        "render_scale = 150",
        "render_scale = 50%",
        "render_scale = 8.01",
        "antialiasing = 2.5",
        "antialiasing = 4xx",
        "refresh_rate = 1",
        "video_memory = 4 TB",
        "video_memory = 4",
        "video_memory = 1,024",
        "gpu_vendor = 10deg",
        "gpu_device = 12345",
        "gpu_device = 0x",
        "capture_key = F25",
        "capture_key = F0",
        "capture_key = Ctrl+F12",
        "capture_key = a key with a very long name",
        "aspect = 4:3",
        "window_size = 17",
        "window_size = 1280x",
        "window_size = 4x3",
        "window_size = 640x16385",
        "window_size = 640x480x32",
        "shader_inputs = v16 color",
        "shader_inputs = v1 color, v1 color",
        "shader_inputs = v1",
        "capture_frame = 2,000",
        "capture_frame = 18446744073709551617",
    };
    const struct settings defaults = parse("");

    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        const struct settings settings = parse(lines[i]);
        if (!strstr(problems, " takes "))
            fail_msg("%s was taken", lines[i]);
        assert_memory_equal(&settings, &defaults, sizeof defaults);
    }
}

TEST(shader_inputs_become_a_declaration)
{
    const uint32_t expected[SETTINGS_DECLARATION_SIZE] = {0x20000000, 0x40020000, 0x4004000f,
                                                          0xffffffff};

    assert_memory_equal(parse("shader_inputs = v0 float3,V15\tColor ; why").shader_inputs, expected,
                        sizeof expected);
    assert_int_equal(parse("shader_inputs = v0 float3\nshader_inputs = off").shader_inputs[0], 0);
}

TEST(off_names_no_path)
{
    struct settings s = parse("dump_shaders = a\ndump_shaders = off\nreplace_shaders = None\n"
                              "plugins = \"no\"\nlog_file = OFF\ncapture_file = off");

    assert_true(only_repeats_a_key());
    assert_true(!s.dump_shaders[0] && !s.replace_shaders[0] && !s.plugins[0] && !s.log_file[0]);
    assert_string_equal(s.capture_file, "d3d8sw.capture");
    assert_string_equal(parse("dump_shaders = ./off").dump_shaders, "./off");
}

TEST(a_log_file_turns_the_log_on_unless_log_is_given)
{
    assert_int_equal(parse("log_file = a").log, LOG_ERRORS);
    assert_int_equal(parse("log_file = none").log, LOG_OFF);
    assert_int_equal(parse("log = off\nlog_file = a").log, LOG_OFF);
    assert_int_equal(parse("log_file = a\nlog = calls").log, LOG_CALLS);
}

TEST(a_line_reads_the_same_however_it_is_typed)
{
    static const char *const spellings[] = {
        "hud=on",
        "HUD = On\r\n",
        "[d3d8sw]\rhud = on\r",
        "[Settings] ; mine\n\n\t hud\t=\ttrue \n",
        "# hud = off\n; hud = off\nhud = yes # why not\n",
        "hud = \"1\";",
        "hud = 'on'\n\x1a",
        "\ufeffhud\u00a0=\u00a0\u201con\u201d",
    };

    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (!parse(spellings[i]).hud || problems[0])
            fail_msg("spelling %zu: %s", i, problems);
}

TEST(a_path_keeps_its_case_and_its_punctuation)
{
    assert_string_equal(parse("log_file = C:\\Game #2\\A=b;c.log # mine").log_file,
                        "C:\\Game #2\\A=b;c.log");
    assert_string_equal(parse("log_file = \"a # b\"").log_file, "a # b");
    assert_string_equal(parse("log_file = \"a # b\" ; mine").log_file, "a # b");
    assert_string_equal(parse("log_file = a\nlog_file =").log_file, "");
}

TEST(a_bad_line_is_reported_and_changes_nothing)
{
    struct settings s = parse("hdu = on\r\n\r\nlog = all\r\nframe_limit = 1001\r\n"
                              "anisotropy = -4\nborderless\nexecutor = gpu\nmerge_draws =\n"
                              "frame_limit = 4294967356\nvsync = on\n");

    assert_string_equal(
        problems, "1: unknown key \"hdu\"; did you mean hud?\n"
                  "3: log takes off, errors or calls, not \"all\"\n"
                  "4: frame_limit takes off or a number from 1 to 1000, not \"1001\"\n"
                  "5: anisotropy takes game, off or a whole number up to 16, not \"-4\"\n"
                  "6: expected \"key = value\", not \"borderless\"\n"
                  "7: executor takes auto, reference, sse2 or avx2, not \"gpu\"\n"
                  "8: merge_draws takes on or off, not \"\"\n"
                  "9: frame_limit takes off or a number from 1 to 1000, not \"4294967356\"\n");
    assert_true(s.log == LOG_OFF && !s.frame_limit && !s.anisotropy && s.merge_draws);
    assert_int_equal(s.vsync, VSYNC_ON);
}

TEST(an_unknown_key_gets_the_nearest_real_one)
{
    static const char *const cases[][2] = {
        {"render_scael", "render_scale"},
        {"RenderScale", "render_scale"},
        {"render scale", "render_scale"},
        {"anti-aliasing", "antialiasing"},
        {"windowed", "window"},
        {"replace_texture", "replace_textures"},
        {"dump_shader", "dump_shaders"},
        {"D3D8SW_HUD", "hud"},
        {"logfile", "log_file"},
        {"enable_vsync_please", "vsync"},
        {"Max_FPS", "frame_limit"},
        {"MSAA", "antialiasing"},
        {"screenshot", "screenshot_key"},
        {"volume", NULL},
        {"x", NULL},
        {"", NULL},
    };
    char text[64], expected[128];

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        snprintf(text, sizeof text, "%s = on", cases[i][0]);
        snprintf(expected, sizeof expected,
                 cases[i][1] ? "1: unknown key \"%s\"; did you mean %s?\n"
                             : "1: unknown key \"%s\"\n",
                 cases[i][0], cases[i][1]);
        assert_int_equal(parse(text).given, 0);
        assert_string_equal(problems, expected);
    }
}

TEST(every_key_is_found_with_any_letter_missing)
{
    char text[64], expected[64];

    for (size_t i = 0; settings_key(i); i++) {
        const char *key = settings_key(i);
        snprintf(expected, sizeof expected, "did you mean %s?", key);
        for (int gap = 0; key[gap]; gap++) {
            snprintf(text, sizeof text, "%.*s%s = on", gap, key, key + gap + 1);
            parse(text);
            if (!strstr(problems, expected))
                fail_msg("%s gave %s", text, problems);
        }
    }
}

TEST(a_repeated_key_is_reported_and_its_last_good_value_counts)
{
    const struct settings s = parse("vsync = on\nhud = on\nVSYNC = off\nvsync = maybe\n");

    assert_int_equal(s.vsync, VSYNC_OFF);
    assert_string_equal(problems, "3: vsync is set again, so line 1 has no effect\n"
                                  "4: vsync takes game, on or off, not \"maybe\"\n");
}

TEST(a_path_has_a_limit)
{
    char path[SETTINGS_PATH_SIZE + 1] = "", problem[SETTINGS_PROBLEM_SIZE];
    struct settings settings = {0};

    memset(path, 'a', SETTINGS_PATH_SIZE);
    assert_false(settings_assign(&settings, "log_file", path, problem));
    assert_non_null(strstr(problem, "at most 1023 bytes"));
    assert_true(settings_assign(&settings, "log_file", path + 1, problem));
    assert_string_equal(settings.log_file, path + 1);
}

TEST(another_kind_of_file_gets_few_reports)
{
    char text[2000];

    for (size_t i = 0; i < sizeof text; i++)
        text[i] = i % 2 ? '\n' : 'x';
    parse_bytes(text, sizeof text);
    assert_non_null(strstr(problems, "\n21: this line is bad too"));
    assert_null(strstr(problems, "\n22:"));
}

TEST(the_example_shows_each_key_with_its_default)
{
    char text[8192] = "", line[64];
    FILE *file = fopen(EXAMPLE_SETTINGS, "rb");
    struct settings defaults = parse("");

    assert_non_null(file);
    size_t size = fread(text, 1, sizeof text - 1, file);
    fclose(file);
    for (size_t i = 0; settings_key(i); i++) {
        snprintf(line, sizeof line, "\n#%s =", settings_key(i));
        char *found = strstr(text, line);
        if (found)
            found[1] = ' ';
        else
            fail_msg("%s is missing", settings_key(i));
    }

    struct settings example = parse_bytes(text, size);
    assert_string_equal(problems, "");
    example.given = 0;
    assert_memory_equal(&example, &defaults, sizeof defaults);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_key_is_read),
        cmocka_unit_test(every_key_of_the_picture_and_of_profiles_is_read),
        cmocka_unit_test(every_key_of_the_window_and_of_textures_is_read),
        cmocka_unit_test(window_size_is_a_word_a_factor_or_a_size),
        cmocka_unit_test(a_value_reads_as_people_type_it),
        cmocka_unit_test(a_value_out_of_range_or_in_doubt_is_refused),
        cmocka_unit_test(shader_inputs_become_a_declaration),
        cmocka_unit_test(off_names_no_path),
        cmocka_unit_test(a_log_file_turns_the_log_on_unless_log_is_given),
        cmocka_unit_test(a_line_reads_the_same_however_it_is_typed),
        cmocka_unit_test(a_path_keeps_its_case_and_its_punctuation),
        cmocka_unit_test(a_bad_line_is_reported_and_changes_nothing),
        cmocka_unit_test(an_unknown_key_gets_the_nearest_real_one),
        cmocka_unit_test(every_key_is_found_with_any_letter_missing),
        cmocka_unit_test(a_repeated_key_is_reported_and_its_last_good_value_counts),
        cmocka_unit_test(a_path_has_a_limit),
        cmocka_unit_test(another_kind_of_file_gets_few_reports),
        cmocka_unit_test(the_example_shows_each_key_with_its_default),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
