#include "fixed_format.h"

#include "base/call.h"

enum {
    /* D3D9 gave a meaning to bits that D3D8 reserves. */
    D3D8_FVF_RESERVED = 0xe001,
    D3D8_FVF_POSITION = 0xe,
    NORMAL_REGISTER = 3,
};

/* Without a function, a register's number is its meaning. */
static const struct {
    BYTE usage, index;
} meanings[FIXED_REGISTERS] = {
    {D3DDECLUSAGE_POSITION, 0}, {D3DDECLUSAGE_BLENDWEIGHT, 0}, {D3DDECLUSAGE_BLENDINDICES, 0},
    {D3DDECLUSAGE_NORMAL, 0},   {D3DDECLUSAGE_PSIZE, 0},       {D3DDECLUSAGE_COLOR, 0},
    {D3DDECLUSAGE_COLOR, 1},    {D3DDECLUSAGE_TEXCOORD, 0},    {D3DDECLUSAGE_TEXCOORD, 1},
    {D3DDECLUSAGE_TEXCOORD, 2}, {D3DDECLUSAGE_TEXCOORD, 3},    {D3DDECLUSAGE_TEXCOORD, 4},
    {D3DDECLUSAGE_TEXCOORD, 5}, {D3DDECLUSAGE_TEXCOORD, 6},    {D3DDECLUSAGE_TEXCOORD, 7},
    {D3DDECLUSAGE_POSITION, 1}, {D3DDECLUSAGE_NORMAL, 1},
};

static UINT place(struct fvf_layout *layout, bool present, UINT size)
{
    if (!present)
        return 0;
    layout->size += size;
    return layout->size - size;
}

bool fvf_lay_out(DWORD fvf, struct fvf_layout *layout)
{
    static const UINT position_floats[] = {0, 3, 4, 4, 5, 6, 7, 8};
    static const UINT texcoord_lanes[] = {2, 3, 4, 1};
    const UINT texcoords = (fvf & D3DFVF_TEXCOUNT_MASK) >> D3DFVF_TEXCOUNT_SHIFT;

    *layout = (struct fvf_layout){.size = position_floats[(fvf & D3D8_FVF_POSITION) >> 1] * 4};
    if (texcoords > COUNT_OF(layout->texcoords))
        return false;
    place(layout, fvf & D3DFVF_NORMAL, 12);
    layout->point_size = place(layout, fvf & D3DFVF_PSIZE, 4);
    layout->diffuse = place(layout, fvf & D3DFVF_DIFFUSE, 4);
    layout->specular = place(layout, fvf & D3DFVF_SPECULAR, 4);
    for (UINT i = 0; i < texcoords; i++) {
        layout->texcoord_lanes[i] = texcoord_lanes[fvf >> (16 + 2 * i) & 3];
        layout->texcoords[i] = place(layout, true, layout->texcoord_lanes[i] * 4);
    }
    return true;
}

void fixed_format_from_fvf(DWORD fvf, struct fixed_format *format)
{
    struct fvf_layout layout;

    fvf_lay_out(fvf, &layout);
    *format = (struct fixed_format){
        .fvf = fvf & ~(DWORD)D3D8_FVF_RESERVED,
        .streams = 1,
        .extents = {layout.size},
        .packed_size = layout.size,
        .piece_count = 1,
        .pieces = {{.size = (uint16_t)layout.size}},
    };
}

/* D3D9 wants the elements in the order of their streams and offsets. */
static int compare_elements(const void *left, const void *right)
{
    const D3DVERTEXELEMENT9 *a = left, *b = right;

    return a->Stream != b->Stream ? a->Stream - b->Stream : a->Offset - b->Offset;
}

static HRESULT declare(IDirect3DDevice9 *host, const D3DVERTEXELEMENT9 *elements,
                       IDirect3DVertexDeclaration9 **declaration)
{
    const HRESULT result =
        HOST(IDirect3DDevice9_CreateVertexDeclaration(host, elements, declaration));

    if (SUCCEEDED(result))
        return result;
    *declaration = NULL;
    return result == E_FAIL ? D3DERR_INVALIDCALL : result;
}

HRESULT fixed_format_from_declaration(IDirect3DDevice9 *host,
                                      const struct vs_declaration *declaration,
                                      struct fixed_format *format)
{
    D3DVERTEXELEMENT9 elements[FIXED_REGISTERS + 1];
    uint32_t count = 0;

    *format = (struct fixed_format){0};
    if (declaration->from_streams >> FIXED_REGISTERS)
        return INVALID("without a function, no register is above %d", FIXED_REGISTERS - 1);
    if ((declaration->from_streams >> NORMAL_REGISTER & 1) &&
        declaration->inputs[NORMAL_REGISTER].type != VS_INPUT_FLOAT3)
        return INVALID("without a function, a normal must be D3DVSDT_FLOAT3");

    for (size_t i = 0; i < FIXED_REGISTERS; i++) {
        const struct vs_input *input = &declaration->inputs[i];
        /* The eight types have the same numbers in D3D9. */
        if (declaration->from_streams >> i & 1)
            elements[count++] =
                (D3DVERTEXELEMENT9){input->stream,         input->offset,     input->type,
                                    D3DDECLMETHOD_DEFAULT, meanings[i].usage, meanings[i].index};
    }
    qsort(elements, count, sizeof(*elements), compare_elements);
    elements[count] = (D3DVERTEXELEMENT9)D3DDECL_END();
    const HRESULT result = declare(host, elements, &format->in_place);
    if (FAILED(result))
        return result;

    for (D3DVERTEXELEMENT9 *element = elements; element < elements + count; element++) {
        const uint16_t size = (uint16_t)vs_input_size(element->Type);
        format->pieces[format->piece_count++] =
            (struct vertex_piece){element->Stream, element->Offset, size};
        format->streams |= 1u << element->Stream;
        format->extents[element->Stream] = (uint32_t)element->Offset + size;
        element->Stream = 0;
        element->Offset = (WORD)format->packed_size;
        format->packed_size += size;
    }
    return declare(host, elements, &format->packed);
}

void fixed_format_release(struct fixed_format *format)
{
    if (format->in_place)
        IDirect3DVertexDeclaration9_Release(format->in_place);
    if (format->packed)
        IDirect3DVertexDeclaration9_Release(format->packed);
}
