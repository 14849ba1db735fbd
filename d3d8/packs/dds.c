#include "packs/dds.h"

#include "resource/channels.h"

#include <string.h>

enum {
    DDSD_MIPMAPCOUNT = 0x20000,
    DDPF_ALPHAPIXELS = 0x1,
    DDPF_ALPHA = 0x2,
    DDPF_FOURCC = 0x4,
    DDPF_RGB = 0x40,
    DDPF_LUMINANCE = 0x20000,
    DDPF_BUMPLUMINANCE = 0x40000,
    DDPF_BUMPDUDV = 0x80000,
    DDSCAPS_MIPMAP = 0x400000,
    DDSCAPS2_CUBEMAP = 0x200,
    DDSCAPS2_CUBEMAP_ALLFACES = 0xfc00,
    DDSCAPS2_VOLUME = 0x200000,
    DDS_RESOURCE_MISC_TEXTURECUBE = 0x4,
};

struct pixel_format {
    uint32_t size, flags, fourcc, bits, red, green, blue, alpha;
};

struct header {
    char signature[4];
    uint32_t size, flags, height, width, pitch, depth, levels, reserved[11];
    struct pixel_format format;
    uint32_t caps, caps2, unused[3];
};

/* Follows the header if the FOURCC is "DX10". Today's tools write it for old formats too. */
struct dx10_header {
    uint32_t format, dimension, flags, array_size, alpha_mode;
};

#define DXT(digit)                                                                                 \
    {                                                                                              \
        .flags = DDPF_FOURCC, .fourcc = 'D' | 'X' << 8 | 'T' << 16 | (digit) << 24                 \
    }
#define RGB32(r, b, a)                                                                             \
    {                                                                                              \
        0, DDPF_RGB | DDPF_ALPHAPIXELS, 0, 32, r, 0xff00, b, a                                     \
    }

/* Each has a DXGI_FORMAT for UNORM and one for UNORM_SRGB, and D3D8 samples both alike. */
static const struct {
    uint32_t unorm, srgb;
    struct pixel_format format;
} dxgi_formats[] = {
    {71, 72, DXT('1')},
    {74, 75, DXT('3')},
    {77, 78, DXT('5')},
    {28, 29, RGB32(0xff, 0xff0000, 0xff000000)},
    {87, 91, RGB32(0xff0000, 0xff, 0xff000000)},
    {88, 93, RGB32(0xff0000, 0xff, 0)},
};

struct reader {
    const uint8_t *next;
    size_t left;
};

static bool take(struct reader *reader, void *to, size_t size)
{
    if (reader->left < size)
        return false;
    memcpy(to, reader->next, size);
    reader->next += size;
    reader->left -= size;
    return true;
}

bool dds_has_signature(const void *file, size_t size)
{
    return size >= 4 && memcmp(file, "DDS ", 4) == 0;
}

/* Puts what a DX10 header says into the older one. */
static bool read_headers(struct reader *reader, struct header *header, struct problem *problem)
{
    struct dx10_header extension;

    if (!dds_has_signature(reader->next, reader->left) || !take(reader, header, sizeof(*header)))
        return PROBLEM(problem, "its DDS header is cut short");
    if (!(header->format.flags & DDPF_FOURCC) || memcmp(&header->format.fourcc, "DX10", 4) != 0)
        return true;
    if (!take(reader, &extension, sizeof(extension)))
        return PROBLEM(problem, "its DDS header is cut short");
    if (extension.flags & DDS_RESOURCE_MISC_TEXTURECUBE)
        header->caps2 = DDSCAPS2_CUBEMAP | DDSCAPS2_CUBEMAP_ALLFACES;
    for (size_t i = 0; i < sizeof(dxgi_formats) / sizeof(*dxgi_formats); i++) {
        if (extension.format == dxgi_formats[i].unorm || extension.format == dxgi_formats[i].srgb) {
            header->format = dxgi_formats[i].format;
            return true;
        }
    }
    return PROBLEM(problem, "Direct3D 9 lacks its DXGI format, %u; save it as DXT1, DXT3 or DXT5",
                   extension.format);
}

static bool refuse_fourcc(uint32_t fourcc, struct problem *problem)
{
    char name[5] = "";

    for (int i = 0; i < 4; i++) {
        const uint8_t letter = (uint8_t)(fourcc >> 8 * i);
        name[i] = (char)(letter >= ' ' && letter <= '~' ? letter : '?');
    }
    return PROBLEM(problem, "its format, %s (%#x), is neither DXT1 to DXT5 nor plain RGB", name,
                   fourcc);
}

static uint32_t top_bit(uint32_t mask)
{
    return mask & ~(mask >> 1);
}

static bool find_layout(const struct pixel_format *format, struct channel_layout *layout,
                        struct problem *problem)
{
    const uint32_t flags = format->flags;
    const bool is_bump = flags & (DDPF_BUMPDUDV | DDPF_BUMPLUMINANCE);
    const bool has_alpha = is_bump || (flags & (DDPF_ALPHAPIXELS | DDPF_ALPHA));

    if (!is_bump && !(flags & (DDPF_RGB | DDPF_LUMINANCE | DDPF_ALPHA)))
        return PROBLEM(problem, "its pixel format, %#x, is neither DXT1 to DXT5 nor plain RGB",
                       flags);
    if (!format->bits || format->bits > 32 || format->bits % 8)
        return PROBLEM(problem, "it has %u bits a texel, and not 8, 16, 24 or 32", format->bits);

    *layout = (struct channel_layout){
        .texel_bytes = format->bits / 8,
        .masks = {has_alpha ? format->alpha : 0, format->red, format->green, format->blue}};
    if (flags & DDPF_LUMINANCE)
        layout->masks[CHANNEL_GREEN] = layout->masks[CHANNEL_BLUE] = format->red;
    if (is_bump)
        layout->sign_bits = top_bit(format->red) | top_bit(format->green);
    if (flags & DDPF_BUMPDUDV)
        layout->sign_bits |= top_bit(format->blue) | top_bit(format->alpha);
    return true;
}

static bool find_shape(const struct header *header, struct mip_chain *chain,
                       struct problem *problem)
{
    const bool is_cube = header->caps2 & DDSCAPS2_CUBEMAP;
    const bool has_levels = (header->flags & DDSD_MIPMAPCOUNT) || (header->caps & DDSCAPS_MIPMAP);

    chain->width = header->width;
    chain->height = header->height;
    chain->depth = !is_cube && (header->caps2 & DDSCAPS2_VOLUME) ? header->depth : 1;
    chain->faces = is_cube ? CUBE_FACES : 1;
    chain->levels = has_levels && header->levels ? header->levels : 1;
    if (!mip_chain_check_size(chain, problem))
        return false;
    if (is_cube &&
        (header->width != header->height || (~header->caps2 & DDSCAPS2_CUBEMAP_ALLFACES)))
        return PROBLEM(problem, "a cube map needs six square faces");
    /* Surplus levels at the end of the file do no harm, but in a cube they would shift faces. */
    if (!is_cube && chain->levels > mip_chain_most_levels(chain))
        chain->levels = mip_chain_most_levels(chain);
    if (chain->levels > mip_chain_most_levels(chain))
        return PROBLEM(problem, "it claims %u mipmap levels, and %ux%u can have only %u",
                       chain->levels, chain->width, chain->height, mip_chain_most_levels(chain));
    return true;
}

bool dds_read(const void *file, size_t size, struct mip_chain *chain, struct problem *problem)
{
    struct reader reader = {file, size};
    struct channel_layout layout = layout_a8r8g8b8;
    struct header header;

    *chain = (struct mip_chain){0};
    if (!read_headers(&reader, &header, problem))
        return false;
    if (header.format.flags & DDPF_FOURCC) {
        if (!(chain->compression = dxt_format_of(header.format.fourcc)))
            return refuse_fourcc(header.format.fourcc, problem);
    } else if (!find_layout(&header.format, &layout, problem)) {
        return false;
    }
    if (!find_shape(&header, chain, problem))
        return false;

    /* Compressed blocks pass through the conversion unchanged, four bytes at a time. */
    const size_t words = mip_chain_size(chain) / sizeof(uint32_t);
    if (reader.left < words * layout.texel_bytes)
        return PROBLEM(problem, "it is cut short, with %u of its %u bytes of texels",
                       (unsigned)reader.left, (unsigned)(words * layout.texel_bytes));
    if (!mip_chain_allocate(chain, problem))
        return false;
    channels_convert(&layout, reader.next, &layout_a8r8g8b8, chain->bytes, words);
    return true;
}
