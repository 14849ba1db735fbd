/* Writes a capture to standard output, with a draw for each case of the test `export`. */
#include <d3d8sw/vs_capture.h>
#include <d3d8sw/vs_text.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct vertex {
    float position[3], normal[3], uv[2];
} vertices[] = {
    {{0, 0, 5}, {0, 0, -1}, {0, 1}},    {{0, 1, 5}, {0, 0, -1}, {0, 0}},
    {{1, 0, 5}, {0, 0, -1}, {0.5f, 1}}, {{1, 1, 5}, {0, 0, -1}, {0.5f, 0}},
    {{2, 0, 5}, {0, 0, -1}, {1, 1}},    {{NAN, 0, INFINITY}, {0, 0, -1}, {1, 0}},
};

/* Not in the usual registers: the normal is in v0, and the position in v2. */
static const struct vs_layout layout = {
    .from_streams = 1 << 0 | 1 << 2 | 1 << 5,
    .inputs = {[0] = {0, VS_INPUT_FLOAT3, offsetof(struct vertex, normal)},
               [2] = {0, VS_INPUT_FLOAT3, offsetof(struct vertex, position)},
               [5] = {0, VS_INPUT_FLOAT2, offsetof(struct vertex, uv)}},
};

static const char textured[] = "vs.1.1\nm4x4 oPos, v2, c0\nmov oD0, v0\nmul oT0.xy, v5, c4";
static const char plain[] = "vs.1.1\nm4x4 oPos, v2, c0";

static void require(enum vs_status status)
{
    if (status != VS_OK)
        abort();
}

static bool write_out(void *context, const void *bytes, size_t size)
{
    return fwrite(bytes, 1, size, context) == size;
}

static void add(struct vs_capture_writer *writer, const char *text, enum vs_primitive primitive,
                struct vs_batch batch)
{
    static const union vs_vector constants[VS_1_CONSTANTS] = {
        {{2, 0, 0, 0}}, {{0, 3, 0, 0}}, {{0, 0, 1, -1}}, {{0, 0, 1, 4}}, {{2, 0.25f}}};
    static const struct vs_stream streams[VS_MAX_STREAMS] = {
        {vertices, sizeof vertices, sizeof *vertices}};
    struct vs_assembly *assembly;
    size_t count;

    require(vs_assemble(&(struct vs_file){NULL, text, strlen(text)}, NULL, &assembly, NULL));
    const uint32_t *tokens = vs_assembly_tokens(assembly, &count);
    batch.streams = streams;
    batch.constants = constants;
    require(vs_capture_add(writer, tokens, count, &layout, &batch, primitive, NULL));
    vs_assembly_free(assembly);
}

int main(void)
{
    static const uint32_t joined_strips[] = {0, 1, 2, 2, 2, 2, 3, 4}, scattered[] = {3, 0, 1};
    struct vs_capture_writer *writer;

    require(vs_capture_begin(write_out, stdout, 7, &writer, NULL));
    add(writer, textured, VS_PRIMITIVE_TRIANGLE_STRIP, (struct vs_batch){.count = 4});
    add(writer, plain, VS_PRIMITIVE_TRIANGLE_STRIP,
        (struct vs_batch){.indices = joined_strips, .count = 8});
    add(writer, plain, VS_PRIMITIVE_TRIANGLE_FAN, (struct vs_batch){.first = 1, .count = 4});
    add(writer, plain, VS_PRIMITIVE_TRIANGLE_LIST,
        (struct vs_batch){.indices = scattered, .first = 1, .count = 3});
    add(writer, plain, VS_PRIMITIVE_LINE_LIST, (struct vs_batch){.count = 5});
    add(writer, plain, VS_PRIMITIVE_POINT_LIST, (struct vs_batch){.first = 5, .count = 1});
    require(vs_capture_finish(writer, NULL));
    return 0;
}
