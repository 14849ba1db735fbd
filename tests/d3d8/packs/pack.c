#include "pack.h"

#include "dds_file.h"

#include <stb_image_write.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void pack_start(const char *settings)
{
    game_start(settings);
    game_make_folder("pack");
}

uint32_t hash_of(uint64_t texel, size_t size, size_t count)
{
    uint32_t crc = 0xffffffff;

    for (size_t bit = 0; bit < 8 * size * count; bit++)
        crc = crc >> 1 ^ ((crc ^ texel >> bit % (8 * size)) & 1 ? 0xedb88320 : 0);
    return crc;
}

const char *pack_name(uint32_t hash, const char *extension)
{
    static char name[64];

    snprintf(name, sizeof(name), "pack\\0x%08X.%s", hash, extension);
    return name;
}

/* ---- Files ---- */

static struct {
    size_t size;
    char bytes[1 << 20];
} encoded;

static void collect(void *context, void *bytes, int size)
{
    (void)context;
    REQUIRE(encoded.size + (size_t)size <= sizeof(encoded.bytes));
    memcpy(encoded.bytes + encoded.size, bytes, (size_t)size);
    encoded.size += (size_t)size;
}

void write_picture(const char *name, int width, int height, D3DCOLOR (*paint)(int x, int y))
{
    static DWORD rgba[1 << 18];
    const char *extension = strrchr(name, '.');

    REQUIRE(extension && (size_t)width * height <= COUNT_OF(rgba));
    for (int i = 0; i < width * height; i++) {
        const D3DCOLOR color = paint(i % width, i / width);
        rgba[i] = (color & 0xff00ff00) | (color >> 16 & 0xff) | (color & 0xff) << 16;
    }
    encoded.size = 0;
    if (!_stricmp(extension, ".tga"))
        stbi_write_tga_to_func(collect, NULL, width, height, 4, rgba);
    else if (!_stricmp(extension, ".bmp"))
        stbi_write_bmp_to_func(collect, NULL, width, height, 4, rgba);
    else if (!_stricmp(extension, ".jpg"))
        stbi_write_jpg_to_func(collect, NULL, width, height, 4, rgba, 100);
    else
        stbi_write_png_to_func(collect, NULL, width, height, 4, rgba, 0);
    game_write(name, encoded.bytes, encoded.size);
}

static D3DCOLOR solid_color;

static D3DCOLOR paint_solid(int x, int y)
{
    (void)x;
    (void)y;
    return solid_color;
}

void write_solid_picture(const char *name, D3DCOLOR color)
{
    solid_color = color;
    write_picture(name, 2 * SIDE, 2 * SIDE, paint_solid);
}

void write_solid_dxt1(const char *name, uint32_t side, uint16_t color)
{
    const struct dds_file *header =
        dds_start(side, side, (uint32_t)__builtin_ctz(side) + 1, "DXT1");
    const size_t blocks = (size_t)side * side / 12 + 2;
    const size_t size = header->size + blocks * sizeof(uint64_t);
    uint64_t *file = malloc(size);

    REQUIRE(file);
    memcpy(file, header->words, header->size);
    for (size_t i = 0; i < blocks; i++)
        file[header->size / sizeof(*file) + i] = color;
    game_write(name, file, size);
    free(file);
}

/* ---- Textures ---- */

IDirect3DTexture8 *texture_in(IDirect3DDevice8 *device, D3DFORMAT format, D3DPOOL pool, DWORD usage)
{
    IDirect3DTexture8 *texture;

    MUST(device, CreateTexture, SIDE, SIDE, 1, usage, format, pool, &texture);
    return texture;
}

void fill_texels(IDirect3DTexture8 *texture, uint64_t texel, size_t size)
{
    D3DSURFACE_DESC desc;
    D3DLOCKED_RECT locked;

    MUST(texture, GetLevelDesc, 0, &desc);
    const size_t rows = desc.Format == D3DFMT_DXT1 ? desc.Height / 4 : desc.Height;
    MUST(texture, LockRect, 0, &locked, NULL, 0);
    for (size_t y = 0; y < rows; y++) {
        for (size_t x = 0; x < desc.Size / rows; x += size)
            memcpy((BYTE *)locked.pBits + y * (size_t)locked.Pitch + x, &texel, size);
    }
    OK(texture, UnlockRect, 0);
}

IDirect3DTexture8 *solid_texture(IDirect3DDevice8 *device, D3DCOLOR color)
{
    IDirect3DTexture8 *texture = texture_in(device, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, 0);

    fill_texels(texture, color, sizeof(color));
    return texture;
}

void use_solid_palette(IDirect3DDevice8 *device, D3DCOLOR color)
{
    PALETTEENTRY entries[256];

    for (size_t i = 0; i < COUNT_OF(entries); i++)
        entries[i] = (PALETTEENTRY){color >> 16 & 0xff, color >> 8 & 0xff, color & 0xff, 0xff};
    OK(device, SetPaletteEntries, 0, entries);
    OK(device, SetCurrentTexturePalette, 0);
}

void draw_with(IDirect3DDevice8 *device, void *texture)
{
    set_texture(device, 0, texture);
    fill_screen(device, WHITE);
}

D3DCOLOR color_drawn(IDirect3DDevice8 *device, void *texture)
{
    draw_with(device, texture);
    return read_pixel(device, MIDDLE, MIDDLE);
}

bool keep_waiting(IDirect3DDevice8 *device, unsigned *frames)
{
    Sleep(20);
    next_frame(device);
    return ++*frames < 500;
}

void await_color(IDirect3DDevice8 *device, void *texture, D3DCOLOR color)
{
    unsigned frames = 0;

    while (!colors_match(color_drawn(device, texture), color, 0) && keep_waiting(device, &frames))
        continue;
    CHECK_COLOR(color_drawn(device, texture), color, 0);
}
