#include "host/upscale/fit_lines.h"

#include <math.h>
#include <string.h>

#include "base/primitive_types.h"
#include "host/internal/device.h"

/* How far past the viewport a line is cut, in its half-widths. Farther off, floats are too coarse
 * to give it a width. */
#define GUARD_BAND 2.0f

typedef float vertex_lanes[MAX_VERTEX_LANES];

/* Cuts off what has a negative distance. False if that is all. */
static bool clip(const struct fit_job *job, vertex_lanes *ends, const float distances[2])
{
    if (distances[0] >= 0 && distances[1] >= 0)
        return true;
    if (!(distances[0] > 0 || distances[1] > 0))
        return false;

    const size_t out = distances[1] < 0;
    const float part = distances[!out] / (distances[!out] - distances[out]);

    for (size_t lane = 0; lane < job->draw->format.stride / sizeof(float); lane++)
        ends[out][lane] = ends[!out][lane] + part * (ends[out][lane] - ends[!out][lane]);
    return true;
}

/* These four planes leave nothing behind the eye either. The host clips to the rest. */
static bool clip_to_guard_band(const struct fit_job *job, vertex_lanes *ends)
{
    const float *a = ends[0] + job->space.position_lane, *b = ends[1] + job->space.position_lane;

    for (size_t plane = 0; plane < 4; plane++) {
        const float sign = plane % 2 ? -1 : 1;

        if (!clip(job, ends,
                  (float[]){GUARD_BAND * a[3] + sign * a[plane / 2],
                            GUARD_BAND * b[3] + sign * b[plane / 2]}))
            return false;
    }
    return a[3] > 0 && b[3] > 0;
}

static void shift(const struct fit_job *job, float *vertex, size_t axis, float pixels)
{
    vertex[job->space.position_lane + axis] += pixels / job->space.axes[axis].unit;
}

/* `corners` are two of the line's start, and two of its end. They go round the quad in the
 * direction that is not culled. As on most hosts, the last pixel is left out. False if nothing is
 * left. */
static bool spread_corners(const struct fit_job *job, vertex_lanes corners[4], bool *is_level)
{
    const size_t x = job->space.position_lane;
    const float run[2] = {(corners[2][x] - corners[0][x]) * job->space.axes[0].unit,
                          (corners[2][x + 1] - corners[0][x + 1]) * job->space.axes[1].unit};
    const size_t major = fabsf(run[1]) > fabsf(run[0]);
    const bool culls_clockwise = job->host->cache.values.words.render[D3DRS_CULLMODE] == D3DCULL_CW;
    const float side = ((run[major] > 0) ^ major ^ culls_clockwise) ? 0.5f : -0.5f;

    if (!(fabsf(run[major]) > 0))
        return false;
    *is_level = fabsf(run[!major]) < 1.0f / 1024;
    for (size_t i = 0; i < 4; i++) {
        shift(job, corners[i], major, run[major] > 0 ? -0.5f : 0.5f);
        shift(job, corners[i], !major,
              (i == 0 || i == 3 ? side : -side) - 0.5f * run[!major] / fabsf(run[major]));
    }
    return true;
}

static void record_line(const struct fit_job *job, const float *start, const float *end)
{
    /* Both triangles begin at the start, whose colour flat shading takes. */
    static const uint16_t triangles[] = {0, 1, 2, 0, 2, 3};
    const size_t stride = job->draw->format.stride;
    vertex_lanes corners[4];
    bool is_level;

    memcpy(corners[1], start, stride);
    memcpy(corners[2], end, stride);
    if (!job->is_transformed && !clip_to_guard_band(job, &corners[1]))
        return;
    fit_job_divide_by_w(job, corners[1]);
    fit_job_divide_by_w(job, corners[2]);
    memcpy(corners[0], corners[1], stride);
    memcpy(corners[3], corners[2], stride);
    if (!spread_corners(job, corners, &is_level))
        return;

    const struct batch_room room =
        batch_add(job->host, &job->draw->format, D3DPT_TRIANGLELIST, 4, COUNT_OF(triangles));

    for (size_t i = 0; i < 4; i++) {
        if (!is_level || !sprite_snap_position(&job->space, corners[i]))
            fit_job_centre(job, corners[i]);
        fit_job_multiply_by_w(job, corners[i]);
        memcpy((BYTE *)room.vertices + i * stride, corners[i], stride);
    }
    for (size_t i = 0; i < COUNT_OF(triangles); i++)
        room.indices[i] = (uint16_t)(room.first_vertex + triangles[i]);
}

void fit_lines(const struct fit_job *job)
{
    const D3DPRIMITIVETYPE type = job->draw->type;
    const uint32_t step = primitive_shapes[type].step;
    const uint64_t fill_mode = job->host->cache.values.words.render[D3DRS_FILLMODE];

    state_cache_set_render_state(job->host, D3DRS_FILLMODE, D3DFILL_SOLID);
    for (uint32_t i = 0, count = primitives_in(type, fit_job_element_count(job)); i < count; i++)
        record_line(job, fit_job_element(job, i * step), fit_job_element(job, i * step + 1));
    if (fill_mode != STATE_UNKNOWN)
        state_cache_set_render_state(job->host, D3DRS_FILLMODE, (DWORD)fill_mode);
}
