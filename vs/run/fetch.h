#ifndef VS_FETCH_H
#define VS_FETCH_H

#include <d3d8sw/vs_run.h>

/* Expands the inputs in `wanted`, a bit for each v#, and touches no other input or stream.
 * Needs FLOAT_MODE_SHADER. */
void vs_fetch_inputs(const struct vs_layout *layout, const struct vs_stream *streams,
                     uint64_t vertex, uint32_t wanted, union vs_vector inputs[VS_MAX_INPUTS]);

#endif
