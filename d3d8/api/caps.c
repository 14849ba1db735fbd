#include "api/caps.h"

#include <stddef.h>
#include <string.h>

#include "base/settings.h"
#include "state/state.h"
#include "vertex/fixed/fixed.h"

_Static_assert(offsetof(D3DCAPS9, DevCaps2) == sizeof(D3DCAPS8), "D3DCAPS9 starts as D3DCAPS8");

enum {
    /* Point, linear and anisotropic; D3D9 gave the cubic filters' bits to others. */
    D3D8_FILTERS = 0x07030700,
    D3D8_BLEND_FACTORS = 0x1fff,
    D3D8_PMISCCAPS_LINEPATTERNREP = 0x4,
    D3D8_PRASTERCAPS_PAT = 0x8,
    VERTEX_PROCESSING = D3DVTXPCAPS_TEXGEN | D3DVTXPCAPS_MATERIALSOURCE7 |
                        D3DVTXPCAPS_DIRECTIONALLIGHTS | D3DVTXPCAPS_POSITIONALLIGHTS |
                        D3DVTXPCAPS_LOCALVIEWER | D3DVTXPCAPS_TWEENING,
    PATCHES = D3DDEVCAPS_QUINTICRTPATCHES | D3DDEVCAPS_RTPATCHES | D3DDEVCAPS_RTPATCHHANDLEZERO,
};

/* For each field: the host's bits that mean the same in D3D8, and the bits that are our doing. */
static const struct {
    size_t offset;
    DWORD kept, added;
} bit_fields[] = {
    {offsetof(D3DCAPS8, Caps), D3DCAPS_READ_SCANLINE, 0},
    {offsetof(D3DCAPS8, Caps2),
     D3DCAPS2_FULLSCREENGAMMA | D3DCAPS2_CANCALIBRATEGAMMA | D3DCAPS2_CANMANAGERESOURCE |
         D3DCAPS2_DYNAMICTEXTURES,
     D3DCAPS2_CANRENDERWINDOWED},
    {offsetof(D3DCAPS8, Caps3), D3DCAPS3_ALPHA_FULLSCREEN_FLIP_OR_DISCARD, 0},
    {offsetof(D3DCAPS8, DevCaps), ~(DWORD)D3DDEVCAPS_NPATCHES, PATCHES},
    {offsetof(D3DCAPS8, PrimitiveMiscCaps),
     D3DPMISCCAPS_MASKZ | D3DPMISCCAPS_CULLNONE | D3DPMISCCAPS_CULLCW | D3DPMISCCAPS_CULLCCW |
         D3DPMISCCAPS_COLORWRITEENABLE | D3DPMISCCAPS_CLIPPLANESCALEDPOINTS |
         D3DPMISCCAPS_CLIPTLVERTS | D3DPMISCCAPS_TSSARGTEMP | D3DPMISCCAPS_BLENDOP,
     0},
    {offsetof(D3DCAPS8, RasterCaps),
     D3DPRASTERCAPS_DITHER | D3DPRASTERCAPS_ZTEST | D3DPRASTERCAPS_FOGVERTEX |
         D3DPRASTERCAPS_FOGTABLE | D3DPRASTERCAPS_MIPMAPLODBIAS | D3DPRASTERCAPS_ZBUFFERLESSHSR |
         D3DPRASTERCAPS_FOGRANGE | D3DPRASTERCAPS_ANISOTROPY | D3DPRASTERCAPS_WBUFFER |
         D3DPRASTERCAPS_WFOG | D3DPRASTERCAPS_ZFOG | D3DPRASTERCAPS_COLORPERSPECTIVE,
     D3DPRASTERCAPS_ZBIAS},
    {offsetof(D3DCAPS8, SrcBlendCaps), D3D8_BLEND_FACTORS, 0},
    {offsetof(D3DCAPS8, DestBlendCaps), D3D8_BLEND_FACTORS, 0},
    {offsetof(D3DCAPS8, TextureCaps), ~(DWORD)D3DPTEXTURECAPS_NOPROJECTEDBUMPENV,
     D3DPTEXTURECAPS_ALPHAPALETTE},
    {offsetof(D3DCAPS8, TextureFilterCaps), D3D8_FILTERS, 0},
    {offsetof(D3DCAPS8, CubeTextureFilterCaps), D3D8_FILTERS, 0},
    {offsetof(D3DCAPS8, VolumeTextureFilterCaps), D3D8_FILTERS, 0},
    {offsetof(D3DCAPS8, LineCaps), ~(DWORD)D3DLINECAPS_ANTIALIAS, 0},
    {offsetof(D3DCAPS8, StencilCaps), ~(DWORD)D3DSTENCILCAPS_TWOSIDED, 0},
    {offsetof(D3DCAPS8, VertexProcessingCaps), VERTEX_PROCESSING, 0},
};

void caps_from_host(const D3DCAPS9 *host, D3DCAPS8 *caps)
{
    const struct settings *settings = settings_get();

    memcpy(caps, host, sizeof(*caps));
    for (size_t i = 0; i < COUNT_OF(bit_fields); i++) {
        DWORD *field = (DWORD *)((BYTE *)caps + bit_fields[i].offset);
        *field = (*field & bit_fields[i].kept) | bit_fields[i].added;
    }

    caps->MaxTextureBlendStages = min(caps->MaxTextureBlendStages, TEXTURE_STAGES);
    caps->MaxSimultaneousTextures = min(caps->MaxSimultaneousTextures, TEXTURE_STAGES);
    caps->MaxUserClipPlanes = min(caps->MaxUserClipPlanes, CLIP_PLANES);
    caps->PixelShaderVersion = min(caps->PixelShaderVersion, D3DPS_VERSION(1, 4));

    /* Vertices are ours to read, whatever the host. */
    caps->MaxStreams = VS_MAX_STREAMS;
    caps->VertexShaderVersion = D3DVS_VERSION(1, 1);
    caps->MaxVertexShaderConst = VS_1_CONSTANTS;
    if (settings->n_patches)
        caps->DevCaps |= D3DDEVCAPS_NPATCHES;
    if (settings->fixed_function == FIXED_FUNCTION_HOST)
        return;
    caps->VertexProcessingCaps |= VERTEX_PROCESSING;
    caps->MaxVertexBlendMatrices = 4;
    caps->PrimitiveMiscCaps |= D3D8_PMISCCAPS_LINEPATTERNREP;
    caps->RasterCaps |= D3D8_PRASTERCAPS_PAT;
}

void caps_for_software(D3DCAPS8 *caps)
{
    if (settings_get()->fixed_function == FIXED_FUNCTION_HOST)
        return;
    caps->MaxActiveLights = FIXED_MAX_LIGHTS;
    caps->MaxVertexBlendMatrixIndex = FIXED_MAX_MATRICES - 1;
}
