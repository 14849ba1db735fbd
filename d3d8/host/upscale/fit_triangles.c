#include "host/upscale/fit_triangles.h"

#include <math.h>
#include <string.h>

#include "host/internal/device.h"

struct triangle {
    float lanes[3][MAX_VERTEX_LANES];
    float *corners[3];
};

static const float *position_at(const struct fit_job *job, uint32_t element)
{
    return fit_job_element(job, element) + job->space.position_lane;
}

/* A camera's matrix leaves a rounding error in the w of a sprite that faces it. */
static bool faces_the_eye(const struct fit_job *job, uint32_t first)
{
    const float *a = position_at(job, first);

    for (uint32_t i = 1; i < 3; i++) {
        const float *b = position_at(job, first + i);

        if (a[3] == 1 || job->is_transformed ? a[2] != b[2] || a[3] != b[3]
                                             : !(fabsf(a[3] - b[3]) < a[3] * 0x1p-20f))
            return false;
    }
    return true;
}

/* A wall that faces the eye is as level as a menu, but has a w of its own, and writes depths. */
static bool may_be_a_wall(const struct fit_job *job, const float *position)
{
    const uint64_t *render = job->host->cache.values.words.render;

    return position[3] != 1 &&
           (!job->is_transformed || (job->host->bound.depth && render[D3DRS_ZENABLE] &&
                                     render[D3DRS_ZWRITEENABLE] && position[2] > 0));
}

/* Whether the triangle is to be fitted. If so, it is loaded, and divided by w. */
static bool load_sprite(const struct fit_job *job, uint32_t first, struct triangle *triangle)
{
    if (!faces_the_eye(job, first))
        return false;
    for (uint32_t i = 0; i < 3; i++) {
        triangle->corners[i] = triangle->lanes[i];
        memcpy(triangle->lanes[i], fit_job_element(job, first + i), job->draw->format.stride);
        fit_job_divide_by_w(job, triangle->lanes[i]);
    }
    return !may_be_a_wall(job, position_at(job, first)) ||
           sprite_is_texel_aligned(&job->space, triangle->corners);
}

/* Without indices: tiles that share a corner each want it for themselves. */
static void record_triangle(const struct fit_job *job, uint32_t first)
{
    const size_t stride = job->draw->format.stride;
    BYTE *output = batch_add(job->host, &job->draw->format, D3DPT_TRIANGLELIST, 3, 0).vertices;
    struct triangle triangle;
    const bool is_sprite = load_sprite(job, first, &triangle);

    if (is_sprite)
        sprite_fit(&job->space, triangle.corners);
    for (uint32_t i = 0; i < 3; i++) {
        if (is_sprite) {
            fit_job_multiply_by_w(job, triangle.lanes[i]);
        } else {
            memcpy(triangle.lanes[i], fit_job_element(job, first + i), stride);
            sprite_scale_position(&job->space, triangle.lanes[i]);
        }
        memcpy(output + i * stride, triangle.lanes[i], stride);
    }
}

static bool has_sprites(const struct fit_job *job, uint32_t element_count)
{
    struct triangle triangle;

    for (uint32_t first = 0; first + 2 < element_count; first += 3) {
        if (load_sprite(job, first, &triangle))
            return true;
    }
    return false;
}

void fit_triangles(const struct fit_job *job)
{
    const uint32_t element_count = fit_job_element_count(job);

    if (job->draw->type == D3DPT_TRIANGLELIST && has_sprites(job, element_count)) {
        for (uint32_t first = 0; first + 2 < element_count; first += 3)
            record_triangle(job, first);
        return;
    }
    for (uint32_t i = 0; job->is_transformed && i < job->draw->vertex_count; i++)
        sprite_scale_position(&job->space, fit_job_vertex(job, i));
    fit_job_record(job);
}
