/* Points of size 0, which Wine's test_pointsize finds invisible on Windows. */
#include "harness/resources.h"

enum { COUNT = 300, ROW = 20 };

struct point {
    float x, y, z, size;
    D3DCOLOR color;
};

static void draw_with_the_states_size(IDirect3DDevice8 *device)
{
    const struct vertex point = {0.01f, 0.01f, 0.5f, GREEN, 0, 0};

    OK(device, SetRenderState, D3DRS_POINTSIZE, 0);
    for (unsigned least = 0; least < 3; least++) {
        clear(device, BLACK);
        OK(device, SetRenderState, D3DRS_POINTSIZE_MIN, float_bits((float)least));
        OK(device, DrawPrimitiveUP, D3DPT_POINTLIST, 1, &point, sizeof(point));
        CHECK_EQUAL(pixels_other_than(device, BLACK), (uint64_t)least * least);
    }
}

TEST(a_point_size_of_zero_draws_nothing_unless_the_least_is_more)
{
    on_each_pipeline(draw_with_the_states_size);
}

TEST(points_whose_own_size_is_zero_are_left_out_from_among_the_others)
{
    static const DWORD declaration[] = {D3DVSD_STREAM(0), D3DVSD_REG(0, D3DVSDT_FLOAT3),
                                        D3DVSD_REG(4, D3DVSDT_FLOAT1),
                                        D3DVSD_REG(5, D3DVSDT_D3DCOLOR), D3DVSD_END()};
    /* The same, with the size in a stream of its own. */
    static const DWORD apart[] = {D3DVSD_STREAM(0),
                                  D3DVSD_REG(0, D3DVSDT_FLOAT3),
                                  D3DVSD_SKIP(1),
                                  D3DVSD_REG(5, D3DVSDT_D3DCOLOR),
                                  D3DVSD_STREAM(1),
                                  D3DVSD_SKIP(3),
                                  D3DVSD_REG(4, D3DVSDT_FLOAT1),
                                  D3DVSD_END()};
    IDirect3DDevice8 *device = device_open();
    struct point points[COUNT];
    DWORD shaders[3] = {D3DFVF_XYZ | D3DFVF_PSIZE | D3DFVF_DIFFUSE};

    MUST(device, CreateVertexShader, apart, NULL, &shaders[1], 0);
    shaders[2] = shader_create(device, declaration, "mov oPos, v0\n mov oPts, v4.x\n mov oD0, v5");
    for (int i = 0; i < COUNT; i++) {
        const int column = i % ROW, row = i / ROW;
        points[i] = (struct point){((float)column * 3 + 2.25f) / MIDDLE - 1,
                                   ((float)row * 3 + 2.25f) / MIDDLE - 1, 0.5f, i % 3 ? 0 : 2,
                                   i % 3 ? RED : GREEN};
    }
    for (size_t i = 0; i < COUNT_OF(shaders); i++) {
        test_case("shader %zu", i);
        for (UINT stream = 0; stream < 2; stream++)
            stream_use(device, stream, points, sizeof(points), sizeof(*points));
        clear(device, BLACK);
        OK(device, SetVertexShader, shaders[i]);
        OK(device, DrawPrimitive, D3DPT_POINTLIST, 0, COUNT);
        CHECK_EQUAL(pixels_other_than(device, BLACK), (uint64_t)COUNT / 3 * 4);
        CHECK_EQUAL(pixels_other_than(device, GREEN), SCREEN_SIZE * SCREEN_SIZE - COUNT / 3 * 4);
    }
    device_close(device);
}
