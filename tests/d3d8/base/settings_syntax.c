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
    settings_parse(&settings, bytes, size, keep_problem, NULL);
    return settings;
}

static struct settings parse(const char *text)
{
    return parse_bytes(text, strlen(text));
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

TEST(a_line_reads_the_same_however_it_is_typed)
{
    static const char *const spellings[] = {
        "hud=on",
        "HUD = On\r\n",
        "[d3d8sw]\rhud = on\r",
        "[Settings] ; mine\n\n\t hud\t=\ttrue \n",
        "# hud = off\n; hud = off\nhud = yes # why not\n",
        "hud = \"1\";",
        "hud = off\nhud = 'on'\n\x1a",
        "\ufeffhud\u00a0=\u00a0\u201con\u201d",
    };

    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (!parse(spellings[i]).hud || problems[0])
            fail_msg("spelling %zu: %s", i, problems);
}

TEST(a_path_keeps_its_case_and_its_marks)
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
        problems, "1: unknown key \"hdu\"\n"
                  "3: log takes off, errors or calls, not \"all\"\n"
                  "4: frame_limit takes off or a whole number up to 1000, not \"1001\"\n"
                  "5: anisotropy takes game or a whole number up to 16, not \"-4\"\n"
                  "6: expected \"key = value\", not \"borderless\"\n"
                  "7: executor takes auto, reference, sse2 or avx2, not \"gpu\"\n"
                  "8: merge_draws takes on or off, not \"\"\n"
                  "9: frame_limit takes off or a whole number up to 1000, not \"4294967356\"\n");
    assert_true(s.log == LOG_OFF && !s.frame_limit && !s.anisotropy && s.merge_draws);
    assert_int_equal(s.vsync, VSYNC_ON);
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
    assert_memory_equal(&example, &defaults, sizeof defaults);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_key_is_read),
        cmocka_unit_test(a_line_reads_the_same_however_it_is_typed),
        cmocka_unit_test(a_path_keeps_its_case_and_its_marks),
        cmocka_unit_test(a_bad_line_is_reported_and_changes_nothing),
        cmocka_unit_test(a_path_has_a_limit),
        cmocka_unit_test(another_kind_of_file_gets_few_reports),
        cmocka_unit_test(the_example_shows_each_key_with_its_default),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
