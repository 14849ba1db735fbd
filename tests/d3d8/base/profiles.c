/* Finding a game's profile and applying it, and the soundness of the ones built in. */
#include "base/profiles.h"
#include "base/settings_parse.h"
#include "unit.h"

#include <stdio.h>
#include <string.h>

static const char *text_of(struct span span)
{
    static char text[256];
    snprintf(text, sizeof text, "%.*s", (int)span.size, span.start);
    return text;
}

static const char *name_for(const char *path)
{
    struct profile profile;
    return profile_find(span_of(profiles_built_in), path, &profile) ? text_of(profile.name) : "";
}

static struct profile profile_for(const char *path)
{
    struct profile profile = {0};
    assert_true(profile_find(span_of(profiles_built_in), path, &profile));
    return profile;
}

static void fail_on_problem(void *context, unsigned line, const char *problem)
{
    (void)context;
    fail_msg("%u: %s", line, problem);
}

static struct settings players(const char *text)
{
    struct settings settings;

    settings_set_defaults(&settings);
    settings_parse(&settings, text, strlen(text),
                   &(struct settings_listener){.on_problem = fail_on_problem});
    return settings;
}

TEST(a_name_matches_whole_in_any_case)
{
    assert_string_equal(name_for("C:\\Jeux \u00e9t\u00e9\\C4.EXE"), "Comanche 4");
    assert_string_equal(name_for("Z:/games/c4lan.exe"), "Comanche 4");
    assert_string_equal(name_for("C:\\abc4.exe"), "");
    assert_string_equal(name_for("C:\\c4.exe.bak"), "");
    assert_string_equal(name_for("C:\\c4.exe\\other.exe"), "");
    assert_string_equal(name_for(""), "");
}

TEST(a_common_name_needs_its_folder)
{
    assert_string_equal(name_for("D:\\Cossacks II - Battle for Europe\\Data\\engine.exe"),
                        "Cossacks II");
    assert_string_equal(name_for("D:\\Cossacks II\\engine.exe"), "Cossacks II");
    assert_string_equal(name_for("D:\\Alexander\\Data\\engine.exe"), "Alexander");
    assert_string_equal(name_for("C:\\Users\\Alexander\\Games\\Other\\Data\\engine.exe"), "");
    assert_string_equal(name_for("D:\\Cossacks II\\myengine.exe"), "");
}

TEST(the_first_match_wins)
{
    assert_non_null(strstr(name_for("D:\\SC\\offline\\system\\SplinterCell2.exe"), "the disc"));
    assert_string_equal(name_for("D:\\SC\\system\\SplinterCell2.exe"),
                        "Splinter Cell: Pandora Tomorrow");
}

TEST(a_profile_sets_only_its_own_keys_and_only_those_not_given)
{
    struct settings settings = players("frame_limit = off\nshadow_divide = off\nhud = on");
    struct settings expected =
        players("gpu_vendor = 10de\nshadow_scale = on\nhud = on\non_focus_loss = lose_device");
    char applied[128];

    profile_apply(profile_for("SplinterCell.exe"), &settings, applied, sizeof applied);
    assert_string_equal(applied,
                        "gpu_vendor = nvidia, shadow_scale = on, on_focus_loss = lose_device");
    expected.given = settings.given;
    assert_memory_equal(&settings, &expected, sizeof settings);
}

TEST(dxvk_takes_over_only_what_would_be_wrong_twice)
{
    struct settings settings = players("");
    char applied[8];

    profile_apply(profile_for("SplinterCell.exe"), &settings, applied, sizeof applied);
    assert_true(profile_yield_to_dxvk(profile_for("SplinterCell.exe"), &settings));
    assert_true(!settings.shadow_scale && settings.shadow_divide && settings.frame_limit == 60);
    assert_false(profile_yield_to_dxvk(profile_for("SplinterCell.exe"), &settings));

    settings = players("shadow_scale = on");
    assert_false(profile_yield_to_dxvk(profile_for("manhunt.exe"), &settings));
    assert_true(profile_yield_to_dxvk(profile_for("SplinterCell.exe"), &settings));
}

/* A path made from each pattern must lead to this profile, and not to an earlier one. */
static void check_patterns(struct profile profile)
{
    char patterns[256];

    assert_in_range(profile_value(profile, "exe").size, 5, sizeof patterns - 1);
    snprintf(patterns, sizeof patterns, "%s", text_of(profile_value(profile, "exe")));
    for (char *item = strtok(patterns, "|"); item; item = strtok(NULL, "|"))
        assert_ptr_equal(profile_for(text_of(span_trim(span_of(item)))).name.start,
                         profile.name.start);
}

static void check_settings(struct profile profile)
{
    struct settings settings = players("");
    char problem[SETTINGS_PROBLEM_SIZE];

    for (struct span lines = profile.lines; lines.size;) {
        const struct settings_line line = settings_take_line(&lines);
        if (!profile_is_own_key(line.name) && !settings_apply_line(&settings, line, problem))
            fail_msg("%s: %s", text_of(profile.name), problem);
    }
    assert_true(settings.given);
    assert_int_equal(profile_yield_to_dxvk(profile, &settings),
                     profile_value(profile, "dxvk_applies").size != 0);
}

TEST(every_built_in_profile_is_sound_and_in_the_docs)
{
    static char docs[1 << 15];
    struct span text = span_of(profiles_built_in);
    FILE *file = fopen(PROFILE_DOCS, "rb");
    unsigned count = 0;

    assert_non_null(file);
    assert_in_range(fread(docs, 1, sizeof docs, file), 1, sizeof docs - 1);
    fclose(file);
    for (struct profile profile; profile_take(&text, &profile); count++) {
        struct span reason = profile_value(profile, "reason");
        struct span report = profile_value(profile, "report");
        assert_true(span_drop_suffix(&reason, "."));
        assert_true(span_drop_prefix(&report, "https://"));
        if (!strstr(docs, text_of(profile.name)))
            fail_msg("the docs lack %s", text_of(profile.name));
        check_patterns(profile);
        check_settings(profile);
    }
    assert_true(count);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_name_matches_whole_in_any_case),
        cmocka_unit_test(a_common_name_needs_its_folder),
        cmocka_unit_test(the_first_match_wins),
        cmocka_unit_test(a_profile_sets_only_its_own_keys_and_only_those_not_given),
        cmocka_unit_test(dxvk_takes_over_only_what_would_be_wrong_twice),
        cmocka_unit_test(every_built_in_profile_is_sound_and_in_the_docs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
