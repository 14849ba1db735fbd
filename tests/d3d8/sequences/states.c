/* Steps on render states, transforms, constants, the viewport and state blocks.
 *
 * A software renderer compiles each new combination of states, so a sequence changes only a few. */
#include "steps.h"

static void set_state(struct sequence *sequence, const char *name, D3DRENDERSTATETYPE state,
                      DWORD value)
{
    trace(sequence, "SetRenderState(%s, %#x)", name, (unsigned)value);
    MUST(sequence->device, SetRenderState, state, value);
}

static void set_stage(struct sequence *sequence, DWORD stage, const char *name,
                      D3DTEXTURESTAGESTATETYPE state, DWORD value)
{
    trace(sequence, "SetTextureStageState(%u, %s, %#x)", (unsigned)stage, name, (unsigned)value);
    MUST(sequence->device, SetTextureStageState, stage, state, value);
}

#define SET_STATE(state, value) set_state(sequence, #state, D3DRS_##state, value)
#define SET_STAGE(stage, state, value) set_stage(sequence, stage, #state, D3DTSS_##state, value)

static D3DCOLORVALUE color_value(D3DCOLOR color)
{
    return (D3DCOLORVALUE){(float)(color >> 16 & 0xff) / 255, (float)(color >> 8 & 0xff) / 255,
                           (float)(color & 0xff) / 255, (float)(color >> 24) / 255};
}

/* ---- Values ---- */

/* By a column or row of the shapes' grid, or by none. */
static float any_translation(struct sequence *sequence)
{
    return ((float)below(sequence, 3) - 1) / 4;
}

static void set_world(struct sequence *sequence)
{
    D3DMATRIX world = {._11 = 1, ._22 = 1, ._33 = 1, ._44 = 1};
    world._41 = any_translation(sequence);
    world._42 = any_translation(sequence);
    trace(sequence, "SetTransform(WORLD, by %g, %g)", world._41, world._42);
    MUST(sequence->device, SetTransform, D3DTS_WORLD, &world);
}

static void set_shader_translation(struct sequence *sequence)
{
    const float x = any_translation(sequence), y = any_translation(sequence);
    trace(sequence, "SetVertexShaderConstant(%d, {%g, %g})", C_TRANSLATION, x, y);
    set_constant(sequence->device, C_TRANSLATION, x, y, 0, 0);
}

static void set_shader_color(struct sequence *sequence)
{
    const D3DCOLOR color = any_color(sequence);
    trace(sequence, "SetVertexShaderConstant(%d, %08x)", C_COLOR, (unsigned)color);
    set_color_constant(sequence->device, C_COLOR, color);
}

static void set_pixel_constant(struct sequence *sequence)
{
    const D3DCOLOR color = any_color(sequence);
    const D3DCOLORVALUE value = color_value(color);
    trace(sequence, "SetPixelShaderConstant(0, %08x)", (unsigned)color);
    MUST(sequence->device, SetPixelShaderConstant, 0, &value, 1);
}

static void set_light(struct sequence *sequence)
{
    const D3DCOLOR color = any_color(sequence);
    const D3DLIGHT8 light = {
        .Type = D3DLIGHT_DIRECTIONAL, .Diffuse = color_value(color), .Direction = {0, 0, 1}};
    trace(sequence, "SetLight(0, %08x), LightEnable(0, TRUE)", (unsigned)color);
    MUST(sequence->device, SetLight, 0, &light);
    MUST(sequence->device, LightEnable, 0, TRUE);
}

static void set_material(struct sequence *sequence)
{
    const D3DCOLOR color = any_color(sequence) & 0x7f7f7f;
    const D3DMATERIAL8 material = {.Emissive = color_value(color)};
    trace(sequence, "SetMaterial(emissive %06x)", (unsigned)color);
    MUST(sequence->device, SetMaterial, &material);
}

/* It faces the eye, so it takes whole shapes, in world space and in clip space alike. */
static void set_clip_plane(struct sequence *sequence)
{
    const float plane[4] = {0, 0, 1, -(float)(9 + 8 * below(sequence, 4)) / 64};
    trace(sequence, "SetClipPlane(0, z > %g)", -plane[3]);
    MUST(sequence->device, SetClipPlane, 0, plane);
}

static void set_texture_factor(struct sequence *sequence)
{
    SET_STATE(TEXTUREFACTOR, any_color(sequence));
}

static void (*const value_setters[])(struct sequence *sequence) = {
    set_world, set_shader_translation, set_shader_color, set_pixel_constant,
    set_light, set_material,           set_clip_plane,   set_texture_factor};

void step_set_values(struct sequence *sequence)
{
    ANY_OF(sequence, value_setters)(sequence);
}

/* ---- Switches ---- */

enum { SWITCHES_CHANGED = 2 };

static void set_blending(struct sequence *sequence)
{
    SET_STATE(ALPHABLENDENABLE, one_in(sequence, 2));
}

static void set_depth_test(struct sequence *sequence)
{
    const unsigned choice = below(sequence, 6);
    SET_STATE(ZENABLE, choice > 1);
    SET_STATE(ZFUNC, choice == 2 ? D3DCMP_GREATER : D3DCMP_LESSEQUAL);
    SET_STATE(STENCILENABLE, choice == 1);
    SET_STATE(STENCILREF, below(sequence, 2));
}

/* Alpha never comes from a texture, whose alpha may have been blended to any value. */
static void set_stages(struct sequence *sequence)
{
    const unsigned choice = below(sequence, 4);
    SET_STAGE(0, COLOROP, choice ? D3DTOP_BLENDFACTORALPHA : D3DTOP_MODULATE);
    SET_STAGE(0, COLORARG2, choice == 1 ? D3DTA_TFACTOR : D3DTA_DIFFUSE);
    SET_STAGE(1, COLOROP, choice == 2 ? D3DTOP_BLENDFACTORALPHA : D3DTOP_DISABLE);
}

static void set_lighting(struct sequence *sequence)
{
    SET_STATE(LIGHTING, one_in(sequence, 2));
}

static void set_rejection(struct sequence *sequence)
{
    const unsigned choice = below(sequence, 8);
    SET_STATE(CULLMODE, choice == 0 ? D3DCULL_CCW : D3DCULL_NONE);
    SET_STATE(CLIPPLANEENABLE, choice == 1);
    SET_STATE(ALPHATESTENABLE, choice == 2);
    SET_STATE(ALPHAREF, one_in(sequence, 2) ? 0x70 : 0xa8);
}

static void (*const switch_setters[])(struct sequence *sequence) = {
    set_blending, set_depth_test, set_stages, set_lighting, set_rejection};

void step_set_pixel_state(struct sequence *sequence)
{
    const size_t which =
        SWITCHES_CHANGED * sequence->plan->seed + below(sequence, SWITCHES_CHANGED);
    switch_setters[which % COUNT_OF(switch_setters)](sequence);
}

void states_set_initial(struct sequence *sequence)
{
    SET_STATE(ALPHABLENDENABLE, TRUE);
    SET_STATE(LIGHTING, FALSE);
    SET_STATE(CULLMODE, D3DCULL_NONE);
    SET_STAGE(0, COLOROP, D3DTOP_BLENDFACTORALPHA);
    SET_STAGE(0, COLORARG2, D3DTA_DIFFUSE);
    SET_STATE(SRCBLEND, D3DBLEND_SRCALPHA);
    SET_STATE(DESTBLEND, D3DBLEND_INVSRCALPHA);
    SET_STATE(ALPHAFUNC, D3DCMP_GREATER);
    SET_STATE(STENCILFUNC, D3DCMP_EQUAL);
    SET_STATE(STENCILMASK, 1);
    SET_STATE(STENCILFAIL, D3DSTENCILOP_INVERT);
    SET_STATE(POINTSIZE, float_bits(2 * CELL));
    for (DWORD stage = 0; stage < STAGES; stage++)
        SET_STAGE(stage, ALPHAOP, D3DTOP_SELECTARG2);
    for (size_t i = 0; i < COUNT_OF(value_setters); i++)
        value_setters[i](sequence);
    for (UINT palette = 0; palette < PALETTES; palette++)
        palette_write(sequence, palette);
    palette_select(sequence, 0);
    step_set_vertex_shader(sequence);
    step_set_texture(sequence);
}

/* ---- The viewport ---- */

void viewport_set(struct sequence *sequence, UINT x, UINT y, UINT side)
{
    trace(sequence, "SetViewport(%u, %u, %u, %u)", x, y, side, side);
    MUST(sequence->device, SetViewport, (&(D3DVIEWPORT8){x, y, side, side, 0, 1}));
}

UINT viewport_make_valid(struct sequence *sequence)
{
    const UINT side = sequence->target->side;
    D3DVIEWPORT8 viewport;
    MUST(sequence->device, GetViewport, &viewport);
    if (max(viewport.X, viewport.Y) + viewport.Width <= side)
        return viewport.Width;
    viewport_set(sequence, 0, 0, side);
    return side;
}

void step_set_viewport(struct sequence *sequence)
{
    const UINT places = (sequence->target->side - SMALL_SIDE) / CELL + 1;
    const UINT x = CELL * below(sequence, places), y = CELL * below(sequence, places);
    if (one_in(sequence, 2) && !sequence->plan->has_only_whole_viewports)
        viewport_set(sequence, x, y, SMALL_SIDE);
    else
        viewport_set(sequence, 0, 0, sequence->target->side);
}

/* ---- State blocks ---- */

static void block_delete(struct sequence *sequence, unsigned slot)
{
    if (!sequence->blocks[slot])
        return;
    trace(sequence, "DeleteStateBlock(block%u)", slot);
    MUST(sequence->device, DeleteStateBlock, sequence->blocks[slot]);
    sequence->blocks[slot] = 0;
}

void blocks_delete(struct sequence *sequence)
{
    for (unsigned slot = 0; slot < BLOCKS; slot++)
        block_delete(sequence, slot);
}

static void block_record(struct sequence *sequence, unsigned slot)
{
    static void (*const recordable[])(struct sequence * sequence) = {
        set_world,         set_shader_color,     set_pixel_constant,     set_material,
        step_set_texture,  step_set_pixel_state, step_set_vertex_shader, step_set_pixel_shader,
        step_set_viewport, step_bind_buffer};
    trace(sequence, "BeginStateBlock()");
    MUST(sequence->device, BeginStateBlock);
    for (unsigned count = 1 + below(sequence, 5); count--;)
        ANY_OF(sequence, recordable)(sequence);
    trace(sequence, "block%u = EndStateBlock()", slot);
    MUST(sequence->device, EndStateBlock, &sequence->blocks[slot]);
}

static void block_create(struct sequence *sequence, unsigned slot)
{
    const D3DSTATEBLOCKTYPE type = D3DSBT_ALL + below(sequence, 3);
    trace(sequence, "block%u = CreateStateBlock(%d)", slot, type);
    MUST(sequence->device, CreateStateBlock, type, &sequence->blocks[slot]);
}

void step_use_block(struct sequence *sequence)
{
    const unsigned slot = below(sequence, BLOCKS);
    if (!sequence->blocks[slot] || one_in(sequence, 6)) {
        block_delete(sequence, slot);
        (one_in(sequence, 2) ? block_record : block_create)(sequence, slot);
    } else if (one_in(sequence, 4)) {
        trace(sequence, "CaptureStateBlock(block%u)", slot);
        MUST(sequence->device, CaptureStateBlock, sequence->blocks[slot]);
    } else {
        trace(sequence, "ApplyStateBlock(block%u)", slot);
        MUST(sequence->device, ApplyStateBlock, sequence->blocks[slot]);
        /* Wine's d3d8 is no reference for these two: it has no palettes, and its blocks lose
         * lights. */
        palette_select(sequence, sequence->palette);
        set_light(sequence);
    }
}
