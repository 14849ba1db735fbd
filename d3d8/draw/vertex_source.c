#include "vertex_source.h"

#include <string.h>

#include "base/call.h"
#include "device/device.h"
#include "resource/buffer.h"
#include "shader/pass_through.h"

static HRESULT init_shaded(struct vertex_source *source, struct device *device,
                           struct vertex_shader *shader)
{
    HRESULT result = kernel_cache_use(shader);

    if (FAILED(result))
        return result;
    if (!shader->host_format)
        result = pass_through_format(device, &shader->layout, &shader->host_format);
    if (!shader->host_format)
        return result;
    source->format = *shader->host_format;
    source->used_streams = shader->streams;
    source->shader = shader;
    source->constants = device->state.vertex_constants;
    return D3D_OK;
}

HRESULT vertex_source_init(struct vertex_source *source, struct device *device,
                           struct vertex_shader *shader)
{
    source->shader = NULL;
    source->fixed = NULL;
    if (shader && shader->program)
        return init_shaded(source, device, shader);

    if (!shader)
        fixed_format_from_fvf(device->state.vertex_shader, &source->from_fvf);
    source->fixed = shader ? &shader->fixed : &source->from_fvf;
    if (!source->fixed->packed_size)
        return INVALID("no vertex shader or vertex format is set");
    source->used_streams = source->fixed->streams;
    source->format = (struct host_format){
        .declaration = source->fixed->packed,
        .fvf = source->fixed->fvf,
        .stride = source->fixed->packed_size,
        .in_software = (device->host_flags & D3DCREATE_MIXED_VERTEXPROCESSING) &&
                       device->state.render[D3D8_RS_SOFTWAREVERTEXPROCESSING],
    };
    return D3D_OK;
}

/* One tight stream is copied whole, which is far quicker than piece by piece. */
static void choose_layout(struct vertex_source *source)
{
    const uint32_t stride = source->streams[0].stride;

    source->keeps_layout = source->fixed && source->used_streams == 1 &&
                           stride_suits_host(stride, source->fixed->extents[0]);
    if (source->keeps_layout) {
        source->format.declaration = source->fixed->in_place;
        source->format.stride = stride;
    }
}

void vertex_source_use_buffers(struct vertex_source *source, const struct device *device)
{
    for (uint32_t left = source->used_streams | 1; left; left &= left - 1) {
        const int stream = __builtin_ctz(left);
        const struct binding *binding = &device->state.streams[stream];
        const struct buffer *buffer = (struct buffer *)binding->resource;
        source->streams[stream] = (struct vs_stream){
            buffer ? buffer->bytes : NULL, buffer ? buffer->size : 0, (uint32_t)binding->number};
    }
    choose_layout(source);
}

void vertex_source_use_memory(struct vertex_source *source, const struct vs_stream *stream)
{
    for (uint32_t left = source->used_streams; left; left &= left - 1)
        source->streams[__builtin_ctz(left)] = (struct vs_stream){0};
    source->streams[0] = *stream;
    choose_layout(source);
}

uint64_t vertex_source_length(const struct vertex_source *source)
{
    uint64_t longest = source->used_streams ? 0 : UINT64_MAX;

    for (uint32_t left = source->used_streams; left; left &= left - 1) {
        const struct vs_stream *stream = &source->streams[__builtin_ctz(left)];
        if (stream->size)
            longest =
                max(longest, stream->stride ? (stream->size - 1) / stream->stride + 1 : UINT64_MAX);
    }
    return longest;
}

uint32_t vertex_source_extent(const struct vertex_source *source, UINT stream)
{
    uint32_t extent = 0;

    if (source->fixed)
        return source->fixed->extents[stream];
    for (uint32_t left = source->shader->layout.from_streams; left; left &= left - 1) {
        const struct vs_input *input = &source->shader->layout.inputs[__builtin_ctz(left)];
        if (input->stream == stream)
            extent = max(extent, input->offset + vs_input_size(input->type));
    }
    return extent;
}

static void copy_or_zero(BYTE *output, const struct vs_stream *stream, uint64_t offset, size_t size)
{
    const size_t inside = offset < stream->size ? (size_t)min(size, stream->size - offset) : 0;

    if (inside)
        memcpy(output, (const BYTE *)stream->data + offset, inside);
    if (inside < size)
        memset(output + inside, 0, size - inside);
}

static void copy_vertices(const struct vertex_source *source, uint32_t first,
                          const uint32_t *numbers, uint32_t count, BYTE *output)
{
    const struct fixed_format *fixed = source->fixed;
    const struct vertex_piece whole = {.size = (uint16_t)fixed->extents[0]};
    const struct vertex_piece *pieces = source->keeps_layout ? &whole : fixed->pieces;
    const struct vertex_piece *end = pieces + (source->keeps_layout ? 1 : fixed->piece_count);
    const size_t stride = source->format.stride;

    if (source->keeps_layout && !numbers) {
        copy_or_zero(output, &source->streams[0], (uint64_t)first * stride, count * stride);
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint64_t number = numbers ? numbers[i] : (uint64_t)first + i;
        BYTE *next = output + i * stride;
        for (const struct vertex_piece *piece = pieces; piece < end; next += piece++->size) {
            const struct vs_stream *stream = &source->streams[piece->stream];
            copy_or_zero(next, stream, number * stream->stride + piece->offset, piece->size);
        }
    }
}

void vertex_source_write(const struct vertex_source *source, uint32_t first,
                         const uint32_t *numbers, uint32_t count, void *output)
{
    if (source->fixed) {
        copy_vertices(source, first, numbers, count, output);
        return;
    }
    const struct vs_batch batch = {
        source->streams, source->constants, numbers, numbers ? 0 : first, count, output};
    struct player *player = &source->shader->device->player;
    if (player->settings->hud)
        hud_run_kernel(&player->hud, source->shader->kernel, &batch);
    else
        vs_kernel_run(source->shader->kernel, &batch);
}
