/* Fits small draws to the game's pixels, while the target has more pixels or samples than the game
 * knows of. The draw is written to a scratch area, and recorded from there. */
#ifndef D3D8SW_HOST_UPSCALE_FIT_H
#define D3D8SW_HOST_UPSCALE_FIT_H

#include "host/draw.h"

/* Whether a draw of this format goes by way of fit_begin. The targets must have been bound. */
bool fit_takes(const struct host *host, const struct host_format *format);

struct batch_room fit_begin(struct host *host, const struct host_format *format,
                            D3DPRIMITIVETYPE type, uint32_t vertex_count, uint32_t index_count);

/* Does nothing unless fit_begin was called. */
void fit_end(struct host *host);

#endif
