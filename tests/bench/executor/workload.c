#include "workload.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* ---- Shaders ---- */

/* clang-format off */
#define NORMALISE(r)                                                                               \
    "dp3 " r ".w, " r ", " r "\n"                                                                  \
    "rsq " r ".w, " r ".w\n"                                                                       \
    "mul " r ".xyz, " r ", " r ".w\n"

#define BONE(lane)                                                                                 \
    "mov a0.x, r10." lane "\n"                                                                     \
    "m4x3 r2.xyz, v0, c[a0.x+24]\n"                                                                \
    "m3x3 r3.xyz, v3, c[a0.x+24]\n"

#define NEXT_BONE(lane)                                                                            \
    BONE(lane)                                                                                     \
    "mad r0.xyz, r2, v1." lane ", r0\n"                                                            \
    "mad r1.xyz, r3, v1." lane ", r1\n"

/* Leaves the position in r0 and the normal in r1. */
#define SKIN                                                                                       \
    "mul r10, v2.zyxw, c4.z\n"                                                                     \
    BONE("x")                                                                                      \
    "mul r0.xyz, r2, v1.x\n"                                                                       \
    "mul r1.xyz, r3, v1.x\n"                                                                       \
    NEXT_BONE("y") NEXT_BONE("z") NEXT_BONE("w")                                                   \
    "mov r0.w, c4.y\n"                                                                             \
    "m4x4 oPos, r0, c0\n"                                                                          \
    NORMALISE("r1")

/* Leaves the direction to the eye in r7, and the specular power in r5.w. */
#define EYE(position)                                                                              \
    "sub r7.xyz, c5, " position "\n"                                                               \
    NORMALISE("r7")                                                                                \
    "mov r5.w, c4.w\n"

/* Leaves the diffuse factor in r6.y and the specular factor in r6.z. */
#define POINT_LIGHT(position, normal, place, attenuation)                                          \
    "sub r2.xyz, " place ", " position "\n"                                                        \
    "dp3 r2.w, r2, r2\n"                                                                           \
    "rsq r3.w, r2.w\n"                                                                             \
    "mul r2.xyz, r2, r3.w\n"                                                                       \
    "dst r3, r2.w, r3.w\n"                                                                         \
    "dp3 r3.w, r3, " attenuation "\n"                                                              \
    "rcp r3.w, r3.w\n"                                                                             \
    "add r4.xyz, r2, r7\n"                                                                         \
    NORMALISE("r4")                                                                                \
    "dp3 r5.x, " normal ", r2\n"                                                                   \
    "dp3 r5.y, " normal ", r4\n"                                                                   \
    "lit r6, r5.xyyw\n"                                                                            \
    "mul r6, r6, r3.w\n"

static const char transform_text[] =
    "vs.1.1\n"
    "m4x4 oPos, v0, c0\n"
    "mov oD0, c6\n"
    "mov oT0.xy, v7\n";

static const char light_text[] =
    "vs.1.1\n"
    "m4x4 oPos, v0, c0\n"
    EYE("v0")
    POINT_LIGHT("v0", "v3", "c8", "c9")
    "mov r8, c6\n"
    "mad oD0, r6.y, c10, r8\n"
    "mul oD1, r6.z, c11\n"
    "mov oT0.xy, v7\n";

static const char skin_text[] =
    "vs.1.1\n"
    SKIN
    "dp3 r1.w, r1, c7\n"
    "max r1.w, r1.w, c4.x\n"
    "mul oD0, r1.w, c10\n"
    "mov oT0.xy, v7\n";

static const char skin_lights_text[] =
    "vs.1.1\n"
    SKIN
    EYE("r0")
    "mov r8, c6\n"
    POINT_LIGHT("r0", "r1", "c8", "c9")
    "mad r8, r6.y, c10, r8\n"
    "mul r9, r6.z, c11\n"
    POINT_LIGHT("r0", "r1", "c12", "c13")
    "mad r8, r6.y, c14, r8\n"
    "mad r9, r6.z, c15, r9\n"
    POINT_LIGHT("r0", "r1", "c16", "c17")
    "mad r8, r6.y, c18, r8\n"
    "mad r9, r6.z, c19, r9\n"
    POINT_LIGHT("r0", "r1", "c20", "c21")
    "mad oD0, r6.y, c22, r8\n"
    "mad oD1, r6.z, c23, r9\n"
    "mov oT0.xy, v7\n";
/* clang-format on */

#define STREAM_0 0x20000000u
#define ELEMENT(reg, type) (0x40000000u | (type) << 16 | (reg))
#define END 0xffffffffu

enum { FLOAT2 = 1, FLOAT3, FLOAT4, COLOR };

static const uint32_t rigid_tokens[] = {STREAM_0, ELEMENT(0, FLOAT3), ELEMENT(3, FLOAT3),
                                        ELEMENT(7, FLOAT2), END};
static const uint32_t skinned_tokens[] = {STREAM_0,
                                          ELEMENT(0, FLOAT3),
                                          ELEMENT(1, FLOAT4),
                                          ELEMENT(2, COLOR),
                                          ELEMENT(3, FLOAT3),
                                          ELEMENT(7, FLOAT2),
                                          END};

#define RIGID                                                                                      \
    rigid_tokens, sizeof(rigid_tokens) / sizeof(uint32_t), sizeof(struct workload_vertex), false
#define SKINNED                                                                                    \
    skinned_tokens, sizeof(skinned_tokens) / sizeof(uint32_t),                                     \
        sizeof(struct workload_skinned_vertex), true

const struct workload workloads[WORKLOAD_COUNT] = {
    [WORKLOAD_TRANSFORM] = {"transform", transform_text, RIGID},
    [WORKLOAD_LIGHT] = {"one light", light_text, RIGID},
    [WORKLOAD_SKIN] = {"four bones", skin_text, SKINNED},
    [WORKLOAD_SKIN_LIGHTS] = {"four bones, four lights", skin_lights_text, SKINNED},
};

/* ---- The mesh ---- */

/* The bones lie in a lattice over the sheet. */
enum { BONES_ACROSS = 6, BONES_DOWN = 4 };

static struct workload_vertex sheet_vertex(float u, float v)
{
    float x = 1.6f * u - 0.8f, y = 0.8f - 1.6f * v;
    float slope_x = 0.25f * cosf(5 * x), slope_y = -0.2f * sinf(4 * y);
    float scale = 1 / sqrtf(slope_x * slope_x + slope_y * slope_y + 1);

    return (struct workload_vertex){{x, y, 0.05f * (sinf(5 * x) + cosf(4 * y))},
                                    {slope_x * scale, slope_y * scale, -scale},
                                    {u, v}};
}

/* The four nearest bones, the heaviest first as exporters list them. So neighbours often share
 * their bones, but not always. */
static void attach_bones(struct workload_skinned_vertex *vertex)
{
    float across = vertex->uv[0] * (BONES_ACROSS - 1.001f),
          down = vertex->uv[1] * (BONES_DOWN - 1.001f);
    int column = (int)across, row = (int)down;

    for (int corner = 0; corner < 4; corner++) {
        int bone_column = column + corner % 2, bone_row = row + corner / 2;
        float weight =
            (1 - fabsf(across - (float)bone_column)) * (1 - fabsf(down - (float)bone_row));
        int place = corner;

        for (; place > 0 && vertex->weights[place - 1] < weight; place--) {
            vertex->weights[place] = vertex->weights[place - 1];
            vertex->bones[place] = vertex->bones[place - 1];
        }
        vertex->weights[place] = weight;
        vertex->bones[place] = (uint8_t)(bone_row * BONES_ACROSS + bone_column);
    }
}

static void put_vertex(struct workload_mesh *mesh, bool skinned, struct workload_vertex vertex)
{
    if (skinned) {
        struct workload_skinned_vertex *out =
            (struct workload_skinned_vertex *)mesh->vertices + mesh->vertex_count;
        memcpy(out->position, vertex.position, sizeof(out->position));
        memcpy(out->normal, vertex.normal, sizeof(out->normal));
        memcpy(out->uv, vertex.uv, sizeof(out->uv));
        attach_bones(out);
    } else {
        ((struct workload_vertex *)mesh->vertices)[mesh->vertex_count] = vertex;
    }
    mesh->vertex_count++;
}

bool workload_mesh_create(struct workload_mesh *mesh, const struct workload *workload,
                          uint32_t side)
{
    const uint32_t cell[6] = {0, 1, side, 1, side + 1, side};
    size_t count = (size_t)side * side;

    *mesh = (struct workload_mesh){.vertices = malloc(count * workload->stride),
                                   .indices = malloc(count * 6 * sizeof(uint16_t))};
    if (!mesh->vertices || !mesh->indices) {
        workload_mesh_destroy(mesh);
        return false;
    }
    for (uint32_t row = 0; row < side; row++) {
        for (uint32_t column = 0; column < side; column++) {
            float last = (float)(side - 1);
            for (int i = 0; i < 6 && row + 1 < side && column + 1 < side; i++)
                mesh->indices[mesh->index_count++] = (uint16_t)(mesh->vertex_count + cell[i]);
            put_vertex(mesh, workload->skinned,
                       sheet_vertex((float)column / last, (float)row / last));
        }
    }
    return true;
}

void workload_mesh_destroy(struct workload_mesh *mesh)
{
    free(mesh->vertices);
    free(mesh->indices);
    *mesh = (struct workload_mesh){0};
}

/* ---- Constants ---- */

/* The eye is at z = -3, and looks along z. */
static const float scene[WORKLOAD_BONES][4] = {
    [WORKLOAD_PROJECTION] = {2.8f, 0, 0, 0},
    {0, 2.8f, 0, 0},
    {0, 0, 1.1f, 2.2f},
    {0, 0, 1, 3},
    [WORKLOAD_NUMBERS] = {0, 1, 765.01f, 24},
    [WORKLOAD_EYE] = {0, 0, -3, 1},
    [WORKLOAD_AMBIENT] = {0.15f, 0.15f, 0.2f, 1},
    [WORKLOAD_SUN] = {0.48f, 0.6f, -0.64f, 0},
    [WORKLOAD_LIGHTS] = {0.6f, 0.7f, -1, 1},
    {1, 0.1f, 0.2f, 0},
    {0.9f, 0.7f, 0.5f, 0},
    {0.8f, 0.8f, 0.7f, 0},
    {-0.8f, 0.4f, -0.7f, 1},
    {1, 0.3f, 0.4f, 0},
    {0.1f, 0.2f, 0.6f, 0},
    {0.2f, 0.3f, 0.6f, 0},
    {-0.3f, -0.9f, -0.5f, 1},
    {1, 0.2f, 0.8f, 0},
    {0.1f, 0.5f, 0.2f, 0},
    {0.2f, 0.5f, 0.2f, 0},
    {0.9f, -0.5f, -0.4f, 1},
    {1, 0.5f, 0.5f, 0},
    {0.5f, 0.1f, 0.1f, 0},
    {0.5f, 0.2f, 0.2f, 0},
};

void workload_constants(float constants[WORKLOAD_CONSTANTS][4])
{
    memcpy(constants, scene, sizeof(scene));
    for (int bone = 0; bone < BONES_ACROSS * BONES_DOWN; bone++) {
        float phase = (float)bone, angle = 0.04f * sinf(phase * 1.7f);
        const float rows[3][4] = {{cosf(angle), -sinf(angle), 0, 0.01f * cosf(phase)},
                                  {sinf(angle), cosf(angle), 0, 0.01f * sinf(phase)},
                                  {0, 0, 1, 0.03f * sinf(phase * 0.9f)}};
        memcpy(constants[WORKLOAD_BONES + 3 * bone], rows, sizeof(rows));
    }
}

void workload_changed_constant(uint32_t draw, float c0[4])
{
    memcpy(c0, scene[WORKLOAD_PROJECTION], sizeof(scene[0]));
    c0[3] = (float)(draw % 101) * 0.002f - 0.1f;
}
