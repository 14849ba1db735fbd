#include "host/upscale/fit_points.h"

#include "host/internal/device.h"
#include "host/upscale/scale.h"

void fit_points(const struct fit_job *job)
{
    static const D3DRENDERSTATETYPE states[] = {D3DRS_POINTSIZE, D3DRS_POINTSIZE_MIN,
                                                D3DRS_POINTSIZE_MAX};
    struct host *host = job->host;
    const float factor = scale_factor(job->space.axes[1].ratio);
    uint64_t native[COUNT_OF(states)];

    for (uint32_t i = 0; i < job->draw->vertex_count; i++) {
        float *vertex = fit_job_vertex(job, i);

        fit_job_divide_by_w(job, vertex);
        fit_job_centre(job, vertex);
        fit_job_multiply_by_w(job, vertex);
        if (job->size_lane)
            vertex[job->size_lane] *= factor;
    }
    for (size_t i = 0; i < COUNT_OF(states); i++) {
        native[i] = host->cache.values.words.render[states[i]];
        if (native[i] != STATE_UNKNOWN)
            state_cache_set_render_state(host, states[i],
                                         float_bits(min(float_from_bits((DWORD)native[i]) * factor,
                                                        host->caps.MaxPointSize)));
    }
    fit_job_record(job);
    for (size_t i = 0; i < COUNT_OF(states); i++) {
        if (native[i] != STATE_UNKNOWN)
            state_cache_set_render_state(host, states[i], (DWORD)native[i]);
    }
}
