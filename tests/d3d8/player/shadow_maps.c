/* `shadow_scale` and `shadow_divide`. */
#include "game.h"

struct scene {
    D3DFORMAT format;
    float range; /* what the game takes the greatest depth to be */
    float w;     /* by which it expects its coordinates to be divided */
    DWORD flags;
};

static void use_shadow_map(IDirect3DDevice8 *device, D3DFORMAT format)
{
    static const DWORD sample_t0[] = {D3DPS_VERSION(1, 1), D3DSIO_TEX, 0xb00f0000, D3DSIO_MOV,
                                      0x800f0000,          0xb0e40000, D3DPS_END()};
    IDirect3DTexture8 *map;
    IDirect3DSurface8 *level;
    DWORD shader;

    MUST(device, CreateTexture, SCREEN_SIZE, SCREEN_SIZE, 1, D3DUSAGE_DEPTHSTENCIL, format,
         D3DPOOL_DEFAULT, &map);
    MUST(map, GetSurfaceLevel, 0, &level);
    OK(device, SetRenderTarget, NULL, level);
    OK(device, Clear, 0, NULL, D3DCLEAR_ZBUFFER, 0, 0.5f, 0);
    OK(device, SetRenderTarget, NULL, NULL);
    set_texture(device, 0, map);
    RELEASE(level);
    RELEASE(map);
    MUST(device, CreatePixelShader, sample_t0, &shader);
    OK(device, SetPixelShader, shader);
}

/* The surface runs from depth 0 at the left to 1 at the right, behind a caster at 0.5. */
static bool right_half_is_in_shadow(IDirect3DDevice8 *device, enum pipeline pipeline,
                                    struct scene scene)
{
    static const DWORD declaration[] = {D3DVSD_STREAM(0), D3DVSD_REG(0, D3DVSDT_FLOAT3),
                                        D3DVSD_REG(1, D3DVSDT_FLOAT4), D3DVSD_END()};
    const float far_z = scene.range * scene.w;
    const float corners[4][7] = {{-1, 1, 0, 0, 0, 0, scene.w},
                                 {1, 1, 0, 0, 0, far_z, scene.w},
                                 {-1, -1, 0, 0, 0, 0, scene.w},
                                 {1, -1, 0, 0, 0, far_z, scene.w}};

    use_shadow_map(device, scene.format);
    OK(device, SetTextureStageState, 0, D3DTSS_TEXTURETRANSFORMFLAGS, scene.flags);
    OK(device, SetVertexShader,
       pipeline == SHADER ? shader_create(device, declaration, "mov oPos, v0\n mov oT0, v1")
                          : D3DFVF_XYZ | D3DFVF_TEX1 | D3DFVF_TEXCOORDSIZE4(0));
    clear(device, BLUE);
    OK(device, DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, corners, sizeof(*corners));
    CHECK_EQUAL(stage_state(device, 0, D3DTSS_TEXTURETRANSFORMFLAGS), scene.flags);
    return read_pixel(device, MIDDLE - 2, MIDDLE) == WHITE &&
           read_pixel(device, MIDDLE + 2, MIDDLE) == BLACK;
}

TEST(each_switch_mends_its_own_kind_of_shadow)
{
    static const struct scene scenes[] = {
        {D3DFMT_D24S8, 1, 1, D3DTTFF_DISABLE},
        {D3DFMT_D24S8, 0xffffff, 1, D3DTTFF_DISABLE},
        {D3DFMT_D16, 0xffff, 4, D3DTTFF_COUNT4 | D3DTTFF_PROJECTED},
        {D3DFMT_D24S8, 1, 4, D3DTTFF_DISABLE},
        {D3DFMT_D24S8, 0xffffff, 4, D3DTTFF_DISABLE},
    };
    static const struct {
        const char *settings;
        bool right[COUNT_OF(scenes)];
    } cases[] = {
        {"", {true, false, false, false, false}},
        {"shadow_scale = on", {false, true, true, false, false}},
        {"shadow_divide = on", {true, false, false, true, false}},
        {"shadow_scale = on\nshadow_divide = on", {false, true, true, false, true}},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        game_start(cases[i].settings);
        IDirect3DDevice8 *device = device_open();
        for (size_t n = 0; n < COUNT_OF(scenes); n++) {
            for (enum pipeline pipeline = 0; pipeline < PIPELINE_COUNT; pipeline++) {
                test_case("settings %zu, scene %zu, pipeline %d", i, n, pipeline);
                CHECK_EQUAL(right_half_is_in_shadow(device, pipeline, scenes[n]),
                            cases[i].right[n]);
            }
        }
        device_close(device);
    }
}

TEST(a_colour_texture_after_a_shadow_map_is_sampled_as_ever)
{
    IDirect3DTexture8 *texture;
    D3DLOCKED_RECT locked;

    game_start("shadow_scale = on\nshadow_divide = on");
    IDirect3DDevice8 *device = device_open();
    use_shadow_map(device, D3DFMT_D24S8);
    texture = texture_of(device, RED);
    MUST(texture, LockRect, 0, &locked, NULL, 0);
    fill_locked(locked, 2, 2, GREEN);
    OK(texture, UnlockRect, 0);
    set_texture(device, 0, texture);
    RELEASE(texture);

    shader_use(device, "mov oPos, v0\n mov oT0.xy, v2\n mov oT0.zw, c0");
    set_constant(device, 0, 0, 0, 0, 4);
    draw_quad(device, full_quad(WHITE));
    CHECK_PIXEL(device, 8, 8, GREEN);
    CHECK_PIXEL(device, 56, 56, RED);
    device_close(device);
}
