#include <string.h>

#include "assemble.h"
#include "frame.h"

void set_state(D3DRENDERSTATETYPE state, DWORD value)
{
    CHECK(IDirect3DDevice8_SetRenderState(device, state, value));
}

void set_float_state(D3DRENDERSTATETYPE state, float value)
{
    DWORD bits;
    memcpy(&bits, &value, sizeof(bits));
    set_state(state, bits);
}

void set_stage_state(DWORD stage, D3DTEXTURESTAGESTATETYPE state, DWORD value)
{
    CHECK(IDirect3DDevice8_SetTextureStageState(device, stage, state, value));
}

void set_blending(D3DBLEND source, D3DBLEND destination)
{
    set_state(D3DRS_ALPHABLENDENABLE, destination != D3DBLEND_ZERO);
    set_state(D3DRS_SRCBLEND, source);
    set_state(D3DRS_DESTBLEND, destination);
}

void set_transform(D3DTRANSFORMSTATETYPE which, struct matrix matrix)
{
    D3DMATRIX copy;
    memcpy(&copy, &matrix, sizeof(copy));
    CHECK(IDirect3DDevice8_SetTransform(device, which, &copy));
}

D3DVIEWPORT8 viewport(void)
{
    D3DVIEWPORT8 result;
    CHECK(IDirect3DDevice8_GetViewport(device, &result));
    return result;
}

struct matrix projection(void)
{
    D3DVIEWPORT8 view = viewport();
    return perspective((float)view.Width / (float)view.Height);
}

DWORD create_vertex_shader(const DWORD *declaration, const char *text)
{
    DWORD shader;
    CHECK(IDirect3DDevice8_CreateVertexShader(device, declaration, assemble(text), &shader, 0));
    return shader;
}

DWORD create_pixel_shader(const char *text)
{
    DWORD shader;
    CHECK(IDirect3DDevice8_CreatePixelShader(device, assemble(text), &shader));
    return shader;
}

void use_vertex_shader(DWORD shader)
{
    CHECK(IDirect3DDevice8_SetVertexShader(device, shader));
}

void set_constant(DWORD index, float x, float y, float z, float w)
{
    const float value[4] = {x, y, z, w};
    CHECK(IDirect3DDevice8_SetVertexShaderConstant(device, index, value, 1));
}

void set_point(DWORD index, struct vector point)
{
    set_constant(index, point.x, point.y, point.z, 1);
}

void set_matrix(DWORD index, struct matrix matrix, DWORD count)
{
    for (DWORD i = 0; i < count; i++)
        set_constant(index + i, matrix.m[0][i], matrix.m[1][i], matrix.m[2][i], matrix.m[3][i]);
}

void set_sine_constants(void)
{
    set_constant(94, -2, 1, 0, 0);
    /* An odd polynomial for sin(pi x), from -1 to 1. */
    set_constant(95, 3.1392f, -5.1363f, 2.4278f, -0.4307f);
}
