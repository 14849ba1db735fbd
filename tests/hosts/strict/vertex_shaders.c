/* Vertex declarations, and what Direct3D 9 asks of a vs_1_1 shader. */
#include "hooks.h"
#include "report.h"
#include "tokens.h"

enum { END_STREAM = 0xff, STREAMS = 16, INPUTS = 16 };

HRESULT WINAPI device_create_vertex_declaration(IDirect3DDevice9 *device,
                                                const D3DVERTEXELEMENT9 *elements,
                                                IDirect3DVertexDeclaration9 **declaration)
{
    *declaration = NULL;
    for (const D3DVERTEXELEMENT9 *element = elements; element->Stream != END_STREAM; element++) {
        DEMAND(DECLARATION, element - elements < MAXD3DDECLLENGTH && element->Stream < STREAMS);
        DEMAND(DECLARATION, element->Offset % 4 == 0);
        DEMAND(DECLARATION, element->Type < D3DDECLTYPE_UNUSED);
        for (const D3DVERTEXELEMENT9 *other = elements; other < element; other++)
            DEMAND(DECLARATION,
                   other->Usage != element->Usage || other->UsageIndex != element->UsageIndex);
    }
    return REAL(device, CreateVertexDeclaration, elements, declaration);
}

static HRESULT check_version_1(const DWORD *cursor)
{
    bool declared[INPUTS] = {false};
    unsigned position = 0;

    for (struct instruction at; (at = next_instruction(&cursor)).opcode != D3DSIO_END;) {
        if (at.opcode == D3DSIO_DEF || !at.operand_count)
            continue;
        if (register_type(at.operands[0]) == D3DSPR_RASTOUT &&
            register_number(at.operands[0]) == D3DSRO_POSITION)
            position |= write_mask(at.operands[0]);
        for (unsigned i = 1; i < at.operand_count; i++) {
            const DWORD number = register_number(at.operands[i]);
            if (register_type(at.operands[i]) != D3DSPR_INPUT)
                continue;
            DEMAND(VS_INPUT, number < INPUTS && (at.opcode == D3DSIO_DCL || declared[number]));
            declared[number] = true;
        }
    }
    DEMAND(VS_POSITION, position == 0xf);
    return D3D_OK;
}

HRESULT WINAPI device_create_vertex_shader(IDirect3DDevice9 *device, const DWORD *tokens,
                                           IDirect3DVertexShader9 **shader)
{
    *shader = NULL;
    if (D3DSHADER_VERSION_MAJOR(tokens[0]) == 1)
        TRY(check_version_1(tokens + 1));
    return REAL(device, CreateVertexShader, tokens, shader);
}
