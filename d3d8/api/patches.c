/* DrawRectPatch, DrawTriPatch and DeletePatch. A patch is tessellated by us, and its triangles are
 * then drawn as any others, by the vertex shader or by fixed function. */
#include <string.h>

#include "api/draw.h"
#include "api/methods.h"
#include "base/call.h"
#include "draw/tessellated.h"
#include "vertex/shader.h"

static HRESULT find_declaration(const struct device *device, const struct vertex_format *format,
                                struct vs_declaration *declaration)
{
    const struct vertex_shader *shader =
        handles_find(&device->vertex_shaders, device->state.vertex_shader);

    if (!shader) {
        *declaration = (struct vs_declaration){.from_streams = format->inputs.from_streams};
        memcpy(declaration->inputs, format->inputs.inputs, sizeof(declaration->inputs));
    } else if (vs_declaration_decode(shader->declaration, shader->declaration_count, declaration,
                                     NULL) != VS_OK) {
        return INVALID("the vertex shader's declaration cannot be read");
    }
    return D3D_OK;
}

static HRESULT draw_patch(struct device *device, struct patch_request request)
{
    static const struct vertex_format all_streams = {.streams = (1u << VS_MAX_STREAMS) - 1};
    struct draw_call call, bound = {.format = &all_streams};
    struct vs_declaration declaration;
    const struct patch *patch;

    if (!device_begin_call(device, &call)) {
        IGNORED("a patch with no vertex shader or vertex format");
        return D3D_OK;
    }
    HRESULT result = find_declaration(device, call.format, &declaration);
    if (FAILED(result))
        return result;

    draw_call_use_buffers(&bound, device->state.streams);
    request.declaration = &declaration;
    request.streams = bound.streams;
    request.usual_segments = float_from_bits(device->state.render[D3D8_RS_PATCHSEGMENTS]);
    result = patches_tessellate(&device->patches, &request, &patch);
    /* Windows takes a bad patch without complaint. */
    if (FAILED(result) || device->needs_reset)
        return result == D3DERR_INVALIDCALL ? D3D_OK : result;

    struct vs_layout inputs = {.from_streams = patch_registers(patch)};
    memcpy(inputs.inputs, patch->inputs, sizeof(inputs.inputs));
    return tessellated_draw_mesh(&device->pipeline, &call, &device->patches.mesh, &inputs,
                                 patch->stride);
}

HRESULT METHOD device_DrawRectPatch(IDirect3DDevice8 *iface, UINT handle, const float *segments,
                                    const D3DRECTPATCH_INFO *info)
{
    struct patch_request request = {.handle = handle, .segments = segments, .gives_points = info};

    ENTER("handle %u, %p, %p", handle, (const void *)segments, (const void *)info);
    if (info) {
        request.shape =
            (struct patch_shape){false, info->Basis, info->Degree, info->Width, info->Height};
        request.first =
            (uint64_t)info->StartVertexOffsetHeight * info->Stride + info->StartVertexOffsetWidth;
        request.pitch = info->Stride;
    }
    return draw_patch(device_from(iface), request);
}

HRESULT METHOD device_DrawTriPatch(IDirect3DDevice8 *iface, UINT handle, const float *segments,
                                   const D3DTRIPATCH_INFO *info)
{
    struct patch_request request = {
        .handle = handle, .segments = segments, .gives_points = info, .shape.triangular = true};

    ENTER("handle %u, %p, %p", handle, (const void *)segments, (const void *)info);
    if (info) {
        request.shape = (struct patch_shape){true, info->Basis, info->Degree, info->NumVertices, 1};
        request.first = info->StartVertexOffset;
    }
    return draw_patch(device_from(iface), request);
}

HRESULT METHOD device_DeletePatch(IDirect3DDevice8 *iface, UINT handle)
{
    ENTER("%u", handle);
    return patches_delete(&device_from(iface)->patches, handle);
}
