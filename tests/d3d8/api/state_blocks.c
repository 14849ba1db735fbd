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

struct props {
    IDirect3DDevice8 *device;
    DWORD vertex_shaders[2], pixel_shaders[2];
    IDirect3DVertexBuffer8 *vertices[2];
    IDirect3DIndexBuffer8 *indices[2];
    IDirect3DBaseTexture8 *textures[2];
};

static struct props props_open(void)
{
    struct props props = {.device = device_open()};
    for (size_t i = 0; i < 2; i++) {
        props.vertex_shaders[i] =
            i ? shader_create(props.device, vertex_declaration, PASS_THROUGH) : VERTEX_FVF;
        MUST(props.device, CreatePixelShader, pixel_color_from_c0, &props.pixel_shaders[i]);
        props.vertices[i] = vertex_buffer_of(props.device, NULL, 4);
        props.indices[i] = index_buffer_of(props.device, D3DFMT_INDEX16, "a", 2);
        props.textures[i] = (IDirect3DBaseTexture8 *)texture_of(props.device, 0);
    }
    return props;
}

static void props_close(const struct props *props)
{
    for (size_t i = 0; i < 2; i++) {
        CHECK_EQUAL(RELEASE(props->vertices[i]), 0);
        CHECK_EQUAL(RELEASE(props->indices[i]), 0);
        CHECK_EQUAL(RELEASE(props->textures[i]), 0);
    }
    device_close(props->device);
}

static void set_parts(const struct props *props, unsigned parts, unsigned value)
{
    IDirect3DDevice8 *device = props->device;
    const float number = (float)value, vector[4] = {number};
#define SET(part, ...) (parts & BIT(part) ? (void)OK(device, __VA_ARGS__) : (void)0)
    SET(CULLING, SetRenderState, D3DRS_CULLMODE, D3DCULL_NONE + value);
    SET(ALPHA_REFERENCE, SetRenderState, D3DRS_ALPHAREF, value);
    SET(FILTER, SetTextureStageState, 2, D3DTSS_MINFILTER, D3DTEXF_POINT + value);
    SET(VERTEX_SHADER, SetVertexShader, props->vertex_shaders[value]);
    SET(VERTEX_CONSTANT, SetVertexShaderConstant, 200, vector, 1);
    SET(PIXEL_SHADER, SetPixelShader, props->pixel_shaders[value]);
    SET(PIXEL_CONSTANT, SetPixelShaderConstant, 7, vector, 1);
    SET(STREAM, SetStreamSource, 9, props->vertices[value], 4 + value);
    SET(INDICES, SetIndices, props->indices[value], 4 + value);
    SET(TEXTURE, SetTexture, 3, props->textures[value]);
    SET(TRANSFORM, SetTransform, D3DTS_VIEW, &(D3DMATRIX){._11 = number});
    SET(MATERIAL, SetMaterial, &(D3DMATERIAL8){.Power = number});
    SET(LIGHT, SetLight, 2,
        (&(D3DLIGHT8){.Type = D3DLIGHT_DIRECTIONAL, .Direction.z = 1, .Diffuse.r = number}));
    SET(CLIP_PLANE, SetClipPlane, 1, vector);
    SET(VIEWPORT, SetViewport, (&(D3DVIEWPORT8){.X = value, .Width = 8, .Height = 8, .MaxZ = 1}));
}

static unsigned bindings_at_one(const struct props *props)
{
    IDirect3DVertexBuffer8 *vertices;
    IDirect3DIndexBuffer8 *indices;
    IDirect3DBaseTexture8 *texture;
    UINT stride, base;
    MUST(props->device, GetStreamSource, 9, &vertices, &stride);
    MUST(props->device, GetIndices, &indices, &base);
    MUST(props->device, GetTexture, 3, &texture);
    REQUIRE(vertices && indices && texture);
    RELEASE(vertices);
    RELEASE(indices);
    RELEASE(texture);
    CHECK_EQUAL(stride, 4 + (vertices == props->vertices[1]));
    CHECK_EQUAL(base, 4 + (indices == props->indices[1]));
    return (vertices == props->vertices[1]) << STREAM | (indices == props->indices[1]) << INDICES |
           (texture == props->textures[1]) << TEXTURE;
}

static unsigned parts_at_one(const struct props *props)
{
    IDirect3DDevice8 *device = props->device;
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
    return bindings_at_one(props) |
           (render_state(device, D3DRS_CULLMODE) == D3DCULL_CW) << CULLING |
           render_state(device, D3DRS_ALPHAREF) << ALPHA_REFERENCE |
           (stage_state(device, 2, D3DTSS_MINFILTER) == D3DTEXF_LINEAR) << FILTER |
           (current_shader(device) == props->vertex_shaders[1]) << VERTEX_SHADER |
           (vertex_constant[0] == 1) << VERTEX_CONSTANT |
           (pixel_shader == props->pixel_shaders[1]) << PIXEL_SHADER |
           (pixel_constant[0] == 1) << PIXEL_CONSTANT | (matrix._11 == 1) << TRANSFORM |
           (material.Power == 1) << MATERIAL | (light.Diffuse.r == 1) << LIGHT |
           (plane[0] == 1) << CLIP_PLANE | viewport.X << VIEWPORT;
}

TEST(a_recorded_block_holds_what_was_set_and_nothing_else)
{
    const struct props props = props_open();
    IDirect3DDevice8 *device = props.device;
    for (enum part part = 0; part < PARTS; part++) {
        DWORD block;
        test_case("part %d", part);
        set_parts(&props, EVERY_PART, 0);
        OK(device, BeginStateBlock);
        set_parts(&props, BIT(part), 1);
        MUST(device, EndStateBlock, &block);
        CHECK_EQUAL(parts_at_one(&props), 0);
        OK(device, ApplyStateBlock, block);
        CHECK_EQUAL(parts_at_one(&props), BIT(part));

        set_parts(&props, EVERY_PART, 0);
        OK(device, CaptureStateBlock, block);
        set_parts(&props, EVERY_PART, 1);
        OK(device, ApplyStateBlock, block);
        CHECK_EQUAL(parts_at_one(&props), EVERY_PART & ~BIT(part));
        OK(device, DeleteStateBlock, block);
    }
    props_close(&props);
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
    const struct props props = props_open();
    for (D3DSTATEBLOCKTYPE type = D3DSBT_ALL; type <= D3DSBT_VERTEXSTATE; type++) {
        DWORD block;
        test_case("type %d", type);
        set_parts(&props, EVERY_PART, 1);
        MUST(props.device, CreateStateBlock, type, &block);
        set_parts(&props, EVERY_PART, 0);
        OK(props.device, ApplyStateBlock, block);
        CHECK_EQUAL(parts_at_one(&props), parts_of[type]);

        set_parts(&props, EVERY_PART, 0);
        OK(props.device, CaptureStateBlock, block);
        set_parts(&props, EVERY_PART, 1);
        OK(props.device, ApplyStateBlock, block);
        CHECK_EQUAL(parts_at_one(&props), EVERY_PART & ~parts_of[type]);
    }
    props_close(&props);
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
