#include "format.h"

#include "program/error.h"

#include <inttypes.h>

uint32_t vs_pack_inputs(uint32_t from_streams, const struct vs_input inputs[VS_MAX_INPUTS],
                        struct vs_layout *packed)
{
    uint32_t size = 0;
    *packed = (struct vs_layout){.from_streams = from_streams};
    for (uint32_t reg = 0; reg < VS_MAX_INPUTS; reg++) {
        if (from_streams >> reg & 1) {
            packed->inputs[reg].type = inputs[reg].type;
            packed->inputs[reg].offset = (uint16_t)size;
            size += vs_input_size(inputs[reg].type);
        }
    }
    return size;
}

int vs_compare_indices(const void *a, const void *b)
{
    uint32_t left = *(const uint32_t *)a;
    uint32_t right = *(const uint32_t *)b;
    return (left > right) - (left < right);
}

static enum vs_status check_header(const struct vs_draw_header *header, struct vs_error *error)
{
    if (header->primitive < VS_PRIMITIVE_POINT_LIST ||
        header->primitive > VS_PRIMITIVE_TRIANGLE_FAN)
        return VS_FAIL(error, VS_ERROR_MALFORMED, 0, "unknown primitive type %" PRIu32,
                       header->primitive);
    for (uint32_t reg = 0; reg < VS_MAX_INPUTS; reg++) {
        const struct vs_input *input = &header->inputs[reg];
        if ((header->from_streams >> reg & 1) &&
            (input->stream >= VS_MAX_STREAMS || input->type >= VS_INPUT_TYPE_COUNT))
            return VS_FAIL(error, VS_ERROR_MALFORMED, 0,
                           "v%" PRIu32 " has an unknown stream or type", reg);
    }
    if (header->count > VS_MAX_CAPTURED_VERTICES)
        return VS_FAIL(error, VS_ERROR_LIMIT, 0, "%" PRIu32 " vertices are past the limit of %d",
                       header->count, VS_MAX_CAPTURED_VERTICES);
    if (header->indexed > 1 || header->vertex_count > header->count ||
        (!header->indexed && header->vertex_count != header->count))
        return VS_FAIL(error, VS_ERROR_MALFORMED, 0, "the counts of indices and vertices disagree");
    return VS_OK;
}

enum vs_status vs_draw_plan(const struct vs_draw_header *header, bool sparse,
                            struct vs_draw_plan *plan, struct vs_error *error)
{
    VS_TRY(check_header(header, error));
    struct vs_layout packed;
    uint64_t vertex_words = vs_pack_inputs(header->from_streams, header->inputs, &packed) / 4;
    uint64_t tokens = sizeof *header / sizeof(uint32_t);
    uint64_t constants = tokens + header->token_count;
    uint64_t indices = constants + (uint64_t)header->constant_count * (sparse ? 5 : 4);
    uint64_t vertex_indices = indices + (header->indexed ? header->count : 0);
    uint64_t vertices = vertex_indices + (header->indexed ? header->vertex_count : 0);
    uint64_t end = vertices + vertex_words * header->vertex_count;
    if (end > VS_MAX_CAPTURED_BYTES / sizeof(uint32_t))
        return VS_FAIL(error, VS_ERROR_LIMIT, 0, "the draw is larger than the limit of %d MB",
                       VS_MAX_CAPTURED_BYTES >> 20);
    *plan = (struct vs_draw_plan){(size_t)tokens,         (size_t)constants, (size_t)indices,
                                  (size_t)vertex_indices, (size_t)vertices,  (size_t)end};
    return VS_OK;
}
