/* Rings in the sea at dusk. The shader moves the water and writes the fog, and a clip plane keeps
 * what is under water out of the reflection. */
#include "frame/mesh.h"

#define HAZE 0xffc08a

/* Adds one wave to r1: its slope in x, its height, and its slope in z. Its phase is a plane, and
 * the sine of that plus a quarter turn is the cosine. */
#define WAVE(plane, size)                                                                          \
    "dp4 r10.xy, v0, " plane "\n"                                                                  \
    "add r10.y, r10.y, c4.z\n" SINES_OF_R10 "mad r1.xyz, r10.yxyy, " size ", r1\n"

#define FOG_FROM_R0                                                                                \
    "dp4 r9.w, r0, c3\n"                                                                           \
    "mul r9.w, r9.w, c4.w\n"                                                                       \
    "exp r9.x, r9.w\n"                                                                             \
    "mov oFog, r9.x\n"

/* clang-format off */
static const char water_text[] =
    "vs.1.1\n"
    "mov r1, c4.x\n"
    WAVE("c20", "c21")
    WAVE("c22", "c23")
    WAVE("c24", "c25")
    WAVE("c26", "c27")
    "mov r0, v0\n"
    "mov r0.y, r1.y\n"
    "m4x4 oPos, r0, c0\n"
    FOG_FROM_R0
    "mov r1.y, -c4.y            ; r1 is now the normal, upside down\n"
    "add r2, r0, -c5\n"
    "dp3 r2.w, r2, r2\n"
    "rsq r2.w, r2.w\n"
    "mul r2, r2, r2.w           ; the way that the eye looks\n"
    "dp3 r3, r1, r2\n"
    "add r3, c4.y, -r3\n"
    "min r3, r3, c4.y\n"
    "mul r3, r3, r3\n"
    "mul r3, r3, r3\n"
    "mul r3, r3, r3             ; water mirrors the sky at a glancing angle\n"
    "mul r3, r3, c7\n"
    "add oD0, r3, c6\n";

static const char ring_text[] =
    "vs.1.1\n"
    "m4x4 r0, v0, c10\n"
    "m4x4 oPos, r0, c0\n"
    FOG_FROM_R0
    "m3x3 r1.xyz, v1, c10\n"
    "dp3 r1, r1, c14\n"
    "max r1, r1, c4.x\n"
    "mul r1, r1, c15\n"
    "add oD0, r1, c16\n";
/* clang-format on */

static const struct {
    float heading, length, height;
} waves[] = {{1.2f, 3.7f, 0.07f}, {2.3f, 2.1f, 0.04f}, {0.5f, 1.1f, 0.018f}, {1.8f, 0.63f, 0.009f}};

static DWORD water_shader, ring_shader;
static struct mesh water_mesh, ring_mesh;

/* A wedge before the eye, with its vertices evenly spread on the screen. */
static struct vector sea(float u, float v)
{
    float distance = 1 / (0.006f + 0.42f * v);
    return vector((u - 0.5f) * 1.3f * distance, 0, distance);
}

static void create(void)
{
    water_shader = create_vertex_shader(mesh_declaration, water_text);
    ring_shader = create_vertex_shader(mesh_declaration, ring_text);
    water_mesh = create_mesh(sea, 200, 300);
    ring_mesh = create_mesh(torus, 96, 40);
}

static void set_waves(float seconds)
{
    set_sine_constants();
    for (DWORD i = 0; i < ARRAYSIZE(waves); i++) {
        float x = cosf(waves[i].heading) / waves[i].length;
        float z = sinf(waves[i].heading) / waves[i].length;
        float height = waves[i].height;
        set_constant(20 + 2 * i, x, 0, z, seconds * 0.4f / sqrtf(waves[i].length));
        set_constant(21 + 2 * i, TURN * x * height, height, TURN * z * height, 0);
    }
}

/* With a vertex shader, a clip plane is in clip space. This one keeps the world's y >= 0. */
static void clip_at_the_water(struct matrix world_to_clip)
{
    struct matrix back = inverse(world_to_clip);
    const float plane[4] = {back.m[0][1], back.m[1][1], back.m[2][1], back.m[3][1]};
    CHECK(IDirect3DDevice8_SetClipPlane(device, 0, plane));
    set_state(D3DRS_CLIPPLANEENABLE, D3DCLIPPLANE0);
}

static void draw_rings(struct matrix world_to_clip, float seconds)
{
    use_vertex_shader(ring_shader);
    set_matrix(0, world_to_clip, 4);
    set_point(14, normalised(vector(1, 0.9f, -0.25f)));
    set_constant(15, 0.95f, 0.42f, 0.12f, 0);
    set_constant(16, 0.1f, 0.02f, 0.12f, 1);
    for (int i = 0; i < 4; i++) {
        float n = (float)i;
        struct matrix upright =
            product(rotation_x(TURN / 4), rotation_y(0.45f * sinf(seconds * 0.5f + n)));
        struct matrix place =
            translation(-1.3f + 3.6f * n, 0.45f + 0.15f * sinf(seconds + n), 7 + 6 * n + 2 * n * n);
        set_matrix(10, product(upright, place), 4);
        draw_mesh(&ring_mesh);
    }
}

static void draw(float seconds)
{
    draw_backdrop(0x45408c, HAZE, 0x1a3a66);

    const struct vector eye = {0, 1.2f, 0};
    struct matrix camera = product(look_at(eye, vector(0, eye.y, 1)), projection());
    struct matrix mirror = product(scaling(1, -1, 1), camera);
    set_constant(4, 0, 1, 0.25f, -0.035f);
    set_state(D3DRS_FOGENABLE, TRUE);
    set_state(D3DRS_FOGCOLOR, HAZE);

    clip_at_the_water(mirror);
    set_state(D3DRS_CULLMODE, D3DCULL_CW);
    draw_rings(mirror, seconds);
    set_state(D3DRS_CULLMODE, D3DCULL_CCW);
    CHECK(IDirect3DDevice8_Clear(device, 0, NULL, D3DCLEAR_ZBUFFER, 0, 1, 0));

    clip_at_the_water(camera);
    draw_rings(camera, seconds);
    set_state(D3DRS_CLIPPLANEENABLE, 0);

    use_vertex_shader(water_shader);
    set_waves(seconds);
    set_point(5, eye);
    set_constant(6, -0.12f, 0.06f, 0.22f, 0.72f);
    set_constant(7, 1.1f, 0.62f, 0.35f, -0.2f);
    set_blending(D3DBLEND_SRCALPHA, D3DBLEND_INVSRCALPHA);
    draw_mesh(&water_mesh);
}

const struct sample sample = {
    .title = "Waves, fog and a clip plane", .create = create, .draw = draw};
