/* From a stream's bytes to input registers, one vertex at a time. */
#include "fetch.h"

#include "common/float_mode.h"
#include "layout.h"

#include <string.h>

union element {
    uint8_t bytes[16];
    int16_t shorts[4];
};

static union element read_element(const struct vs_stream *stream, uint64_t vertex,
                                  const struct vs_input *input)
{
    union element element = {0};
    uint32_t size = vs_input_size(input->type);
    uint64_t start;

    if (stream->data && stream->size >= input->offset + size &&
        !__builtin_mul_overflow(vertex, stream->stride, &start) &&
        start <= stream->size - input->offset - size)
        memcpy(&element, (const uint8_t *)stream->data + start + input->offset, size);
    return element;
}

static union vs_vector expand(const union element *element, enum vs_input_type type)
{
    static const int blue_first[4] = {2, 1, 0, 3};
    union vs_vector value = vs_input_default;

    switch (type) {
    case VS_INPUT_COLOR:
        for (int i = 0; i < 4; i++)
            value.f[i] = (float)element->bytes[blue_first[i]] / 255;
        break;
    case VS_INPUT_UBYTE4:
        for (int i = 0; i < 4; i++)
            value.f[i] = element->bytes[i];
        break;
    case VS_INPUT_SHORT2:
    case VS_INPUT_SHORT4:
        for (uint32_t i = 0; i < vs_input_size(type) / sizeof(int16_t); i++)
            value.f[i] = element->shorts[i];
        break;
    default:
        memcpy(&value, element, vs_input_size(type));
    }
    return value;
}

__attribute__((noinline)) void vs_fetch_inputs(const struct vs_layout *layout,
                                               const struct vs_stream *streams, uint64_t vertex,
                                               uint32_t wanted,
                                               union vs_vector inputs[VS_MAX_INPUTS])
{
    for (; wanted; wanted &= wanted - 1) {
        int n = __builtin_ctz(wanted);
        const struct vs_input *input = &layout->inputs[n];

        inputs[n] = vs_input_default;
        if (layout->from_streams >> n & 1 && input->stream < VS_MAX_STREAMS &&
            input->type < VS_INPUT_TYPE_COUNT) {
            union element element = read_element(&streams[input->stream], vertex, input);
            inputs[n] = expand(&element, input->type);
        }
    }
}

void vs_fetch(const struct vs_layout *layout, const struct vs_stream *streams, uint32_t vertex,
              union vs_vector inputs[VS_MAX_INPUTS])
{
    struct float_state callers;

    float_mode_enter_with_x87(FLOAT_MODE_SHADER, &callers);
    vs_fetch_inputs(layout, streams, vertex, UINT32_MAX, inputs);
    float_mode_leave_with_x87(&callers);
}
