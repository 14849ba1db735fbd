#include "base/format.h"

static const struct format formats[] = {
    {D3DFMT_A8R8G8B8, FORMAT_COLOR, 4, 1, 1},
    {D3DFMT_X8R8G8B8, FORMAT_COLOR, 4, 1, 1},
    {D3DFMT_R8G8B8, FORMAT_COLOR, 3, 1, 1},
    {D3DFMT_R5G6B5, FORMAT_COLOR, 2, 1, 1},
    {D3DFMT_X1R5G5B5, FORMAT_COLOR, 2, 1, 1},
    {D3DFMT_A1R5G5B5, FORMAT_COLOR, 2, 1, 1},
    {D3DFMT_A4R4G4B4, FORMAT_COLOR, 2, 1, 1},
    {D3DFMT_X4R4G4B4, FORMAT_COLOR, 2, 1, 1},
    {D3DFMT_R3G3B2, FORMAT_COLOR, 1, 1, 1},
    {D3DFMT_A8R3G3B2, FORMAT_COLOR, 2, 1, 1},
    {D3DFMT_A2B10G10R10, FORMAT_COLOR, 4, 1, 1},
    {D3DFMT_G16R16, FORMAT_COLOR, 4, 1, 1},
    {D3DFMT_A8, FORMAT_COLOR, 1, 1, 1},
    {D3DFMT_L8, FORMAT_COLOR, 1, 1, 1},
    {D3DFMT_A8L8, FORMAT_COLOR, 2, 1, 1},
    {D3DFMT_A4L4, FORMAT_COLOR, 1, 1, 1},
    {D3DFMT_V8U8, FORMAT_COLOR, 2, 1, 1},
    {D3DFMT_L6V5U5, FORMAT_COLOR, 2, 1, 1},
    {D3DFMT_X8L8V8U8, FORMAT_COLOR, 4, 1, 1},
    {D3DFMT_Q8W8V8U8, FORMAT_COLOR, 4, 1, 1},
    {D3DFMT_V16U16, FORMAT_COLOR, 4, 1, 1},
    {D3D8_FMT_W11V11U10, FORMAT_W11V11U10, 4, 1, 1},
    {D3DFMT_A2W10V10U10, FORMAT_COLOR, 4, 1, 1},
    {D3DFMT_UYVY, FORMAT_YUV, 4, 2, 1},
    {D3DFMT_YUY2, FORMAT_YUV, 4, 2, 1},
    {D3DFMT_DXT1, FORMAT_COLOR, 8, 4, 4},
    {D3DFMT_DXT2, FORMAT_COLOR, 16, 4, 4},
    {D3DFMT_DXT3, FORMAT_COLOR, 16, 4, 4},
    {D3DFMT_DXT4, FORMAT_COLOR, 16, 4, 4},
    {D3DFMT_DXT5, FORMAT_COLOR, 16, 4, 4},
    {D3DFMT_P8, FORMAT_PALETTISED, 1, 1, 1},
    {D3DFMT_A8P8, FORMAT_PALETTISED, 2, 1, 1},
    {D3DFMT_D16, FORMAT_DEPTH, 2, 1, 1},
    {D3DFMT_D16_LOCKABLE, FORMAT_DEPTH, 2, 1, 1},
    {D3DFMT_D15S1, FORMAT_DEPTH, 2, 1, 1},
    {D3DFMT_D32, FORMAT_DEPTH, 4, 1, 1},
    {D3DFMT_D24S8, FORMAT_DEPTH, 4, 1, 1},
    {D3DFMT_D24X8, FORMAT_DEPTH, 4, 1, 1},
    {D3DFMT_D24X4S4, FORMAT_DEPTH, 4, 1, 1},
    {MAKEFOURCC('I', 'N', 'T', 'Z'), FORMAT_DEPTH, 4, 1, 1},
    {MAKEFOURCC('D', 'F', '1', '6'), FORMAT_DEPTH, 2, 1, 1},
    {MAKEFOURCC('D', 'F', '2', '4'), FORMAT_DEPTH, 4, 1, 1},
    /* The runtime does not know that these are compressed, and gives them a byte a pixel. */
    {MAKEFOURCC('A', 'T', 'I', '1'), FORMAT_VENDOR, 1, 1, 1},
    {MAKEFOURCC('A', 'T', 'I', '2'), FORMAT_VENDOR, 1, 1, 1},
};

const struct format *format_find(D3DFORMAT code)
{
    static const struct format other_fourcc = {0, FORMAT_VENDOR, 0, 1, 1};

    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (formats[i].code == code)
            return &formats[i];
    }
    return code > 0xffffff ? &other_fourcc : NULL;
}

D3DFORMAT format_without_alpha(D3DFORMAT format)
{
    if (format == D3DFMT_A8R8G8B8)
        return D3DFMT_X8R8G8B8;
    return format == D3DFMT_A1R5G5B5 ? D3DFMT_X1R5G5B5 : format;
}

bool format_has_stencil(D3DFORMAT format)
{
    return format == D3DFMT_D15S1 || format == D3DFMT_D24S8 || format == D3DFMT_D24X4S4 ||
           format == MAKEFOURCC('I', 'N', 'T', 'Z');
}

UINT format_depth_bits(D3DFORMAT format)
{
    if (format == D3DFMT_D15S1)
        return 15;
    if (format == D3DFMT_D32)
        return 32;
    return format_find(format)->block_bytes == 2 ? 16 : 24;
}

bool format_is_usual_target(D3DFORMAT format)
{
    return format == D3DFMT_A8R8G8B8 || format == D3DFMT_X8R8G8B8 || format == D3DFMT_R5G6B5 ||
           format == D3DFMT_X1R5G5B5 || format_find(format)->kind == FORMAT_VENDOR;
}

UINT format_row_bytes(const struct format *format, UINT width)
{
    return (width + format->block_width - 1) / format->block_width * format->block_bytes;
}

UINT format_pitch(const struct format *format, UINT width)
{
    return (format_row_bytes(format, width) + 3) & ~3u;
}

UINT format_rows(const struct format *format, UINT height)
{
    return (height + format->block_height - 1) / format->block_height;
}
