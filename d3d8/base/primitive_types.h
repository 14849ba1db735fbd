/* How many indices each type of primitive takes. */
#ifndef D3D8SW_BASE_PRIMITIVE_TYPES_H
#define D3D8SW_BASE_PRIMITIVE_TYPES_H

#include "base/api.h"

/* A run of n primitives has n * step + extra indices. */
static const struct {
    uint8_t step, extra;
} primitive_shapes[] = {
    [D3DPT_POINTLIST] = {1, 0},    [D3DPT_LINELIST] = {2, 0},      [D3DPT_LINESTRIP] = {1, 1},
    [D3DPT_TRIANGLELIST] = {3, 0}, [D3DPT_TRIANGLESTRIP] = {1, 2}, [D3DPT_TRIANGLEFAN] = {1, 2},
};

static inline bool primitive_type_exists(D3DPRIMITIVETYPE type)
{
    return type >= D3DPT_POINTLIST && type <= D3DPT_TRIANGLEFAN;
}

static inline bool primitive_type_is_list(D3DPRIMITIVETYPE type)
{
    return primitive_shapes[type].extra == 0;
}

static inline bool primitive_type_is_lines(D3DPRIMITIVETYPE type)
{
    return type == D3DPT_LINELIST || type == D3DPT_LINESTRIP;
}

static inline uint64_t primitives_index_count(D3DPRIMITIVETYPE type, uint32_t count)
{
    return (uint64_t)count * primitive_shapes[type].step + primitive_shapes[type].extra;
}

/* How many whole primitives these indices make. */
static inline uint32_t primitives_in(D3DPRIMITIVETYPE type, uint32_t index_count)
{
    const uint32_t extra = primitive_shapes[type].extra;

    return index_count < extra ? 0 : (index_count - extra) / primitive_shapes[type].step;
}

#endif
