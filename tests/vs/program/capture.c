#include "support.h"

#include <stdio.h>
#include <string.h>

/* The frame in seeds/capture/version-1.capture. Its vertex 12 has a zero normal, and the infinity
 * that this leads to becomes a NaN in instruction 3. */
static const char shader[] = "vs.1.1\n m4x4 oPos, v0, c0\n dp3 r0.w, v3, v3\n rsq r0.w, r0.w\n"
                             "sub r1.x, r0.w, r0.w\n add oD0, v5, r1.x";

static const union vs_vector constants[VS_1_CONSTANTS] = {
    {{2, 0, 0, 0}}, {{0, 2, 0, 0}}, {{0, 0, 2, 0}}, {{0, 0, 0, 1}}, [255] = {{7}}};

static const union vs_vector with_nan[VS_1_CONSTANTS] = {[2].bits = {0x7fc00000}};

static const struct vertex {
    float position[3];
    uint32_t unused;
    uint32_t color;
} vertices[14] = {
    [0] = {{-1, -1, 0}, 0, 0xff0000ff},
    [10] = {{1, 2, 3}, 0xdeadbeef, 0xffff0000},
    [12] = {{4, 5, 6}, 0xdeadbeef, 0xff00ff00},
    [13] = {{7, 8, 9}, 0xdeadbeef, 0x000000ff},
};

static const int16_t normals[14][2] = {{0, 1}, {0, 1}, {0, 1}, [10] = {0, -2}, [13] = {3, 4}};

static const struct vs_layout layout = {
    .from_streams = 1 << 0 | 1 << 3 | 1 << 5,
    .inputs = {[0] = {0, VS_INPUT_FLOAT3, 0},
               [3] = {9, VS_INPUT_SHORT2, 0},
               [5] = {0, VS_INPUT_COLOR, 16}},
};

static const struct vs_stream streams[VS_MAX_STREAMS] = {
    [0] = {vertices, sizeof vertices, sizeof *vertices},
    [9] = {normals, sizeof normals, sizeof *normals},
};

static const uint32_t indices[] = {3, 0, 2, 2, 0, 3};

static struct memory_file file;
static struct vs_error error;

static struct vs_capture_writer *begin(size_t room)
{
    struct vs_capture_writer *writer;
    file = (struct memory_file){.room = room};
    assert_int_equal(vs_capture_begin(memory_write, &file, 42, &writer, &error), VS_OK);
    return writer;
}

static enum vs_status add(struct vs_capture_writer *writer, struct vs_batch batch,
                          enum vs_primitive primitive)
{
    struct vs_assembly *assembly = assemble(shader, NULL);
    batch.streams = streams;
    if (!batch.constants)
        batch.constants = constants;
    enum vs_status status = vs_capture_add(writer, vs_assembly_tokens(assembly, NULL), SIZE_MAX,
                                           &layout, &batch, primitive, &error);
    vs_assembly_free(assembly);
    return status;
}

static void write_frame(void)
{
    struct vs_capture_writer *writer = begin(0);
    assert_int_equal(add(writer, (struct vs_batch){.count = 3}, VS_PRIMITIVE_LINE_STRIP), VS_OK);
    assert_int_equal(add(writer, (struct vs_batch){.indices = indices, .first = 10, .count = 6},
                         VS_PRIMITIVE_TRIANGLE_LIST),
                     VS_OK);
    assert_int_equal(
        add(writer, (struct vs_batch){.constants = with_nan, .count = 1}, VS_PRIMITIVE_POINT_LIST),
        VS_OK);
    assert_int_equal(vs_capture_finish(writer, &error), VS_OK);
}

static struct vs_capture_reader *open_file(void)
{
    struct vs_capture_reader *reader;
    file.read = 0;
    assert_int_equal(vs_capture_open(memory_read, &file, &reader, &error), VS_OK);
    return reader;
}

static const struct vs_captured_draw *next(struct vs_capture_reader *reader)
{
    const struct vs_captured_draw *draw;
    assert_int_equal(vs_capture_next(reader, &draw, &error), VS_OK);
    return draw;
}

/* Reads to the end or to the first failure. */
static enum vs_status read_all(size_t *draws)
{
    struct vs_capture_reader *reader;
    const struct vs_captured_draw *draw;
    file.read = 0;
    enum vs_status status = vs_capture_open(memory_read, &file, &reader, &error);
    for (*draws = 0; status == VS_OK; ++*draws) {
        status = vs_capture_next(reader, &draw, &error);
        if (!draw)
            break;
    }
    vs_capture_close(reader);
    return status;
}

static void load_fixture(struct memory_file *into)
{
    FILE *fixture = fopen(VERSION_1_CAPTURE, "rb");
    assert_non_null(fixture);
    into->size = fread(into->bytes, 1, sizeof into->bytes, fixture);
    fclose(fixture);
}

static void assert_vertex(const struct vs_captured_draw *draw, uint32_t n, uint32_t number)
{
    union vs_vector captured[VS_MAX_INPUTS], original[VS_MAX_INPUTS];
    vs_capture_vertex(draw, n, captured);
    vs_fetch(&layout, streams, number, original);
    assert_memory_equal(captured, original, sizeof captured);
}

TEST(a_version_1_file_reads_as_it_was_drawn)
{
    load_fixture(&file);
    struct vs_capture_reader *reader = open_file();
    assert_int_equal(vs_capture_frame(reader), 42);
    const struct vs_captured_draw *draw = next(reader);
    assert_true(draw->primitive == VS_PRIMITIVE_LINE_STRIP && !draw->indices &&
                draw->vertex_count == 3);
    assert_vertex(draw, 0, 0);

    draw = next(reader);
    assert_tokens(shader, draw->tokens, vs_program_info(draw->program)->token_count);
    assert_memory_equal(draw->constants, constants, sizeof constants);
    assert_memory_equal(&draw->layout, &layout, sizeof layout);
    assert_true(draw->strides[0] == 20 && draw->strides[9] == 4);
    assert_true(draw->first == 10 && draw->count == 6 && draw->vertex_count == 3);
    assert_memory_equal(draw->indices, indices, sizeof indices);
    assert_memory_equal(draw->vertex_indices, ((const uint32_t[]){0, 2, 3}), 12);
    assert_vertex(draw, 0, 10);
    assert_vertex(draw, 1, 12);
    assert_vertex(draw, 2, 13);

    assert_memory_equal(next(reader)->constants, with_nan, sizeof with_nan);
    assert_null(next(reader));
    assert_null(next(reader));
    vs_capture_close(reader);
}

/* This runs in 32 and in 64 bits. */
TEST(the_writer_gives_the_very_bytes_of_that_file)
{
    static struct memory_file fixture;
    load_fixture(&fixture);
    write_frame();
    assert_int_equal(file.size, fixture.size);
    assert_memory_equal(file.bytes, fixture.bytes, file.size);
}

TEST(far_indices_cost_little_and_read_as_zero)
{
    /* The last is 12 only if the sum wraps. */
    static const uint32_t far[] = {0, 1, 4000000000u, UINT32_MAX};
    struct vs_capture_writer *writer = begin(0);
    assert_int_equal(add(writer, (struct vs_batch){.indices = far, .first = 13, .count = 4}, 1),
                     VS_OK);
    assert_int_equal(add(writer, (struct vs_batch){.indices = far}, 1), VS_OK);
    assert_int_equal(vs_capture_finish(writer, &error), VS_OK);

    struct vs_capture_reader *reader = open_file();
    const struct vs_captured_draw *draw = next(reader);
    assert_vertex(draw, 0, 13);
    for (uint32_t n = 1; n < 4; n++)
        assert_vertex(draw, n, 14);
    assert_int_equal(next(reader)->vertex_count, 0);
    vs_capture_close(reader);
}

TEST(a_refused_draw_leaves_the_file_whole)
{
    size_t draws;
    struct vs_capture_writer *writer = begin(0);
    assert_int_equal(add(writer, (struct vs_batch){.count = 3}, 7), VS_ERROR_MALFORMED);
    assert_int_equal(add(writer, (struct vs_batch){.count = UINT32_MAX}, 1), VS_ERROR_LIMIT);
    assert_contains(error.message, "limit of 4194304");
    assert_int_equal(vs_capture_add(writer, NULL, 0, &layout, NULL, 1, &error), VS_ERROR_ARGUMENT);
    assert_int_equal(add(writer, (struct vs_batch){.count = 3}, 1), VS_OK);
    assert_int_equal(vs_capture_finish(writer, &error), VS_OK);
    assert_int_equal(read_all(&draws), VS_OK);
    assert_int_equal(draws, 1);
}

TEST(a_full_disk_is_reported_to_the_end)
{
    struct vs_capture_writer *writer = begin(1000);
    assert_int_equal(add(writer, (struct vs_batch){.count = 3}, 1), VS_ERROR_OUTPUT);
    assert_int_equal(vs_capture_finish(writer, &error), VS_ERROR_OUTPUT);
}

TEST(a_file_cut_anywhere_gives_its_whole_draws_and_then_an_error)
{
    size_t draws, most = 3;
    write_frame();
    while (file.size-- > 0) {
        assert_int_equal(read_all(&draws), VS_ERROR_MALFORMED);
        assert_contains(error.message, file.size < 8 ? "not a d3d8sw capture" : "cut short");
        assert_true(draws == most || draws + 1 == most);
        most = draws;
    }
    assert_int_equal(most, 0);
}

TEST(a_change_to_any_byte_is_noticed)
{
    size_t draws;
    write_frame();
    for (size_t i = 0; i < file.size; i++) {
        file.bytes[i] ^= (uint8_t)(1 << i % 8);
        assert_int_not_equal(read_all(&draws), VS_OK);
        file.bytes[i] ^= (uint8_t)(1 << i % 8);
    }
}

TEST(a_later_version_is_named)
{
    size_t draws;
    write_frame();
    file.bytes[8] = 3;
    assert_int_equal(read_all(&draws), VS_ERROR_UNSUPPORTED);
    assert_contains(error.message, "format version 3");

    struct vs_capture_writer *writer;
    assert_int_equal(vs_capture_begin_version(3, memory_write, &file, 0, &writer, &error),
                     VS_ERROR_UNSUPPORTED);
}

/* ---- Version 2 ---- */

/* Vertices 10, 12 and 13 have the x 1, 4 and 7, and the second index is out of range but once. */
static const char wide_shader[] =
    "vs_2_sw\n dcl_position v0\n mul r0.xy, v0.x, c5000\n mova a0.xy, r0\n"
    "m3x2 oT0.xy, v0, c[a0.x + 100]\n mov oD0, c[a0.y + 3]\n m4x4 oPos, v0, c8188";
static const uint32_t wide_reads[] = {1,   110,  111,  140,  141,  170,
                                      171, 5000, 8188, 8189, 8190, 8191};
static union vs_vector wide_constants[8192];

static void write_wide_frame(void)
{
    struct vs_assembly *assembly = assemble(wide_shader, NULL);
    const struct vs_batch batch = {streams, wide_constants, indices, .first = 10, .count = 6};
    struct vs_capture_writer *writer;

    for (uint32_t n = 0; n < COUNT_OF(wide_constants); n++)
        wide_constants[n] = (union vs_vector){{10, -2, (float)n}};
    file = (struct memory_file){0};
    assert_int_equal(vs_capture_begin_version(2, memory_write, &file, 42, &writer, &error), VS_OK);
    assert_int_equal(vs_capture_add(writer, vs_assembly_tokens(assembly, NULL), SIZE_MAX, &layout,
                                    &batch, VS_PRIMITIVE_TRIANGLE_LIST, &error),
                     VS_OK);
    assert_int_equal(add(writer, (struct vs_batch){.count = 3}, VS_PRIMITIVE_LINE_STRIP), VS_OK);
    assert_int_equal(vs_capture_finish(writer, &error), VS_OK);
    vs_assembly_free(assembly);
}

TEST(version_2_keeps_just_the_constants_that_a_wide_profile_reads)
{
    static union vs_vector kept[8192];

    write_wide_frame();
    for (size_t i = 0; i < COUNT_OF(wide_reads); i++)
        kept[wide_reads[i]] = wide_constants[wide_reads[i]];
    assert_true(file.size < sizeof constants + 1500);

    struct vs_capture_reader *reader = open_file();
    const struct vs_captured_draw *draw = next(reader);
    assert_memory_equal(draw->constants, kept, sizeof kept);
    assert_memory_equal(draw->indices, indices, sizeof indices);
    assert_vertex(draw, 2, 13);
    assert_memory_equal(next(reader)->constants, constants, sizeof constants);
    assert_null(next(reader));
    vs_capture_close(reader);
}

TEST(a_sparse_draw_with_a_bad_number_or_in_version_1_is_refused)
{
    enum { DRAW = 12 + 20, PAYLOAD = DRAW + 8 };
    static const uint32_t bad_numbers[] = {8192, UINT32_MAX, 8190};
    static uint32_t payload[512];
    uint32_t words;
    size_t draws;

    for (size_t i = 0; i < COUNT_OF(bad_numbers); i++) {
        write_wide_frame();
        memcpy(&words, file.bytes + DRAW + 4, sizeof words);
        memcpy(payload, file.bytes + PAYLOAD, words * sizeof *payload);
        payload[56 + payload[1] + 5 * (payload[2] - 1)] = bad_numbers[i];
        memcpy(payload + words, &(uint64_t){vs_hash(payload, words)}, sizeof(uint64_t));
        memcpy(file.bytes + PAYLOAD, payload, (words + 2) * sizeof *payload);
        assert_int_equal(read_all(&draws), VS_ERROR_MALFORMED);
        assert_contains(error.message, "constants are out of range or out of order");
    }
    write_wide_frame();
    file.bytes[8] = 1;
    assert_int_equal(read_all(&draws), VS_ERROR_MALFORMED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_version_1_file_reads_as_it_was_drawn),
        cmocka_unit_test(the_writer_gives_the_very_bytes_of_that_file),
        cmocka_unit_test(far_indices_cost_little_and_read_as_zero),
        cmocka_unit_test(a_refused_draw_leaves_the_file_whole),
        cmocka_unit_test(a_full_disk_is_reported_to_the_end),
        cmocka_unit_test(a_file_cut_anywhere_gives_its_whole_draws_and_then_an_error),
        cmocka_unit_test(a_change_to_any_byte_is_noticed),
        cmocka_unit_test(a_later_version_is_named),
        cmocka_unit_test(version_2_keeps_just_the_constants_that_a_wide_profile_reads),
        cmocka_unit_test(a_sparse_draw_with_a_bad_number_or_in_version_1_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
