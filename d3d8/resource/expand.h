/* Palettised and YUV textures. Their bytes are ours, and the host gets their colours, made again
 * whenever the pixels or the palette have changed. */
#ifndef D3D8SW_EXPAND_H
#define D3D8SW_EXPAND_H

struct device;

void expand_bound_textures(struct device *device);

#endif
