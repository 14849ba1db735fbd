/* The workload's shaders, written by hand with AVX2 and FMA intrinsics.
 *
 * They do each shader's arithmetic in its order, to about the executor's precision, and take every
 * liberty that a game's own code could: fused products, estimates with one Newton step, a vertex
 * format known in advance, no bounds checks, no care for NaN, and the caller's MXCSR. */
#ifndef PEER_H
#define PEER_H

#include "workload.h"

/* Writes oPos, oD0, oD1 where the shader does, and oT0.xy, packed. `count` is at least 16. */
typedef void peer_shader(const void *vertices, uint32_t count, const float (*constants)[4],
                         float *output);

/* peer.c is built once for each tuning, and the benchmark takes the fastest for each case. */
enum { PEER_TUNINGS = 8 };
typedef peer_shader *const peer_tuning[WORKLOAD_COUNT];
extern peer_tuning peer_tuning_0, peer_tuning_1, peer_tuning_2, peer_tuning_3, peer_tuning_4,
    peer_tuning_5, peer_tuning_6, peer_tuning_7;

#endif
