/* Converts palettised, YUV and W11V11U10 texels, which few hosts sample, to format_expansion(). */
#ifndef D3D8SW_RESOURCE_EXPAND_H
#define D3D8SW_RESOURCE_EXPAND_H

#include "resource/image.h"
#include "resource/palette.h"

/* `to` starts at the box's corner. With no palette, every entry is transparent black. */
void expand_box(const struct image *image, const D3DBOX *box, const struct palette *palette,
                const D3DLOCKED_BOX *to);

#endif
