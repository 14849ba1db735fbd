/* On a scaled desktop the system stretches, and so blurs, the windows of a program that is not
 * DPI-aware. A window's awareness is fixed when it is made, and games make theirs before they call
 * Direct3D. So where a setting makes the window ours, dpi.c declares it as the DLL is loaded. */
#ifndef D3D8SW_SCREEN_DPI_H
#define D3D8SW_SCREEN_DPI_H

#include <windows.h>

/* Tells the player, once, if the system still stretches this window. */
void dpi_check_window(HWND window);

#endif
