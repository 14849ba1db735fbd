#include "host/upscale/fit.h"

#include "base/fvf.h"
#include "base/primitive_types.h"
#include "common/float_mode.h"
#include "host/internal/device.h"
#include "host/internal/objects.h"
#include "host/upscale/fit_lines.h"
#include "host/upscale/fit_points.h"
#include "host/upscale/fit_triangles.h"

bool fit_takes(const struct host *host, const struct host_format *format)
{
    return host->upscaler->is_fitting &&
           (format->declaration ? format->declaration->pass_through != NULL
                                : fvf_is_transformed(format->fvf));
}

struct batch_room fit_begin(struct host *host, const struct host_format *format,
                            D3DPRIMITIVETYPE type, uint32_t vertex_count, uint32_t index_count)
{
    struct unfitted_draw *draw = &host->upscaler->draw;

    draw->is_open = true;
    draw->format = *format;
    draw->type = type;
    draw->vertex_count = vertex_count;
    draw->index_count = index_count;
    return (struct batch_room){draw->vertices, draw->indices, 0};
}

static OUT_OF_LINE void fit_draw(struct host *host)
{
    const D3DPRIMITIVETYPE type = host->upscaler->draw.type;
    struct fit_job job;

    if (!fit_job_init(&job, host) || (type < D3DPT_TRIANGLELIST && !host->upscaler->is_upscaled))
        fit_job_record(&job);
    else if (type == D3DPT_POINTLIST)
        fit_points(&job);
    else if (primitive_type_is_lines(type))
        fit_lines(&job);
    else
        fit_triangles(&job);
}

static OUT_OF_LINE void fit_draw_in_our_float_mode(struct host *host)
{
    struct float_state callers;

    float_mode_enter_with_x87(FLOAT_MODE_IEEE, &callers);
    fit_draw(host);
    float_mode_leave_with_x87(&callers);
}

void fit_end(struct host *host)
{
    if (!host->upscaler->draw.is_open)
        return;
    host->upscaler->draw.is_open = false;
    fit_draw_in_our_float_mode(host);
}
