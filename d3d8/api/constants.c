/* The device's methods for shader constants. */
#include <emmintrin.h>
#include <string.h>

#include "api/methods.h"
#include "api/set_state.h"
#include "base/call.h"

static HRESULT check_range(DWORD first, DWORD count, DWORD limit, const void *data)
{
    if ((uint64_t)first + count > limit)
        return INVALID("%lu constants from c%lu run past the %lu there are", count, first, limit);
    return data || !count ? D3D_OK : INVALID("the constants are null");
}

static HRESULT set_each(struct device *device, enum state_kind kind, DWORD first,
                        const union vs_vector *values, DWORD count)
{
    HRESULT result = D3D_OK;

    for (DWORD i = 0; SUCCEEDED(result) && i < count; i++)
        result = device_set_state(device, kind, first + i, &values[i]);
    return result;
}

static HRESULT get_range(const union vs_vector *constants, DWORD limit, DWORD first, void *data,
                         DWORD count)
{
    const HRESULT result = check_range(first, count, limit, data);

    if (SUCCEEDED(result) && count)
        memcpy(data, &constants[first], count * sizeof(*constants));
    return result;
}

HRESULT METHOD device_SetVertexShaderConstant(IDirect3DDevice8 *iface, DWORD first,
                                              const void *data, DWORD count)
{
    struct device *device = device_from(iface);

    ENTER("c%lu, %lu", first, count);
    const HRESULT result = check_range(first, count, VS_1_CONSTANTS, data);
    if (FAILED(result) || !count)
        return result;
    if (device->recording)
        return set_each(device, STATE_VERTEX_CONSTANT, first, data, count);
    /* Games call this before every draw, and neither the host nor a waiting draw cares. */
    for (DWORD i = 0; i < count; i++)
        _mm_storeu_si128((void *)&device->state.vertex_constants[first + i],
                         _mm_loadu_si128((const __m128i *)data + i));
    return D3D_OK;
}

HRESULT METHOD device_GetVertexShaderConstant(IDirect3DDevice8 *iface, DWORD first, void *data,
                                              DWORD count)
{
    ENTER("c%lu, %lu", first, count);
    return get_range(device_from(iface)->state.vertex_constants, VS_1_CONSTANTS, first, data,
                     count);
}

HRESULT METHOD device_SetPixelShaderConstant(IDirect3DDevice8 *iface, DWORD first, const void *data,
                                             DWORD count)
{
    ENTER("c%lu, %lu", first, count);
    const HRESULT result = check_range(first, count, PIXEL_CONSTANTS, data);
    if (FAILED(result))
        return result;
    return set_each(device_from(iface), STATE_PIXEL_CONSTANT, first, data, count);
}

HRESULT METHOD device_GetPixelShaderConstant(IDirect3DDevice8 *iface, DWORD first, void *data,
                                             DWORD count)
{
    ENTER("c%lu, %lu", first, count);
    return get_range(device_from(iface)->state.pixel_constants, PIXEL_CONSTANTS, first, data,
                     count);
}
