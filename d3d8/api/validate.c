/* ValidateVertexShader and ValidatePixelShader, which D3DX8 looks up when it assembles. */
#include <stdio.h>
#include <string.h>

#include "base/call.h"
#include "base/game_memory.h"
#include "pixel/ps_translate.h"
#include "vertex/shader.h"

HRESULT METHOD ValidateVertexShader(const DWORD *function, const DWORD *declaration,
                                    const D3DCAPS8 *caps, BOOL want_text, char **text);
HRESULT METHOD ValidatePixelShader(const DWORD *function, const D3DCAPS8 *caps, BOOL want_text,
                                   char **text);

/* The caller frees the text, which is there, though empty, even when it is not wanted. */
static HRESULT verdict(const char *fault, BOOL want_text, char **text)
{
    const char *message = fault && want_text ? fault : "";
    const size_t size = strlen(message) + 1;

    if (text && (*text = HeapAlloc(GetProcessHeap(), 0, size)))
        memcpy(*text, message, size);
    return fault ? E_FAIL : S_OK;
}

static const char *vertex_fault(const DWORD *function, const DWORD *declaration_tokens,
                                const D3DCAPS8 *caps, struct vs_error *error)
{
    struct vs_declaration declaration;
    struct vs_program *program;
    const char *fault = NULL;

    if (!function)
        return "the shader is null";
    if (vertex_shader_decode(function, caps ? caps->MaxVertexShaderConst : VS_1_CONSTANTS, &program,
                             error) != VS_OK)
        return error->message;

    if (caps && (*function & 0xffff) > (caps->VertexShaderVersion & 0xffff))
        fault = "the shader's version is above the device's";
    else if (declaration_tokens && (vs_declaration_decode((const uint32_t *)declaration_tokens,
                                                          game_memory_tokens(declaration_tokens),
                                                          &declaration, error) != VS_OK ||
                                    vs_declaration_feeds(&declaration, program, error) != VS_OK))
        fault = error->message;
    vs_program_free(program);
    return fault;
}

HRESULT METHOD ValidateVertexShader(const DWORD *function, const DWORD *declaration,
                                    const D3DCAPS8 *caps, BOOL want_text, char **text)
{
    struct vs_error error;

    return verdict(vertex_fault(function, declaration, caps, &error), want_text, text);
}

HRESULT METHOD ValidatePixelShader(const DWORD *function, const D3DCAPS8 *caps, BOOL want_text,
                                   char **text)
{
    struct ps_translation translation;
    struct vs_error error;

    /* Unlike ValidateVertexShader, this leaves the text alone for a null shader. */
    if (!function)
        return E_FAIL;
    if (ps_translate((const uint32_t *)function, game_memory_tokens(function), &translation,
                     &error) != VS_OK)
        return verdict(error.message, want_text, text);
    free(translation.tokens);

    if (caps && (translation.version & 0xffff) > (caps->PixelShaderVersion & 0xffff))
        return verdict("the shader's version is above the device's", want_text, text);
    return verdict(NULL, want_text, text);
}
