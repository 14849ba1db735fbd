/* The `aspect`, `render_scale` and `refresh_rate` settings: how large the picture is drawn, and
 * where it goes on the screen. host/upscale/ and host/swap_chain.h have the mechanisms. */
#ifndef D3D8SW_PLAYER_PICTURE_H
#define D3D8SW_PLAYER_PICTURE_H

#include "base/settings.h"
#include "host/upscale/upscale.h"

/* Where a device is about to show its picture. */
struct picture_site {
    struct host_adapter adapter;
    HWND window;
    bool is_full_screen; /* as the game sees it */
};

/* All zeros leaves the picture as the game has it. */
struct picture_plan {
    struct host_frame frame;
    struct host_scale scale;
};

/* Also completes the parameters for that plan. */
struct picture_plan picture_plan(const struct settings *settings, const struct picture_site *site,
                                 D3DPRESENT_PARAMETERS *wanted);

/* Gives the host the scale, or the largest below it at which it can have these buffers. */
void picture_enlarge(struct host_scale scale, struct host_image *const *buffers, UINT count);

#endif
