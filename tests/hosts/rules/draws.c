#include "rig.h"

#define TRIANGLE D3DPT_TRIANGLELIST, 0, 1
#define INDEXED_TRIANGLE D3DPT_TRIANGLELIST, 0, 0, 3, 0, 1

enum { STRIDE = 3 * sizeof(float) };

TEST(setting_state)
{
    enum { D3D8_ZBIAS = 47, D3D8_ADDRESSU = 13 };
    const D3DMATRIX matrix = {0};
    const float values[8] = {0};
    rig_open();

    OK(device, SetRenderState, D3DRS_RANGEFOGENABLE, 0);
    BREAKS(STATE_NUMBER, device, SetRenderState, (DWORD)D3D8_ZBIAS, 0);
    OK(device, SetTextureStageState, 7, D3DTSS_TEXCOORDINDEX, 0);
    BREAKS(STATE_NUMBER, device, SetTextureStageState, 8, D3DTSS_TEXCOORDINDEX, 0);
    BREAKS(STATE_NUMBER, device, SetTextureStageState, 7, (DWORD)D3D8_ADDRESSU, 1);
    OK(device, SetSamplerState, 15, D3DSAMP_ADDRESSU, 1);
    BREAKS(STATE_NUMBER, device, SetSamplerState, 16, D3DSAMP_ADDRESSU, 1);
    OK(device, SetTransform, D3DTS_VIEW, &matrix);
    BREAKS(STATE_NUMBER, device, SetTransform, 1, &matrix);
    OK(device, SetPixelShaderConstantF, 222, values, 2);
    BREAKS(STATE_NUMBER, device, SetPixelShaderConstantF, 223, values, 2);
    OK(device, SetVertexShaderConstantF, 254, values, 2);
    BREAKS(STATE_NUMBER, device, SetVertexShaderConstantF, 255, values, 2);

    OK(device, SetTexture, 0, (void *)texture(4, 1, 0, ARGB, D3DPOOL_MANAGED));
    BREAKS(TEXTURE_POOL, device, SetTexture, 0, (void *)texture(4, 1, 0, ARGB, D3DPOOL_SCRATCH));
    OK(device, SetRenderTarget, 0, target(SIDE, 0, false));
    BREAKS(TARGET_USAGE, device, SetRenderTarget, 0, plain(SIDE, ARGB, D3DPOOL_DEFAULT));
    BREAKS(TARGET_USAGE, device, SetRenderTarget, 0, NULL);
    BREAKS(TARGET_USAGE, device, SetDepthStencilSurface, target(SIDE, 0, false));
    rig_close();
}

TEST(state_values)
{
    rig_open();
    OK(device, SetRenderState, D3DRS_ZFUNC, D3DCMP_ALWAYS);
    BREAKS(STATE_VALUE, device, SetRenderState, D3DRS_ZFUNC, 0);
    OK(device, SetRenderState, D3DRS_VERTEXBLEND, D3DVBF_0WEIGHTS);
    BREAKS(STATE_VALUE, device, SetRenderState, D3DRS_VERTEXBLEND, D3DVBF_3WEIGHTS + 1);
    OK(device, SetTextureStageState, 0, D3DTSS_COLOROP, D3DTOP_LERP);
    BREAKS(STATE_VALUE, device, SetTextureStageState, 0, D3DTSS_COLOROP, D3DTOP_LERP + 1);
    OK(device, SetSamplerState, 0, D3DSAMP_ADDRESSW, D3DTADDRESS_WRAP);
    BREAKS(STATE_VALUE, device, SetSamplerState, 0, D3DSAMP_ADDRESSW, 0);
    rig_close();
}

TEST(coordinate_states_under_a_vertex_shader)
{
    /* dcl_position v0; mov oPos, v0 */
    static const DWORD tokens[] = {D3DVS_VERSION(1, 1), D3DSIO_DCL, 0x80000000, 0x900f0000,
                                   D3DSIO_MOV,          0xc00f0000, 0x90e40000, D3DVS_END()};
    IDirect3DVertexShader9 *shader;
    rig_open();
    MUST(device, CreateVertexShader, tokens, &shader);
    OK(device, SetStreamSource, 0, vertex_buffer(0, 0, D3DPOOL_MANAGED), 0, STRIDE);
    OK(device, SetFVF, D3DFVF_XYZ);
    OK(device, BeginScene);

    OK(device, SetTextureStageState, 7, D3DTSS_TEXTURETRANSFORMFLAGS, D3DTTFF_COUNT4);
    OK(device, DrawPrimitive, TRIANGLE);
    OK(device, SetVertexShader, keep(shader));
    BREAKS(SHADER_COORDINATES, device, DrawPrimitive, TRIANGLE);
    OK(device, SetTextureStageState, 7, D3DTSS_TEXTURETRANSFORMFLAGS, D3DTTFF_PROJECTED);
    OK(device, DrawPrimitive, TRIANGLE);
    OK(device, SetTextureStageState, 1, D3DTSS_TEXCOORDINDEX, 0);
    BREAKS(SHADER_COORDINATES, device, DrawPrimitive, TRIANGLE);
    rig_close();
}

TEST(drawing)
{
    void *bytes;
    rig_open_with(D3DCREATE_MIXED_VERTEXPROCESSING, usual_parameters());
    IDirect3DVertexBuffer9 *vertices = vertex_buffer(0, 0, D3DPOOL_MANAGED);
    OK(device, SetStreamSource, 0, vertices, 0, STRIDE);
    OK(device, SetIndices, index_buffer(0, D3DPOOL_MANAGED));

    BREAKS(DRAW_OUTSIDE_SCENE, device, DrawPrimitive, TRIANGLE);
    OK(device, BeginScene);
    BREAKS(NO_VERTEX_FORMAT, device, DrawPrimitive, TRIANGLE);
    OK(device, SetFVF, D3DFVF_XYZ);
    OK(device, DrawPrimitive, TRIANGLE);
    BREAKS(PRIMITIVES, device, DrawPrimitive, D3DPT_TRIANGLELIST, 0, UINT_MAX);
    BREAKS(PRIMITIVES, device, DrawIndexedPrimitive, D3DPT_POINTLIST, 0, 0, 3, 0, 1);
    OK(vertices, Lock, 0, 0, &bytes, 0);
    BREAKS(DRAW_WHILE_LOCKED, device, DrawIndexedPrimitive, INDEXED_TRIANGLE);
    OK(vertices, Unlock);
    OK(device, DrawIndexedPrimitive, INDEXED_TRIANGLE);

    OK(device, SetSoftwareVertexProcessing, TRUE);
    BREAKS(SOFTWARE_BUFFER, device, DrawPrimitive, TRIANGLE);
    OK(device, SetStreamSource, 0, vertex_buffer(0, 0, D3DPOOL_SYSTEMMEM), 0, STRIDE);
    OK(device, DrawPrimitive, TRIANGLE);
    BREAKS(SOFTWARE_BUFFER, device, DrawIndexedPrimitive, INDEXED_TRIANGLE);
    OK(device, SetIndices, index_buffer(D3DUSAGE_SOFTWAREPROCESSING, D3DPOOL_MANAGED));
    OK(device, DrawIndexedPrimitive, INDEXED_TRIANGLE);

    IDirect3DVertexBuffer9 *sixteen = vertex_buffer(0, D3DFVF_XYZRHW, D3DPOOL_SYSTEMMEM);
    OK(device, ProcessVertices, 0, 13, 3, sixteen, NULL, 0);
    BREAKS(PROCESS_TARGET, device, ProcessVertices, 0, 14, 3, sixteen, NULL, 0);
    BREAKS(PROCESS_TARGET, device, ProcessVertices, 0, 0, 3, vertices, NULL, 0);
    rig_close();
}

TEST(depth_buffers)
{
    rig_open();
    OK(device, SetStreamSource, 0, vertex_buffer(0, 0, D3DPOOL_MANAGED), 0, STRIDE);
    OK(device, SetFVF, D3DFVF_XYZ);
    OK(device, BeginScene);

    OK(device, SetRenderTarget, 0, target(SIDE + 1, 0, false));
    BREAKS(DEPTH_SIZE, device, DrawPrimitive, TRIANGLE);
    BREAKS(DEPTH_SIZE, device, Clear, 0, NULL, D3DCLEAR_ZBUFFER, 0, 1, 0);
    OK(device, SetRenderTarget, 0, target(SIDE - 1, 0, false));
    OK(device, DrawPrimitive, TRIANGLE);
    OK(device, Clear, 0, NULL, D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL, 0, 1, 0);

    OK(device, SetRenderTarget, 0, target(SIDE, FOUR_SAMPLES, false));
    BREAKS(DEPTH_SAMPLES, device, DrawPrimitive, TRIANGLE);
    OK(device, SetDepthStencilSurface, depth(SIDE, D3DFMT_D16, FOUR_SAMPLES, false));
    OK(device, DrawPrimitive, TRIANGLE);

    BREAKS(CLEAR_MISSING, device, Clear, 0, NULL, D3DCLEAR_STENCIL, 0, 1, 0);
    OK(device, SetDepthStencilSurface, NULL);
    BREAKS(CLEAR_MISSING, device, Clear, 0, NULL, D3DCLEAR_ZBUFFER, 0, 1, 0);
    rig_close();
}
