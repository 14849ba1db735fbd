#include "host/pass_through.h"

#include <string.h>

#include "host/internal/call.h"
#include "host/internal/device.h"
#include "host/internal/objects.h"
#include "host/shaders.h"

enum { REGISTER_TYPE_SHIFT = 28 };
#define PARAMETER(type, number) (0x80000000u | (DWORD)(type) << REGISTER_TYPE_SHIFT | (number))

struct pass_through {
    struct host_format format; /* first, since the map gives its address */
    struct host *host;
    struct host_declaration *declaration;
};

struct output {
    BYTE usage, usage_index;
    DWORD destination;
};

static struct output describe(UINT output)
{
    static const struct output named[VS_OUTPUT_TEXCOORD0] = {
        [VS_OUTPUT_POSITION] = {D3DDECLUSAGE_POSITION, 0,
                                PARAMETER(D3DSPR_RASTOUT, D3DSRO_POSITION) | D3DSP_WRITEMASK_ALL},
        [VS_OUTPUT_FOG] = {D3DDECLUSAGE_FOG, 0,
                           PARAMETER(D3DSPR_RASTOUT, D3DSRO_FOG) | D3DSP_WRITEMASK_ALL},
        [VS_OUTPUT_POINT_SIZE] = {D3DDECLUSAGE_PSIZE, 0,
                                  PARAMETER(D3DSPR_RASTOUT, D3DSRO_POINT_SIZE) |
                                      D3DSP_WRITEMASK_ALL},
        [VS_OUTPUT_COLOR0] = {D3DDECLUSAGE_COLOR, 0,
                              PARAMETER(D3DSPR_ATTROUT, 0) | D3DSP_WRITEMASK_ALL},
        [VS_OUTPUT_COLOR1] = {D3DDECLUSAGE_COLOR, 1,
                              PARAMETER(D3DSPR_ATTROUT, 1) | D3DSP_WRITEMASK_ALL},
    };

    if (output < VS_OUTPUT_TEXCOORD0)
        return named[output];
    const UINT set = output - VS_OUTPUT_TEXCOORD0;
    return (struct output){D3DDECLUSAGE_TEXCOORD, (BYTE)set,
                           PARAMETER(D3DSPR_TEXCRDOUT, set) | D3DSP_WRITEMASK_ALL};
}

static HRESULT create_declaration(struct host *host, const struct vs_layout *layout,
                                  struct host_declaration **created)
{
    D3DVERTEXELEMENT9 elements[VS_OUTPUT_NAMED_COUNT + 1];
    struct output outputs[VS_OUTPUT_NAMED_COUNT];
    DWORD tokens[2 + 7 * VS_OUTPUT_NAMED_COUNT], *next = tokens;
    DWORD count = 0;

    *next++ = D3DVS_VERSION(1, 1);
    for (UINT i = 0; i < VS_OUTPUT_NAMED_COUNT; i++) {
        const struct vs_output_slot slot = layout->outputs[i];
        if (!slot.lanes)
            continue;
        const struct output output = outputs[count] = describe(i);
        elements[count] = (D3DVERTEXELEMENT9){.Offset = slot.offset,
                                              .Type = (BYTE)(D3DDECLTYPE_FLOAT1 + slot.lanes - 1),
                                              .Usage = output.usage,
                                              .UsageIndex = output.usage_index};
        *next++ = D3DSIO_DCL;
        *next++ = 0x80000000u | output.usage | (DWORD)output.usage_index << 16;
        *next++ = PARAMETER(D3DSPR_INPUT, count++) | D3DSP_WRITEMASK_ALL;
    }
    for (DWORD i = 0; i < count; i++) {
        const bool scalar =
            outputs[i].usage == D3DDECLUSAGE_FOG || outputs[i].usage == D3DDECLUSAGE_PSIZE;
        const bool scaled =
            outputs[i].usage == D3DDECLUSAGE_TEXCOORD && host->options.scales_coordinates;
        *next++ = scaled ? D3DSIO_MUL : D3DSIO_MOV;
        *next++ = outputs[i].destination;
        *next++ = PARAMETER(D3DSPR_INPUT, i) | (scalar ? 0 : D3DVS_NOSWIZZLE);
        if (scaled)
            *next++ = PARAMETER(D3DSPR_CONST, outputs[i].usage_index) | D3DVS_NOSWIZZLE;
    }
    *next = D3DVS_END();
    elements[count] = (D3DVERTEXELEMENT9)D3DDECL_END();

    HRESULT result = host_declaration_create(host, elements, created);
    if (FAILED(result))
        return result;
    memcpy((*created)->slots, layout->outputs, sizeof((*created)->slots));
    result = CALL_CHECKED(
        IDirect3DDevice9_CreateVertexShader(host->device, tokens, &(*created)->pass_through));
    if (FAILED(result))
        (*created)->pass_through = NULL;
    return result;
}

static void destroy(void *object)
{
    struct pass_through *pass_through = object;

    host_declaration_destroy(pass_through->host, &pass_through->declaration);
    free(pass_through);
}

HRESULT host_pass_through(struct host *host, const struct vs_layout *layout,
                          const struct host_format **found)
{
    uint64_t key = 0;

    for (UINT output = 0; output < VS_OUTPUT_NAMED_COUNT; output++)
        key = key << 3 | layout->outputs[output].lanes;
    if ((*found = map_get(&host->pass_throughs, key)))
        return D3D_OK;

    struct pass_through *made = calloc(1, sizeof(*made));
    if (!made)
        return NO_MEMORY();
    made->host = host;
    HRESULT result = create_declaration(host, layout, &made->declaration);
    if (SUCCEEDED(result) && !map_add(&host->pass_throughs, key, made))
        result = NO_MEMORY();
    if (FAILED(result)) {
        destroy(made);
        return result;
    }
    made->format = (struct host_format){made->declaration, 0, layout->output_stride};
    *found = &made->format;
    return D3D_OK;
}

void pass_throughs_clear(struct host *host)
{
    map_clear(&host->pass_throughs, destroy);
}
