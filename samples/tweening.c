/* One shape melts into the next: two streams, blended in the shader. */
#include "frame/mesh.h"

enum { COLUMNS = 180, ROWS = 90 };

static const DWORD declaration[] = {
    D3DVSD_STREAM(0), D3DVSD_REG(0, D3DVSDT_FLOAT3), D3DVSD_REG(1, D3DVSDT_FLOAT3),
    D3DVSD_STREAM(1), D3DVSD_REG(2, D3DVSDT_FLOAT3), D3DVSD_REG(3, D3DVSDT_FLOAT3),
    D3DVSD_END(),
};

static const char shader_text[] = "vs.1.1\n"
                                  "mul r0, v0, c4.x\n"
                                  "mad r0, v2, c4.y, r0        ; the position\n"
                                  "m4x4 oPos, r0, c0\n"
                                  "mul r1, v1, c4.x\n"
                                  "mad r1, v3, c4.y, r1\n"
                                  "dp3 r1.w, r1, r1\n"
                                  "rsq r1.w, r1.w\n"
                                  "mul r1, r1, r1.w\n"
                                  "m3x3 r2.xyz, r1, c5         ; the normal, as the eye sees it\n"
                                  "dp3 r3, r0, r0\n"
                                  "mul r3, r3, c8\n"
                                  "add r3, r3, c9              ; golden far from the centre\n"
                                  "dp3 r4, r2, c10\n"
                                  "mad r4, r4, c12.x, c12.y\n"
                                  "mul r3, r3, r4\n"
                                  "dp3 r4.w, r2, c11\n"
                                  "max r4.w, r4.w, c12.z\n"
                                  "logp r4.z, r4.w\n"
                                  "mul r4.w, r4.z, c12.w\n"
                                  "expp r4.z, r4.w             ; the highlight, a power\n"
                                  "mad oD0, r4.z, c13, r3\n";

static struct vector shell(float u, float v)
{
    return scaled(sphere(u, v),
                  1.1f + 0.24f * sinf(v * TURN / 2) * cosf((9 * u + 2.5f * v) * TURN));
}

static struct vector urchin(float u, float v)
{
    float spike = cosf(6 * u * TURN) * sinf(3.5f * v * TURN) * sinf(v * TURN / 2);
    return scaled(sphere(u, v), 1.08f + 0.42f * spike);
}

static struct vector lantern(float u, float v)
{
    return scaled(sphere(u, v), 1.12f + 0.2f * cosf(5 * v * TURN));
}

static surface *const shapes[] = {shell, urchin, lantern};
static struct mesh meshes[ARRAYSIZE(shapes)];
static DWORD shader;

static void create(void)
{
    for (size_t i = 0; i < ARRAYSIZE(shapes); i++)
        meshes[i] = create_mesh(shapes[i], COLUMNS, ROWS);
    shader = create_vertex_shader(declaration, shader_text);
}

static void draw(float seconds)
{
    draw_backdrop(0x120a24, 0x33184a, 0x6b2c55);

    float progress = seconds / 2.6f;
    size_t from = (size_t)progress % ARRAYSIZE(meshes);
    size_t to = (from + 1) % ARRAYSIZE(meshes);
    float share = 0.5f - 0.5f * cosf(fmodf(progress, 1) * TURN / 2);
    struct matrix turn = product(rotation_y(seconds * 0.4f), rotation_x(-0.5f));

    use_vertex_shader(shader);
    set_matrix(0, product(product(turn, translation(0, 0, 4.1f)), projection()), 4);
    set_constant(4, 1 - share, share, 0, 0);
    set_matrix(5, turn, 3);
    set_constant(8, 0.35f, 0.72f, -0.1f, 0);
    set_constant(9, 0.62f, -0.5f, 0.46f, 1);
    struct vector light = normalised(vector(-1, 1.5f, -1.5f));
    set_point(10, light);
    set_point(11, normalised(sum(light, vector(0, 0, -1))));
    set_constant(12, 0.5f, 0.5f, 0.001f, 24);
    set_constant(13, 0.5f, 0.5f, 0.5f, 0);
    CHECK(IDirect3DDevice8_SetStreamSource(device, 1, meshes[to].vertices, sizeof(struct vertex)));
    draw_mesh(&meshes[from]);
}

const struct sample sample = {.title = "Tweening", .create = create, .draw = draw};
