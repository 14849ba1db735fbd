#include "vertex/format.h"

#include <string.h>

#include "base/call.h"
#include "base/fvf.h"
#include "host/shaders.h"

/* D3D9 gave a meaning to bits that D3D8 reserves. */
enum { D3D8_FVF_RESERVED = 0xe001 };

/* Without a function, a register's number is its meaning. */
static const struct {
    BYTE usage, index;
} meanings[FIXED_INPUT_COUNT] = {
    {D3DDECLUSAGE_POSITION, 0}, {D3DDECLUSAGE_BLENDWEIGHT, 0}, {D3DDECLUSAGE_BLENDINDICES, 0},
    {D3DDECLUSAGE_NORMAL, 0},   {D3DDECLUSAGE_PSIZE, 0},       {D3DDECLUSAGE_COLOR, 0},
    {D3DDECLUSAGE_COLOR, 1},    {D3DDECLUSAGE_TEXCOORD, 0},    {D3DDECLUSAGE_TEXCOORD, 1},
    {D3DDECLUSAGE_TEXCOORD, 2}, {D3DDECLUSAGE_TEXCOORD, 3},    {D3DDECLUSAGE_TEXCOORD, 4},
    {D3DDECLUSAGE_TEXCOORD, 5}, {D3DDECLUSAGE_TEXCOORD, 6},    {D3DDECLUSAGE_TEXCOORD, 7},
    {D3DDECLUSAGE_POSITION, 1}, {D3DDECLUSAGE_NORMAL, 1},
};

void vertex_format_from_inputs(uint32_t used, const struct vs_input inputs[VS_MAX_INPUTS],
                               struct vertex_format *format)
{
    uint32_t words[1 + VS_MAX_INPUTS] = {used};

    *format = (struct vertex_format){.inputs.from_streams = used};
    for (uint32_t left = used; left; left &= left - 1) {
        const int n = __builtin_ctz(left);
        const struct vs_input input = format->inputs.inputs[n] = inputs[n];
        format->streams |= 1u << input.stream;
        format->extents[input.stream] =
            max(format->extents[input.stream], input.offset + vs_input_size(input.type));
    }
    memcpy(words + 1, format->inputs.inputs, sizeof(format->inputs.inputs));
    format->identity = vs_hash(words, COUNT_OF(words));
}

OUT_OF_LINE void vertex_format_from_fvf(DWORD fvf, struct vertex_format *format)
{
    struct vs_layout layout;
    const uint32_t size = fvf_decode(fvf, &layout);

    /* Without a position, fixed function has nothing to read. */
    vertex_format_from_inputs(fvf_element(&layout, FIXED_INPUT_POSITION) ? layout.from_streams : 0,
                              layout.inputs, format);
    format->is_transformed = fvf_is_transformed(fvf);
    format->fvf = fvf & ~(DWORD)D3D8_FVF_RESERVED;
    format->streams = format->piece_count = 1;
    format->extents[0] = format->packed_size = size;
    format->pieces[0].size = (uint16_t)size;
}

/* D3D9 wants the elements in the order of their streams and offsets. */
static int compare_elements(const void *left, const void *right)
{
    const D3DVERTEXELEMENT9 *a = left, *b = right;

    return a->Stream != b->Stream ? a->Stream - b->Stream : a->Offset - b->Offset;
}

HRESULT vertex_format_declare(struct host *host, struct vertex_format *format)
{
    const struct vs_layout *layout = &format->inputs;
    D3DVERTEXELEMENT9 elements[FIXED_INPUT_COUNT + 1];
    uint32_t count = 0;

    if (layout->from_streams >> FIXED_INPUT_COUNT)
        return INVALID("without a function, no register is above %d", FIXED_INPUT_COUNT - 1);
    if ((layout->from_streams >> FIXED_INPUT_NORMAL & 1) &&
        layout->inputs[FIXED_INPUT_NORMAL].type != VS_INPUT_FLOAT3)
        return INVALID("without a function, a normal must be D3DVSDT_FLOAT3");

    for (size_t i = 0; i < FIXED_INPUT_COUNT; i++) {
        const struct vs_input *input = &layout->inputs[i];
        /* The eight types have the same numbers in D3D9. */
        if (layout->from_streams >> i & 1)
            elements[count++] =
                (D3DVERTEXELEMENT9){input->stream,         input->offset,     input->type,
                                    D3DDECLMETHOD_DEFAULT, meanings[i].usage, meanings[i].index};
    }
    /* Windows takes a position's w as 1, and some hosts do not. */
    if ((layout->from_streams >> FIXED_INPUT_POSITION & 1) &&
        elements[0].Type == D3DDECLTYPE_FLOAT4)
        elements[0].Type = D3DDECLTYPE_FLOAT3;
    qsort(elements, count, sizeof(*elements), compare_elements);
    elements[count] = (D3DVERTEXELEMENT9)D3DDECL_END();
    const HRESULT result = host_declaration_create(host, elements, &format->in_place);
    if (FAILED(result))
        return result;

    for (D3DVERTEXELEMENT9 *element = elements; element < elements + count; element++) {
        const uint16_t size = (uint16_t)vs_input_size(element->Type);
        format->pieces[format->piece_count++] =
            (struct vertex_piece){element->Stream, element->Offset, size};
        element->Stream = 0;
        element->Offset = (WORD)format->packed_size;
        format->packed_size += size;
    }
    return host_declaration_create(host, elements, &format->packed);
}

void vertex_format_release(struct host *host, struct vertex_format *format)
{
    host_declaration_destroy(host, &format->in_place);
    host_declaration_destroy(host, &format->packed);
    *format = (struct vertex_format){0};
}
