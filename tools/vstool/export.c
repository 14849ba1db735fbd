/* export: a captured draw as a Wavefront OBJ mesh. */
#include "capture_file.h"
#include "commands.h"
#include "files.h"
#include "report.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <strings.h>

/* Where a vertex's attribute comes from: the number of a v#, or one of these. */
enum { FROM_NOWHERE = -1, FROM_SHADER = -2 };

/* How many vertices, spread over the draw, are looked at to tell what an input holds. */
enum { SAMPLES = 64 };

struct mesh {
    const struct vs_captured_draw *draw;
    int position, normal, texcoord;
    FILE *file;
    uint32_t not_finite; /* values that were written as 0 */
};

/* ---- Finding the attributes. Direct3D 8's declarations do not say what an input means. ---- */

static bool is_fed(const struct vs_captured_draw *draw, int reg)
{
    return draw->layout.from_streams >> reg & 1;
}

static bool has_type(const struct vs_captured_draw *draw, int reg, enum vs_input_type type)
{
    return is_fed(draw, reg) && draw->layout.inputs[reg].type == type;
}

static uint32_t sample_step(const struct vs_captured_draw *draw)
{
    return draw->vertex_count / SAMPLES + 1;
}

static bool moves_the_vertex(const struct vs_captured_draw *draw, int reg)
{
    for (uint32_t n = 0; n < draw->vertex_count; n += sample_step(draw)) {
        union vs_vector inputs[VS_MAX_INPUTS], before[VS_MAX_OUTPUTS], after[VS_MAX_OUTPUTS];
        vs_capture_vertex(draw, n, inputs);
        vs_trace(draw->program, inputs, draw->constants, before, NULL, NULL);
        for (int lane = 0; lane < 3; lane++)
            inputs[reg].f[lane] += (float)(1 + lane);
        vs_trace(draw->program, inputs, draw->constants, after, NULL, NULL);
        if (memcmp(before[VS_OUTPUT_POSITION].bits, after[VS_OUTPUT_POSITION].bits,
                   sizeof before->bits) != 0)
            return true;
    }
    return false;
}

/* The lowest input that affects oPos, by preference one with three coordinates. */
static int find_position(const struct vs_captured_draw *draw)
{
    int best = FROM_SHADER, best_rank = 0;
    for (int reg = 0; reg < VS_MAX_INPUTS; reg++) {
        if (!is_fed(draw, reg))
            continue;
        bool has_xyz = has_type(draw, reg, VS_INPUT_FLOAT3) ||
                       has_type(draw, reg, VS_INPUT_FLOAT4) || has_type(draw, reg, VS_INPUT_SHORT4);
        int rank = 1 + has_xyz + 2 * moves_the_vertex(draw, reg);
        if (rank > best_rank) {
            best = reg;
            best_rank = rank;
        }
    }
    return best;
}

static bool is_mostly_unit_length(const struct vs_captured_draw *draw, int reg)
{
    int balance = 0;
    for (uint32_t n = 0; n < draw->vertex_count; n += sample_step(draw)) {
        union vs_vector inputs[VS_MAX_INPUTS];
        vs_capture_vertex(draw, n, inputs);
        const float *v = inputs[reg].f;
        balance += fabsf(v[0] * v[0] + v[1] * v[1] + v[2] * v[2] - 1) < 0.05f ? 1 : -1;
    }
    return balance > 0;
}

/* Tries D3DVSDE_NORMAL first: blend weights below it can have unit length too. */
static int find_normal(const struct vs_captured_draw *draw, int position)
{
    enum { USUAL_NORMAL = 3 };
    for (int i = -1; position != FROM_SHADER && i < VS_MAX_INPUTS; i++) {
        int reg = i < 0 ? USUAL_NORMAL : i;
        if (reg != position && has_type(draw, reg, VS_INPUT_FLOAT3) &&
            is_mostly_unit_length(draw, reg))
            return reg;
    }
    return FROM_NOWHERE;
}

/* oT0 is what the texture was sampled with, after any scaling. */
static int find_texcoord(const struct vs_captured_draw *draw, int position)
{
    if (vs_program_info(draw->program)->lanes_written[VS_OUTPUT_TEXCOORD0])
        return FROM_SHADER;
    for (int reg = 0; reg < VS_MAX_INPUTS; reg++) {
        if (reg != position && has_type(draw, reg, VS_INPUT_FLOAT2) && !moves_the_vertex(draw, reg))
            return reg;
    }
    return FROM_NOWHERE;
}

static bool parse_position(struct mesh *mesh, const char *name)
{
    mesh->position = FROM_SHADER;
    if (strcasecmp(name, "oPos") == 0)
        return true;
    for (mesh->position = 0; mesh->position < VS_MAX_INPUTS; mesh->position++) {
        char input[VS_REGISTER_NAME_SIZE];
        snprintf(input, sizeof input, "v%d", mesh->position);
        if (is_fed(mesh->draw, mesh->position) && strcasecmp(name, input) == 0)
            return true;
    }
    return FAIL(NULL, "--position takes oPos or one of the draw's inputs, not '%s'", name);
}

static bool find_attributes(struct mesh *mesh, const struct options *options)
{
    if (!options->position)
        mesh->position = find_position(mesh->draw);
    else if (!parse_position(mesh, options->position))
        return false;
    mesh->normal = find_normal(mesh->draw, mesh->position);
    mesh->texcoord = find_texcoord(mesh->draw, mesh->position);
    return true;
}

/* ---- Vertices ---- */

static void write_source(const struct mesh *mesh, const char *what, int source, const char *output)
{
    if (source == FROM_SHADER)
        fprintf(mesh->file, "# %s: %s\n", what, output);
    else if (source != FROM_NOWHERE)
        fprintf(mesh->file, "# %s: v%d\n", what, source);
}

static void write_values(struct mesh *mesh, const char *keyword, union vs_vector values, int count)
{
    fputs(keyword, mesh->file);
    for (int lane = 0; lane < count; lane++) {
        char text[VS_VALUE_SIZE] = "0";
        if (isfinite(values.f[lane]))
            vs_value_format(values.bits[lane], text);
        else
            mesh->not_finite++;
        fprintf(mesh->file, " %s", text);
    }
    fputc('\n', mesh->file);
}

static void write_vertex(struct mesh *mesh, uint32_t n)
{
    union vs_vector inputs[VS_MAX_INPUTS], outputs[VS_MAX_OUTPUTS];
    vs_capture_vertex(mesh->draw, n, inputs);
    vs_trace(mesh->draw->program, inputs, mesh->draw->constants, outputs, NULL, NULL);

    /* Under a perspective projection, w is the depth in view space. */
    const float *clip = outputs[VS_OUTPUT_POSITION].f;
    write_values(mesh, "v",
                 mesh->position == FROM_SHADER ? (union vs_vector){{clip[0], clip[1], clip[3]}}
                                               : inputs[mesh->position],
                 3);
    if (mesh->texcoord != FROM_NOWHERE) {
        union vs_vector uv =
            mesh->texcoord == FROM_SHADER ? outputs[VS_OUTPUT_TEXCOORD0] : inputs[mesh->texcoord];
        uv.f[1] = 1 - uv.f[1]; /* OBJ counts from the texture's bottom */
        write_values(mesh, "vt", uv, 2);
    }
    if (mesh->normal != FROM_NOWHERE)
        write_values(mesh, "vn", inputs[mesh->normal], 3);
}

/* ---- Primitives ---- */

/* The file's number, from 1, for the vertex at a position in the draw. */
static uint32_t obj_index(const struct vs_captured_draw *draw, uint32_t position)
{
    if (!draw->indices)
        return position + 1;
    uint32_t low = 0, high = draw->vertex_count;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        *(draw->vertex_indices[middle] <= draw->indices[position] ? &low : &high) = middle;
    }
    return low + 1;
}

static void write_triangle(const struct mesh *mesh, uint32_t a, uint32_t b, uint32_t c)
{
    const uint32_t corners[3] = {obj_index(mesh->draw, a), obj_index(mesh->draw, b),
                                 obj_index(mesh->draw, c)};
    /* Strips are joined by degenerate triangles, which importers refuse. */
    if (corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0])
        return;
    fputc('f', mesh->file);
    for (int i = 0; i < 3; i++) {
        fprintf(mesh->file, " %" PRIu32, corners[i]);
        if (mesh->texcoord != FROM_NOWHERE)
            fprintf(mesh->file, "/%" PRIu32, corners[i]);
        if (mesh->normal != FROM_NOWHERE)
            fprintf(mesh->file, "%s%" PRIu32, mesh->texcoord == FROM_NOWHERE ? "//" : "/",
                    corners[i]);
    }
    fputc('\n', mesh->file);
}

static void write_line(const struct mesh *mesh, uint32_t start)
{
    fprintf(mesh->file, "l %" PRIu32 " %" PRIu32 "\n", obj_index(mesh->draw, start),
            obj_index(mesh->draw, start + 1));
}

static void write_primitive(const struct mesh *mesh, uint32_t i)
{
    switch (mesh->draw->primitive) {
    case VS_PRIMITIVE_POINT_LIST:
        fprintf(mesh->file, "p %" PRIu32 "\n", obj_index(mesh->draw, i));
        break;
    case VS_PRIMITIVE_LINE_LIST:
        write_line(mesh, 2 * i);
        break;
    case VS_PRIMITIVE_LINE_STRIP:
        write_line(mesh, i);
        break;
    case VS_PRIMITIVE_TRIANGLE_LIST:
        write_triangle(mesh, 3 * i, 3 * i + 1, 3 * i + 2);
        break;
    case VS_PRIMITIVE_TRIANGLE_STRIP: /* every other triangle is wound backwards */
        write_triangle(mesh, i + i % 2, i + 1 - i % 2, i + 2);
        break;
    case VS_PRIMITIVE_TRIANGLE_FAN:
        write_triangle(mesh, 0, i + 1, i + 2);
        break;
    }
}

static bool write_mesh(struct mesh *mesh, const struct options *options, uint32_t frame)
{
    mesh->file = output_open(options->output, options->input);
    if (!mesh->file)
        return false;
    fprintf(mesh->file, "# frame %" PRIu32 ", draw %" PRIu64 ", shader %016" PRIx64 "\n", frame,
            options->draw, draw_shader_hash(mesh->draw));
    write_source(mesh, "positions", mesh->position, "oPos.xyw");
    write_source(mesh, "texture coordinates", mesh->texcoord, "oT0");
    write_source(mesh, "normals", mesh->normal, NULL);
    fprintf(mesh->file, "o draw_%" PRIu64 "\n", options->draw);
    for (uint32_t n = 0; n < mesh->draw->vertex_count; n++)
        write_vertex(mesh, n);
    for (uint32_t i = 0; i < draw_primitive_count(mesh->draw); i++)
        write_primitive(mesh, i);
    if (mesh->not_finite)
        fprintf(stderr,
                "vstool: warning: values that are NaN or infinite are written as 0: %" PRIu32 "\n",
                mesh->not_finite);
    return output_close(mesh->file, options->output);
}

bool command_export(const struct options *options)
{
    struct capture capture;
    bool found = capture_open(&capture, options->input) && capture_seek(&capture, options->draw);
    struct mesh mesh = {.draw = capture.draw};
    bool exported = found && find_attributes(&mesh, options) &&
                    write_mesh(&mesh, options, vs_capture_frame(capture.reader));
    capture_close(&capture);
    return exported;
}
