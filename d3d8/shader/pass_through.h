/* How shaded vertices reach the host: in clip space, through a vertex shader that only copies
 * them. Pre-transformed vertices would lose clipping at the eye plane, and user clip planes. */
#ifndef D3D8SW_PASS_THROUGH_H
#define D3D8SW_PASS_THROUGH_H

#include <d3d8sw/vs_run.h>

#include "draw/bindings.h"

/* Packs the outputs that the program writes into a vertex. */
void pass_through_lay_out(const struct vs_program *program, struct vs_layout *layout);

/* Programs with the same outputs share one format, which lives as long as the device. */
HRESULT pass_through_format(struct device *device, const struct vs_layout *layout,
                            const struct host_format **found);

/* Takes a value of the device's map of them. */
void pass_through_destroy(void *object);

#endif
