/* How shaded vertices reach the host: in clip space, through a vertex shader that only copies
 * them. Pre-transformed vertices would lose clipping at the eye plane, and user clip planes. */
#ifndef D3D8SW_HOST_PASS_THROUGH_H
#define D3D8SW_HOST_PASS_THROUGH_H

#include <d3d8sw/vs_run.h>

#include "host/host.h"

/* The format for a layout's outputs, which follow one another. It lives as long as the device. */
HRESULT host_pass_through(struct host *host, const struct vs_layout *layout,
                          const struct host_format **found);

void pass_throughs_clear(struct host *host);

#endif
