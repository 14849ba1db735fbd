/* The screen itself: its mode, the raster, the cursor, and what it shows. */
#ifndef D3D8SW_HOST_DISPLAY_H
#define D3D8SW_HOST_DISPLAY_H

#include "host/host.h"

HRESULT host_display_mode(struct host *host, D3DDISPLAYMODE *mode);
HRESULT host_raster_status(struct host *host, D3DRASTER_STATUS *status);

HRESULT host_set_cursor(struct host *host, UINT x, UINT y, const struct host_image *bitmap);
void host_move_cursor(struct host *host, int x, int y, DWORD flags);
BOOL host_show_cursor(struct host *host, BOOL show);

/* The desktop, as far as the host can read it, into A8R8G8B8 of its size in system memory. */
HRESULT host_read_desktop(struct host_image *target);

#endif
