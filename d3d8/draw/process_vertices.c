/* ProcessVertices: screen-space vertices into a buffer, from our executor or the host's fixed
 * function. */
#include <string.h>
#include <xmmintrin.h>

#include "base/call.h"
#include "device/device.h"
#include "draw.h"
#include "resource/buffer.h"

struct target {
    BYTE *vertices;
    DWORD fvf;
    struct fvf_layout layout;
};

static DWORD to_byte(float value)
{
    /* NaN gives 0. */
    return value > 0 ? (DWORD)(min(value, 1.0f) * 255.0f + 0.5f) : 0;
}

static D3DCOLOR to_color(const float *rgba)
{
    return D3DCOLOR_ARGB(to_byte(rgba[3]), to_byte(rgba[0]), to_byte(rgba[1]), to_byte(rgba[2]));
}

static DWORD clip_code(const struct state *state, const float *position)
{
    const float x = position[0], y = position[1], z = position[2], w = position[3];
    DWORD code = (x < -w ? D3DCS_LEFT : 0) | (x > w ? D3DCS_RIGHT : 0) | (y > w ? D3DCS_TOP : 0) |
                 (y < -w ? D3DCS_BOTTOM : 0) | (z < 0 ? D3DCS_FRONT : 0) | (z > w ? D3DCS_BACK : 0);

    for (DWORD i = 0; (D3DCS_PLANE0 << i) <= D3DCS_PLANE5; i++) {
        const float *plane = state->clip_planes[i].f;
        if ((state->render[D3DRS_CLIPPLANEENABLE] >> i & 1) &&
            plane[0] * x + plane[1] * y + plane[2] * z + plane[3] * w < 0)
            code |= D3DCS_PLANE0 << i;
    }
    return code;
}

static void write_position(struct device *device, const float *clip, BYTE *vertex)
{
    const D3DVIEWPORT8 *viewport = &device->state.viewport;
    const float rhw = 1.0f / clip[3];
    const float screen[] = {
        (float)viewport->X + (1.0f + clip[0] * rhw) * ((float)viewport->Width / 2),
        (float)viewport->Y + (1.0f - clip[1] * rhw) * ((float)viewport->Height / 2),
        viewport->MinZ + clip[2] * rhw * (viewport->MaxZ - viewport->MinZ),
        rhw,
    };

    memcpy(vertex, screen, sizeof(screen));
    if (device->state.render[D3DRS_CLIPPING]) {
        const DWORD code = clip_code(&device->state, clip);
        device->clip_status.ClipUnion |= code;
        device->clip_status.ClipIntersection &= code;
    }
}

/* NULL if the shader does not write it; the target then keeps its bytes. */
static const float *output_of(const struct vs_layout *layout, const BYTE *shaded, UINT output)
{
    const struct vs_output_slot slot = layout->outputs[output];

    return slot.lanes ? (const float *)(shaded + slot.offset) : NULL;
}

static void write_vertex(struct device *device, const struct vs_layout *from, const BYTE *shaded,
                         const struct fvf_layout *to, BYTE *vertex)
{
    const float *value;

    write_position(device, (const float *)(shaded + from->outputs[VS_OUTPUT_POSITION].offset),
                   vertex);
    if (to->point_size && (value = output_of(from, shaded, VS_OUTPUT_POINT_SIZE)))
        memcpy(vertex + to->point_size, value, sizeof(*value));
    if (to->diffuse && (value = output_of(from, shaded, VS_OUTPUT_COLOR0)))
        *(D3DCOLOR *)(vertex + to->diffuse) = to_color(value);
    if (to->specular && (value = output_of(from, shaded, VS_OUTPUT_COLOR1)))
        *(D3DCOLOR *)(vertex + to->specular) = to_color(value);
    /* A screen-space vertex carries its fog factor in the specular alpha. */
    if (to->specular && (value = output_of(from, shaded, VS_OUTPUT_FOG)))
        vertex[to->specular + 3] = (BYTE)to_byte(*value);

    for (UINT set = 0; set < COUNT_OF(to->texcoords); set++) {
        const UINT output = VS_OUTPUT_TEXCOORD0 + set;
        if (to->texcoords[set] && (value = output_of(from, shaded, output)))
            memcpy(vertex + to->texcoords[set], value,
                   min(to->texcoord_lanes[set], from->outputs[output].lanes) * sizeof(*value));
    }
}

/* The batch must be empty: its memory holds the shaded vertices meanwhile. */
static void process_shaded(struct device *device, const struct vertex_source *source, UINT first,
                           UINT count, const struct target *target)
{
    BYTE *shaded = device->batch.vertices;

    /* The caller's modes must neither change a result nor trap on a w of zero. */
    const unsigned callers_modes = _mm_getcsr();
    _mm_setcsr(_MM_MASK_MASK);
    vertex_source_write(source, first, NULL, count, shaded);
    for (size_t i = 0; i < count; i++)
        write_vertex(device, &source->shader->layout, shaded + i * source->format.stride,
                     &target->layout, target->vertices + i * target->layout.size);
    _mm_setcsr(callers_modes);
}

static HRESULT create_filled(IDirect3DDevice9 *host, const void *bytes, UINT size, DWORD fvf,
                             IDirect3DVertexBuffer9 **created)
{
    IDirect3DVertexBuffer9 *buffer;
    void *data;

    HRESULT result = HOST(
        IDirect3DDevice9_CreateVertexBuffer(host, size, 0, fvf, D3DPOOL_SYSTEMMEM, &buffer, NULL));
    if (FAILED(result))
        return result;
    *created = buffer;
    result = HOST(IDirect3DVertexBuffer9_Lock(buffer, 0, 0, &data, 0));
    if (FAILED(result))
        return result;
    memcpy(data, bytes, size);
    return HOST(IDirect3DVertexBuffer9_Unlock(buffer));
}

static HRESULT process_on_host(struct device *device, const struct vertex_source *source,
                               UINT first, UINT count, const struct target *target, DWORD flags)
{
    IDirect3DVertexBuffer9 *input = NULL, *output = NULL;
    const UINT size = count * target->layout.size;
    void *data;

    vertex_source_write(source, first, NULL, count, device->batch.vertices);
    HRESULT result = create_filled(device->host, device->batch.vertices,
                                   count * source->format.stride, 0, &input);
    if (SUCCEEDED(result))
        result = create_filled(device->host, target->vertices, size, target->fvf, &output);
    if (SUCCEEDED(result))
        result = bindings_set_format(device, &source->format);
    if (SUCCEEDED(result))
        result = bindings_set_stream(device, 0, input, source->format.stride);
    if (SUCCEEDED(result))
        result = HOST(IDirect3DDevice9_ProcessVertices(device->host, 0, 0, count, output, NULL,
                                                       flags & D3DPV_DONOTCOPYDATA));
    if (SUCCEEDED(result))
        result = HOST(IDirect3DVertexBuffer9_Lock(output, 0, 0, &data, D3DLOCK_READONLY));
    if (SUCCEEDED(result)) {
        memcpy(target->vertices, data, size);
        IDirect3DVertexBuffer9_Unlock(output);
    }

    bindings_unbind(device, input);
    if (input)
        IDirect3DVertexBuffer9_Release(input);
    if (output)
        IDirect3DVertexBuffer9_Release(output);
    return result;
}

HRESULT WINAPI device_ProcessVertices(IDirect3DDevice8 *iface, UINT first, UINT first_target,
                                      UINT count, IDirect3DVertexBuffer8 *to, DWORD flags)
{
    struct device *device = device_from(iface);
    struct vertex_source source;
    struct target target;

    ENTER("%u vertices from %u to %u of %p, flags %#lx", count, first, first_target, (void *)to,
          flags);
    struct buffer *buffer = (struct buffer *)resource_find(device, to, RESOURCE_VERTEX_BUFFER);
    if (!buffer || (buffer->fvf & 0xe) != D3DFVF_XYZRHW ||
        !fvf_lay_out(buffer->fvf, &target.layout))
        return INVALID("the target must be a vertex buffer whose FVF has D3DFVF_XYZRHW");
    if (((uint64_t)first_target + count) * target.layout.size > buffer->size)
        return INVALID("%u vertices from %u do not fit in the target", count, first_target);

    HRESULT result =
        draw_begin(device, vertex_shader_find(device, device->state.vertex_shader), &source);
    if (result != D3D_OK)
        return FAILED(result) ? result : D3D_OK;
    vertex_source_use_buffers(&source, device);
    if ((uint64_t)first + count > vertex_source_length(&source))
        return INVALID("%u vertices from %u run past the end of the streams", count, first);

    batch_flush(device);
    buffer_changed(buffer);
    target.fvf = buffer->fvf;
    const UINT step = batch_vertex_capacity(&source.format);
    for (UINT done = 0; SUCCEEDED(result) && done < count; done += step) {
        const UINT now = min(step, count - done);
        target.vertices = buffer->bytes + (size_t)(first_target + done) * target.layout.size;
        if (source.shader)
            process_shaded(device, &source, first + done, now, &target);
        else
            result = process_on_host(device, &source, first + done, now, &target, flags);
    }
    return result;
}
