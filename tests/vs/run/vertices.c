/* Fetching, packing and tracing, against values worked out by hand, on every executor. */
#include "support/guarded.h"
#include "support/shader.h"

#include "program/error.h"

#include <string.h>

enum { VERTICES = 12 };

static const union vs_vector no_constants[VS_1_CONSTANTS];

/* Expects one result for each vertex of the batch; the last given stands for the rest. */
static void expect_outputs(const char *text, const struct vs_layout *layout, struct vs_batch batch,
                           const char *const expected[VERTICES])
{
    struct vs_program *program = assemble(text);
    struct variant variants[MAX_VARIANTS];
    union vs_vector output[VERTICES];

    batch.constants = no_constants;
    batch.output = output;
    for (size_t i = list_variants(variants); i--;) {
        struct vs_kernel *kernel = kernel_for(program, layout, &variants[i]);
        const char *wanted = NULL;

        memset(output, 0xcd, sizeof(output));
        vs_kernel_run(kernel, &batch);
        for (uint32_t vertex = 0; vertex < batch.count; vertex++) {
            wanted = expected[vertex] ? expected[vertex] : wanted;
            expect_vector(&output[vertex], wanted, variants[i].name);
        }
        vs_kernel_free(kernel);
    }
    vs_program_free(program);
}

#define EXPECTED(...) ((const char *const[VERTICES]){__VA_ARGS__})

static void expect_fetched(enum vs_input_type type, struct vs_stream stream, struct vs_batch batch,
                           const char *const expected[VERTICES])
{
    struct vs_layout layout = plain_layout(1, VS_OUTPUT_POSITION);
    const struct vs_stream streams[VS_MAX_STREAMS] = {[15] = stream};

    layout.inputs[0] = (struct vs_input){15, (uint8_t)type, 0};
    batch.streams = streams;
    expect_outputs("vs.1.1\nmov oPos, v0", &layout, batch, expected);
    /* A relative read keeps even a short shader in the shape that long ones have. */
    expect_outputs("vs.1.1\nmov a0.x, c0.x\nmov r0, c[a0.x]\nmov oPos, v0", &layout, batch,
                   expected);
}

static void each_type_expands_to_four_lanes(void **state)
{
    static const uint8_t floats[] = {0, 0, 0x80, 0x3f, 1, 0, 0, 0, 0, 0, 0, 0x80, 0, 0, 0x80, 0xff};
    static const uint8_t integers[] = {0x33, 0x80, 0xff, 0x7f, 0x00, 0x80, 0xff, 0xff};
    static const char *const expected[VS_INPUT_TYPE_COUNT] = {
        "1 0 0 1",
        "1 0x00000001 0 1",
        "1 0x00000001 -0 1",
        "1 0x00000001 -0 -inf",
        "1 0.501960784314 0.2 0.498039215686",
        "51 128 255 127",
        "-32717 32767 0 1",
        "-32717 32767 -32768 -1",
    };

    (void)state;
    for (enum vs_input_type type = 0; type < VS_INPUT_TYPE_COUNT; type++) {
        struct guarded element = guarded_create(vs_input_size(type), GUARD_AFTER);

        memcpy(element.bytes, type <= VS_INPUT_FLOAT4 ? floats : integers, vs_input_size(type));
        expect_fetched(type, (struct vs_stream){element.bytes, vs_input_size(type), 0},
                       (struct vs_batch){.count = VERTICES}, EXPECTED(expected[type]));
        guarded_destroy(&element);
    }
}

static const float ramp[] = {10, 11, 12, 13, 14, 15, 16};

static void an_element_not_wholly_inside_reads_as_zero_bytes(void **state)
{
    const struct vs_batch batch = {.count = VERTICES};

    (void)state;
    expect_fetched(VS_INPUT_FLOAT2, (struct vs_stream){ramp, sizeof(ramp), 8}, batch,
                   EXPECTED("10 11 0 1", "12 13 0 1", "14 15 0 1", "0 0 0 1"));
    expect_fetched(VS_INPUT_FLOAT4, (struct vs_stream){ramp, 20, 4}, batch,
                   EXPECTED("10 11 12 13", "11 12 13 14", "0"));
    expect_fetched(VS_INPUT_FLOAT3, (struct vs_stream){NULL, 0, 12}, batch, EXPECTED("0 0 0 1"));
    expect_fetched(VS_INPUT_COLOR, (struct vs_stream){ramp, 3, 0}, batch, EXPECTED("0"));
}

static void indices_are_added_to_first_without_wrapping(void **state)
{
    static const uint32_t indices[] = {4, 0, 5, UINT32_MAX, 0x40000000, 2};
    const struct vs_stream stream = {ramp, sizeof(ramp), 4};

    (void)state;
    expect_fetched(VS_INPUT_FLOAT1, stream,
                   (struct vs_batch){.indices = indices, .first = 2, .count = 6},
                   EXPECTED("16 0 0 1", "12 0 0 1", "0 0 0 1", "0 0 0 1", "0 0 0 1", "14 0 0 1"));
    expect_fetched(VS_INPUT_FLOAT1, stream,
                   (struct vs_batch){.first = UINT32_MAX - 1, .count = VERTICES},
                   EXPECTED("0 0 0 1"));
}

static void unfed_inputs_and_unwritten_outputs_have_defaults(void **state)
{
    static const struct {
        uint32_t output;
        const char *expected;
    } defaults[] = {
        {VS_OUTPUT_POSITION, "-1 0 0 1"}, {VS_OUTPUT_FOG, "0"},
        {VS_OUTPUT_POINT_SIZE, "1"},      {VS_OUTPUT_COLOR0, "1 0 1 1"},
        {VS_OUTPUT_COLOR1, "0"},          {VS_OUTPUT_TEXCOORD0 + 7, "0 0 0 1"},
        {VS_OUTPUT_NAMED_COUNT, "0"},
    };
    const struct vs_stream streams[VS_MAX_STREAMS] = {0};

    (void)state;
    for (size_t i = 0; i < VS_COUNT(defaults); i++) {
        struct vs_layout layout = plain_layout(0, defaults[i].output);
        expect_outputs("vs.1.1\nmov oPos.x, -v3.w\nmov oD0.y, v3.z", &layout,
                       (struct vs_batch){streams, .count = VERTICES},
                       EXPECTED(defaults[i].expected));
    }
}

struct recording {
    struct vs_step steps[4];
    size_t count;
};

static void record(void *context, const struct vs_step *step)
{
    struct recording *recording = context;

    assert_in_range(recording->count, 0, VS_COUNT(recording->steps) - 1);
    recording->steps[recording->count++] = *step;
}

static void a_trace_shows_sources_and_whole_results(void **state)
{
    struct vs_program *program =
        assemble("vs.1.1\nmov a0.x, -v0.y\nnop\nadd oD0.yz, v0.wzyx, -c[a0.x+12]");
    const struct vs_stream streams[VS_MAX_STREAMS] = {{ramp, sizeof(ramp), 4}};
    union vs_vector constants[VS_1_CONSTANTS] = {{.f = {1, 2, 3, 4}}};
    union vs_vector inputs[VS_MAX_INPUTS], outputs[VS_MAX_OUTPUTS];
    struct vs_layout layout = plain_layout(1, VS_OUTPUT_COLOR0);
    struct recording recording = {0};

    (void)state;
    vs_fetch(&layout, streams, 1, inputs);
    expect_vector(&inputs[0], "11 12 13 14", "v0");
    expect_vector(&inputs[31], "0 0 0 1", "v31");

    vs_trace(program, inputs, constants, outputs, record, &recording);
    assert_int_equal(recording.count, 3);
    expect_vector(&recording.steps[0].result, "-12 0 0 0", "a0");
    assert_int_equal(recording.steps[1].lanes_written, 0);

    const struct vs_step *sum = &recording.steps[2];
    assert_int_equal(sum->instruction, 2);
    assert_int_equal(sum->source_count, 2);
    assert_int_equal(sum->lanes_written, 6);
    expect_vector(&sum->sources[0], "14 13 12 11", "the first source");
    expect_vector(&sum->sources[1], "-1 -2 -3 -4", "the second source");
    expect_vector(&sum->result, "1 11 9 1", "the result");
    expect_vector(&outputs[VS_OUTPUT_COLOR0], "1 11 9 1", "oD0");
    vs_program_free(program);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_type_expands_to_four_lanes),
        cmocka_unit_test(an_element_not_wholly_inside_reads_as_zero_bytes),
        cmocka_unit_test(indices_are_added_to_first_without_wrapping),
        cmocka_unit_test(unfed_inputs_and_unwritten_outputs_have_defaults),
        cmocka_unit_test(a_trace_shows_sources_and_whole_results),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
