/* The `hud` setting. It is drawn on the CPU and copied over the back buffer, which uses and changes
 * none of the device's state. */
#ifndef D3D8SW_HUD_H
#define D3D8SW_HUD_H

#include <d3d8sw/vs_run.h>

#include "base/api.h"

struct device;
struct image;

/* Since the figures were last shown. */
struct hud_totals {
    uint64_t frames, draws, vertices;
    int64_t start, shading_time;
};

struct hud {
    struct hud_totals totals;
    IDirect3DSurface9 *panel;
};

/* vs_kernel_run, counted and timed. */
void hud_run_kernel(struct hud *hud, const struct vs_kernel *kernel, const struct vs_batch *batch);

/* Counts a frame, and puts the figures on it. */
void hud_draw(struct device *device, struct image *back_buffer);

void hud_release(struct hud *hud);

#endif
