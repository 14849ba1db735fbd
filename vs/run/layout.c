#include "layout.h"

#include "program/error.h"

const union vs_vector vs_input_default = {.f = {0, 0, 0, 1}};

union vs_vector vs_output_default(enum vs_profile profile, uint32_t output)
{
    if (profile >= VS_PROFILE_3_0 || output >= VS_OUTPUT_NAMED_COUNT)
        return (union vs_vector){0};
    if (output == VS_OUTPUT_COLOR0 || output == VS_OUTPUT_POINT_SIZE)
        return (union vs_vector){.f = {1, 1, 1, 1}};
    if (output == VS_OUTPUT_POSITION || output >= VS_OUTPUT_TEXCOORD0)
        return (union vs_vector){.f = {0, 0, 0, 1}};
    return (union vs_vector){0};
}

uint32_t vs_layout_inputs_of(const struct vs_layout *layout, uint32_t inputs, uint32_t stream)
{
    uint32_t found = 0;

    for (inputs &= layout->from_streams; inputs; inputs &= inputs - 1)
        if (layout->inputs[__builtin_ctz(inputs)].stream == stream)
            found |= 1u << __builtin_ctz(inputs);
    return found;
}

uint32_t vs_layout_extent(const struct vs_layout *layout, uint32_t inputs)
{
    uint32_t extent = 0;

    for (; inputs; inputs &= inputs - 1) {
        const struct vs_input *input = &layout->inputs[__builtin_ctz(inputs)];
        uint32_t end = input->offset + vs_input_size(input->type);
        if (end > extent)
            extent = end;
    }
    return extent;
}

static enum vs_status refuse(struct vs_error *error, const char *what, unsigned number,
                             const char *why)
{
    return VS_FAIL(error, VS_ERROR_ARGUMENT, 0, "%s %u %s", what, number, why);
}

static uint32_t slot_end(const struct vs_output_slot *slot)
{
    return slot->offset + slot->lanes * (uint32_t)sizeof(float);
}

static enum vs_status check_output(const struct vs_layout *layout, unsigned n,
                                   struct vs_error *error)
{
    const struct vs_output_slot *slot = &layout->outputs[n];

    if (slot->lanes > 4)
        return refuse(error, "output", n, "has more than 4 lanes");
    if (slot->offset % 4)
        return refuse(error, "output", n, "has an offset that is not a multiple of 4");
    if (slot_end(slot) > layout->output_stride)
        return refuse(error, "output", n, "ends past the output stride");
    for (const struct vs_output_slot *other = layout->outputs; other < slot; other++)
        if (other->lanes && other->offset < slot_end(slot) && slot->offset < slot_end(other))
            return refuse(error, "output", n, "overlaps an earlier output");
    return VS_OK;
}

enum vs_status vs_layout_check(const struct vs_layout *layout, struct vs_error *error)
{
    for (unsigned n = 0; n < VS_MAX_INPUTS; n++) {
        if (!(layout->from_streams >> n & 1))
            continue;
        if (layout->inputs[n].stream >= VS_MAX_STREAMS)
            return refuse(error, "input", n, "names a stream past 15");
        if (layout->inputs[n].type >= VS_INPUT_TYPE_COUNT)
            return refuse(error, "input", n, "has an unknown type");
    }
    if (layout->output_stride % 4)
        return refuse(error, "output stride", layout->output_stride, "is not a multiple of 4");
    if (layout->output_stride > VS_MAX_OUTPUT_STRIDE)
        return VS_FAIL(error, VS_ERROR_LIMIT, 0, "output stride %u is past the limit of %d",
                       (unsigned)layout->output_stride, VS_MAX_OUTPUT_STRIDE);
    for (unsigned n = 0; n < VS_MAX_OUTPUTS; n++)
        if (layout->outputs[n].lanes)
            VS_TRY(check_output(layout, n, error));
    return VS_OK;
}
