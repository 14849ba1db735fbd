/* The `window` and `window_size` settings: what the game's window really is, and where. */
#ifndef D3D8SW_SCREEN_LAYOUT_H
#define D3D8SW_SCREEN_LAYOUT_H

#include "base/settings.h"
#include "screen/model.h"

/* Whether a setting has us fit a game's full screen to the monitor, in place of a change of mode.
 */
bool layout_emulates_modes(void);

/* Whether a setting may give the game another screen or window than the real one. */
bool layout_may_change_window(void);
bool layout_settings_change_window(const struct settings *settings);

struct layout layout_choose(const struct screen_model *model);

/* The real client size of a framed window on this monitor, for the game's client size. */
SIZE layout_enlarge(SIZE size, HMONITOR monitor, struct window_frame frame, HMENU menu);

/* Where a picture of this size goes in the area, by the `aspect` and `scaling` settings. */
RECT rect_fitted(SIZE picture, RECT area);

/* A window's rectangle, for its client area. */
RECT frame_around(RECT client, struct window_frame frame, HMENU menu);

/* The monitor that has the area's first pixel, or else the nearest. */
HMONITOR monitor_of(RECT area);
MONITORINFOEXW monitor_info(HMONITOR monitor);

#endif
