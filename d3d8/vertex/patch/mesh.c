#include "vertex/patch/mesh.h"

#include <stdlib.h>
#include <string.h>

bool patch_reserve(struct patch_memory *memory, size_t size)
{
    if (size <= memory->capacity)
        return true;
    void *bytes = realloc(memory->bytes, size);
    if (bytes)
        *memory = (struct patch_memory){bytes, size};
    return bytes;
}

enum vs_input_type patch_element_type(enum vs_input_type type)
{
    return type == VS_INPUT_SHORT2   ? VS_INPUT_FLOAT2
           : type == VS_INPUT_SHORT4 ? VS_INPUT_FLOAT4
                                     : type;
}

/* Halves go up. lround would use the caller's x87. */
static uint8_t to_byte(double value)
{
    return value >= 255 ? 255 : value > 0 ? (uint8_t)(((int)(value * 2) + 1) / 2) : 0;
}

void patch_store(uint8_t *to, enum vs_input_type type, const double value[4])
{
    static const unsigned color_lanes[4] = {2, 1, 0, 3};
    float floats[4];

    for (unsigned i = 0; i < 4; i++) {
        if (type == VS_INPUT_COLOR)
            to[i] = to_byte(value[color_lanes[i]] * 255);
        else if (type == VS_INPUT_UBYTE4)
            to[i] = to_byte(value[i]);
        floats[i] = (float)value[i];
    }
    if (type <= VS_INPUT_FLOAT4)
        memcpy(to, floats, vs_input_size(type));
}

void patch_mesh_free(struct patch_mesh *mesh)
{
    free(mesh->vertices.bytes);
    free(mesh->indices.bytes);
    *mesh = (struct patch_mesh){0};
}
