#include "api/draw.h"

#include <string.h>

#include "api/methods.h"
#include "base/call.h"
#include "base/game_memory.h"
#include "draw/draw.h"
#include "draw/process_vertices.h"
#include "draw/tessellated.h"
#include "vertex/shader.h"

/* A modder's replacement keeps its own definitions. */
static OUT_OF_LINE struct program *program_for_constants(struct vertex_shader *shader,
                                                         const union vs_vector *constants)
{
    const struct program *program = &shader->program;

    if (definitions_are_overridden(&shader->definitions, constants) &&
        program->token_count == shader->function_count &&
        !memcmp(program->tokens, shader->function, program->token_count * sizeof(*program->tokens)))
        return &shader->definitions.without;
    return &shader->program;
}

bool device_begin_call(struct device *device, struct draw_call *call)
{
    const DWORD handle = device->state.vertex_shader;
    struct vertex_shader *shader = handles_find(&device->vertex_shaders, handle);

    call->program = shader && shader->program.code ? &shader->program : NULL;
    if (call->program && shader->definitions.count)
        call->program = program_for_constants(shader, device->state.vertex_constants);
    call->format = shader ? &shader->format : fvf_formats_get(&device->fvf_formats, handle);
    return call->program || call->format->packed_size;
}

static HRESULT draw_primitives(struct device *device, const struct draw_call *call)
{
    if (!tessellated_wants_n_patches(&device->state, call))
        return draw_execute(&device->pipeline, call);
    if (device->caps.DevCaps & D3DDEVCAPS_NPATCHES)
        return tessellated_draw_n_patches(&device->pipeline, call, &device->patches.mesh);
    IGNORED("N-patches, since n_patches = off");
    return draw_execute(&device->pipeline, call);
}

/* S_FALSE means that there is nothing to draw. */
static HRESULT begin_primitives(struct device *device, D3DPRIMITIVETYPE type, UINT count,
                                struct draw_call *call)
{
    if (!primitive_type_exists(type))
        return INVALID("there is no primitive type %u", type);
    if (!count || device->needs_reset)
        return S_FALSE;
    call->run = (struct primitives){.type = type, .count = count};
    if (device_begin_call(device, call))
        return D3D_OK;
    /* Games quit when a draw fails. */
    IGNORED("a draw with no vertex shader or vertex format");
    return S_FALSE;
}

/* Some games pass NumVertices = 0 with garbage in PrimitiveCount. Skip the draw if the count
 * exceeds the cap. */
static UINT stated_count(const struct device *device, UINT vertex_count, UINT count)
{
    return vertex_count || count <= device->caps.MaxPrimitiveCount ? count : 0;
}

static HRESULT as_draw_result(HRESULT result)
{
    return FAILED(result) ? result : D3D_OK;
}

/* For vertices that no buffer's end limits. */
static void cut_to_caps(const struct device *device, struct primitives *run)
{
    if (run->count <= device->caps.MaxPrimitiveCount)
        return;
    IGNORED("a draw's primitives past the device's %lu", device->caps.MaxPrimitiveCount);
    run->count = device->caps.MaxPrimitiveCount;
}

/* Draws as many of the primitives as `available` indices make. */
static HRESULT draw_from_buffers(struct device *device, struct draw_call *call,
                                 struct buffer *indices, uint32_t available)
{
    struct primitives *run = &call->run;

    if (primitives_index_count(run->type, run->count) > available) {
        IGNORED("the part of a draw that lies past the end of its buffer");
        run->count = primitives_in(run->type, available);
        if (!run->count)
            return D3D_OK;
    }
    /* Games understate their range of vertices, so it comes from the indices. */
    call->range =
        indices ? range_cache_find(&device->pipeline.ranges, indices, run) : primitives_range(run);
    return draw_primitives(device, call);
}

HOT_PATH HRESULT METHOD device_DrawPrimitive(IDirect3DDevice8 *iface, D3DPRIMITIVETYPE type,
                                             UINT first_vertex, UINT count)
{
    struct device *device = device_from(iface);
    struct draw_call call;

    ENTER("type %u, from vertex %u, %u primitives", type, first_vertex, count);
    const HRESULT result = begin_primitives(device, type, count, &call);
    if (result != D3D_OK)
        return as_draw_result(result);

    draw_call_use_buffers(&call, device->state.streams);
    const uint32_t length = draw_call_vertices(&call);
    if (length == UINT32_MAX)
        cut_to_caps(device, &call.run);
    call.run.base_vertex = first_vertex;
    return draw_from_buffers(device, &call, NULL, length - min(length, first_vertex));
}

HOT_PATH HRESULT METHOD device_DrawIndexedPrimitive(IDirect3DDevice8 *iface, D3DPRIMITIVETYPE type,
                                                    UINT lowest_index, UINT vertex_count,
                                                    UINT first_index, UINT count)
{
    struct device *device = device_from(iface);
    struct draw_call call;

    ENTER("type %u, %u vertices from %u, from index %u, %u primitives", type, vertex_count,
          lowest_index, first_index, count);
    const HRESULT result =
        begin_primitives(device, type, stated_count(device, vertex_count, count), &call);
    if (result != D3D_OK)
        return as_draw_result(result);

    struct buffer *indices = (struct buffer *)device->state.indices.resource;
    draw_call_use_buffers(&call, device->state.streams);
    if (!indices || !draw_call_has_vertices(&call)) {
        IGNORED("an indexed draw with no index buffer or no vertex buffer");
        return D3D_OK;
    }

    const UINT length = buffer_index_number(indices, indices->bytes + indices->size);
    const UINT skipped = min(length, first_index);
    call.run.indices = indices->bytes + (size_t)skipped * indices->index_size;
    call.run.index_size = indices->index_size;
    call.run.base_vertex = (uint32_t)device->state.indices.number;
    return draw_from_buffers(device, &call, indices, length - skipped);
}

enum { PAGE_BYTES = 4096, FEW_INDICES = 256 };

/* The executor may load a whole vector where a vertex ends with less. */
static bool each_vertex_can_be_read(const struct draw_call *call, const struct vs_stream *stream,
                                    uint32_t index_count)
{
    const size_t reach = call->format->extents[0] + sizeof(union vs_vector) - sizeof(float);
    uint32_t numbers[FEW_INDICES];

    primitives_expand(&call->run, call->run.type, numbers);
    for (uint32_t i = 0; i < index_count; i++) {
        const size_t start = (size_t)numbers[i] * stream->stride;
        if (start < stream->size && !game_memory_is_readable((const BYTE *)stream->data + start,
                                                             min(reach, stream->size - start)))
            return false;
    }
    return true;
}

/* `size` is the offset of the end of the highest vertex. Checking a range touches each of its
 * pages, so a few vertices that lie far apart, and are uploaded one by one, are checked one by one.
 */
static bool vertices_can_be_read(const struct draw_call *call, const BYTE *vertices, UINT stride,
                                 uint64_t size)
{
    const uint64_t skipped = (uint64_t)call->range.lowest * stride;
    const uint64_t index_count = primitives_index_count(call->run.type, call->run.count);
    const bool is_sparse = index_count <= FEW_INDICES &&
                           call->range.highest - call->range.lowest > 64 * index_count &&
                           size - skipped > index_count * PAGE_BYTES;

    if (size > UINTPTR_MAX - (uintptr_t)vertices)
        return false;
    if (is_sparse)
        return each_vertex_can_be_read(call, &(struct vs_stream){vertices, (size_t)size, stride},
                                       (uint32_t)index_count);
    return size == skipped || game_memory_is_readable(vertices + skipped, size - skipped);
}

static HOT_PATH HRESULT draw_from_memory(struct device *device, struct draw_call *call,
                                         const void *vertices, UINT stride)
{
    struct primitives *run = &call->run;

    if (!vertices)
        return INVALID("the vertices are null");
    cut_to_caps(device, run);
    if (run->index_size &&
        !game_memory_is_readable(run->indices,
                                 primitives_index_count(run->type, run->count) * run->index_size))
        return INVALID("the indices of %u primitives cannot be read", run->count);

    const struct index_range range = call->range = primitives_range(run);
    const uint64_t last = (uint64_t)range.highest * stride;
    const uint32_t extent = call->format->extents[0];
    uint64_t size = last + extent;
    /* A short stride makes the last vertex reach past the game's array, perhaps off its page. */
    if (stride && stride < extent && !vertices_can_be_read(call, vertices, stride, size))
        size = last + stride;
    if (!vertices_can_be_read(call, vertices, stride, size))
        return INVALID("vertices %u to %u cannot be read", range.lowest, range.highest);

    draw_call_use_memory(call, &(struct vs_stream){vertices, (size_t)size, stride});
    const HRESULT result = draw_primitives(device, call);

    /* D3D8 binds the game's memory as a buffer would be, and then unbinds it. */
    state_change_binding(&device->state.streams[0], (struct binding){0});
    if (run->index_size)
        state_change_binding(&device->state.indices, (struct binding){0});
    return result;
}

HRESULT METHOD device_DrawPrimitiveUP(IDirect3DDevice8 *iface, D3DPRIMITIVETYPE type, UINT count,
                                      const void *vertices, UINT stride)
{
    struct device *device = device_from(iface);
    struct draw_call call;

    ENTER("type %u, %u primitives, stride %u", type, count, stride);
    const HRESULT result = begin_primitives(device, type, count, &call);
    if (result != D3D_OK)
        return as_draw_result(result);
    return draw_from_memory(device, &call, vertices, stride);
}

HRESULT METHOD device_DrawIndexedPrimitiveUP(IDirect3DDevice8 *iface, D3DPRIMITIVETYPE type,
                                             UINT lowest_index, UINT vertex_count, UINT count,
                                             const void *indices, D3DFORMAT index_format,
                                             const void *vertices, UINT stride)
{
    struct device *device = device_from(iface);
    struct draw_call call;

    ENTER("type %u, %u vertices from %u, %u primitives, index format %#x, stride %u", type,
          vertex_count, lowest_index, count, index_format, stride);
    if (index_format != D3DFMT_INDEX16 && index_format != D3DFMT_INDEX32)
        return INVALID("%#x is not an index format", index_format);
    const HRESULT result =
        begin_primitives(device, type, stated_count(device, vertex_count, count), &call);
    if (result != D3D_OK)
        return as_draw_result(result);
    call.run.indices = indices;
    call.run.index_size = index_format == D3DFMT_INDEX16 ? 2 : 4;
    return draw_from_memory(device, &call, vertices, stride);
}

HRESULT METHOD device_ProcessVertices(IDirect3DDevice8 *iface, UINT first, UINT first_target,
                                      UINT count, IDirect3DVertexBuffer8 *to, DWORD flags)
{
    struct device *device = device_from(iface);
    struct draw_call call;

    ENTER("%u vertices from %u to %u of %p, flags %#lx", count, first, first_target, (void *)to,
          flags);
    const struct process_request request = {
        .first = first,
        .count = count,
        .target = (struct buffer *)resource_find(&device->resources, to, RESOURCE_VERTEX_BUFFER),
        .first_target = first_target,
        .copies_data = !(flags & D3DPV_DONOTCOPYDATA),
        .clip_status = &device->clip_status,
    };
    if (device->needs_reset)
        return D3D_OK;
    if (!device_begin_call(device, &call))
        return INVALID("no vertex shader or vertex format is set");
    draw_call_use_buffers(&call, device->state.streams);
    return process_vertices(&device->pipeline, &call, &request);
}
