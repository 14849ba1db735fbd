/* Wine has no D3DX8, but its D3DX9 takes Direct3D 8 shaders. That one's headers clash with d3d8.h,
 * hence a file of its own. */
#include "assemble.h"

#include <d3dx9shader.h>
#include <string.h>

#include "require.h"

const DWORD *assemble(const char *text)
{
    ID3DXBuffer *tokens = NULL;
    ID3DXBuffer *errors = NULL;
    HRESULT result = D3DXAssembleShader(text, (UINT)strlen(text), NULL, NULL,
                                        D3DXSHADER_SKIPVALIDATION, &tokens, &errors);
    if (FAILED(result)) {
        const char *why = errors ? errors->lpVtbl->GetBufferPointer(errors) : "";
        fail("cannot assemble this shader: %s\n%s", why, text);
    }
    return tokens->lpVtbl->GetBufferPointer(tokens);
}
