#include "scenes.h"

#include <d3d8sw/vs.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "frame/assemble.h"
#include "frame/mesh.h"
#include "game_work.h"
#include "textures.h"

enum { RING_VERTICES = 0x10000, MILLION = 1000000, LONG_SHADER_SLOTS = 128, MAX_TOKENS = 1024 };

#define RIGID_FVF (D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_TEX1)

struct model {
    const struct workload *workload;
    struct workload_mesh mesh;
    IDirect3DVertexBuffer8 *vertices;
    IDirect3DIndexBuffer8 *indices;
    DWORD shader;
};

static struct model models[WORKLOAD_COUNT];
static IDirect3DBaseTexture8 *texture;
static IDirect3DTexture8 **skins; /* one for each character */
static uint32_t skin_count;
static float constants[WORKLOAD_CONSTANTS][4];
static UINT ring_used;
static DWORD long_shader[MAX_TOKENS];
static size_t long_shader_length;

/* ---- Setting up ---- */

static struct vector gradient(float u, float v)
{
    return vector(1 - u / 2, 1 - v / 2, 1);
}

static struct vs_program_info describe(const DWORD *tokens)
{
    struct vs_program *program;
    struct vs_error error;
    if (vs_program_decode((const uint32_t *)tokens, MAX_TOKENS, &program, &error) != VS_OK)
        fail("%s", error.message);
    struct vs_program_info info = *vs_program_info(program);
    vs_program_free(program);
    return info;
}

/* The largest shader, filled up with instructions that all reach oD0. */
static void assemble_long_shader(void)
{
    const char *start = workloads[WORKLOAD_SKIN_LIGHTS].text;
    char text[8192];
    int length = snprintf(text, sizeof(text), "%s", start);
    for (uint32_t slots = describe(assemble(start)).slots; slots < LONG_SHADER_SLOTS; slots++)
        length += snprintf(text + length, sizeof(text) - length, "mad %s, r8, c10, r9\n",
                           slots + 1 < LONG_SHADER_SLOTS ? "r8" : "oD0");
    const DWORD *tokens = assemble(text);
    long_shader_length = describe(tokens).token_count;
    memcpy(long_shader, tokens, long_shader_length * sizeof(DWORD));
}

/* Puts the number's bytes in the swizzles of the constants of the last four `mad`. */
static void vary_long_shader(uint32_t number)
{
    for (size_t i = 0; i < 4; i++) {
        DWORD *source = &long_shader[long_shader_length - 3 - 5 * i];
        DWORD swizzle = (number >> 8 * i & 0xff) << D3DVS_SWIZZLE_SHIFT;
        *source = (*source & ~D3DVS_SWIZZLE_MASK) | (swizzle ^ D3DVS_NOSWIZZLE);
    }
}

static void create_sparse_buffers(struct model *model, bool far_apart)
{
    const DWORD step = far_apart ? (MILLION - 1) / 2 : 1;
    const DWORD indices[3] = {0, step, 2 * step};
    const struct workload_vertex *corners = model->mesh.vertices;
    struct workload_vertex *vertices = allocate(MILLION, sizeof(*vertices));
    for (int i = 0; i < 3; i++)
        vertices[indices[i]] = corners[model->mesh.indices[i]];
    model->vertices = create_vertex_buffer(vertices, MILLION * sizeof(*vertices));
    model->indices = create_index_buffer(indices, sizeof(indices), D3DFMT_INDEX32);
    model->mesh.vertex_count = MILLION;
    model->mesh.index_count = 3;
    free(vertices);
}

static void create_model(const struct scene *scene, enum workload_kind kind)
{
    struct model *model = &models[kind];
    struct workload_mesh *mesh = &model->mesh;
    const struct workload *workload = model->workload = &workloads[kind];
    if (!workload_mesh_create(mesh, workload, scene->side))
        fail("no memory for a mesh");

    if (scene->kind == SCENE_STATIC || scene->kind == SCENE_DYNAMIC)
        model->shader = RIGID_FVF;
    else
        model->shader = create_vertex_shader((const DWORD *)workload->declaration, workload->text);

    if (scene->kind == SCENE_NEAR || scene->kind == SCENE_FAR) {
        create_sparse_buffers(model, scene->kind == SCENE_FAR);
        return;
    }
    model->indices =
        create_index_buffer(mesh->indices, mesh->index_count * sizeof(WORD), D3DFMT_INDEX16);
    if (scene->kind == SCENE_DYNAMIC)
        CHECK(IDirect3DDevice8_CreateVertexBuffer(device, RING_VERTICES * workload->stride,
                                                  D3DUSAGE_DYNAMIC | D3DUSAGE_WRITEONLY, RIGID_FVF,
                                                  D3DPOOL_DEFAULT, &model->vertices));
    else
        model->vertices =
            create_vertex_buffer(mesh->vertices, mesh->vertex_count * workload->stride);
}

static void set_up_fixed_function(void)
{
    const D3DLIGHT8 sun = {
        .Type = D3DLIGHT_DIRECTIONAL, .Diffuse = {1, 1, 1, 1}, .Direction = {-1, -1, 1}};
    const D3DMATERIAL8 material = {.Diffuse = {1, 0.8f, 0.6f, 1}};
    CHECK(IDirect3DDevice8_SetLight(device, 0, &sun));
    CHECK(IDirect3DDevice8_LightEnable(device, 0, TRUE));
    CHECK(IDirect3DDevice8_SetMaterial(device, &material));
    set_transform(D3DTS_VIEW, translation(0, 0, 3));
    set_transform(D3DTS_PROJECTION, projection());
}

void scene_create(const struct scene *scene)
{
    for (int kind = 0; kind < WORKLOAD_COUNT; kind++)
        if (scene->kind == SCENE_MIXED || kind == (int)scene->workload)
            create_model(scene, kind);
    if (!long_shader_length)
        assemble_long_shader();
    ring_used = RING_VERTICES;

    workload_constants(constants);
    CHECK(IDirect3DDevice8_SetVertexShaderConstant(device, 0, constants, WORKLOAD_CONSTANTS));
    set_up_fixed_function();

    /* So that every output is in use, and neither DLL can drop one. */
    texture = create_texture(gradient);
    use_texture(0, texture);
    skin_count = scene->kind == SCENE_CHARACTERS ? scene->draws : 0;
    skins = allocate(skin_count + 1, sizeof(IDirect3DTexture8 *));
    for (uint32_t i = 0; i < skin_count; i++)
        skins[i] = create_striped_texture(16, D3DFMT_A8R8G8B8, i);
    set_state(D3DRS_SPECULARENABLE, models[scene->workload].shader != RIGID_FVF);
}

void scene_destroy(void)
{
    for (struct model *model = models; model < models + WORKLOAD_COUNT; model++) {
        if (!model->workload)
            continue;
        IDirect3DVertexBuffer8_Release(model->vertices);
        IDirect3DIndexBuffer8_Release(model->indices);
        workload_mesh_destroy(&model->mesh);
        *model = (struct model){0};
    }
    IDirect3DBaseTexture8_Release(texture);
    for (uint32_t i = 0; i < skin_count; i++)
        IDirect3DTexture8_Release(skins[i]);
    free(skins);
}

/* ---- Drawing ---- */

static void use_model(const struct model *model)
{
    use_vertex_shader(model->shader);
    CHECK(IDirect3DDevice8_SetStreamSource(device, 0, model->vertices, model->workload->stride));
    CHECK(IDirect3DDevice8_SetIndices(device, model->indices, 0));
}

static void draw(const struct model *model)
{
    CHECK(IDirect3DDevice8_DrawIndexedPrimitive(
        device, D3DPT_TRIANGLELIST, 0, model->mesh.vertex_count, 0, model->mesh.index_count / 3));
}

static void draw_shaded(const struct model *model, uint32_t number)
{
    float row[4];
    workload_changed_constant(number, row);
    CHECK(IDirect3DDevice8_SetVertexShaderConstant(device, WORKLOAD_PROJECTION, row, 1));
    draw(model);
}

static void draw_posed(const struct model *model, uint32_t number)
{
    if (model->workload->skinned)
        CHECK(IDirect3DDevice8_SetVertexShaderConstant(device, WORKLOAD_BONES,
                                                       constants[WORKLOAD_BONES],
                                                       WORKLOAD_CONSTANTS - WORKLOAD_BONES));
    draw_shaded(model, number);
}

static void draw_mixed(const struct model *first, uint32_t number)
{
    const struct model *model = &models[(first - models + number) % WORKLOAD_COUNT];
    use_model(model);
    draw_posed(model, number);
}

static void draw_character(const struct model *model, uint32_t number)
{
    CHECK(IDirect3DDevice8_SetTexture(device, 0,
                                      (IDirect3DBaseTexture8 *)skins[number % skin_count]));
    draw_posed(model, number);
}

static void draw_static(const struct model *model, uint32_t number)
{
    set_transform(D3DTS_WORLD, translation((float)(number % 101) * 0.001f, 0, 0));
    draw(model);
}

static void draw_dynamic(const struct model *model, uint32_t number)
{
    const UINT count = model->mesh.vertex_count, stride = model->workload->stride;
    const UINT size = count * stride;
    if (ring_used + count > RING_VERTICES)
        ring_used = 0;
    BYTE *bytes;
    CHECK(IDirect3DVertexBuffer8_Lock(model->vertices, ring_used * stride, size, &bytes,
                                      ring_used ? D3DLOCK_NOOVERWRITE : D3DLOCK_DISCARD));
    memcpy(bytes, model->mesh.vertices, size);
    CHECK(IDirect3DVertexBuffer8_Unlock(model->vertices));
    CHECK(IDirect3DDevice8_SetIndices(device, model->indices, ring_used));
    ring_used += count;
    draw_static(model, number);
}

static void draw_with_new_shader(const struct model *model, uint32_t number)
{
    DWORD shader;
    vary_long_shader(number);
    CHECK(IDirect3DDevice8_CreateVertexShader(device, (const DWORD *)model->workload->declaration,
                                              long_shader, &shader, 0));
    use_vertex_shader(shader);
    draw(model);
}

void scene_draw(const struct scene *scene, uint32_t frame)
{
    static void (*const draw_one[])(const struct model *, uint32_t) = {
        [SCENE_SHADED] = draw_shaded,        [SCENE_MIXED] = draw_mixed,
        [SCENE_CHARACTERS] = draw_character, [SCENE_STATIC] = draw_static,
        [SCENE_DYNAMIC] = draw_dynamic,      [SCENE_NEAR] = draw_shaded,
        [SCENE_FAR] = draw_shaded,           [SCENE_NEW_SHADERS] = draw_with_new_shader,
    };
    const struct model *model = &models[scene->workload];
    use_model(model);
    for (uint32_t i = 0; i < scene->draws; i++) {
        game_work();
        draw_one[scene->kind](model, frame * scene->draws + i);
    }
}
