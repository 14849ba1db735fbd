#include "vertex/line_pattern.h"

#include "harness/random.h"
#include "unit.h"

#include <math.h>
#include <string.h>
#include <xmmintrin.h>

enum { WIDTH = 64, HEIGHT = 32, MOST_DASHES = 64 };

struct vertex {
    float x, y, z, w, u;
};

static struct vertex dashes[MOST_DASHES][2];
static int dash_count;
static struct line_pattern pattern;

static bool keep_dash(void *context, const float *from, const float *to)
{
    (void)context;
    memcpy(&dashes[dash_count][0], from, sizeof(struct vertex));
    memcpy(&dashes[dash_count][1], to, sizeof(struct vertex));
    return ++dash_count < MOST_DASHES;
}

static void start(uint32_t bits, uint32_t repeat)
{
    pattern = (struct line_pattern){bits << 16 | repeat, WIDTH, HEIGHT, 5, .on_dash = keep_dash};
    dash_count = 0;
}

static struct vertex at(float x, float y, float w, float u)
{
    return (struct vertex){(2 * x / WIDTH - 1) * w, (2 * y / HEIGHT - 1) * w, w / 2, w, u};
}

static bool apply(const struct vertex *vertices, const uint32_t *indices, uint32_t count,
                  bool strip)
{
    return line_pattern_apply(&pattern, &vertices->x, indices, count, strip);
}

/* Each dash as x and y in pixels, for its start and then its end. */
static void assert_dashes(int count, const float (*right)[4])
{
    assert_int_equal(dash_count, count);
    for (int n = 0; n < count; n++) {
        for (size_t end = 0; end < 2; end++) {
            const struct vertex *v = &dashes[n][end];
            const float x = (v->x / v->w + 1) * WIDTH / 2, y = (v->y / v->w + 1) * HEIGHT / 2;
            if (!(fabsf(x - right[n][2 * end]) + fabsf(y - right[n][2 * end + 1]) < 1e-3f))
                fail_msg("end %zu of dash %d is at (%g, %g)", end, n, x, y);
        }
    }
}

#define ASSERT_DASHES(...)                                                                         \
    assert_dashes(COUNT_OF(((const float[][4]){__VA_ARGS__})), (const float[][4]){__VA_ARGS__})

TEST(bits_count_from_the_lowest_and_join_across_the_patterns_end)
{
    start(0x800d, 2);
    assert_true(apply((struct vertex[]){at(4, 8, 1, 0), at(41, 8, 1, 0)}, NULL, 1, false));
    ASSERT_DASHES({4, 8, 6, 8}, {8, 8, 12, 8}, {34, 8, 38, 8}, {40, 8, 41, 8});
}

TEST(pixels_are_counted_along_the_longer_axis)
{
    start(0x00ff, 1);
    assert_true(apply((struct vertex[]){at(20, 30, 1, 0), at(10, 10, 1, 0)}, NULL, 1, false));
    ASSERT_DASHES({20, 30, 16, 22}, {12, 14, 10, 10});
}

TEST(a_strip_runs_on_across_calls_and_a_list_starts_anew)
{
    const struct vertex corner[] = {at(0, 0, 1, 0), at(22, 0, 1, 0), at(22, 12, 1, 0)};

    start(0x00ff, 1);
    assert_true(apply(corner, NULL, 2, true));
    ASSERT_DASHES({0, 0, 8, 0}, {16, 0, 22, 0}, {22, 0, 22, 2}, {22, 10, 22, 12});
    start(0x00ff, 1);
    assert_true(apply(corner, NULL, 1, true) && apply(corner + 1, NULL, 1, true));
    ASSERT_DASHES({0, 0, 8, 0}, {16, 0, 22, 0}, {22, 0, 22, 2}, {22, 10, 22, 12});
    start(0x00ff, 1);
    assert_true(apply(corner, (const uint32_t[]){0, 1, 1, 2}, 2, false));
    ASSERT_DASHES({0, 0, 8, 0}, {16, 0, 22, 0}, {22, 0, 22, 8});
}

TEST(dashes_are_even_on_the_screen_and_attributes_keep_their_perspective)
{
    const struct vertex line[] = {at(0, 4, 1, 2), at(32, 4, 3, 10)};

    start(0x00ff, 1);
    assert_true(apply(line, NULL, 1, false));
    ASSERT_DASHES({0, 4, 8, 4}, {16, 4, 24, 4});
    assert_memory_equal(&dashes[0][0], &line[0], sizeof *line);
    assert_true(dashes[1][0].u == 4 && dashes[1][1].u == 6);

    start(0x00ff, 1);
    pattern.first_flat = 4;
    pattern.flat_count = 1;
    assert_true(apply(line, NULL, 1, false));
    assert_true(dashes[1][0].u == 2 && dashes[1][1].u == 2 && dashes[1][1].w == 2);
}

TEST(lines_are_clipped_first)
{
    start(0x00ff, 2);
    assert_true(apply(
        (struct vertex[]){at(-1e7f, 4, 1, 0), at(1e7f, 4, 1, 0), at(1, 40, 1, 0), at(60, 33, 1, 0)},
        NULL, 2, false));
    ASSERT_DASHES({0, 4, 16, 4}, {32, 4, 48, 4});

    /* From behind the eye; it meets the near plane at w = 1. */
    start(0x00ff, 1);
    assert_true(apply((struct vertex[]){{0.5f, 0, -4, -3, 0}, {0.5f, 0, 3, 4, 7}}, NULL, 1, false));
    ASSERT_DASHES({48, 16, 40, 16});
    assert_true(fabsf(dashes[0][0].u - 4) < 1e-6f);
}

TEST(a_pattern_without_gaps_is_one_dash_and_an_empty_one_none)
{
    const struct vertex line[] = {at(1, 1, 1, 0), at(60, 9, 1, 0)};
    static const uint32_t solid[][2] = {{0xffff, 3}, {0x00ff, 0}, {0, 0}};

    for (size_t i = 0; i < COUNT_OF(solid); i++) {
        start(solid[i][0], solid[i][1]);
        assert_false(line_pattern_has_gaps(pattern.state));
        assert_true(apply(line, NULL, 1, false));
        ASSERT_DASHES({1, 1, 60, 9});
    }
    start(0, 1);
    assert_true(apply(line, NULL, 1, false));
    assert_int_equal(dash_count, 0);
}

TEST(the_callback_can_stop_it_and_a_bad_size_is_refused)
{
    const struct vertex line[] = {at(0, 0, 1, 0), at(WIDTH, 0, 1, 0)};

    start(0x5555, 1);
    pattern.width = UINT32_MAX;
    assert_false(apply(line, NULL, 1, false));
    assert_int_equal(dash_count, MOST_DASHES);
    start(0x5555, 1);
    pattern.floats = LINE_PATTERN_MAX_FLOATS + 1;
    assert_false(apply(line, NULL, 1, false));
    assert_int_equal(dash_count, 0);
}

TEST(any_floats_give_few_finite_dashes_and_never_trap)
{
    static const float values[] = {0,      1,     1,      1,     -1,       0.5f,
                                   1e-44f, 3e38f, -3e38f, 1e20f, INFINITY, NAN};
    const uint32_t own_mode = _mm_getcsr();
    uint64_t seed = 1;
    int total = 0;

    start(0x5555, 1);
    for (int round = 0; round < 50000; round++) {
        float ends[10];

        for (int i = 0; i < 10; i++)
            ends[i] = values[random_below(&seed, COUNT_OF(values))];
        dash_count = 0;
        _mm_setcsr(_MM_ROUND_UP);
        line_pattern_apply(&pattern, ends, NULL, 1, true);
        const uint32_t mode_after = _mm_getcsr();
        _mm_setcsr(own_mode);
        assert_int_equal(mode_after, _MM_ROUND_UP);
        assert_in_range(dash_count, 0, WIDTH / 2 + 1);
        for (int n = 0; n < dash_count; n++)
            assert_true(isfinite(dashes[n][0].x) && isfinite(dashes[n][1].w));
        total += dash_count;
    }
    assert_true(total > 10000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bits_count_from_the_lowest_and_join_across_the_patterns_end),
        cmocka_unit_test(pixels_are_counted_along_the_longer_axis),
        cmocka_unit_test(a_strip_runs_on_across_calls_and_a_list_starts_anew),
        cmocka_unit_test(dashes_are_even_on_the_screen_and_attributes_keep_their_perspective),
        cmocka_unit_test(lines_are_clipped_first),
        cmocka_unit_test(a_pattern_without_gaps_is_one_dash_and_an_empty_one_none),
        cmocka_unit_test(the_callback_can_stop_it_and_a_bad_size_is_refused),
        cmocka_unit_test(any_floats_give_few_finite_dashes_and_never_trap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
