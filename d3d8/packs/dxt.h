/* DXT (S3TC) compression, to and from A8R8G8B8. Portable C. */
#ifndef D3D8SW_PACKS_DXT_H
#define D3D8SW_PACKS_DXT_H

#include <stddef.h>
#include <stdint.h>

/* DXT2 and DXT4 are decoded and sampled just as DXT3 and DXT5 are. */
enum dxt_format { DXT_NONE, DXT_1, DXT_3, DXT_5 };

/* DXT_NONE for any other code. */
enum dxt_format dxt_format_of(uint32_t fourcc);

/* The bytes in one row of blocks. */
size_t dxt_row_bytes(enum dxt_format format, uint32_t width);

struct dxt_image {
    enum dxt_format format;
    uint32_t width, height;
    uint8_t *blocks;
    size_t pitch;
};

/* `texels` has width * height of them. */
void dxt_decode(const struct dxt_image *image, uint32_t *texels);

/* Quick and not the best: it is for mipmaps. */
void dxt_encode(const struct dxt_image *image, const uint32_t *texels);

#endif
