#include "layout.h"

#include <stdio.h>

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

static enum vs_status refuse(struct vs_error *error, const char *what, unsigned number,
                             const char *why)
{
    if (error) {
        error->token = 0;
        snprintf(error->message, sizeof(error->message), "%s %u %s", what, number, why);
    }
    return VS_ERROR_ARGUMENT;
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
    for (unsigned n = 0; n < VS_MAX_OUTPUTS; n++) {
        enum vs_status status = layout->outputs[n].lanes ? check_output(layout, n, error) : VS_OK;
        if (status != VS_OK)
            return status;
    }
    return VS_OK;
}
