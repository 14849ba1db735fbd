/* Each compiled executor against the interpreter, bit for bit, on seeded random work.
 * An argument multiplies the number of seeds, for a longer run by hand. */
#include "support/compare.h"
#include "unit.h"

#include <stdlib.h>

static uint32_t effort = 1;

static void check_seeds(uint64_t series, uint32_t seeds, uint32_t instructions, uint32_t vertices)
{
    for (uint32_t seed = 0; seed < seeds * effort; seed++)
        assert_true(executors_agree_on_seed(series << 32 | seed, instructions, vertices));
}

static void short_programs_agree(void **state)
{
    (void)state;
    check_seeds(1, 1000, 8, 40);
}

static void programs_of_a_games_length_agree(void **state)
{
    (void)state;
    check_seeds(2, 200, 128, 40);
}

static void the_longest_programs_compile_and_agree(void **state)
{
    (void)state;
    /* Of such programs a few need too much stack, and rightly interpret; so more effort goes to
     * shorter ones. */
    for (uint64_t seed = 0; seed < 6; seed++)
        assert_true(executors_agree_on_seed((uint64_t)3 << 32 | seed, VS_MAX_INSTRUCTIONS, 20));
    check_seeds(3, 2, 4096, 20);
}

static void long_batches_agree(void **state)
{
    (void)state;
    check_seeds(4, 30, 16, 3000);
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(short_programs_agree),
        cmocka_unit_test(programs_of_a_games_length_agree),
        cmocka_unit_test(the_longest_programs_compile_and_agree),
        cmocka_unit_test(long_batches_agree),
    };

    if (argc > 1)
        effort = (uint32_t)strtoul(argv[1], NULL, 10);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
