/* GDI's gamma ramp. The game's goes to its picture, as the device's ramp does in a window, and
 * leaves the desktop alone. */
#ifndef D3D8SW_SCREEN_GDI_GAMMA_H
#define D3D8SW_SCREEN_GDI_GAMMA_H

#include "base/api.h"

void gdi_gamma_set_hooks(bool are_installed);

/* Gives the ramp, if GDI has been given one since `*version`, which starts at 0. */
bool gdi_gamma_take(unsigned *version, D3DGAMMARAMP *ramp);

/* Notes the device's ramp, which GetDeviceGammaRamp then returns. */
void gdi_gamma_note(const D3DGAMMARAMP *ramp);

#endif
