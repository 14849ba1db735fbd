/* The workload's shaders, written by hand with AVX2 and FMA intrinsics.
 *
 * They do each shader's arithmetic in its order, to about the executor's precision, and take every
 * liberty that a game's own code could: fused products, estimates with one Newton step, a vertex
 * format known in advance, no bounds checks, no care for NaN, and the caller's MXCSR. */
#ifndef PEER_H
#define PEER_H

#include "workload.h"

/* Writes oPos, oD0, oD1 where the shader does, and oT0.xy, packed. `count` is at least 24. */
typedef void peer_shader(const void *vertices, uint32_t count, const float (*constants)[4],
                         float *output);

/* peer.c is built once for each tuning, and the benchmark takes the fastest for each case. */
enum { PEER_TUNINGS = 4 };
extern peer_shader *const peer_tuning_0[WORKLOAD_COUNT],
    *const peer_tuning_1[WORKLOAD_COUNT], *const peer_tuning_2[WORKLOAD_COUNT],
                                              *const peer_tuning_3[WORKLOAD_COUNT];

#endif
