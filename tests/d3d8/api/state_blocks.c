/* State blocks, recorded and typed. */
#include "harness/resources.h"

/* Each part of the state has two values, 0 and 1. */
enum part {
    CULLING,
    ALPHA_REFERENCE,
    FILTER,
    VERTEX_SHADER,
    VERTEX_CONSTANT,
    PIXEL_SHADER,
    PIXEL_CONSTANT,
    STREAM,
    INDICES,
    TEXTURE,
    TRANSFORM,
    MATERIAL,
    LIGHT,
    CLIP_PLANE,
    VIEWPORT,
    PARTS
};

#define BIT(part) (1u << (part))
#define EVERY_PART (BIT(PARTS) - 1)

struct objects {
    IDirect3DDevice8 *device;
    DWORD vertex_shaders[2], pixel_shaders[2];
    IDirect3DVertexBuffer8 *vertices[2];
    IDirect3DIndexBuffer8 *indices[2];
    IDirect3DBaseTexture8 *textures[2];
};

static struct objects objects_open(void)
{
    struct objects objects = {.device = device_open()};
    for (size_t i = 0; i < 2; i++) {
        objects.vertex_shaders[i] =
            i ? shader_create(objects.device, vertex_declaration, PASS_THROUGH) : VERTEX_FVF;
        MUST(objects.device, CreatePixelShader, pixel_color_from_c0, &objects.pixel_shaders[i]);
        objects.vertices[i] = vertex_buffer_of(objects.device, NULL, 4);
        objects.indices[i] = index_buffer_of(objects.device, D3DFMT_INDEX16, "a", 2);
        objects.textures[i] = (IDirect3DBaseTexture8 *)texture_of(objects.device, 0);
    }
    return objects;
}

static void objects_close(const struct objects *objects)
{
    for (size_t i = 0; i < 2; i++) {
        CHECK_EQUAL(RELEASE(objects->vertices[i]), 0);
        CHECK_EQUAL(RELEASE(objects->indices[i]), 0);
        CHECK_EQUAL(RELEASE(objects->textures[i]), 0);
    }
    device_close(objects->device);
}

static void set_parts(const struct objects *objects, unsigned parts, unsigned value)
{
    IDirect3DDevice8 *device = objects->device;
    const float number = (float)value, vector[4] = {number};
#define SET(part, ...) (parts & BIT(part) ? (void)OK(device, __VA_ARGS__) : (void)0)
    SET(CULLING, SetRenderState, D3DRS_CULLMODE, D3DCULL_NONE + value);
    SET(ALPHA_REFERENCE, SetRenderState, D3DRS_ALPHAREF, value);
    SET(FILTER, SetTextureStageState, 2, D3DTSS_MINFILTER, D3DTEXF_POINT + value);
    SET(VERTEX_SHADER, SetVertexShader, objects->vertex_shaders[value]);
    SET(VERTEX_CONSTANT, SetVertexShaderConstant, 200, vector, 1);
    SET(PIXEL_SHADER, SetPixelShader, objects->pixel_shaders[value]);
    SET(PIXEL_CONSTANT, SetPixelShaderConstant, 7, vector, 1);
    SET(STREAM, SetStreamSource, 9, objects->vertices[value], 4 + value);
    SET(INDICES, SetIndices, objects->indices[value], 4 + value);
    SET(TEXTURE, SetTexture, 3, objects->textures[value]);
    SET(TRANSFORM, SetTransform, D3DTS_VIEW, &(D3DMATRIX){._11 = number});
    SET(MATERIAL, SetMaterial, &(D3DMATERIAL8){.Power = number});
    SET(LIGHT, SetLight, 2,
        (&(D3DLIGHT8){.Type = D3DLIGHT_DIRECTIONAL, .Direction.z = 1, .Diffuse.r = number}));
    SET(CLIP_PLANE, SetClipPlane, 1, vector);
    SET(VIEWPORT, SetViewport, (&(D3DVIEWPORT8){.X = value, .Width = 8, .Height = 8, .MaxZ = 1}));
}

static unsigned bindings_at_one(const struct objects *objects)
{
    IDirect3DVertexBuffer8 *vertices;
    IDirect3DIndexBuffer8 *indices;
    IDirect3DBaseTexture8 *texture;
    UINT stride, base;
    MUST(objects->device, GetStreamSource, 9, &vertices, &stride);
    MUST(objects->device, GetIndices, &indices, &base);
    MUST(objects->device, GetTexture, 3, &texture);
    REQUIRE(vertices && indices && texture);
    RELEASE(vertices);
    RELEASE(indices);
    RELEASE(texture);
    CHECK_EQUAL(stride, 4 + (vertices == objects->vertices[1]));
    CHECK_EQUAL(base, 4 + (indices == objects->indices[1]));
    return (vertices == objects->vertices[1]) << STREAM |
           (indices == objects->indices[1]) << INDICES |
           (texture == objects->textures[1]) << TEXTURE;
}

static unsigned parts_at_one(const struct objects *objects)
{
    IDirect3DDevice8 *device = objects->device;
    float vertex_constant[4], pixel_constant[4], plane[4];
    DWORD pixel_shader;
    D3DMATRIX matrix;
    D3DMATERIAL8 material;
    D3DLIGHT8 light;
    D3DVIEWPORT8 viewport;
    MUST(device, GetVertexShaderConstant, 200, vertex_constant, 1);
    MUST(device, GetPixelShaderConstant, 7, pixel_constant, 1);
    MUST(device, GetPixelShader, &pixel_shader);
    MUST(device, GetTransform, D3DTS_VIEW, &matrix);
    MUST(device, GetMaterial, &material);
    MUST(device, GetLight, 2, &light);
    MUST(device, GetClipPlane, 1, plane);
    MUST(device, GetViewport, &viewport);
    return bindings_at_one(objects) |
           (render_state(device, D3DRS_CULLMODE) == D3DCULL_CW) << CULLING |
           render_state(device, D3DRS_ALPHAREF) << ALPHA_REFERENCE |
           (stage_state(device, 2, D3DTSS_MINFILTER) == D3DTEXF_LINEAR) << FILTER |
           (current_shader(device) == objects->vertex_shaders[1]) << VERTEX_SHADER |
           (vertex_constant[0] == 1) << VERTEX_CONSTANT |
           (pixel_shader == objects->pixel_shaders[1]) << PIXEL_SHADER |
           (pixel_constant[0] == 1) << PIXEL_CONSTANT | (matrix._11 == 1) << TRANSFORM |
           (material.Power == 1) << MATERIAL | (light.Diffuse.r == 1) << LIGHT |
           (plane[0] == 1) << CLIP_PLANE | viewport.X << VIEWPORT;
}

TEST(a_recorded_block_holds_what_was_set_and_nothing_else)
{
    const struct objects objects = objects_open();
    IDirect3DDevice8 *device = objects.device;
    for (enum part part = 0; part < PARTS; part++) {
        DWORD block;
        test_case("part %d", part);
        set_parts(&objects, EVERY_PART, 0);
        OK(device, BeginStateBlock);
        set_parts(&objects, BIT(part), 1);
        MUST(device, EndStateBlock, &block);
        CHECK_EQUAL(parts_at_one(&objects), 0);
        OK(device, ApplyStateBlock, block);
        CHECK_EQUAL(parts_at_one(&objects), BIT(part));

        set_parts(&objects, EVERY_PART, 0);
        OK(device, CaptureStateBlock, block);
        set_parts(&objects, EVERY_PART, 1);
        OK(device, ApplyStateBlock, block);
        CHECK_EQUAL(parts_at_one(&objects), EVERY_PART & ~BIT(part));
        OK(device, DeleteStateBlock, block);
    }
    objects_close(&objects);
}

TEST(a_typed_block_holds_its_parts_as_they_were_at_its_creation)
{
    static const unsigned parts_of[] = {
        [D3DSBT_ALL] = EVERY_PART,
        [D3DSBT_PIXELSTATE] =
            BIT(ALPHA_REFERENCE) | BIT(FILTER) | BIT(PIXEL_SHADER) | BIT(PIXEL_CONSTANT),
        [D3DSBT_VERTEXSTATE] =
            BIT(CULLING) | BIT(VERTEX_SHADER) | BIT(VERTEX_CONSTANT) | BIT(LIGHT),
    };
    const struct objects objects = objects_open();
    for (D3DSTATEBLOCKTYPE type = D3DSBT_ALL; type <= D3DSBT_VERTEXSTATE; type++) {
        DWORD block;
        test_case("type %d", type);
        set_parts(&objects, EVERY_PART, 1);
        MUST(objects.device, CreateStateBlock, type, &block);
        set_parts(&objects, EVERY_PART, 0);
        OK(objects.device, ApplyStateBlock, block);
        CHECK_EQUAL(parts_at_one(&objects), parts_of[type]);

        set_parts(&objects, EVERY_PART, 0);
        OK(objects.device, CaptureStateBlock, block);
        set_parts(&objects, EVERY_PART, 1);
        OK(objects.device, ApplyStateBlock, block);
        CHECK_EQUAL(parts_at_one(&objects), EVERY_PART & ~parts_of[type]);
    }
    objects_close(&objects);
}

static void apply_and_draw(IDirect3DDevice8 *device)
{
    IDirect3DTexture8 *texture = texture_of(device, YELLOW);
    DWORD block;
    set_texture(device, 0, texture);
    RELEASE(texture);
    stream_use(device, 0, full_quad(0x00ffff).corners, sizeof(struct quad), sizeof(struct vertex));
    indices_use(device, (WORD[]){0, 1, 2, 3}, 4, 0);
    MUST(device, CreateStateBlock, D3DSBT_ALL, &block);

    /* From here only the block holds them. */
    set_texture(device, 0, NULL);
    OK(device, SetIndices, NULL, 0);
    shader_use(device, COLOR_FROM_C0);
    draw_quad(device, full_quad(RED));
    OK(device, ApplyStateBlock, block);
    OK(device, DeleteStateBlock, block);
    OK(device, DrawIndexedPrimitive, D3DPT_TRIANGLESTRIP, 0, 4, 0, 2);
    CHECK_MIDDLE(device, GREEN);
}

TEST(a_block_keeps_released_resources_and_its_state_is_drawn)
{
    on_each_pipeline(apply_and_draw);
}

static void draw_while_recording(IDirect3DDevice8 *device)
{
    DWORD block;
    OK(device, BeginStateBlock);
    OK(device, SetRenderState, D3DRS_COLORWRITEENABLE, 0);
    OK(device, SetVertexShader, D3DFVF_XYZRHW);
    draw_quad(device, full_quad(GREEN));
    MUST(device, EndStateBlock, &block);
    CHECK_MIDDLE(device, GREEN);
}

TEST(a_draw_while_recording_uses_the_devices_own_state)
{
    on_each_pipeline(draw_while_recording);
}

TEST(no_other_block_call_works_while_recording)
{
    IDirect3DDevice8 *device = device_open();
    DWORD block, other;
    INVALID(device, EndStateBlock, &other);
    MUST(device, CreateStateBlock, D3DSBT_ALL, &block);
    OK(device, BeginStateBlock);
    INVALID(device, BeginStateBlock);
    INVALID(device, CreateStateBlock, D3DSBT_ALL, &other);
    INVALID(device, CaptureStateBlock, block);
    INVALID(device, ApplyStateBlock, block);
    INVALID(device, DeleteStateBlock, block);
    OK(device, EndStateBlock, &other);
    CHECK(block && other && block != other);
    OK(device, DeleteStateBlock, block);
    device_close(device);
}

TEST(a_block_that_names_a_deleted_shader_does_no_harm)
{
    IDirect3DDevice8 *device = device_open();
    DWORD block, pixel_shader, shader = shader_use(device, PASS_THROUGH);
    MUST(device, CreatePixelShader, pixel_color_from_c0, &pixel_shader);
    OK(device, SetPixelShader, pixel_shader);
    MUST(device, CreateStateBlock, D3DSBT_ALL, &block);
    OK(device, DeleteVertexShader, shader);
    OK(device, DeletePixelShader, pixel_shader);
    OK(device, ApplyStateBlock, block);
    CALL(device, DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, full_quad(RED).corners,
         sizeof(struct vertex));
    check_still_draws(device);
    device_close(device);
}
