#include "state/tables.h"

#include <string.h>

enum {
    PIXEL = IN_ALL | IN_PIXEL,
    VERTEX = IN_ALL | IN_VERTEX,
    BOTH = PIXEL | VERTEX,
    ONE = 0x3f800000, /* 1.0f */
};

#define FIXED_VERTEX .is_fixed_vertex = true

const struct state_info render_state_info[RENDER_STATES] = {
    [D3DRS_ZENABLE] = {PIXEL, .initial = 0},
    [D3DRS_FILLMODE] = {PIXEL, .initial = D3DFILL_SOLID},
    [D3DRS_SHADEMODE] = {BOTH, .initial = D3DSHADE_GOURAUD},
    [D3D8_RS_LINEPATTERN] = {PIXEL, .initial = 0},
    [D3DRS_ZWRITEENABLE] = {PIXEL, .initial = TRUE},
    [D3DRS_ALPHATESTENABLE] = {PIXEL, .initial = FALSE},
    [D3DRS_LASTPIXEL] = {PIXEL, .initial = TRUE},
    [D3DRS_SRCBLEND] = {PIXEL, .initial = D3DBLEND_ONE},
    [D3DRS_DESTBLEND] = {PIXEL, .initial = D3DBLEND_ZERO},
    [D3DRS_CULLMODE] = {VERTEX, .initial = D3DCULL_CCW},
    [D3DRS_ZFUNC] = {PIXEL, .initial = D3DCMP_LESSEQUAL},
    [D3DRS_ALPHAREF] = {PIXEL, .initial = 0},
    [D3DRS_ALPHAFUNC] = {PIXEL, .initial = D3DCMP_ALWAYS},
    [D3DRS_DITHERENABLE] = {PIXEL, .initial = FALSE},
    [D3DRS_ALPHABLENDENABLE] = {PIXEL, .initial = FALSE},
    [D3DRS_FOGENABLE] = {VERTEX, .initial = FALSE},
    [D3DRS_SPECULARENABLE] = {VERTEX, .initial = FALSE},
    [D3D8_RS_ZVISIBLE] = {IN_ALL, .initial = FALSE},
    [D3DRS_FOGCOLOR] = {VERTEX, .initial = 0},
    [D3DRS_FOGTABLEMODE] = {VERTEX, .initial = D3DFOG_NONE},
    [D3DRS_FOGSTART] = {BOTH, .initial = 0},
    [D3DRS_FOGEND] = {BOTH, .initial = ONE},
    [D3DRS_FOGDENSITY] = {BOTH, .initial = ONE},
    [D3D8_RS_EDGEANTIALIAS] = {PIXEL, .initial = FALSE},
    [D3D8_RS_ZBIAS] = {PIXEL, .initial = 0},
    [D3DRS_RANGEFOGENABLE] = {VERTEX, .initial = FALSE},
    [D3DRS_STENCILENABLE] = {PIXEL, .initial = FALSE},
    [D3DRS_STENCILFAIL] = {PIXEL, .initial = D3DSTENCILOP_KEEP},
    [D3DRS_STENCILZFAIL] = {PIXEL, .initial = D3DSTENCILOP_KEEP},
    [D3DRS_STENCILPASS] = {PIXEL, .initial = D3DSTENCILOP_KEEP},
    [D3DRS_STENCILFUNC] = {PIXEL, .initial = D3DCMP_ALWAYS},
    [D3DRS_STENCILREF] = {PIXEL, .initial = 0},
    [D3DRS_STENCILMASK] = {PIXEL, .initial = 0xffffffff},
    [D3DRS_STENCILWRITEMASK] = {PIXEL, .initial = 0xffffffff},
    [D3DRS_TEXTUREFACTOR] = {PIXEL, .initial = 0xffffffff},
    [D3DRS_WRAP0] = {PIXEL, .initial = 0},
    [D3DRS_WRAP1] = {PIXEL, .initial = 0},
    [D3DRS_WRAP2] = {PIXEL, .initial = 0},
    [D3DRS_WRAP3] = {PIXEL, .initial = 0},
    [D3DRS_WRAP4] = {PIXEL, .initial = 0},
    [D3DRS_WRAP5] = {PIXEL, .initial = 0},
    [D3DRS_WRAP6] = {PIXEL, .initial = 0},
    [D3DRS_WRAP7] = {PIXEL, .initial = 0},
    [D3DRS_CLIPPING] = {VERTEX, .initial = TRUE},
    [D3DRS_LIGHTING] = {VERTEX, FIXED_VERTEX, .initial = TRUE},
    [D3DRS_AMBIENT] = {VERTEX, FIXED_VERTEX, .initial = 0},
    [D3DRS_FOGVERTEXMODE] = {VERTEX, .initial = D3DFOG_NONE},
    [D3DRS_COLORVERTEX] = {VERTEX, FIXED_VERTEX, .initial = TRUE},
    [D3DRS_LOCALVIEWER] = {VERTEX, FIXED_VERTEX, .initial = TRUE},
    [D3DRS_NORMALIZENORMALS] = {VERTEX, FIXED_VERTEX, .initial = FALSE},
    [D3DRS_DIFFUSEMATERIALSOURCE] = {VERTEX, FIXED_VERTEX, .initial = D3DMCS_COLOR1},
    [D3DRS_SPECULARMATERIALSOURCE] = {VERTEX, FIXED_VERTEX, .initial = D3DMCS_COLOR2},
    [D3DRS_AMBIENTMATERIALSOURCE] = {VERTEX, FIXED_VERTEX, .initial = D3DMCS_MATERIAL},
    [D3DRS_EMISSIVEMATERIALSOURCE] = {VERTEX, FIXED_VERTEX, .initial = D3DMCS_MATERIAL},
    [D3DRS_VERTEXBLEND] = {VERTEX, FIXED_VERTEX, .initial = D3DVBF_DISABLE},
    [D3DRS_CLIPPLANEENABLE] = {VERTEX, .initial = 0},
    [D3D8_RS_SOFTWAREVERTEXPROCESSING] = {VERTEX, .initial = FALSE},
    [D3DRS_POINTSIZE] = {VERTEX, .initial = ONE},
    [D3DRS_POINTSIZE_MIN] = {VERTEX, .initial = 0},
    [D3DRS_POINTSPRITEENABLE] = {VERTEX, .initial = FALSE},
    [D3DRS_POINTSCALEENABLE] = {VERTEX, .initial = FALSE},
    [D3DRS_POINTSCALE_A] = {VERTEX, FIXED_VERTEX, .initial = ONE},
    [D3DRS_POINTSCALE_B] = {VERTEX, FIXED_VERTEX, .initial = 0},
    [D3DRS_POINTSCALE_C] = {VERTEX, FIXED_VERTEX, .initial = 0},
    [D3DRS_MULTISAMPLEANTIALIAS] = {VERTEX, .initial = TRUE},
    [D3DRS_MULTISAMPLEMASK] = {VERTEX, .initial = 0xffffffff},
    [D3DRS_PATCHEDGESTYLE] = {VERTEX, .initial = D3DPATCHEDGE_DISCRETE},
    [D3D8_RS_PATCHSEGMENTS] = {VERTEX, .initial = ONE},
    [D3DRS_DEBUGMONITORTOKEN] = {IN_ALL, .initial = D3DDMT_ENABLE},
    [D3DRS_POINTSIZE_MAX] = {VERTEX, .initial = 0},
    [D3DRS_INDEXEDVERTEXBLENDENABLE] = {VERTEX, FIXED_VERTEX, .initial = FALSE},
    [D3DRS_COLORWRITEENABLE] = {PIXEL, .initial = 0xf},
    [D3DRS_TWEENFACTOR] = {VERTEX, FIXED_VERTEX, .initial = 0},
    [D3DRS_BLENDOP] = {PIXEL, .initial = D3DBLENDOP_ADD},
    [D3DRS_POSITIONDEGREE] = {VERTEX, .initial = D3DDEGREE_CUBIC},
    [D3DRS_NORMALDEGREE] = {VERTEX, .initial = D3DDEGREE_LINEAR},
};

const struct state_info stage_state_info[STAGE_STATES] = {
    [D3DTSS_COLOROP] = {PIXEL, .initial = D3DTOP_DISABLE},
    [D3DTSS_COLORARG1] = {PIXEL, .initial = D3DTA_TEXTURE},
    [D3DTSS_COLORARG2] = {PIXEL, .initial = D3DTA_CURRENT},
    [D3DTSS_ALPHAOP] = {PIXEL, .initial = D3DTOP_DISABLE},
    [D3DTSS_ALPHAARG1] = {PIXEL, .initial = D3DTA_TEXTURE},
    [D3DTSS_ALPHAARG2] = {PIXEL, .initial = D3DTA_CURRENT},
    [D3DTSS_BUMPENVMAT00] = {PIXEL, .initial = 0},
    [D3DTSS_BUMPENVMAT01] = {PIXEL, .initial = 0},
    [D3DTSS_BUMPENVMAT10] = {PIXEL, .initial = 0},
    [D3DTSS_BUMPENVMAT11] = {PIXEL, .initial = 0},
    [D3DTSS_TEXCOORDINDEX] = {BOTH, .initial = 0},
    [D3D8_TSS_ADDRESSU] = {PIXEL, .sampler = D3DSAMP_ADDRESSU, .initial = D3DTADDRESS_WRAP},
    [D3D8_TSS_ADDRESSV] = {PIXEL, .sampler = D3DSAMP_ADDRESSV, .initial = D3DTADDRESS_WRAP},
    [D3D8_TSS_BORDERCOLOR] = {PIXEL, .sampler = D3DSAMP_BORDERCOLOR, .initial = 0},
    [D3D8_TSS_MAGFILTER] = {PIXEL, .sampler = D3DSAMP_MAGFILTER, .initial = D3DTEXF_POINT},
    [D3D8_TSS_MINFILTER] = {PIXEL, .sampler = D3DSAMP_MINFILTER, .initial = D3DTEXF_POINT},
    [D3D8_TSS_MIPFILTER] = {PIXEL, .sampler = D3DSAMP_MIPFILTER, .initial = D3DTEXF_NONE},
    [D3D8_TSS_MIPMAPLODBIAS] = {PIXEL, .sampler = D3DSAMP_MIPMAPLODBIAS, .initial = 0},
    [D3D8_TSS_MAXMIPLEVEL] = {PIXEL, .sampler = D3DSAMP_MAXMIPLEVEL, .initial = 0},
    [D3D8_TSS_MAXANISOTROPY] = {PIXEL, .sampler = D3DSAMP_MAXANISOTROPY, .initial = 1},
    [D3DTSS_BUMPENVLSCALE] = {PIXEL, .initial = 0},
    [D3DTSS_BUMPENVLOFFSET] = {PIXEL, .initial = 0},
    [D3DTSS_TEXTURETRANSFORMFLAGS] = {BOTH, .initial = D3DTTFF_DISABLE},
    [D3D8_TSS_ADDRESSW] = {PIXEL, .sampler = D3DSAMP_ADDRESSW, .initial = D3DTADDRESS_WRAP},
    [D3DTSS_COLORARG0] = {PIXEL, .initial = D3DTA_CURRENT},
    [D3DTSS_ALPHAARG0] = {PIXEL, .initial = D3DTA_CURRENT},
    [D3DTSS_RESULTARG] = {PIXEL, .initial = D3DTA_CURRENT},
};

void state_set_defaults(struct state *state, const struct state_origin *origin)
{
    memset(state, 0, sizeof(*state));
    for (size_t i = 0; i < RENDER_STATES; i++)
        state->render[i] = render_state_info[i].initial;
    state->render[D3DRS_ZENABLE] = origin->has_depth ? D3DZB_TRUE : D3DZB_FALSE;
    state->render[D3DRS_POINTSIZE_MAX] = float_bits(origin->largest_point);
    state->render[D3D8_RS_SOFTWAREVERTEXPROCESSING] = origin->in_software;

    for (DWORD stage = 0; stage < TEXTURE_STAGES; stage++) {
        for (size_t i = 0; i < STAGE_STATES; i++)
            state->stages[stage][i] = stage_state_info[i].initial;
        state->stages[stage][D3DTSS_TEXCOORDINDEX] = stage;
    }
    state->stages[0][D3DTSS_COLOROP] = D3DTOP_MODULATE;
    state->stages[0][D3DTSS_ALPHAOP] = D3DTOP_SELECTARG1;

    for (size_t i = 0; i < TRANSFORMS; i++)
        state->transforms[i] = (D3DMATRIX){._11 = 1, ._22 = 1, ._33 = 1, ._44 = 1};
    state->viewport = origin->viewport;
    state_invalidate_all(state);
}
