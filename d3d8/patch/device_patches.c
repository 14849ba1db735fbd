/* DrawRectPatch, DrawTriPatch and DeletePatch. A patch is tessellated here, and its triangles are
 * then drawn as any others, by the vertex shader or by fixed function. */
#include "patch/device_patches.h"

#include <string.h>

#include "base/call.h"
#include "device/device.h"
#include "draw/draw.h"

struct named_patch {
    struct patch patch;
    bool has_segments;
    float segments[4];
};

/* What either call asks for. */
struct request {
    UINT handle;
    const float *segments;
    bool gives_points;
    struct patch_shape shape;
    uint64_t first;
    uint32_t pitch;
};

static void destroy_named(void *value)
{
    struct named_patch *named = value;

    patch_free(&named->patch);
    free(named);
}

void patches_clear(struct patches *patches)
{
    map_clear(&patches->by_handle, destroy_named);
    patch_free(&patches->unnamed);
    patch_mesh_free(&patches->mesh);
}

/* ---- Vertex formats ---- */

/* D3DVSDE_* */
enum {
    V_POSITION,
    V_WEIGHTS,
    V_INDICES,
    V_NORMAL,
    V_POINT_SIZE,
    V_DIFFUSE,
    V_SPECULAR,
    V_TEXCOORD0
};

static void declare(struct vs_declaration *declaration, UINT index, UINT type, UINT *offset)
{
    declaration->from_streams |= 1u << index;
    declaration->inputs[index] = (struct vs_input){0, (uint8_t)type, (uint16_t)*offset};
    *offset += vs_input_size(type);
}

/* Registers come in the order of an FVF's parts, so tessellated vertices have the same FVF. */
static void declare_fvf(DWORD fvf, struct vs_declaration *declaration)
{
    const UINT position = fvf & D3DFVF_XYZB5;
    const UINT betas = position >= D3DFVF_XYZB1 ? (position - D3DFVF_XYZB1) / 2 + 1 : 0;
    const bool has_indices = betas && fvf & D3DFVF_LASTBETA_UBYTE4;
    const UINT weights = min(betas - has_indices, 4);
    struct fvf_layout layout;
    UINT offset = 0;

    *declaration = (struct vs_declaration){0};
    if (!position || !fvf_lay_out(fvf, &layout))
        return;
    declare(declaration, V_POSITION, position == D3DFVF_XYZRHW ? VS_INPUT_FLOAT4 : VS_INPUT_FLOAT3,
            &offset);
    if (weights)
        declare(declaration, V_WEIGHTS, VS_INPUT_FLOAT1 + weights - 1, &offset);
    if (betas > weights)
        declare(declaration, V_INDICES, has_indices ? VS_INPUT_UBYTE4 : VS_INPUT_FLOAT1, &offset);
    if (fvf & D3DFVF_NORMAL)
        declare(declaration, V_NORMAL, VS_INPUT_FLOAT3, &offset);
    if (layout.point_size)
        declare(declaration, V_POINT_SIZE, VS_INPUT_FLOAT1, &offset);
    if (layout.diffuse)
        declare(declaration, V_DIFFUSE, VS_INPUT_COLOR, &offset);
    if (layout.specular)
        declare(declaration, V_SPECULAR, VS_INPUT_COLOR, &offset);
    for (UINT i = 0; i < COUNT_OF(layout.texcoords) && layout.texcoords[i]; i++)
        declare(declaration, V_TEXCOORD0 + i, VS_INPUT_FLOAT1 + layout.texcoord_lanes[i] - 1,
                &offset);
}

/* The same function, on a declaration that reads tessellated vertices. */
static HRESULT ensure_patch_shader(struct vertex_shader *shader, const struct patch *patch)
{
    enum { STREAM_0 = 1 << 29, STREAM_DATA = 2 << 29, TYPE_SHIFT = 16 };
    DWORD tokens[VS_MAX_INPUTS + 2] = {STREAM_0}, *next = tokens + 1;

    if (shader->for_patches)
        return D3D_OK;
    for (DWORD n = 0; n < VS_MAX_INPUTS; n++)
        if (patch_registers(patch) >> n & 1)
            *next++ = STREAM_DATA | (DWORD)patch->inputs[n].type << TYPE_SHIFT | n;
    *next = 0xffffffff;
    return vertex_shader_create(shader->device, tokens, (const DWORD *)shader->function,
                                &shader->for_patches);
}

/* ---- Drawing ---- */

static HRESULT load(struct device *device, struct patch *patch, const struct request *request,
                    const struct vs_declaration *declaration)
{
    struct vertex_source bound = {.used_streams = (1u << VS_MAX_STREAMS) - 1};
    const char *problem;

    vertex_source_use_buffers(&bound, device);
    for (size_t n = 0; n < VS_MAX_INPUTS; n++)
        if (declaration->from_streams >> n & 1 &&
            !bound.streams[declaration->inputs[n].stream].size)
            return INVALID("stream %u has no vertex buffer", declaration->inputs[n].stream);

    const enum vs_status status = patch_load(patch, &request->shape, request->first, request->pitch,
                                             declaration, bound.streams, &problem);
    if (status == VS_OK)
        return D3D_OK;
    return status == VS_ERROR_MEMORY ? NO_MEMORY() : INVALID("the patch is bad: %s", problem);
}

/* Finds the patch that a handle names, after giving it the request's control points, if any. */
static HRESULT find_named(struct device *device, const struct request *request,
                          const struct vs_declaration *declaration, struct named_patch **found)
{
    struct map *by_handle = &device->patches.by_handle;
    struct named_patch *named = *found = map_get(by_handle, request->handle);
    const bool is_new = !named;

    if (!request->gives_points) {
        if (!named || named->patch.shape.triangular != request->shape.triangular)
            return INVALID("there is no patch %u of this kind", request->handle);
        return patch_suits(&named->patch, declaration)
                   ? D3D_OK
                   : INVALID("patch %u was made with another vertex format", request->handle);
    }
    if (is_new && !(named = *found = calloc(1, sizeof(*named))))
        return NO_MEMORY();

    HRESULT result = load(device, &named->patch, request, declaration);
    if (SUCCEEDED(result) && is_new && !map_add(by_handle, request->handle, named))
        result = NO_MEMORY();
    if (SUCCEEDED(result))
        named->has_segments = false;
    else if (is_new)
        destroy_named(named);
    return result;
}

static HRESULT draw_triangles(struct device *device, struct vertex_shader *shader,
                              const struct patch *patch, const float *segments)
{
    struct patch_mesh *mesh = &device->patches.mesh;
    struct vertex_source source;
    float uniform[4];

    for (size_t i = 0; i < COUNT_OF(uniform); i++)
        memcpy(&uniform[i], &device->state.render[D3D8_RS_PATCHSEGMENTS], sizeof(float));
    if (!patch_tessellate(patch, segments ? segments : uniform, mesh))
        return NO_MEMORY();

    HRESULT result = shader ? ensure_patch_shader(shader, patch) : D3D_OK;
    if (SUCCEEDED(result))
        result = draw_begin(device, shader ? shader->for_patches : NULL, &source);
    if (result != D3D_OK)
        return FAILED(result) ? result : D3D_OK;

    const struct vs_stream vertices = {mesh->vertices.bytes,
                                       (size_t)mesh->vertex_count * patch->stride, patch->stride};
    const struct primitives run = {.type = D3DPT_TRIANGLELIST,
                                   .count = mesh->triangle_count,
                                   .indices = mesh->indices.bytes,
                                   .index_size = sizeof(uint16_t)};
    vertex_source_use_memory(&source, &vertices);
    return stream_draw(device, &source, &run, (struct index_range){0, mesh->vertex_count - 1});
}

static HRESULT draw_patch(struct device *device, const struct request *request)
{
    struct vertex_shader *shader = vertex_shader_find(device, device->state.vertex_shader);
    struct vs_declaration declaration;
    struct named_patch *named;
    HRESULT result;

    if (!shader)
        declare_fvf(device->state.vertex_shader & 1 ? 0 : device->state.vertex_shader,
                    &declaration);
    else if (vs_declaration_decode(shader->declaration, shader->declaration_count, &declaration,
                                   NULL))
        return INVALID("the vertex shader's declaration cannot be read");

    if (!request->handle) {
        if (!request->gives_points)
            return INVALID("a patch needs a handle or a description");
        result = load(device, &device->patches.unnamed, request, &declaration);
        return FAILED(result)
                   ? result
                   : draw_triangles(device, shader, &device->patches.unnamed, request->segments);
    }

    result = find_named(device, request, &declaration, &named);
    if (FAILED(result))
        return result;
    if (request->segments) {
        memcpy(named->segments, request->segments,
               (request->shape.triangular ? 3 : 4) * sizeof(float));
        named->has_segments = true;
    }
    return draw_triangles(device, shader, &named->patch,
                          named->has_segments ? named->segments : NULL);
}

HRESULT WINAPI device_DrawRectPatch(IDirect3DDevice8 *iface, UINT handle, const float *segments,
                                    const D3DRECTPATCH_INFO *info)
{
    struct request request = {.handle = handle, .segments = segments, .gives_points = info};

    ENTER("handle %u, %p, %p", handle, (const void *)segments, (const void *)info);
    if (info) {
        request.shape =
            (struct patch_shape){false, info->Basis, info->Degree, info->Width, info->Height};
        request.first =
            (uint64_t)info->StartVertexOffsetHeight * info->Stride + info->StartVertexOffsetWidth;
        request.pitch = info->Stride;
    }
    return draw_patch(device_from(iface), &request);
}

HRESULT WINAPI device_DrawTriPatch(IDirect3DDevice8 *iface, UINT handle, const float *segments,
                                   const D3DTRIPATCH_INFO *info)
{
    struct request request = {
        .handle = handle, .segments = segments, .gives_points = info, .shape.triangular = true};

    ENTER("handle %u, %p, %p", handle, (const void *)segments, (const void *)info);
    if (info) {
        request.shape = (struct patch_shape){true, info->Basis, info->Degree, info->NumVertices, 1};
        request.first = info->StartVertexOffset;
    }
    return draw_patch(device_from(iface), &request);
}

HRESULT WINAPI device_DeletePatch(IDirect3DDevice8 *iface, UINT handle)
{
    struct map *by_handle = &device_from(iface)->patches.by_handle;

    ENTER("%u", handle);
    if (!map_get(by_handle, handle))
        return INVALID("there is no patch %u", handle);
    destroy_named(map_remove(by_handle, handle));
    return D3D_OK;
}
