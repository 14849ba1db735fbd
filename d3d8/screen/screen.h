/* The game's screen, as a device uses it. screen/model.h has the idea. With no setting that needs
 * it, nothing is hooked and every answer is the real one. The caller holds the global lock. */
#ifndef D3D8SW_SCREEN_SCREEN_H
#define D3D8SW_SCREEN_SCREEN_H

#include "base/api.h"
#include "base/rect.h"

/* What a device shows, and where. Its address stands for the device. */
struct screen_device {
    HWND window;
    HMONITOR monitor;
    bool is_full_screen;      /* by the game's presentation parameters */
    bool host_is_full_screen; /* by those that the host gets */
    D3DDISPLAYMODE mode;      /* of the game's full screen, if that is emulated; or all zeros */
};

/* These three release the lock for window messages, and the game may do anything meanwhile.
 * Call the first before the host's device is made or reset, and the second after that. */
void screen_prepare(const struct screen_device *device);
void screen_attach(const struct screen_device *device);
void screen_detach(const struct screen_device *device);

/* Once a frame. It too releases the lock. */
void screen_update(const struct screen_device *device);

/* Whether the game's picture is its whole screen, by Direct3D or by a display mode of its own. */
bool screen_is_full(const struct screen_device *device);

/* The real size of what stands in for the device's full screen. */
SIZE screen_full_size(const struct screen_device *device);

/* Where a picture that is presented to a window goes. */
struct screen_output {
    SIZE size;      /* of the real client area */
    RECT place;     /* in that, of the client area that the game sees; the rest is bars */
    SIZE game_size; /* of the latter */
};

struct screen_output screen_output_of(HWND window);

/* A window's client area on the game's screen. */
RECT screen_game_client(HWND window);

/* A back buffer with no width or height gets that of the client area which the game sees. */
void screen_complete_size(HWND window, D3DPRESENT_PARAMETERS *parameters);

POINT screen_point_to_real(POINT game);

/* Changes the monitor's real mode to the emulated one, if it has one. */
void screen_amend_mode(HMONITOR monitor, D3DDISPLAYMODE *mode);

#endif
