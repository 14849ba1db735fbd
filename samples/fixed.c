/* No shader at all: lights, materials, a texture, fog and blending in the fixed-function pipeline.
 */
#include "frame/mesh.h"

#define DUSK 0x1d1b33

static const D3DCOLORVALUE colours[] = {
    {1, 0.25f, 0.15f, 1}, {0.2f, 0.9f, 0.45f, 1}, {0.25f, 0.45f, 1, 1}};

static struct mesh floor_mesh, knot_mesh, lamp_mesh;
static IDirect3DBaseTexture8 *tiles;

static struct vector ground(float u, float v)
{
    return vector(24 * u - 12, 0, 12 - 24 * v);
}

static struct vector chequers(float u, float v)
{
    return scaled(vector(1, 1, 1), (u < 0.5f) == (v < 0.5f) ? 1 : 0.35f);
}

static void set_material(D3DMATERIAL8 material)
{
    CHECK(IDirect3DDevice8_SetMaterial(device, &material));
}

static void create(void)
{
    floor_mesh = create_mesh(ground, 96, 96);
    knot_mesh = create_mesh(knot, 240, 40);
    lamp_mesh = create_mesh(sphere, 24, 12);
    tiles = keep(create_texture(chequers));

    set_transform(D3DTS_PROJECTION, projection());
    set_transform(D3DTS_TEXTURE0, scaling(12, 12, 1));
    set_stage_state(0, D3DTSS_TEXTURETRANSFORMFLAGS, D3DTTFF_COUNT2);
    set_stage_state(0, D3DTSS_ALPHAOP, D3DTOP_SELECTARG2);
    set_state(D3DRS_AMBIENT, 0x20202c);
    set_state(D3DRS_FOGCOLOR, DUSK);
    set_state(D3DRS_FOGVERTEXMODE, D3DFOG_LINEAR);
    set_float_state(D3DRS_FOGSTART, 6);
    set_float_state(D3DRS_FOGEND, 13);
}

static struct vector lamp_position(DWORD lamp, float seconds)
{
    float angle = seconds * 0.7f + (float)lamp * TURN / 3;
    return vector(2.1f * cosf(angle), 1.1f + 0.4f * sinf(2 * angle), 2.1f * sinf(angle));
}

static void set_lights(float seconds)
{
    for (DWORD i = 0; i < ARRAYSIZE(colours); i++) {
        struct vector at = lamp_position(i, seconds);
        const D3DLIGHT8 light = {.Type = D3DLIGHT_POINT,
                                 .Diffuse = colours[i],
                                 .Specular = colours[i],
                                 .Position = {at.x, at.y, at.z},
                                 .Range = 30,
                                 .Attenuation0 = 0.55f,
                                 .Attenuation2 = 0.06f};
        CHECK(IDirect3DDevice8_SetLight(device, i, &light));
        CHECK(IDirect3DDevice8_LightEnable(device, i, TRUE));
    }
}

static void draw_objects(float seconds)
{
    const D3DCOLORVALUE white = {1, 1, 1, 1};
    struct matrix turn = product(scaling(0.7f, 0.7f, 0.7f), rotation_y(seconds * -0.4f));
    set_state(D3DRS_NORMALIZENORMALS, TRUE);
    set_state(D3DRS_SPECULARENABLE, TRUE);
    set_material(
        (D3DMATERIAL8){.Diffuse = white, .Ambient = white, .Specular = white, .Power = 30});
    set_transform(D3DTS_WORLD, product(turn, translation(0, 1.2f, 0)));
    draw_mesh(&knot_mesh);
    set_state(D3DRS_SPECULARENABLE, FALSE);

    for (DWORD i = 0; i < ARRAYSIZE(colours); i++) {
        struct vector at = lamp_position(i, seconds);
        set_material((D3DMATERIAL8){.Emissive = colours[i]});
        set_transform(D3DTS_WORLD,
                      product(scaling(0.1f, 0.1f, 0.1f), translation(at.x, at.y, at.z)));
        draw_mesh(&lamp_mesh);
    }
}

static void draw(float seconds)
{
    draw_backdrop(DUSK, DUSK, DUSK);
    use_vertex_shader(MESH_FVF);
    set_state(D3DRS_FOGENABLE, TRUE);
    set_lights(seconds);

    /* The polished floor shows the scene upside down. */
    struct matrix view = look_at(vector(1.6f, 2.3f, -5), vector(0, 0.6f, 0));
    set_transform(D3DTS_VIEW, product(scaling(1, -1, 1), view));
    set_state(D3DRS_CULLMODE, D3DCULL_CW);
    draw_objects(seconds);
    set_transform(D3DTS_VIEW, view);
    set_state(D3DRS_CULLMODE, D3DCULL_CCW);
    draw_objects(seconds);

    set_material((D3DMATERIAL8){.Diffuse = {0.8f, 0.8f, 0.8f, 0.7f}, .Ambient = {1, 1, 1, 1}});
    set_transform(D3DTS_WORLD, translation(0, 0, 0));
    use_texture(0, tiles);
    set_blending(D3DBLEND_SRCALPHA, D3DBLEND_INVSRCALPHA);
    draw_mesh(&floor_mesh);
}

const struct sample sample = {.title = "Fixed function", .create = create, .draw = draw};
