#include "crowds.h"

#include <string.h>

#include "executor/workload.h"
#include "frame/mesh.h"
#include "game_work.h"

enum { OBJECTS = 3000, OBJECTS_ACROSS = 60, OBJECT_SIDE = 6, OBJECTS_A_TEXTURE = 30 };
enum { QUADS = 5000, QUADS_ACROSS = 100, QUADS_A_TEXTURE = 100, RING_QUADS = 2048 };
enum { TEXTURES = 2, LIGHTS = 8, SHADERS = 3 };

#define OBJECT_FVF (D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_TEX1)
#define QUAD_FVF (D3DFVF_XYZRHW | D3DFVF_DIFFUSE | D3DFVF_TEX1)

struct corner {
    float x, y, z, rhw;
    D3DCOLOR colour;
    float u, v;
};

/* Worked out beforehand, so that a frame's time is the DLL's. */
static struct matrix worlds[OBJECTS], shader_rows[OBJECTS];
static struct corner quads[QUADS][4];

static struct mesh object;
static IDirect3DVertexBuffer8 *ring;
static UINT ring_used;
static IDirect3DBaseTexture8 *textures[TEXTURES];
static DWORD shaders[SHADERS];

/* ---- Setting up ---- */

static struct vector warm(float u, float v)
{
    return vector(1, 1 - u / 2, 1 - v / 2);
}

static struct vector cool(float u, float v)
{
    return vector(1 - u / 2, 1 - v / 2, 1);
}

static void create_object(void)
{
    struct workload_mesh mesh;
    if (!workload_mesh_create(&mesh, &workloads[WORKLOAD_TRANSFORM], OBJECT_SIDE))
        fail("no memory for a mesh");
    object = (struct mesh){
        create_vertex_buffer(mesh.vertices, mesh.vertex_count * sizeof(struct workload_vertex)),
        create_index_buffer(mesh.indices, mesh.index_count * sizeof(WORD), D3DFMT_INDEX16),
        mesh.vertex_count, mesh.index_count / 3};
    workload_mesh_destroy(&mesh);
}

/* Side by side, so that the picture does not depend on how depths round. */
static void place_objects(void)
{
    const struct matrix view = translation(0, 0, 3), lens = projection();
    const float cell = 0.04f;

    set_transform(D3DTS_VIEW, view);
    set_transform(D3DTS_PROJECTION, lens);
    for (int i = 0; i < OBJECTS; i++) {
        const int column = i % OBJECTS_ACROSS, row = i / OBJECTS_ACROSS;
        worlds[i] =
            product(scaling(cell * 0.6f, cell * 0.6f, cell * 0.6f),
                    translation((float)column * cell - 1.18f, (float)row * cell - 0.98f, 0));

        const struct matrix whole = product(product(worlds[i], view), lens);
        for (int n = 0; n < 16; n++)
            shader_rows[i].m[n / 4][n % 4] = whole.m[n % 4][n / 4];
    }
}

/* Two directional lights, four points and two spots. Only the first is on. */
static void create_lights(float brightness)
{
    const D3DMATERIAL8 material = {.Diffuse = {1, 0.8f, 0.6f, 1}};

    for (DWORD i = 0; i < LIGHTS; i++) {
        const float angle = (float)i * TURN / LIGHTS;
        const D3DLIGHT8 light = {
            .Type = i < 2 ? D3DLIGHT_DIRECTIONAL : (i < 6 ? D3DLIGHT_POINT : D3DLIGHT_SPOT),
            .Diffuse = {brightness, brightness, brightness, 1},
            .Position = {cosf(angle), sinf(angle), -2},
            .Direction = {-cosf(angle) / 2, -sinf(angle) / 2, 1},
            .Range = 100,
            .Falloff = 1,
            .Attenuation0 = 1,
            .Attenuation1 = 0.1f,
            .Theta = 0.6f,
            .Phi = 1.2f,
        };
        CHECK(IDirect3DDevice8_SetLight(device, i, &light));
    }
    CHECK(IDirect3DDevice8_LightEnable(device, 0, TRUE));
    CHECK(IDirect3DDevice8_SetMaterial(device, &material));
    set_state(D3DRS_NORMALIZENORMALS, TRUE);
}

#define SHADER_START "vs.1.1\nm4x4 oPos, v0, c0\nmov oT0.xy, v7\n"

static void create_shaders(void)
{
    static const char *const texts[SHADERS] = {
        SHADER_START "mov oD0, c5\n",
        SHADER_START "dp3 r0.x, v3, c4\nmul oD0, r0.x, c5\nmul oD1, r0.x, c6\n",
        SHADER_START "dp3 oD0, v3, c4\nmul oT1.xy, v7, c6\n",
    };

    for (int i = 0; i < SHADERS; i++)
        shaders[i] = create_vertex_shader((const DWORD *)workloads[WORKLOAD_TRANSFORM].declaration,
                                          texts[i]);
    set_constant(4, 0.48f, 0.6f, -0.64f, 0);
    set_constant(5, 1, 0.8f, 0.6f, 1);
    set_constant(6, 0.5f, 0.5f, 0.5f, 0);
}

void crowd_create(enum crowd crowd)
{
    textures[0] = create_texture(warm);
    textures[1] = create_texture(cool);
    use_texture(0, textures[0]);
    create_object();
    place_objects();
    create_lights(crowd == CROWD_LIGHTS ? 0.25f : 1);
    create_shaders();
    CHECK(IDirect3DDevice8_CreateVertexBuffer(device, RING_QUADS * sizeof(quads[0]),
                                              D3DUSAGE_DYNAMIC | D3DUSAGE_WRITEONLY, QUAD_FVF,
                                              D3DPOOL_DEFAULT, &ring));
    ring_used = 0;
}

void crowd_fit(int width, int height)
{
    const float across = (float)width / QUADS_ACROSS, down = (float)height * QUADS_ACROSS / QUADS;

    for (int i = 0; i < QUADS; i++) {
        const int column = i % QUADS_ACROSS, row = i / QUADS_ACROSS;
        for (int n = 0; n < 4; n++) {
            const float u = (float)(n & 1), v = (float)(n >> 1);
            quads[i][n] = (struct corner){.x = ((float)column + u) * across - 0.5f,
                                          .y = ((float)row + v) * down - 0.5f,
                                          .z = 0.5f,
                                          .rhw = 1,
                                          .colour = D3DCOLOR_XRGB(255, 2 * column, 5 * row),
                                          .u = u,
                                          .v = v};
        }
    }
}

void crowd_destroy(void)
{
    IDirect3DVertexBuffer8_Release(ring);
    IDirect3DVertexBuffer8_Release(object.vertices);
    IDirect3DIndexBuffer8_Release(object.indices);
    for (int i = 0; i < TEXTURES; i++)
        IDirect3DBaseTexture8_Release(textures[i]);
}

/* ---- Drawing ---- */

static void change_texture(int number, int every)
{
    if (number % every == 0)
        CHECK(IDirect3DDevice8_SetTexture(device, 0, textures[number / every % TEXTURES]));
}

static void set_object_states(bool on)
{
    set_state(D3DRS_ALPHATESTENABLE, on);
    set_state(D3DRS_ALPHAFUNC, on ? D3DCMP_GREATER : D3DCMP_ALWAYS);
    set_stage_state(0, D3DTSS_COLOROP, on ? D3DTOP_MODULATE2X : D3DTOP_MODULATE);
}

/* An odd factor takes the objects through all 256 choices, and far from their neighbours'. */
static void switch_lights(int number)
{
    for (DWORD i = 0; i < LIGHTS; i++)
        CHECK(IDirect3DDevice8_LightEnable(device, i, number * 157 >> i & 1));
}

static void draw_objects(enum crowd crowd)
{
    use_vertex_shader(OBJECT_FVF);
    CHECK(IDirect3DDevice8_SetStreamSource(device, 0, object.vertices,
                                           sizeof(struct workload_vertex)));
    CHECK(IDirect3DDevice8_SetIndices(device, object.indices, 0));
    for (int i = 0; i < OBJECTS; i++) {
        game_work();
        change_texture(i, OBJECTS_A_TEXTURE);
        if (crowd == CROWD_SHADERS) {
            use_vertex_shader(shaders[i % SHADERS]);
            CHECK(IDirect3DDevice8_SetVertexShaderConstant(device, 0, &shader_rows[i], 4));
        } else {
            CHECK(IDirect3DDevice8_SetTransform(device, D3DTS_WORLD, (D3DMATRIX *)&worlds[i]));
        }
        if (crowd == CROWD_LIGHTS)
            switch_lights(i);
        if (crowd == CROWD_STATES)
            set_object_states(true);
        CHECK(IDirect3DDevice8_DrawIndexedPrimitive(device, D3DPT_TRIANGLELIST, 0,
                                                    object.vertex_count, 0, object.triangle_count));
        if (crowd == CROWD_STATES)
            set_object_states(false);
    }
}

static void draw_quads_up(void)
{
    use_vertex_shader(QUAD_FVF);
    for (int i = 0; i < QUADS; i++) {
        game_work();
        change_texture(i, QUADS_A_TEXTURE);
        CHECK(IDirect3DDevice8_DrawPrimitiveUP(device, D3DPT_TRIANGLESTRIP, 2, quads[i],
                                               sizeof(struct corner)));
    }
}

static void draw_quads_dynamic(void)
{
    use_vertex_shader(QUAD_FVF);
    CHECK(IDirect3DDevice8_SetStreamSource(device, 0, ring, sizeof(struct corner)));
    for (int i = 0; i < QUADS; i++) {
        BYTE *bytes;
        game_work();
        CHECK(IDirect3DVertexBuffer8_Lock(ring, ring_used * sizeof(quads[i]), sizeof(quads[i]),
                                          &bytes,
                                          ring_used ? D3DLOCK_NOOVERWRITE : D3DLOCK_DISCARD));
        memcpy(bytes, quads[i], sizeof(quads[i]));
        CHECK(IDirect3DVertexBuffer8_Unlock(ring));
        CHECK(IDirect3DDevice8_DrawPrimitive(device, D3DPT_TRIANGLESTRIP, 4 * ring_used, 2));
        ring_used = (ring_used + 1) % RING_QUADS;
    }
}

unsigned crowd_draw_count(enum crowd crowd)
{
    return crowd == CROWD_QUADS_UP || crowd == CROWD_QUADS_DYNAMIC ? QUADS : OBJECTS;
}

void crowd_draw(enum crowd crowd)
{
    if (crowd == CROWD_QUADS_UP)
        draw_quads_up();
    else if (crowd == CROWD_QUADS_DYNAMIC)
        draw_quads_dynamic();
    else
        draw_objects(crowd);
}
