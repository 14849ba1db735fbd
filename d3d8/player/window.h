/* The `window` setting: a window that stands in for the full screen that a game asked for. */
#ifndef D3D8SW_WINDOW_H
#define D3D8SW_WINDOW_H

#include "base/api.h"

struct device;
struct image;

struct window {
    HWND handle;                /* NULL unless it is standing in */
    LONG style, extended_style; /* the game's own */
    D3DDISPLAYMODE mode;        /* that the game believes the screen to have */
    struct image *picture;      /* held, or NULL */
};

/* Call it once a device has started with the game's parameters. */
void window_arrange(struct device *device, const D3DPRESENT_PARAMETERS8 *parameters);

/* Stops standing in, and gives a borderless window its own frame back. */
void window_restore(struct window *window);

/* The host's front buffer is the whole desktop, so for a window that is standing in we keep each
 * presented frame, and answer GetFrontBuffer from that. */
void window_keep_picture(struct device *device);
void window_release_picture(struct window *window);
HRESULT window_read_front_buffer(struct device *device, struct image *target);

#endif
