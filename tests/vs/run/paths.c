/* Compiled code has an AoS form for short shaders, a loop body for blocks that share their bones,
 * and an exact path for NaN. Real shaders cross from one to another in the middle of a batch. */
#include "support/shader.h"

#include "bench/executor/layout.h"
#include "run/kernel.h"

#include <math.h>
#include <string.h>

/* Wide enough for whole blocks with the same bones, and long enough for several calls. */
enum { SIDE = 96, VERTICES = 24 * SIDE + 1 };

/* Here and there an infinity that meets a zero, a normal of no length, and bones out of range. */
static void corrupt(const struct workload *workload, void *vertices)
{
    static const uint32_t places[] = {0, 300, 301, 371, 1023, 1024, 1500, VERTICES - 1};

    for (size_t i = 0; i < sizeof(places) / sizeof(places[0]); i++) {
        struct workload_skinned_vertex *skinned =
            (struct workload_skinned_vertex *)vertices + places[i];

        if (!workload->skinned)
            ((struct workload_vertex *)vertices)[places[i]].position[i % 2] = INFINITY;
        else if (i % 2)
            memset(skinned->normal, 0, sizeof(skinned->normal));
        else
            skinned->bones[i / 2] = 255;
    }
}

/* Through an index list, which a NaN interrupts too. */
static void check_backwards(const struct vs_kernel *kernel, const struct vs_stream *streams,
                            const union vs_vector *constants, const float *in_order)
{
    static uint32_t indices[VERTICES];
    static float output[VERTICES * 16];
    const size_t floats = kernel->layout.output_stride / sizeof(float);

    for (uint32_t i = 0; i < VERTICES; i++)
        indices[i] = VERTICES - 1 - i;
    memset(output, 0xcd, sizeof(output));
    vs_kernel_run(kernel, &(struct vs_batch){streams, constants, indices, 0, VERTICES, output});
    for (size_t n = 0; n < VERTICES * floats; n++) {
        const float *expected = &in_order[indices[n / floats] * floats + n % floats];
        if (!isnan(*expected) || !isnan(output[n]))
            assert_memory_equal(expected, &output[n], sizeof(float));
    }
}

static void check_workload(const struct workload *workload, bool corrupted)
{
    static float constants[VS_1_CONSTANTS][4], outputs[2][VERTICES * 16];
    struct vs_program *program = assemble(workload->text);
    struct vs_layout layout;
    struct variant variants[MAX_VARIANTS];
    struct workload_mesh mesh;

    assert_int_equal(workload_layout(workload, program, &layout), VS_OK);
    assert_true(workload_mesh_create(&mesh, workload, SIDE));
    workload_constants(constants);
    if (corrupted)
        corrupt(workload, mesh.vertices);

    const struct vs_stream streams[VS_MAX_STREAMS] = {
        {mesh.vertices, (size_t)VERTICES * workload->stride, workload->stride}};
    for (size_t i = 0, count = list_variants(variants); i < count; i++) {
        struct vs_kernel *kernel = kernel_for(program, &layout, &variants[i]);
        const float *expected = outputs[0];
        float *found = outputs[i > 0];

        memset(found, 0xcd, sizeof(outputs[0]));
        vs_kernel_run(kernel, &(struct vs_batch){streams, (const union vs_vector *)constants,
                                                 .count = VERTICES, .output = found});
        for (size_t n = 0; n < (size_t)VERTICES * layout.output_stride / sizeof(float); n++)
            if (!corrupted || !isnan(expected[n]) || !isnan(found[n]))
                assert_memory_equal(&expected[n], &found[n], sizeof(float));
        check_backwards(kernel, streams, (const union vs_vector *)constants, found);
        if (i > 0)
            assert_int_equal(kernel->block < 4, workload == &workloads[WORKLOAD_TRANSFORM]);
        vs_kernel_free(kernel);
    }
    workload_mesh_destroy(&mesh);
    vs_program_free(program);
}

static void a_mesh_gives_the_interpreters_bits(void **state)
{
    (void)state;
    for (int kind = 0; kind < WORKLOAD_COUNT; kind++)
        check_workload(&workloads[kind], false);
}

static void so_does_a_mesh_with_bad_vertices(void **state)
{
    (void)state;
    for (int kind = 0; kind < WORKLOAD_COUNT; kind++)
        check_workload(&workloads[kind], true);
}

/* One word of a row gives the next a0, and another is used later. Each block has its own row. */
static void a_row_that_chooses_another_is_read_for_each_block(void **state)
{
    enum { COUNT = 32, RUN = 8 };
    static union vs_vector constants[VS_1_CONSTANTS], vertices[COUNT], output[COUNT];
    const struct vs_stream streams[VS_MAX_STREAMS] = {
        {vertices, sizeof(vertices), sizeof(vertices[0])}};
    struct vs_program *program = assemble("vs.1.1\nmov a0.x, v0.x\nmov r0, c[a0.x]\n"
                                          "mov a0.x, r0.x\nadd oPos, r0.y, c[a0.x]");
    const struct vs_layout layout = plain_layout(1, VS_OUTPUT_POSITION);
    struct variant variants[MAX_VARIANTS];

    (void)state;
    for (uint32_t i = 0; i < COUNT; i++) {
        uint32_t row = i / RUN;
        vertices[i].f[0] = (float)row;
        constants[row] = (union vs_vector){.f = {9, (float)row}};
    }
    constants[9].f[0] = 100;
    for (size_t v = list_variants(variants); v--;) {
        struct vs_kernel *kernel = kernel_for(program, &layout, &variants[v]);

        memset(output, 0, sizeof(output));
        vs_kernel_run(kernel,
                      &(struct vs_batch){streams, constants, .count = COUNT, .output = output});
        for (uint32_t i = 0; i < COUNT; i++)
            assert_int_equal((uint32_t)output[i].f[0], 100 + i / RUN);
        vs_kernel_free(kernel);
    }
    vs_program_free(program);
}

static void check_in_random_layout(const char *text, uint32_t seed, bool one_stream)
{
    struct vs_program *program = assemble(text);
    struct vs_layout layout = {0};
    struct random random = random_seeded(seed);

    random_inputs(&random, &layout);
    for (int n = 0; one_stream && n < VS_MAX_INPUTS; n++)
        layout.inputs[n].stream = 3;
    random_outputs(&random, program, &layout);
    assert_true(executors_agree(&random, program, &layout, 40));
    vs_program_free(program);
}

/* Random programs are seldom this regular, so these get their own random layouts. */
static void short_shaders_agree_in_any_layout(void **state)
{
    static const char *const texts[] = {
        "vs.1.1\nm4x4 oPos, v0, c0\nmov oD0, v1\nmov oT0.xy, v2",
        "vs.1.1\nm4x4 oPos, v1, c4\nmul oD0, v0.zyxw, c9\nmad oT1, v2.xyxy, c8, c8.zwzw",
        "vs.1.1\nmov r0, c1\nmul r0, r0, c2\nmad oPos, v0, r0, v1.x\ndp4 oFog, v0, c3",
        "vs.1.1\nmax r0, v0, c0.x\nslt oD1, r0, c3\nfrc oT0.xy, v1\nrsq oPos, v2.x",
    };

    (void)state;
    for (uint32_t seed = 0; seed < 400; seed++)
        check_in_random_layout(texts[seed % 4], seed, true);
}

#define LONG_END                                                                                   \
    "lit r2, r0\nlit r3, r1\nexp r4, r2.z\nlog r5, r3.z\nlit r6, r0.wzyx\nlit r7, r1.wzyx\n"       \
    "m4x4 oPos, r0, c0\nm4x4 oT0, r1, c4\nmad oD0, r2, r4, r6\nmad oD1, r3, r5, r7\n"

/* The general body and the one for shared rows join before such an end. */
static void shaders_that_go_on_after_their_rows_agree(void **state)
{
    static const char *const texts[] = {
        "vs.1.1\nmov a0.x, v1.x\nm4x4 r0, v0, c[a0.x+8]\nmov r1, v2\n" LONG_END "mov oT1, v0",
        "vs.1.1\nmov a0.x, v1.x\nmov r0, c[a0.x]\nmov a0.x, r0.x\nmul r1, v1, c[a0.x+1]\n" LONG_END
        "mov oT1, r0",
        "vs.1.1\nmov a0.x, c9.x\nmul r0, v0, c[a0.x]\nmov a0.x, v1.y\nmov r1, c[a0.x]\n" LONG_END,
    };

    (void)state;
    for (uint32_t seed = 0; seed < 90; seed++)
        check_in_random_layout(texts[seed % 3], seed, false);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_mesh_gives_the_interpreters_bits),
        cmocka_unit_test(so_does_a_mesh_with_bad_vertices),
        cmocka_unit_test(a_row_that_chooses_another_is_read_for_each_block),
        cmocka_unit_test(short_shaders_agree_in_any_layout),
        cmocka_unit_test(shaders_that_go_on_after_their_rows_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
