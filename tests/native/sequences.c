/* The random sequences, on the fake host. TEST_SEED and TEST_SEEDS choose them. */
#include "d3d8/sequences/sequence.h"

TEST(random_sequences_play_to_the_end)
{
    const unsigned first = test_number("TEST_SEED", 1);
    const unsigned count = test_number("TEST_SEEDS", test_scaled(10));
    for (unsigned seed = first; seed - first < count; seed++) {
        struct sequence_result result =
            sequence_play(d3d_shared(), &(struct sequence_plan){.seed = seed, .has_lines = true});
        CHECK(result.snapshot_count > 0);
        sequence_result_free(&result);
    }
}
