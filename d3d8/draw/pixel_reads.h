/* What the pixel stage reads of a vertex. The host's vertex has just that, whatever a shader
 * writes: so different shaders merge, and an output that nothing reads costs nothing. */
#ifndef D3D8SW_DRAW_PIXEL_READS_H
#define D3D8SW_DRAW_PIXEL_READS_H

#include "pixel/shader.h"
#include "state/state.h"
#include "vertex/program.h"

struct pixel_reads {
    output_shape always;
    output_shape as_written; /* a mask for a program's own shape */
    uint32_t outputs;        /* bit n: either has enum vs_output n */
};

/* The shader is NULL for fixed function. Points read a size besides. */
struct pixel_reads pixel_reads_find(const struct state *state, const struct pixel_shader *shader);
struct pixel_reads pixel_reads_with_size(struct pixel_reads reads);

/* Whether the shader reads v1 or, without one, a stage reads D3DTA_SPECULAR. */
bool pixel_reads_specular_register(const struct state *state, const struct pixel_shader *shader);

static inline output_shape pixel_reads_shape(const struct pixel_reads *reads,
                                             const struct program *program)
{
    return reads->always | (reads->as_written & program->written);
}

#endif
