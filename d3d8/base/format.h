/* The pixel formats of D3D8, and the layout of their bytes. */
#ifndef D3D8SW_FORMAT_H
#define D3D8SW_FORMAT_H

#include "base/api.h"

enum format_kind {
    FORMAT_COLOR,
    FORMAT_PALETTISED,
    FORMAT_YUV,
    FORMAT_W11V11U10, /* D3D9 dropped it */
    FORMAT_DEPTH,
    FORMAT_VENDOR,
};

struct format {
    DWORD code;
    enum format_kind kind;
    UINT block_bytes; /* 0 for a vendor's format whose layout we do not know */
    UINT block_width, block_height;
};

/* NULL for a code that D3D8 does not have. Any FOURCC may be a vendor's, so each is known. */
const struct format *format_find(D3DFORMAT code);

D3DFORMAT format_without_alpha(D3DFORMAT format);

bool format_has_stencil(D3DFORMAT format);

/* Of a depth format. */
UINT format_depth_bits(D3DFORMAT format);

/* Whether the drivers of D3D8's time drew to it, or it is a vendor's to decide on. */
bool format_is_usual_target(D3DFORMAT format);

/* Whether the host gets such a texture in another format: few of today's sample it as it is. */
static inline bool format_is_expanded(const struct format *format)
{
    return format->kind == FORMAT_PALETTISED || format->kind == FORMAT_YUV ||
           format->kind == FORMAT_W11V11U10;
}

static inline D3DFORMAT format_expansion(const struct format *format)
{
    return format->kind == FORMAT_W11V11U10 ? D3DFMT_Q16W16V16U16 : D3DFMT_A8R8G8B8;
}

/* False for a compressed level whose edge cuts through a block. */
static inline bool format_has_whole_blocks(const struct format *format, UINT width, UINT height)
{
    return format->block_height == 1 ||
           (width % format->block_width == 0 && height % format->block_height == 0);
}

/* The bytes in a row of blocks, with no padding. */
UINT format_row_bytes(const struct format *format, UINT width);

/* The same, padded as D3D8 pads it. */
UINT format_pitch(const struct format *format, UINT width);

UINT format_rows(const struct format *format, UINT height);

#endif
