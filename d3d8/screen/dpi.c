#include "screen/dpi.h"

void dpi_adopt_window(HWND window)
{
    (void)window;
}
