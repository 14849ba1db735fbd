/* Steps on vertex and index buffers, and draws. */
#include "shapes.h"

#include <string.h>

enum {
    NAMED_SHAPES = 4 * PRIMITIVE_TYPES,             /* those that indices name */
    BUFFER_SHAPES = NAMED_SHAPES + PRIMITIVE_TYPES, /* with room for a base vertex */
    INDEX_RUNS = 2 * PRIMITIVE_TYPES,
    RUN_INDICES = 2 * SHAPE_VERTICES, /* a run names two shapes of one type */
    LARGE_SHAPES = 4096,              /* triangle lists, nearly all of them empty */
};

/* ---- Writing ---- */

static UINT any_shape_of(struct sequence *sequence, D3DPRIMITIVETYPE type, UINT shapes)
{
    return type - D3DPT_POINTLIST + PRIMITIVE_TYPES * below(sequence, shapes / PRIMITIVE_TYPES);
}

static UINT index_size(D3DFORMAT format)
{
    return format == D3DFMT_INDEX16 ? 2 : 4;
}

static void write_shape_indices(BYTE *indices, D3DFORMAT format, UINT shape)
{
    for (size_t i = 0; i < SHAPE_VERTICES; i++) {
        const uint32_t index = shape * SHAPE_VERTICES + (uint32_t)i;
        memcpy(indices + i * index_size(format), &index, index_size(format));
    }
}

static bool holds_indices(const struct object *buffer)
{
    return buffer->format != D3DFMT_VERTEXDATA;
}

/* A buffer is written in units: shapes, or runs of indices. */
static UINT unit_size(const struct object *buffer)
{
    return holds_indices(buffer) ? RUN_INDICES * index_size(buffer->format)
                                 : shape_size(buffer->is_pretransformed);
}

static UINT unit_count(const struct object *buffer)
{
    return holds_indices(buffer) ? INDEX_RUNS : BUFFER_SHAPES;
}

static BYTE *lock_units(struct sequence *sequence, const struct object *buffer, UINT first,
                        UINT count, DWORD flags)
{
    const UINT offset = first * unit_size(buffer), size = count * unit_size(buffer);
    BYTE *bytes;
    trace(sequence, "%s->Lock(%u, %u, %#x), write", buffer->name, offset, size, (unsigned)flags);
    if (holds_indices(buffer))
        MUST((IDirect3DIndexBuffer8 *)buffer->com, Lock, offset, size, &bytes, flags);
    else
        MUST((IDirect3DVertexBuffer8 *)buffer->com, Lock, offset, size, &bytes, flags);
    return bytes;
}

static void unlock(const struct object *buffer)
{
    if (holds_indices(buffer))
        MUST((IDirect3DIndexBuffer8 *)buffer->com, Unlock);
    else
        MUST((IDirect3DVertexBuffer8 *)buffer->com, Unlock);
}

static void write_units(struct sequence *sequence, const struct object *buffer, UINT first,
                        UINT count, DWORD flags)
{
    const UINT size = unit_size(buffer);
    BYTE *bytes = lock_units(sequence, buffer, first, count, flags);
    for (UINT unit = first; unit < first + count; unit++, bytes += size) {
        const D3DPRIMITIVETYPE type = shape_type(unit);
        if (!holds_indices(buffer))
            shape_write(sequence, type, buffer->is_pretransformed, bytes);
        for (size_t half = 0; holds_indices(buffer) && half < 2; half++)
            write_shape_indices(bytes + half * size / 2, buffer->format,
                                any_shape_of(sequence, type, NAMED_SHAPES));
    }
    unlock(buffer);
}

static struct object **any_buffer_slot(struct sequence *sequence)
{
    return one_in(sequence, 3) ? &ANY_OF(sequence, sequence->index_buffers)
                               : &ANY_OF(sequence, sequence->vertex_buffers);
}

void step_write_buffer(struct sequence *sequence)
{
    struct object *buffer = *any_buffer_slot(sequence);
    const UINT units = unit_count(buffer), first = below(sequence, units);
    const bool is_dynamic = buffer->usage & D3DUSAGE_DYNAMIC;
    if (is_dynamic && one_in(sequence, 2)) {
        write_units(sequence, buffer, 0, units, D3DLOCK_DISCARD);
        buffer->drawn_shapes = 0;
    } else if (is_dynamic && !(buffer->drawn_shapes >> first)) {
        write_units(sequence, buffer, first, units - first, D3DLOCK_NOOVERWRITE);
    } else if (one_in(sequence, 2)) {
        write_units(sequence, buffer, 0, units, 0);
    } else {
        write_units(sequence, buffer, first, 1 + below(sequence, units - first), 0);
    }
}

/* ---- Creating ---- */

static struct object *buffer_create(struct sequence *sequence, D3DFORMAT format,
                                    bool is_pretransformed, UINT units)
{
    static const struct object kinds[] = {
        {.pool = D3DPOOL_MANAGED},
        {.pool = D3DPOOL_SYSTEMMEM},
        {.usage = D3DUSAGE_WRITEONLY},
        {.usage = D3DUSAGE_WRITEONLY | D3DUSAGE_DYNAMIC},
        {.usage = D3DUSAGE_WRITEONLY | D3DUSAGE_DYNAMIC},
    };
    struct object buffer = ANY_OF(sequence, kinds);
    buffer.format = format;
    buffer.is_pretransformed = is_pretransformed;
    const UINT size = (units ? units : unit_count(&buffer)) * unit_size(&buffer);
    void *out = &buffer.com;
    if (holds_indices(&buffer))
        MUST(sequence->device, CreateIndexBuffer, size, buffer.usage, format, buffer.pool, out);
    else
        MUST(sequence->device, CreateVertexBuffer, size, buffer.usage, 0, buffer.pool, out);

    struct object *added =
        object_add(sequence, holds_indices(&buffer) ? "indices" : "vertices", buffer);
    trace(sequence, "%s = new: size %u, usage %#x, format %d, pool %d", added->name, size,
          (unsigned)buffer.usage, format, buffer.pool);
    if (!units)
        write_units(sequence, added, 0, unit_count(added), 0);
    return added;
}

static D3DFORMAT any_index_format(struct sequence *sequence)
{
    return one_in(sequence, 3) ? D3DFMT_INDEX32 : D3DFMT_INDEX16;
}

/* Odd slots hold pre-transformed vertices. */
void buffers_fill_slots(struct sequence *sequence)
{
    for (size_t i = 0; i < VERTEX_BUFFERS; i++)
        if (!sequence->vertex_buffers[i])
            sequence->vertex_buffers[i] = buffer_create(sequence, D3DFMT_VERTEXDATA, i % 2, 0);
    for (size_t i = 0; i < INDEX_BUFFERS; i++)
        if (!sequence->index_buffers[i])
            sequence->index_buffers[i] =
                buffer_create(sequence, any_index_format(sequence), false, 0);
}

void step_replace_buffer(struct sequence *sequence)
{
    object_release(sequence, any_buffer_slot(sequence));
    buffers_fill_slots(sequence);
}

/* ---- Binding ---- */

static struct object *bind_vertices(struct sequence *sequence, UINT stream, struct object *buffer)
{
    trace(sequence, "SetStreamSource(%u, %s)", stream, buffer->name);
    MUST(sequence->device, SetStreamSource, stream, buffer->com,
         vertex_size(buffer->is_pretransformed));
    return buffer;
}

static struct object *bind_any_vertices(struct sequence *sequence, UINT stream,
                                        bool is_pretransformed)
{
    const size_t slot = 2 * below(sequence, VERTEX_BUFFERS / 2) + is_pretransformed;
    return bind_vertices(sequence, stream, sequence->vertex_buffers[slot]);
}

static struct object *bind_indices(struct sequence *sequence, struct object *buffer, UINT base)
{
    trace(sequence, "SetIndices(%s, %u)", object_name(buffer), base);
    MUST(sequence->device, SetIndices, buffer ? buffer->com : NULL, base);
    return buffer;
}

static struct object *bind_any_indices(struct sequence *sequence)
{
    const UINT base = one_in(sequence, 2) ? PRIMITIVE_TYPES * SHAPE_VERTICES : 0;
    return bind_indices(sequence, ANY_OF(sequence, sequence->index_buffers), base);
}

void step_bind_buffer(struct sequence *sequence)
{
    const unsigned choice = below(sequence, 4);
    if (choice == 3)
        bind_any_indices(sequence);
    else
        bind_any_vertices(sequence, choice == 2, choice == 1);
}

/* These keep what is bound if it will do, be it released or restored by a state block. */
static struct object *ensure_vertices(struct sequence *sequence, UINT stream,
                                      bool is_pretransformed)
{
    IDirect3DVertexBuffer8 *bound;
    UINT stride;
    MUST(sequence->device, GetStreamSource, stream, &bound, &stride);
    struct object *buffer = object_returned(sequence, bound);
    return buffer && buffer->is_pretransformed == is_pretransformed
               ? buffer
               : bind_any_vertices(sequence, stream, is_pretransformed);
}

static struct object *ensure_indices(struct sequence *sequence)
{
    IDirect3DIndexBuffer8 *bound;
    UINT base;
    MUST(sequence->device, GetIndices, &bound, &base);
    struct object *buffer = object_returned(sequence, bound);
    return buffer ? buffer : bind_any_indices(sequence);
}

/* ---- Drawing ---- */

/* Moves transformed shapes by half a pixel, which puts their edges between pixels. */
static void align_to_pixels(struct sequence *sequence, UINT viewport_side)
{
    const float half = 1.0f / (float)viewport_side;
    D3DMATRIX projection;
    float constant[4];
    MUST(sequence->device, GetTransform, D3DTS_PROJECTION, &projection);
    MUST(sequence->device, GetVertexShaderConstant, C_HALF_PIXEL, constant, 1);
    if (projection._42 == half && constant[1] == half)
        return;
    projection._41 = -half;
    projection._42 = half;
    trace(sequence, "SetTransform(PROJECTION), SetVertexShaderConstant(%d): half a pixel of %u",
          C_HALF_PIXEL, viewport_side);
    MUST(sequence->device, SetTransform, D3DTS_PROJECTION, &projection);
    set_constant(sequence->device, C_HALF_PIXEL, -half, half, 0, 0);
}

static void prepare_draw(struct sequence *sequence, bool is_pretransformed, D3DPRIMITIVETYPE type)
{
    const UINT side = viewport_make_valid(sequence);
    if (!is_pretransformed)
        align_to_pixels(sequence, side);
    else if (type < D3DPT_TRIANGLELIST && side != sequence->target->side)
        viewport_set(sequence, 0, 0, sequence->target->side);
    images_prepare_draw(sequence);
}

static bool is_list(D3DPRIMITIVETYPE type)
{
    return type == D3DPT_POINTLIST || type == D3DPT_LINELIST || type == D3DPT_TRIANGLELIST;
}

static void draw_from_memory(struct sequence *sequence, D3DPRIMITIVETYPE type,
                             bool is_pretransformed, bool is_indexed)
{
    BYTE vertices[2 * SHAPE_VERTICES * LARGEST_VERTEX], indices[SHAPE_VERTICES * sizeof(uint32_t)];
    const UINT count = shape_primitives(type), stride = vertex_size(is_pretransformed);
    for (size_t i = 0; i < 2; i++)
        shape_write(sequence, type, is_pretransformed,
                    vertices + i * shape_size(is_pretransformed));
    if (is_indexed) {
        const D3DFORMAT format = any_index_format(sequence);
        const UINT shape = below(sequence, 2);
        write_shape_indices(indices, format, shape);
        trace(sequence, "DrawIndexedPrimitiveUP(type %d, from %u, format %d)", type,
              shape * SHAPE_VERTICES, format);
        MUST(sequence->device, DrawIndexedPrimitiveUP, type, shape * SHAPE_VERTICES, SHAPE_VERTICES,
             count, indices, format, vertices, stride);
    } else {
        trace(sequence, "DrawPrimitiveUP(type %d)", type);
        MUST(sequence->device, DrawPrimitiveUP, type, count, vertices, stride);
    }
    /* The call has returned, so the memory is the game's again. */
    SecureZeroMemory(vertices, sizeof(vertices));
    SecureZeroMemory(indices, sizeof(indices));
}

static void draw_from_buffers(struct sequence *sequence, D3DPRIMITIVETYPE type, unsigned shader,
                              bool is_indexed)
{
    const UINT unit = any_shape_of(sequence, type, is_indexed ? INDEX_RUNS : BUFFER_SHAPES);
    const uint32_t shapes = is_indexed ? UINT32_MAX : 1u << unit;
    ensure_vertices(sequence, 0, shader == PRETRANSFORMED_FVF_SHADER)->drawn_shapes |= shapes;
    if (shader == TWO_STREAM_SHADER)
        ensure_vertices(sequence, 1, false)->drawn_shapes |= shapes;

    UINT count = shape_primitives(type);
    if (is_indexed) {
        count *= is_list(type) && one_in(sequence, 2) ? 2 : 1;
        ensure_indices(sequence)->drawn_shapes |= 1u << unit;
        trace(sequence, "DrawIndexedPrimitive(type %d, from %u, %u)", type, unit * RUN_INDICES,
              count);
        MUST(sequence->device, DrawIndexedPrimitive, type, 0, NAMED_SHAPES * SHAPE_VERTICES,
             unit * RUN_INDICES, count);
    } else {
        trace(sequence, "DrawPrimitive(type %d, from %u, %u)", type, unit * SHAPE_VERTICES, count);
        MUST(sequence->device, DrawPrimitive, type, unit * SHAPE_VERTICES, count);
    }
}

void step_draw(struct sequence *sequence)
{
    const unsigned shader = vertex_shader_current(sequence);
    const bool is_pretransformed = shader == PRETRANSFORMED_FVF_SHADER;
    D3DPRIMITIVETYPE type = shape_type(below(sequence, PRIMITIVE_TYPES));
    const bool is_line = type == D3DPT_LINELIST || type == D3DPT_LINESTRIP;
    if (is_line && (!sequence->plan->has_lines || one_in(sequence, 2)))
        type = D3DPT_TRIANGLELIST;
    /* Direct3D has no indexed points. */
    const bool is_indexed = one_in(sequence, 2) && type != D3DPT_POINTLIST;
    const bool is_from_memory = one_in(sequence, 4) && shader != TWO_STREAM_SHADER;

    prepare_draw(sequence, is_pretransformed, type);
    /* Runs of like draws get merged, and move a buffer to the host. */
    for (unsigned count = one_in(sequence, 5) ? 3 : 1; count--;) {
        if (is_from_memory)
            draw_from_memory(sequence, type, is_pretransformed, is_indexed);
        else
            draw_from_buffers(sequence, type, shader, is_indexed);
    }
}

static void preload(struct sequence *sequence, const struct object *buffer)
{
    trace(sequence, "%s->PreLoad()", buffer->name);
    CALL((IDirect3DResource8 *)buffer->com, PreLoad);
}

/* PreLoad gives the host its own copy of a buffer. A draw from memory comes first, so that the
 * draws from that copy are still in the command list when it is written again. */
void step_rewrite_between_draws(struct sequence *sequence)
{
    const unsigned shader = vertex_shader_current(sequence);
    const bool is_pretransformed = shader == PRETRANSFORMED_FVF_SHADER;

    if (shader == TWO_STREAM_SHADER)
        return;
    prepare_draw(sequence, is_pretransformed, D3DPT_TRIANGLELIST);
    draw_from_memory(sequence, D3DPT_TRIANGLELIST, is_pretransformed, false);
    struct object *vertices = bind_any_vertices(sequence, 0, is_pretransformed);
    struct object *indices = bind_any_indices(sequence);
    for (int pass = 0; pass < 3; pass++) {
        const struct object *written = one_in(sequence, 3) ? indices : vertices;
        write_units(sequence, written, 0, unit_count(written), 0);
        preload(sequence, vertices);
        preload(sequence, indices);
        draw_from_buffers(sequence, D3DPT_TRIANGLELIST, shader, true);
    }
}

/* ---- Draws that are large enough to take other paths, and to fill the host's buffers ---- */

static void write_large_vertices(struct sequence *sequence)
{
    const struct object *buffer = sequence->large_vertices;
    const size_t size = unit_size(buffer);
    BYTE *bytes = lock_units(sequence, buffer, 0, LARGE_SHAPES,
                             buffer->usage & D3DUSAGE_DYNAMIC ? D3DLOCK_DISCARD : 0);
    memset(bytes, 0, LARGE_SHAPES * size);
    const size_t visible[] = {0, below(sequence, LARGE_SHAPES), LARGE_SHAPES - 1};
    for (size_t i = 0; i < COUNT_OF(visible); i++)
        shape_write(sequence, D3DPT_TRIANGLELIST, false, bytes + visible[i] * size);
    unlock(buffer);
}

static void create_large_indices(struct sequence *sequence)
{
    struct object *buffer = sequence->large_indices =
        buffer_create(sequence, any_index_format(sequence), false, LARGE_SHAPES / 2);
    BYTE *bytes = lock_units(sequence, buffer, 0, LARGE_SHAPES / 2, 0);
    for (UINT i = 0; i < LARGE_SHAPES; i++, bytes += unit_size(buffer) / 2)
        write_shape_indices(bytes, buffer->format, LARGE_SHAPES - 1 - i);
    unlock(buffer);
}

void step_draw_large(struct sequence *sequence)
{
    const bool is_new = !sequence->large_vertices;
    if (is_new)
        sequence->large_vertices = buffer_create(sequence, D3DFMT_VERTEXDATA, false, LARGE_SHAPES);
    if (is_new || one_in(sequence, 2))
        write_large_vertices(sequence);
    if (!sequence->large_indices)
        create_large_indices(sequence);

    vertex_shader_set(sequence, TWO_STREAM_SHADER + 1 + below(sequence, VERTEX_SHADERS));
    prepare_draw(sequence, false, D3DPT_TRIANGLELIST);
    bind_vertices(sequence, 0, sequence->large_vertices);
    bind_indices(sequence, sequence->large_indices, 0);
    for (unsigned count = one_in(sequence, 3) ? 6 : 1; count--;) {
        const bool is_indexed = one_in(sequence, 2);
        step_set_values(sequence);
        trace(sequence, "Draw%sPrimitive(all)", is_indexed ? "Indexed" : "");
        if (is_indexed)
            MUST(sequence->device, DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0,
                 LARGE_SHAPES * SHAPE_VERTICES, 0, 2 * LARGE_SHAPES);
        else
            MUST(sequence->device, DrawPrimitive, D3DPT_TRIANGLELIST, 0, 2 * LARGE_SHAPES);
    }
    bind_any_vertices(sequence, 0, false);
    bind_any_indices(sequence);
}
