#include "state/values.h"

enum { MAX_ANISOTROPY = 16, ARGUMENT_MODIFIERS = D3DTA_COMPLEMENT | D3DTA_ALPHAREPLICATE };

/* All zeros for a state that takes any value. */
struct enumeration {
    BYTE first, last, fallback;
};

/* clang-format off */
#define SWITCH {FALSE, TRUE, TRUE}
#define COMPARISON(fallback) {D3DCMP_NEVER, D3DCMP_ALWAYS, fallback}
#define BLEND_FACTOR {D3DBLEND_ZERO, D3DBLEND_BOTHINVSRCALPHA, D3DBLEND_ZERO}
#define STENCIL_OPERATION {D3DSTENCILOP_KEEP, D3DSTENCILOP_DECR, D3DSTENCILOP_KEEP}
#define FOG_MODE {D3DFOG_NONE, D3DFOG_LINEAR, D3DFOG_NONE}
#define COLOR_SOURCE {D3DMCS_MATERIAL, D3DMCS_COLOR2, D3DMCS_MATERIAL}
#define STAGE_OPERATION {D3DTOP_DISABLE, D3DTOP_LERP, D3DTOP_DISABLE}
#define ADDRESS_MODE {D3DTADDRESS_WRAP, D3DTADDRESS_MIRRORONCE, D3DTADDRESS_WRAP}
/* clang-format on */

/* A fallback is what Wine and DXVK both do, where they agree, and else the state's default. */
static const struct enumeration render_states[RENDER_STATES] = {
    [D3DRS_ZENABLE] = {D3DZB_FALSE, D3DZB_USEW, D3DZB_TRUE},
    [D3DRS_FILLMODE] = {D3DFILL_POINT, D3DFILL_SOLID, D3DFILL_SOLID},
    [D3DRS_SHADEMODE] = {D3DSHADE_FLAT, D3DSHADE_PHONG, D3DSHADE_GOURAUD},
    [D3DRS_CULLMODE] = {D3DCULL_NONE, D3DCULL_CCW, D3DCULL_NONE},
    [D3DRS_BLENDOP] = {D3DBLENDOP_ADD, D3DBLENDOP_MAX, D3DBLENDOP_ADD},
    [D3DRS_SRCBLEND] = BLEND_FACTOR,
    [D3DRS_DESTBLEND] = BLEND_FACTOR,
    [D3DRS_ZFUNC] = COMPARISON(D3DCMP_LESSEQUAL),
    [D3DRS_ALPHAFUNC] = COMPARISON(D3DCMP_ALWAYS),
    [D3DRS_STENCILFUNC] = COMPARISON(D3DCMP_ALWAYS),
    [D3DRS_STENCILFAIL] = STENCIL_OPERATION,
    [D3DRS_STENCILZFAIL] = STENCIL_OPERATION,
    [D3DRS_STENCILPASS] = STENCIL_OPERATION,
    [D3DRS_FOGTABLEMODE] = FOG_MODE,
    [D3DRS_FOGVERTEXMODE] = FOG_MODE,
    [D3DRS_DIFFUSEMATERIALSOURCE] = COLOR_SOURCE,
    [D3DRS_SPECULARMATERIALSOURCE] = COLOR_SOURCE,
    [D3DRS_AMBIENTMATERIALSOURCE] = COLOR_SOURCE,
    [D3DRS_EMISSIVEMATERIALSOURCE] = COLOR_SOURCE,
    [D3DRS_DEBUGMONITORTOKEN] = {D3DDMT_ENABLE, D3DDMT_DISABLE, D3DDMT_ENABLE},
    [D3DRS_ZWRITEENABLE] = SWITCH,
    [D3DRS_ALPHATESTENABLE] = SWITCH,
    [D3DRS_LASTPIXEL] = SWITCH,
    [D3DRS_DITHERENABLE] = SWITCH,
    [D3DRS_ALPHABLENDENABLE] = SWITCH,
    [D3DRS_FOGENABLE] = SWITCH,
    [D3DRS_SPECULARENABLE] = SWITCH,
    [D3D8_RS_EDGEANTIALIAS] = SWITCH,
    [D3DRS_RANGEFOGENABLE] = SWITCH,
    [D3DRS_STENCILENABLE] = SWITCH,
    [D3DRS_CLIPPING] = SWITCH,
    [D3DRS_LIGHTING] = SWITCH,
    [D3DRS_COLORVERTEX] = SWITCH,
    [D3DRS_LOCALVIEWER] = SWITCH,
    [D3DRS_NORMALIZENORMALS] = SWITCH,
    [D3DRS_POINTSPRITEENABLE] = SWITCH,
    [D3DRS_POINTSCALEENABLE] = SWITCH,
    [D3DRS_MULTISAMPLEANTIALIAS] = SWITCH,
    [D3DRS_INDEXEDVERTEXBLENDENABLE] = SWITCH,
};

static const struct enumeration stage_states[STAGE_STATES] = {
    [D3DTSS_COLOROP] = STAGE_OPERATION, [D3DTSS_ALPHAOP] = STAGE_OPERATION,
    [D3D8_TSS_ADDRESSU] = ADDRESS_MODE, [D3D8_TSS_ADDRESSV] = ADDRESS_MODE,
    [D3D8_TSS_ADDRESSW] = ADDRESS_MODE,
};

static DWORD within(struct enumeration values, DWORD value)
{
    return !values.last || (value >= values.first && value <= values.last) ? value
                                                                           : values.fallback;
}

DWORD render_state_effective_value(UINT index, DWORD value)
{
    if (index == D3DRS_VERTEXBLEND && value > D3DVBF_3WEIGHTS)
        return value == D3DVBF_TWEENING || value == D3DVBF_0WEIGHTS ? value : D3DVBF_DISABLE;
    if (index == D3DRS_COLORWRITEENABLE || (index >= D3DRS_WRAP0 && index <= D3DRS_WRAP7))
        return value & 0xf;
    return within(render_states[index], value);
}

bool render_state_is_boolean(UINT index)
{
    return render_states[index].last == TRUE && render_states[index].fallback == TRUE;
}

DWORD stage_state_effective_value(UINT index, DWORD value)
{
    switch (index) {
    case D3DTSS_COLORARG0:
    case D3DTSS_COLORARG1:
    case D3DTSS_COLORARG2:
    case D3DTSS_ALPHAARG0:
    case D3DTSS_ALPHAARG1:
    case D3DTSS_ALPHAARG2:
        return (value & ARGUMENT_MODIFIERS) |
               ((value & D3DTA_SELECTMASK) <= D3DTA_TEMP ? value & D3DTA_SELECTMASK
                                                         : D3DTA_CURRENT);
    case D3DTSS_RESULTARG:
        return value == D3DTA_TEMP ? value : D3DTA_CURRENT;
    case D3DTSS_TEXCOORDINDEX:
        /* The last set is the one that a vertex is least likely to have. */
        return (HIWORD(value) <= HIWORD(D3DTSS_TCI_SPHEREMAP) ? value & 0xffff0000 : 0) |
               min(LOWORD(value), TEXTURE_STAGES - 1);
    case D3DTSS_TEXTURETRANSFORMFLAGS:
        return (value & ~(DWORD)D3DTTFF_PROJECTED) <= D3DTTFF_COUNT4 ? value
                                                                     : value & D3DTTFF_PROJECTED;
    case D3D8_TSS_MAXANISOTROPY:
        return max(1, min(value, MAX_ANISOTROPY));
    default:
        return within(stage_states[index], value);
    }
}
