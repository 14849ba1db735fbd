#include "cliffs.h"

#include <string.h>

#include "frame/assemble.h"
#include "frame/mesh.h"
#include "textures.h"

enum { MOST_HANDLES = 20000, SHEET_SIZE = 512, ATLAS_SIZE = 1024, PATCH_SIZE = 8, COLUMNS = 10 };

#define CORNER_FVF (D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_TEX1)

struct corner {
    float x, y, z, normal[3], u, v;
};

static DWORD handles[MOST_HANDLES];
static void *resources[MOST_HANDLES];
static unsigned resource_count;
static IDirect3DTexture8 *textures[2];
static IDirect3DSurface8 *copy;

/* The quads tile the viewport, a hundred at a time. */
static void place_quad(unsigned number, struct corner corners[4])
{
    const unsigned column = number % COLUMNS, row = number / COLUMNS % COLUMNS;

    for (unsigned n = 0; n < 4; n++) {
        const float u = (float)(column + (n & 1)) / COLUMNS, v = (float)(row + (n >> 1)) / COLUMNS;
        corners[n] = (struct corner){2 * u - 1, 1 - 2 * v, 0.5f, {0, 0, -1}, u, v};
    }
}

static void draw_quad(unsigned number)
{
    struct corner corners[4];

    place_quad(number, corners);
    CHECK(IDirect3DDevice8_DrawPrimitiveUP(device, D3DPT_TRIANGLESTRIP, 2, corners,
                                           sizeof(*corners)));
}

static void set_texture(DWORD stage, IDirect3DTexture8 *texture)
{
    CHECK(IDirect3DDevice8_SetTexture(device, stage, (IDirect3DBaseTexture8 *)texture));
}

static void use_unlit_fixed_function(void)
{
    use_vertex_shader(CORNER_FVF);
    set_state(D3DRS_LIGHTING, FALSE);
}

/* ---- Shaders ---- */

/* They differ in the swizzles of two constants whose lanes are all equal. */
static void create_shaders(unsigned count, bool differ)
{
    enum { TOKENS = 10, FIRST_SOURCE = 3 };
    static const DWORD declaration[] = {D3DVSD_STREAM(0), D3DVSD_REG(0, D3DVSDT_FLOAT3),
                                        D3DVSD_END()};
    static const DWORD *model;
    DWORD tokens[TOKENS];

    if (!model)
        model = assemble("vs.1.1\nmul oD0, c4, c4\nm4x4 oPos, v0, c0\n");
    if (model[TOKENS - 1] != D3DVS_END())
        fail("the shader's tokens are not as expected");
    memcpy(tokens, model, sizeof(tokens));
    for (unsigned i = 0; i < count; i++) {
        for (unsigned n = 0; differ && n < 2; n++)
            tokens[FIRST_SOURCE + n] = (tokens[FIRST_SOURCE + n] & ~D3DVS_SWIZZLE_MASK) |
                                       (i >> 8 * n & 0xff) << D3DVS_SWIZZLE_SHIFT;
        CHECK(IDirect3DDevice8_CreateVertexShader(device, declaration, tokens, &handles[i], 0));
    }
    set_matrix(0, translation(0, 0, 0), 4);
    set_constant(4, 0.75f, 0.75f, 0.75f, 0.75f);
}

static void create_equal_shaders(unsigned count)
{
    create_shaders(count, false);
}

static void create_different_shaders(unsigned count)
{
    create_shaders(count, true);
}

static void draw_by_shaders(unsigned count, unsigned draws)
{
    for (unsigned i = 0; i < draws; i++) {
        use_vertex_shader(handles[i % count]);
        draw_quad(i);
    }
}

const struct cliff_kind cliff_handles = {create_equal_shaders, draw_by_shaders};
const struct cliff_kind cliff_shaders = {create_different_shaders, draw_by_shaders};

static void draw_by_short_lived_shaders(unsigned is_recreated, unsigned draws)
{
    for (unsigned i = 0; i < draws; i++) {
        if (is_recreated) {
            CHECK(IDirect3DDevice8_DeleteVertexShader(device, handles[0]));
            create_equal_shaders(1);
        }
        use_vertex_shader(handles[0]);
        draw_quad(i);
    }
}

static void create_one_shader(unsigned amount)
{
    (void)amount;
    create_equal_shaders(1);
}

const struct cliff_kind cliff_recreated_shader = {create_one_shader, draw_by_short_lived_shaders};

static void create_declarations(unsigned count)
{
    static const DWORD declaration[] = {D3DVSD_STREAM(0),
                                        D3DVSD_REG(D3DVSDE_POSITION, D3DVSDT_FLOAT3), D3DVSD_END()};

    set_state(D3DRS_LIGHTING, FALSE);
    for (unsigned i = 0; i < count; i++)
        CHECK(IDirect3DDevice8_CreateVertexShader(device, declaration, NULL, &handles[i], 0));
}

const struct cliff_kind cliff_declarations = {create_declarations, draw_by_shaders};

static void create_pixel_shaders(unsigned count)
{
    static const DWORD *tokens;

    if (!tokens)
        tokens = assemble("ps.1.1\nmov r0, v0\n");
    use_unlit_fixed_function();
    for (unsigned i = 0; i < count; i++)
        CHECK(IDirect3DDevice8_CreatePixelShader(device, tokens, &handles[i]));
}

static void draw_by_pixel_shaders(unsigned count, unsigned draws)
{
    for (unsigned i = 0; i < draws; i++) {
        CHECK(IDirect3DDevice8_SetPixelShader(device, handles[i % count]));
        draw_quad(i);
    }
}

const struct cliff_kind cliff_pixel_shaders = {create_pixel_shaders, draw_by_pixel_shaders};

/* ---- Fixed function ---- */

/* The picture is emissive, and the lights are dark. */
static void create_lit_state(unsigned amount)
{
    const D3DMATERIAL8 material = {.Emissive = {1, 0.5f, 0.25f, 1}};

    (void)amount;
    use_vertex_shader(CORNER_FVF);
    CHECK(IDirect3DDevice8_SetMaterial(device, &material));
}

static void set_dark_light(DWORD index, D3DLIGHTTYPE type)
{
    const D3DLIGHT8 light = {.Type = type,
                             .Direction = {0, 0, 1},
                             .Range = 10,
                             .Falloff = 1,
                             .Attenuation0 = 1,
                             .Theta = 1,
                             .Phi = 2};

    CHECK(IDirect3DDevice8_SetLight(device, index, &light));
}

/* Two stages read a plain texture, so their coordinates are worked out and change no pixel. */
static void create_fixed_states(unsigned amount)
{
    create_lit_state(amount);
    textures[0] = keep(create_striped_texture(1, D3DFMT_A8R8G8B8, 0));
    set_texture(0, textures[0]);
    set_texture(1, textures[0]);
    set_stage_state(1, D3DTSS_COLOROP, D3DTOP_MODULATE);
    for (DWORD i = 0; i < 4; i++)
        set_dark_light(i, i < 2 ? D3DLIGHT_DIRECTIONAL : i == 2 ? D3DLIGHT_POINT : D3DLIGHT_SPOT);
}

/* Of 3,072 combinations, most of which need a program of their own. */
static void set_fixed_state(unsigned number)
{
    const unsigned choice = number * 1237 % 3072, lights = choice >> 8;

    for (DWORD stage = 0; stage < 2; stage++) {
        const unsigned bits = choice >> 3 * stage;
        set_stage_state(stage, D3DTSS_TEXCOORDINDEX, (bits & 3) << 16);
        set_stage_state(stage, D3DTSS_TEXTURETRANSFORMFLAGS,
                        bits & 4 ? D3DTTFF_COUNT2 : D3DTTFF_DISABLE);
    }
    set_state(D3DRS_NORMALIZENORMALS, choice >> 6 & 1);
    set_state(D3DRS_LOCALVIEWER, choice >> 7 & 1);
    for (DWORD i = 0; i < 4; i++)
        CHECK(IDirect3DDevice8_LightEnable(device, i,
                                           i < 2 ? lights % 3 > i : lights / 3 >> (i - 2) & 1));
}

static void draw_by_fixed_states(unsigned count, unsigned draws)
{
    set_state(D3DRS_SPECULARENABLE, TRUE);
    for (unsigned i = 0; i < draws; i++) {
        set_fixed_state(i % count);
        draw_quad(i);
    }
}

const struct cliff_kind cliff_fixed_states = {create_fixed_states, draw_by_fixed_states};

static void create_lights(unsigned count)
{
    create_lit_state(count);
    for (DWORD i = 0; i < count; i++)
        set_dark_light(i, D3DLIGHT_POINT);
}

static void draw_by_lights(unsigned count, unsigned draws)
{
    for (unsigned i = 0; i < draws; i++) {
        set_dark_light(i % count, D3DLIGHT_POINT);
        CHECK(IDirect3DDevice8_LightEnable(device, i % count, TRUE));
        draw_quad(i);
        CHECK(IDirect3DDevice8_LightEnable(device, i % count, FALSE));
    }
}

const struct cliff_kind cliff_lights = {create_lights, draw_by_lights};

static void create_state_blocks(unsigned count)
{
    create_lit_state(count);
    for (unsigned i = 0; i < count; i++) {
        CHECK(IDirect3DDevice8_BeginStateBlock(device));
        set_state(D3DRS_ALPHAREF, i & 1);
        set_stage_state(0, D3DTSS_ADDRESSU, D3DTADDRESS_CLAMP);
        set_transform(D3DTS_WORLD, translation(0, 0, 0));
        CHECK(IDirect3DDevice8_EndStateBlock(device, &handles[i]));
    }
}

static void draw_by_state_blocks(unsigned count, unsigned draws)
{
    for (unsigned i = 0; i < draws; i++) {
        CHECK(IDirect3DDevice8_ApplyStateBlock(device, handles[i % count]));
        draw_quad(i);
    }
}

const struct cliff_kind cliff_state_blocks = {create_state_blocks, draw_by_state_blocks};

/* ---- Many resources ---- */

static void create_buffers(unsigned count)
{
    struct corner corners[4];

    use_unlit_fixed_function();
    for (resource_count = 0; resource_count < count; resource_count++) {
        place_quad(resource_count, corners);
        resources[resource_count] = create_vertex_buffer(corners, sizeof(corners));
    }
}

static void draw_by_buffers(unsigned count, unsigned draws)
{
    for (unsigned i = 0; i < draws; i++) {
        CHECK(IDirect3DDevice8_SetStreamSource(device, 0, resources[i % count],
                                               sizeof(struct corner)));
        CHECK(IDirect3DDevice8_DrawPrimitive(device, D3DPT_TRIANGLESTRIP, 0, 2));
    }
}

const struct cliff_kind cliff_buffers = {create_buffers, draw_by_buffers};

static void create_small_textures(unsigned count)
{
    use_unlit_fixed_function();
    for (resource_count = 0; resource_count < count; resource_count++)
        resources[resource_count] = create_striped_texture(4, D3DFMT_A8R8G8B8, 0);
}

static void draw_by_small_textures(unsigned count, unsigned draws)
{
    for (unsigned i = 0; i < draws; i++) {
        set_texture(0, resources[i % count]);
        draw_quad(i);
    }
}

const struct cliff_kind cliff_textures = {create_small_textures, draw_by_small_textures};

void cliff_release_resources(void)
{
    while (resource_count) {
        IUnknown *resource = resources[--resource_count];
        IUnknown_Release(resource);
    }
}

/* ---- Palettes and locks ---- */

static void set_palettes(unsigned count)
{
    PALETTEENTRY entries[256];

    for (unsigned number = 0; number < count; number++) {
        for (unsigned i = 0; i < ARRAYSIZE(entries); i++) {
            const D3DCOLOR colour = palette_colour(number, i);
            entries[i] =
                (PALETTEENTRY){(BYTE)(colour >> 16), (BYTE)(colour >> 8), (BYTE)colour, 255};
        }
        CHECK(IDirect3DDevice8_SetPaletteEntries(device, number, entries));
    }
    CHECK(IDirect3DDevice8_SetCurrentTexturePalette(device, 0));
}

static void create_palettes(unsigned count)
{
    use_unlit_fixed_function();
    set_palettes(count);
    set_texture(0, keep(create_striped_texture(SHEET_SIZE, D3DFMT_P8, 0)));
}

static void draw_by_palettes(unsigned count, unsigned draws)
{
    for (unsigned i = 0; i < draws; i++) {
        CHECK(IDirect3DDevice8_SetCurrentTexturePalette(device, i % count));
        draw_quad(i);
    }
}

const struct cliff_kind cliff_palettes = {create_palettes, draw_by_palettes};

static void create_sheets(unsigned count)
{
    use_unlit_fixed_function();
    for (unsigned i = 0; i < count && i < ARRAYSIZE(textures); i++)
        textures[i] = keep(create_striped_texture(SHEET_SIZE, D3DFMT_A8R8G8B8, i));
}

static void draw_by_sheets(unsigned count, unsigned draws)
{
    for (unsigned i = 0; i < draws; i++) {
        set_texture(0, textures[i % count % ARRAYSIZE(textures)]);
        draw_quad(i);
    }
}

const struct cliff_kind cliff_sheets = {create_sheets, draw_by_sheets};

static void create_atlas(unsigned format)
{
    use_unlit_fixed_function();
    if (format == D3DFMT_P8)
        set_palettes(1);
    set_texture(0, textures[0] = keep(create_striped_texture(ATLAS_SIZE, format, 0)));
}

static RECT patch_of(unsigned number)
{
    const LONG at = (LONG)(number * 6 * PATCH_SIZE % ATLAS_SIZE);

    return (RECT){at, at, at + PATCH_SIZE, at + PATCH_SIZE};
}

static void draw_after_writes(unsigned format, unsigned draws)
{
    (void)format;
    for (unsigned i = 0; i < draws; i++) {
        const RECT patch = patch_of(i);
        paint_stripes(textures[0], &patch, 0);
        draw_quad(i);
    }
}

static void draw_after_reads(unsigned format, unsigned draws)
{
    (void)format;
    for (unsigned i = 0; i < draws; i++) {
        const RECT patch = patch_of(i);
        D3DLOCKED_RECT locked;
        CHECK(IDirect3DTexture8_LockRect(textures[0], 0, &locked, &patch, D3DLOCK_READONLY));
        CHECK(IDirect3DTexture8_UnlockRect(textures[0], 0));
        draw_quad(i);
    }
}

const struct cliff_kind cliff_written_texture = {create_atlas, draw_after_writes};
const struct cliff_kind cliff_read_texture = {create_atlas, draw_after_reads};

/* ---- Reading back ---- */

static void create_copy(unsigned side)
{
    use_unlit_fixed_function();
    CHECK(IDirect3DDevice8_CreateImageSurface(device, side, side, D3DFMT_X8R8G8B8, &copy));
    keep(copy);
}

static void draw_and_read_back(unsigned side, unsigned draws)
{
    const RECT square = {0, 0, (LONG)side, (LONG)side};
    const POINT origin = {0, 0};
    IDirect3DSurface8 *back_buffer;
    D3DLOCKED_RECT locked;

    CHECK(IDirect3DDevice8_GetBackBuffer(device, 0, D3DBACKBUFFER_TYPE_MONO, &back_buffer));
    for (unsigned i = 0; i < draws; i++) {
        draw_quad(i);
        CHECK(IDirect3DDevice8_CopyRects(device, back_buffer, &square, 1, copy, &origin));
        CHECK(IDirect3DSurface8_LockRect(copy, &locked, NULL, D3DLOCK_READONLY));
        CHECK(IDirect3DSurface8_UnlockRect(copy));
    }
    IDirect3DSurface8_Release(back_buffer);
}

const struct cliff_kind cliff_read_back = {create_copy, draw_and_read_back};
