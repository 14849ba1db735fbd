/* The state of a new device, which Reset brings back. */
#include "harness/resources.h"

#define ONE 0x3f800000u

/* Those that are not zero. */
static const DWORD render_defaults[D3DRS_NORMALORDER + 1] = {
    [D3DRS_ZENABLE] = D3DZB_TRUE,
    [D3DRS_FILLMODE] = D3DFILL_SOLID,
    [D3DRS_SHADEMODE] = D3DSHADE_GOURAUD,
    [D3DRS_ZWRITEENABLE] = TRUE,
    [D3DRS_LASTPIXEL] = TRUE,
    [D3DRS_SRCBLEND] = D3DBLEND_ONE,
    [D3DRS_DESTBLEND] = D3DBLEND_ZERO,
    [D3DRS_CULLMODE] = D3DCULL_CCW,
    [D3DRS_ZFUNC] = D3DCMP_LESSEQUAL,
    [D3DRS_ALPHAFUNC] = D3DCMP_ALWAYS,
    [D3DRS_FOGEND] = ONE,
    [D3DRS_FOGDENSITY] = ONE,
    [D3DRS_STENCILFAIL] = D3DSTENCILOP_KEEP,
    [D3DRS_STENCILZFAIL] = D3DSTENCILOP_KEEP,
    [D3DRS_STENCILPASS] = D3DSTENCILOP_KEEP,
    [D3DRS_STENCILFUNC] = D3DCMP_ALWAYS,
    [D3DRS_STENCILMASK] = 0xffffffff,
    [D3DRS_STENCILWRITEMASK] = 0xffffffff,
    [D3DRS_TEXTUREFACTOR] = 0xffffffff,
    [D3DRS_CLIPPING] = TRUE,
    [D3DRS_LIGHTING] = TRUE,
    [D3DRS_COLORVERTEX] = TRUE,
    [D3DRS_LOCALVIEWER] = TRUE,
    [D3DRS_DIFFUSEMATERIALSOURCE] = D3DMCS_COLOR1,
    [D3DRS_SPECULARMATERIALSOURCE] = D3DMCS_COLOR2,
    [D3DRS_POINTSIZE] = ONE,
    [D3DRS_POINTSCALE_A] = ONE,
    [D3DRS_MULTISAMPLEANTIALIAS] = TRUE,
    [D3DRS_MULTISAMPLEMASK] = 0xffffffff,
    [D3DRS_PATCHSEGMENTS] = ONE,
    [D3DRS_COLORWRITEENABLE] = 0xf,
    [D3DRS_BLENDOP] = D3DBLENDOP_ADD,
    [D3DRS_POSITIONORDER] = D3DORDER_CUBIC,
    [D3DRS_NORMALORDER] = D3DORDER_LINEAR,
};

static const DWORD later_stage_defaults[D3DTSS_RESULTARG + 1] = {
    [D3DTSS_COLOROP] = D3DTOP_DISABLE,    [D3DTSS_COLORARG1] = D3DTA_TEXTURE,
    [D3DTSS_COLORARG2] = D3DTA_CURRENT,   [D3DTSS_ALPHAOP] = D3DTOP_DISABLE,
    [D3DTSS_ALPHAARG1] = D3DTA_TEXTURE,   [D3DTSS_ALPHAARG2] = D3DTA_CURRENT,
    [D3DTSS_ADDRESSU] = D3DTADDRESS_WRAP, [D3DTSS_ADDRESSV] = D3DTADDRESS_WRAP,
    [D3DTSS_ADDRESSW] = D3DTADDRESS_WRAP, [D3DTSS_MAGFILTER] = D3DTEXF_POINT,
    [D3DTSS_MINFILTER] = D3DTEXF_POINT,   [D3DTSS_MAXANISOTROPY] = 1,
    [D3DTSS_COLORARG0] = D3DTA_CURRENT,   [D3DTSS_ALPHAARG0] = D3DTA_CURRENT,
    [D3DTSS_RESULTARG] = D3DTA_CURRENT,
};

/* Leaves out the numbers that name no state, and two states whose defaults depend on the host. */
static bool has_render_default(DWORD state)
{
    static const BYTE runs[][2] = {{7, 10},    {14, 16},   {19, 20},   {22, 30},   {34, 38},
                                   {40, 40},   {47, 48},   {52, 60},   {128, 137}, {139, 143},
                                   {145, 148}, {151, 164}, {167, 168}, {170, 173}};
    for (size_t i = 0; i < COUNT_OF(runs); i++)
        if (state >= runs[i][0] && state <= runs[i][1])
            return true;
    return false;
}

static bool is_stage_state(DWORD state)
{
    return state && state != D3DTSS_TEXCOORDINDEX + 1;
}

static DWORD stage_default(DWORD stage, DWORD state)
{
    if (state == D3DTSS_TEXCOORDINDEX)
        return stage;
    if (stage == 0 && state == D3DTSS_COLOROP)
        return D3DTOP_MODULATE;
    if (stage == 0 && state == D3DTSS_ALPHAOP)
        return D3DTOP_SELECTARG1;
    return later_stage_defaults[state];
}

/* With a flip of 1 in the lowest bit, every state differs from its default. */
static void visit_states(IDirect3DDevice8 *device, bool sets, DWORD flip)
{
    for (DWORD state = 0; state < COUNT_OF(render_defaults); state++) {
        test_case("render state %lu", state);
        if (has_render_default(state) && sets)
            OK(device, SetRenderState, state, render_defaults[state] ^ flip);
        else if (has_render_default(state))
            CHECK_EQUAL(render_state(device, state), render_defaults[state] ^ flip);
    }
    for (DWORD stage = 0; stage < 8; stage++)
        for (DWORD state = 0; state < COUNT_OF(later_stage_defaults); state++) {
            test_case("stage %lu, state %lu", stage, state);
            if (is_stage_state(state) && sets)
                OK(device, SetTextureStageState, stage, state, stage_default(stage, state) ^ flip);
            else if (is_stage_state(state))
                CHECK_EQUAL(stage_state(device, stage, state), stage_default(stage, state) ^ flip);
        }
}

static IDirect3DDevice8 *mixed_device(void)
{
    return device_create(D3DCREATE_MIXED_VERTEXPROCESSING, NULL);
}

TEST(every_state_starts_at_its_default_reads_back_and_is_reset)
{
    IDirect3DDevice8 *device = mixed_device();
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    test_group("new");
    visit_states(device, false, 0);
    test_group("changed");
    visit_states(device, true, 1);
    visit_states(device, false, 1);
    test_group("reset");
    OK(device, Reset, &parameters);
    visit_states(device, false, 0);
    device_close(device);
}

TEST(every_state_comes_back_from_a_recorded_block_and_from_a_whole_one)
{
    IDirect3DDevice8 *device = mixed_device();
    DWORD defaults, changes;
    MUST(device, CreateStateBlock, D3DSBT_ALL, &defaults);
    OK(device, BeginStateBlock);
    visit_states(device, true, 1);
    MUST(device, EndStateBlock, &changes);
    test_group("recorded");
    visit_states(device, false, 0);
    test_group("applied");
    OK(device, ApplyStateBlock, changes);
    visit_states(device, false, 1);
    test_group("restored");
    OK(device, ApplyStateBlock, defaults);
    visit_states(device, false, 0);
    device_close(device);
}

TEST(the_largest_point_starts_at_the_cap)
{
    IDirect3DDevice8 *device = device_open();
    D3DCAPS8 caps;
    OK(device, GetDeviceCaps, &caps);
    CHECK_EQUAL(render_state(device, D3DRS_POINTSIZE_MAX), float_bits(caps.MaxPointSize));
    device_close(device);
}

TEST(depth_testing_starts_off_without_a_depth_buffer)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    parameters.EnableAutoDepthStencil = FALSE;
    IDirect3DDevice8 *device = device_create(D3DCREATE_SOFTWARE_VERTEXPROCESSING, &parameters);
    IDirect3DSurface8 *depth = (void *)&depth;
    CHECK_EQUAL(render_state(device, D3DRS_ZENABLE), D3DZB_FALSE);
    GIVES(D3DERR_NOTFOUND, device, GetDepthStencilSurface, &depth);
    CHECK_SAME(depth, NULL);
    INVALID(device, Clear, 0, NULL, D3DCLEAR_ZBUFFER, 0, 1, 0);
    device_close(device);
}
