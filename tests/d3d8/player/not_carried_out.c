/* The log has one line for each thing that is accepted and not carried out, and none for a game
 * that reads a list to its end. */
#include "game.h"

#include <string.h>

static void check_lacks(const char *log, const char *part)
{
    const char *found = strstr(log, part);
    CHECK_THAT(!found, "the log has: %s", found ? found : "");
}

static void ask_for_odd_states(IDirect3DDevice8 *device)
{
    OK(device, SetRenderState, D3DRS_ZVISIBLE, TRUE);
    OK(device, SetRenderState, D3DRS_EDGEANTIALIAS, TRUE);
    OK(device, SetRenderState, D3DRS_PATCHEDGESTYLE, D3DPATCHEDGE_CONTINUOUS);
    OK(device, SetRenderState, D3DRS_PATCHSEGMENTS, float_bits(4));
    OK(device, SetRenderState, D3DRS_ZENABLE, D3DZB_USEW);
    OK(device, SetRenderState, D3DRS_CLIPPLANEENABLE, 1u << 31);
    OK(device, SetRenderState, 200, 1);
    OK(device, SetTextureStageState, 0, D3DTSS_MAGFILTER, D3DTEXF_FLATCUBIC);
    OK(device, SetTextureStageState, 1, D3DTSS_MINFILTER, D3DTEXF_GAUSSIANCUBIC);
    OK(device, SetTextureStageState, 0, D3DTSS_MIPFILTER, D3DTEXF_ANISOTROPIC);
    OK(device, SetTextureStageState, 0, 12, 1);
    OK(device, SetTextureStageState, 8, D3DTSS_COLOROP, D3DTOP_ADD);
    OK(device, SetLight, 0, &(D3DLIGHT8){0});
    fill_screen(device, GREEN);
}

static IDirect3DTexture8 *create(IDirect3DDevice8 *device, D3DFORMAT format, D3DPOOL pool)
{
    IDirect3DTexture8 *texture;
    MUST(device, CreateTexture, 4, 4, 1, 0, format, pool, &texture);
    return texture;
}

static void ask_for_odd_textures(IDirect3DDevice8 *device)
{
    IDirect3DTexture8 *textures[] = {
        create(device, D3DFMT_A8R8G8B8, D3DPOOL_SCRATCH),
        create(device, D3DFMT_P8, D3DPOOL_MANAGED),
        create(device, D3DFMT_L8, D3DPOOL_SYSTEMMEM),
        create(device, D3DFMT_DXT1, D3DPOOL_DEFAULT),
    };
    set_texture(device, 0, textures[0]);
    set_texture(device, 1, textures[1]);
    set_texture(device, 8, textures[1]);
    fill_screen(device, GREEN);
    CALL(textures[1], SetPriority, 1);
    OK(device, UpdateTexture, (void *)textures[2], (void *)textures[3]);
    for (size_t i = 0; i < COUNT_OF(textures); i++)
        RELEASE(textures[i]);
    set_texture(device, 0, textures[2]);
}

static void ask_for_odd_draws(IDirect3DDevice8 *device)
{
    const RGNDATA region = {.rdh = {sizeof(RGNDATAHEADER), RDH_RECTANGLES}};

    OK(device, DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, 3, 0, 1);
    OK(device, DrawRectPatch, 7, NULL, NULL);
    OK(device, SetVertexShader, 0);
    draw_quad(device, full_quad(RED));
    OK(device, EndScene);
    OK(device, Present, NULL, NULL, NULL, &region);
    OK(device, BeginScene);
}

TEST(what_is_not_carried_out_gets_one_line)
{
    static const char *const subjects[] = {
        "D3DRS_ZVISIBLE",
        "D3DRS_EDGEANTIALIAS",
        "D3DRS_PATCHEDGESTYLE",
        "N-patches",
        "clip planes past",
        "render state 200",
        "cubic filters",
        "anisotropic mip filter",
        "stage state 12",
        "states of stages past",
        "a light of type 0",
        "the scratch pool",
        "palettised texture",
        "textures of stages past",
        "priorities",
        "UpdateTexture from format",
        "not a live one",
        "no index buffer",
        "patch 7",
        "no vertex shader",
        "Present's dirty region",
    };
    D3DCAPS8 caps;

    game_start("log = errors\nn_patches = off");
    IDirect3DDevice8 *device = device_open();
    OK(device, GetDeviceCaps, &caps);
    for (int round = 0; round < 2; round++) {
        ask_for_odd_states(device);
        ask_for_odd_textures(device);
        ask_for_odd_draws(device);
        device_reset(device);
    }
    device_close(device);

    const char *log = standard_error();
    const bool lacks_w = !(caps.RasterCaps & D3DPRASTERCAPS_WBUFFER);
    for (size_t i = 0; i < COUNT_OF(subjects); i++)
        CHECK_ONCE(log, subjects[i]);
    CHECK_EQUAL(occurrences(log, "W-buffering"), lacks_w);
    CHECK_EQUAL(occurrences(log, "not carried out: "), COUNT_OF(subjects) + lacks_w);
    check_lacks(log, "refused");
}

static void read_past_the_adapters(IDirect3D8 *d3d)
{
    const UINT adapters = CALL(d3d, GetAdapterCount), modes = CALL(d3d, GetAdapterModeCount, 0);
    D3DADAPTER_IDENTIFIER8 identifier;
    D3DDISPLAYMODE mode;
    D3DCAPS8 caps;

    INVALID(d3d, EnumAdapterModes, 0, modes, &mode);
    INVALID(d3d, EnumAdapterModes, adapters, 0, &mode);
    INVALID(d3d, GetAdapterIdentifier, adapters, 0, &identifier);
    INVALID(d3d, GetAdapterDisplayMode, adapters, &mode);
    INVALID(d3d, GetDeviceCaps, adapters, D3DDEVTYPE_HAL, &caps);
    INVALID(d3d, GetDeviceCaps, 0, D3DDEVTYPE_SW, &caps);
}

TEST(a_plain_frame_and_reading_past_the_end_of_a_list_log_nothing)
{
    IDirect3DSurface8 *surface;
    IDirect3DBaseTexture8 *bound;
    D3DSURFACE_DESC description;
    D3DLOCKED_RECT locked;
    D3DLIGHT8 light;
    BOOL enabled;
    DWORD value;

    game_start("log = errors");
    read_past_the_adapters(d3d_shared());
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *texture = texture_of(device, GREEN);
    INVALID(texture, GetLevelDesc, 1, &description);
    INVALID(texture, GetSurfaceLevel, 1, &surface);
    INVALID(texture, LockRect, 1, &locked, NULL, 0);
    RELEASE(texture);
    INVALID(device, GetBackBuffer, 1, D3DBACKBUFFER_TYPE_MONO, &surface);
    INVALID(device, GetLight, 0, &light);
    INVALID(device, GetLightEnable, 0, &enabled);
    INVALID(device, GetTexture, 8, &bound);
    INVALID(device, GetTextureStageState, 8, D3DTSS_COLOROP, &value);
    set_texture(device, 8, NULL);
    check_still_draws(device);
    next_frame(device);
    device_close(device);

    const char *log = standard_error();
    CHECK_ONCE(log, "d3d8sw: version ");
    check_lacks(log, "refused");
    check_lacks(log, "not carried out");
}
