/* One test for each verdict of the harness. check-verdicts lists what each must give. */
#include "harness/resources.h"

TEST(passes)
{
    CHECK_EQUAL(float_bits(1), 0x3f800000);
}

TEST(skips)
{
    test_skip("an example");
}

TEST(fails_and_then_skips)
{
    CHECK_EQUAL(float_bits(1), 1);
    test_skip("an example");
}

TEST(is_abandoned)
{
    CHECK_EQUAL(float_bits(0), 0);
    test_abandon();
}

TEST(only_sets_up)
{
    IDirect3DDevice8 *device = device_open();
    MUST(device, SetRenderState, D3DRS_ZENABLE, FALSE);
    REQUIRE(shader_use(device, PASS_THROUGH));
    device_close(device);
}

TEST(checks_through_the_harness)
{
    IDirect3DDevice8 *device = device_open();
    check_still_draws(device);
    device_close(device);
}
