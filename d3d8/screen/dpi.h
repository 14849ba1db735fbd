/* On a scaled desktop the system stretches, and so blurs, a program that is not DPI-aware. */
#ifndef D3D8SW_SCREEN_DPI_H
#define D3D8SW_SCREEN_DPI_H

#include <windows.h>

/* Gives the process and this top-level window real pixels, or logs why it cannot. */
void dpi_adopt_window(HWND window);

#endif
