/* A draw that is being fitted, and how to read its vertices. */
#ifndef D3D8SW_HOST_UPSCALE_FIT_JOB_H
#define D3D8SW_HOST_UPSCALE_FIT_JOB_H

#include "host/upscale/sprite.h"
#include "host/upscale/upscaler.h"

enum { MAX_VERTEX_LANES = 64 };

struct fit_job {
    struct host *host;
    struct unfitted_draw *draw;
    bool is_transformed; /* if not, positions are in clip space */
    UINT size_lane;      /* of the point size; 0 if the vertices have none */
    struct sprite_space space;
};

/* False if the draw has nothing that could be fitted. */
bool fit_job_init(struct fit_job *job, struct host *host);

static inline float *fit_job_vertex(const struct fit_job *job, uint32_t number)
{
    return (float *)(void *)(job->draw->vertices + (size_t)number * job->draw->format.stride);
}

/* The draw's elements are its indices or, if it has none, its vertices. */
static inline uint32_t fit_job_element_count(const struct fit_job *job)
{
    return job->draw->index_count ? job->draw->index_count : job->draw->vertex_count;
}

static inline const float *fit_job_element(const struct fit_job *job, uint32_t element)
{
    return fit_job_vertex(job, job->draw->index_count ? job->draw->indices[element] : element);
}

/* Both change x and y of a vertex in clip space, and leave a pre-transformed one alone. */
void fit_job_divide_by_w(const struct fit_job *job, float *vertex);
void fit_job_multiply_by_w(const struct fit_job *job, float *vertex);

/* Upscales a position, which is divided by w, to the middle of what stands for the game's pixel. */
void fit_job_centre(const struct fit_job *job, float *vertex);

/* Records the draw's vertices and indices as they are. */
void fit_job_record(const struct fit_job *job);

#endif
