#include "host/upscale/upscale.h"

#include <math.h>

#include "base/fvf.h"
#include "base/primitive_types.h"
#include "common/float_mode.h"
#include "host/internal/device.h"
#include "host/upscale/bind.h"
#include "host/upscale/locations.h"
#include "host/upscale/upscaler.h"

void host_set_antialiasing(struct host *host, D3DMULTISAMPLE_TYPE samples)
{
    host->upscaler->samples = samples;
    host->bound.dirty |= DIRTY_TARGETS;
}

static void drop_scale(struct upscaler *upscaler)
{
    for (struct image_copies *copies = upscaler->copies; copies; copies = copies->next) {
        if (copies->is_upscaled)
            image_require_copies(copies->image, false, D3DMULTISAMPLE_NONE);
        copies->cannot_upscale = false;
    }
    upscaler->scale = (struct host_scale){0};
}

bool host_set_scale(struct host *host, const struct host_scale *scale,
                    struct host_image *const *buffers, UINT count)
{
    struct upscaler *upscaler = host->upscaler;

    if (!same_words(&upscaler->scale, scale, sizeof(*scale)))
        drop_scale(upscaler);
    upscaler->scale = *scale;
    host->bound.dirty |= DIRTY_TARGETS;
    for (UINT i = 0; scale->x.native && i < count; i++) {
        if (image_can_have_copies(buffers[i]) &&
            !image_require_copies(buffers[i], true, upscaler->samples)) {
            drop_scale(upscaler);
            return false;
        }
    }
    return true;
}

bool host_is_fitting(struct host *host)
{
    const struct upscaler *upscaler = host->upscaler;

    if (!upscaler->scale.x.native && !upscaler->samples)
        return false;
    if (host->bound.dirty)
        upscale_bind(host);
    return upscaler->is_fitting;
}

static bool has_perspective(const D3DMATRIX *projection)
{
    return (float_bits(projection->_14) | float_bits(projection->_24) |
            float_bits(projection->_34)) &
           INT32_MAX;
}

static bool must_widen(const struct host *host, D3DPRIMITIVETYPE type)
{
    return host->upscaler->is_upscaled && type < D3DPT_TRIANGLELIST;
}

bool host_must_fit(struct host *host, const struct host_format *format, D3DPRIMITIVETYPE type)
{
    if (!host_is_fitting(host))
        return false;
    if (!format->declaration || !format->declaration->pass_through)
        return fvf_is_transformed(format->fvf);
    return must_widen(host, type) ||
           !has_perspective(&host->cache.values.transforms[D3DTS_PROJECTION]);
}

/* Whether each of the model's axes lies along one of the eye's, as a sprite's do. */
static OUT_OF_LINE bool is_axis_aligned(const D3DMATRIX *world, const D3DMATRIX *view)
{
    const float tolerance = 1e-5f;

    for (size_t row = 0; row < 3; row++) {
        const float *axis = world->m[row];
        float sum = 0, largest = 0;

        for (size_t i = 0; i < 3; i++) {
            const float length =
                fabsf(axis[0] * view->m[0][i] + axis[1] * view->m[1][i] + axis[2] * view->m[2][i]);
            sum += length;
            largest = max(largest, length);
        }
        if (sum - largest > largest * tolerance)
            return false;
    }
    return true;
}

bool host_needs_clip_space(struct host *host, D3DPRIMITIVETYPE type, const D3DMATRIX *world,
                           const D3DMATRIX *view, const D3DMATRIX *projection)
{
    if (!host_is_fitting(host))
        return false;
    if (type < D3DPT_TRIANGLELIST)
        return must_widen(host, type);
    MASK_FLOAT_TRAPS();
    return !has_perspective(projection) || is_axis_aligned(world, view);
}
