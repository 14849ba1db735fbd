/* Garbage primitive counts, after DXVK 4803 and 5213. */
#include "harness/resources.h"

static const WORD order[] = {0, 1, 2, 3};

static void bind_quad(IDirect3DDevice8 *device)
{
    const struct quad quad = full_quad(GREEN);
    stream_use(device, 0, &quad, sizeof(quad), sizeof(struct vertex));
    indices_use(device, order, COUNT_OF(order), 0);
}

static void draw_with_wild_counts(IDirect3DDevice8 *device)
{
    const struct quad quad = full_quad(GREEN);
    D3DCAPS8 caps;

    OK(device, GetDeviceCaps, &caps);
    const UINT counts[] = {caps.MaxPrimitiveCount + 1, (UINT)-4};
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        test_case("%u primitives", counts[i]);
        bind_quad(device);
        clear(device, BLACK);
        OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, counts[i]);
        CHECK_EQUAL(pixels_other_than(device, GREEN), 0);
        clear(device, BLACK);
        OK(device, DrawIndexedPrimitive, D3DPT_TRIANGLESTRIP, 0, 4, 0, counts[i]);
        CHECK_EQUAL(pixels_other_than(device, GREEN), 0);

        clear(device, BLACK);
        OK(device, DrawIndexedPrimitive, D3DPT_TRIANGLESTRIP, 0, 0, 0, counts[i]);
        OK(device, DrawIndexedPrimitiveUP, D3DPT_TRIANGLESTRIP, 0, 0, counts[i], order,
           D3DFMT_INDEX16, &quad, sizeof(struct vertex));
        CHECK_EQUAL(pixels_other_than(device, BLACK), 0);
    }
    for (UINT vertices = 0; vertices < 2; vertices++) {
        test_case("a range of %u vertices", vertices);
        bind_quad(device);
        clear(device, BLACK);
        OK(device, DrawIndexedPrimitive, D3DPT_TRIANGLESTRIP, 0, vertices, 0, 2);
        CHECK_EQUAL(pixels_other_than(device, GREEN), 0);
    }
}

TEST(a_count_past_the_cap_is_cut_to_the_buffers_and_draws_nothing_of_no_vertices)
{
    on_each_pipeline(draw_with_wild_counts);
}
