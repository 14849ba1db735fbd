#include "draw/call.h"

#include "resource/buffer.h"

void draw_call_use_buffers(struct draw_call *call, const struct binding buffers[VS_MAX_STREAMS])
{
    call->buffers = buffers;
    for (uint32_t left = call->format->streams; left; left &= left - 1) {
        const int stream = __builtin_ctz(left);
        const struct buffer *buffer = (struct buffer *)buffers[stream].resource;
        call->streams[stream] =
            (struct vs_stream){buffer ? buffer->bytes : NULL, buffer ? buffer->size : 0,
                               (uint32_t)buffers[stream].number};
    }
}

void draw_call_use_memory(struct draw_call *call, const struct vs_stream *stream_0)
{
    call->buffers = NULL;
    for (uint32_t left = call->format->streams & ~1u; left; left &= left - 1)
        call->streams[__builtin_ctz(left)] = (struct vs_stream){0};
    call->streams[0] = *stream_0;
}

bool draw_call_has_vertices(const struct draw_call *call)
{
    for (uint32_t left = call->format->streams; left; left &= left - 1) {
        if (call->streams[__builtin_ctz(left)].size)
            return true;
    }
    return !call->format->streams;
}

uint32_t draw_call_vertices(const struct draw_call *call)
{
    uint32_t longest = call->format->streams ? 0 : UINT32_MAX;

    for (uint32_t left = call->format->streams; left; left &= left - 1) {
        const struct vs_stream *stream = &call->streams[__builtin_ctz(left)];
        if (stream->size)
            longest =
                max(longest, stream->stride ? (uint32_t)(stream->size - 1) / stream->stride + 1
                                            : UINT32_MAX);
    }
    return longest;
}
