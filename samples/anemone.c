/* Fixed function past what hosts have: blending over 192 indexed matrices, under twelve lights. */
#include "frame/mesh.h"

enum { ARMS = 16, BONES = 12, RINGS = 48, SIDES = 12, LAMPS = 12 };
enum { ARM_VERTICES = (RINGS + 1) * (SIDES + 1), ARM_INDICES = RINGS * SIDES * 6 };

#define ARM_LENGTH 2.6f
#define BONE_LENGTH (ARM_LENGTH / (BONES - 1))

struct skin_vertex {
    struct vector position;
    float weight;
    DWORD bones;
    struct vector normal;
};

#define SKIN_FVF (D3DFVF_XYZB2 | D3DFVF_LASTBETA_UBYTE4 | D3DFVF_NORMAL)

static struct mesh arms, bed, lamp;

static struct vector ground(float u, float v)
{
    return vector(16 * u - 8, 0, 8 - 16 * v);
}

/* Every arm stands upright at the origin, and its own bones put it in its place. */
static struct skin_vertex arm_vertex(DWORD arm, DWORD ring, DWORD side)
{
    const float along = (float)ring / RINGS, angle = TURN * (float)side / SIDES;
    const float radius = 0.17f * sqrtf(1 - along), place = along * (BONES - 1);
    const DWORD below = min((DWORD)place, BONES - 2), first = arm * BONES + below;
    const struct vector out = vector(cosf(angle), 0, sinf(angle));

    return (struct skin_vertex){sum(scaled(out, radius), vector(0, along * ARM_LENGTH, 0)),
                                1 - (place - (float)below), first | (first + 1) << 8, out};
}

static void create(void)
{
    static struct skin_vertex vertices[ARMS * ARM_VERTICES];
    static WORD indices[ARMS * ARM_INDICES];
    WORD *next = indices;

    for (DWORD i = 0; i < ARRAYSIZE(vertices); i++) {
        const DWORD ring = i % ARM_VERTICES / (SIDES + 1), side = i % (SIDES + 1);
        const DWORD above = i + SIDES + 1, corners[] = {i, above, i + 1, i + 1, above, above + 1};
        vertices[i] = arm_vertex(i / ARM_VERTICES, ring, side);
        for (size_t n = 0; ring < RINGS && side < SIDES && n < ARRAYSIZE(corners); n++)
            *next++ = (WORD)corners[n];
    }
    arms = (struct mesh){keep(create_vertex_buffer(vertices, sizeof(vertices))),
                         keep(create_index_buffer(indices, sizeof(indices), D3DFMT_INDEX16)),
                         ARRAYSIZE(vertices), ARRAYSIZE(indices) / 3};
    bed = create_mesh(ground, 96, 96);
    lamp = create_mesh(sphere, 12, 6);
    set_transform(D3DTS_PROJECTION, projection());
    set_state(D3DRS_AMBIENT, 0x0c1420);
    set_state(D3DRS_NORMALIZENORMALS, TRUE);
}

static void pose_arm(DWORD arm, float seconds)
{
    const float around = TURN * (float)arm / ARMS, lean = arm % 2 ? -0.55f : -0.2f;
    struct matrix joint =
        product(product(rotation_z(lean), translation(0.6f, 0, 0)), rotation_y(around));

    for (DWORD bone = 0; bone < BONES; bone++) {
        const float sway = 0.2f * sinf(seconds * 1.6f + 3 * around - 0.6f * (float)bone) - 0.05f;
        set_transform(D3DTS_WORLDMATRIX(arm * BONES + bone),
                      product(translation(0, -BONE_LENGTH * (float)bone, 0), joint));
        joint = product(product(rotation_z(sway), translation(0, BONE_LENGTH, 0)), joint);
    }
}

static void light_and_draw_lamp(DWORD number, float seconds)
{
    const float hue = TURN * (float)number / LAMPS, angle = hue + 0.5f * seconds;
    const D3DCOLORVALUE colour = {0.5f + 0.5f * cosf(hue), 0.5f + 0.5f * cosf(hue - TURN / 3),
                                  0.5f + 0.5f * cosf(hue + TURN / 3), 1};
    const struct vector at =
        vector(2.7f * cosf(angle), number % 2 ? 0.4f : 2.2f, 2.7f * sinf(angle));
    const D3DLIGHT8 light = {.Type = D3DLIGHT_POINT,
                             .Diffuse = colour,
                             .Position = {at.x, at.y, at.z},
                             .Range = 30,
                             .Attenuation0 = 1,
                             .Attenuation2 = 0.55f};

    CHECK(IDirect3DDevice8_SetLight(device, number, &light));
    CHECK(IDirect3DDevice8_LightEnable(device, number, TRUE));
    CHECK(IDirect3DDevice8_SetMaterial(device, &(D3DMATERIAL8){.Emissive = colour}));
    set_transform(D3DTS_WORLD,
                  product(scaling(0.06f, 0.06f, 0.06f), translation(at.x, at.y, at.z)));
    draw_mesh(&lamp);
}

static void draw(float seconds)
{
    const D3DMATERIAL8 pale = {.Diffuse = {1, 1, 1, 1}, .Ambient = {1, 1, 1, 1}};

    draw_backdrop(0x041428, 0x0c1420, 0x0c1420);
    set_transform(D3DTS_VIEW, look_at(vector(0, 3.4f, -5.6f), vector(0, 0.9f, 0)));
    use_vertex_shader(MESH_FVF);
    for (DWORD number = 0; number < LAMPS; number++)
        light_and_draw_lamp(number, seconds);
    CHECK(IDirect3DDevice8_SetMaterial(device, &pale));
    set_transform(D3DTS_WORLD, translation(0, 0, 0));
    draw_mesh(&bed);

    for (DWORD arm = 0; arm < ARMS; arm++)
        pose_arm(arm, seconds);
    use_vertex_shader(SKIN_FVF);
    set_state(D3DRS_VERTEXBLEND, D3DVBF_1WEIGHTS);
    set_state(D3DRS_INDEXEDVERTEXBLENDENABLE, TRUE);
    CHECK(IDirect3DDevice8_SetStreamSource(device, 0, arms.vertices, sizeof(struct skin_vertex)));
    CHECK(IDirect3DDevice8_SetIndices(device, arms.indices, 0));
    CHECK(IDirect3DDevice8_DrawIndexedPrimitive(device, D3DPT_TRIANGLELIST, 0, arms.vertex_count, 0,
                                                arms.triangle_count));
    set_state(D3DRS_VERTEXBLEND, D3DVBF_DISABLE);
}

const struct sample sample = {.title = "Indexed skinning", .create = create, .draw = draw};
