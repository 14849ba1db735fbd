/* Textures to dump and replace, and the files of a pack, in the game's folder. */
#ifndef TESTS_PACK_H
#define TESTS_PACK_H

#include "../player/game.h"

/* That of solid_texture(device, RED). */
#define RED_HASH "0xE740AF24"

enum { SIDE = 8 };

/* Starts the game with these settings and an empty folder "pack". */
void pack_start(const char *settings);

/* TexMod's hash of `count` copies of the low `size` bytes. */
uint32_t hash_of(uint64_t texel, size_t size, size_t count);

/* "pack\0xHASH.extension", until the next call. */
const char *pack_name(uint32_t hash, const char *extension);

/* The name's extension picks PNG, TGA, BMP or JPEG. */
void write_picture(const char *name, int width, int height, D3DCOLOR (*paint)(int x, int y));
void write_solid_picture(const char *name, D3DCOLOR color);

/* With all its mipmaps. The side is a power of two, and the colour R5G6B5. */
void write_solid_dxt1(const char *name, uint32_t side, uint16_t color);

/* SIDE squared, with one level. A block stands for a texel of DXT1. */
IDirect3DTexture8 *texture_in(IDirect3DDevice8 *device, D3DFORMAT format, D3DPOOL pool,
                              DWORD usage);
void fill_texels(IDirect3DTexture8 *texture, uint64_t texel, size_t size);
IDirect3DTexture8 *solid_texture(IDirect3DDevice8 *device, D3DCOLOR color);

/* Every entry has the colour. It becomes the current palette. */
void use_solid_palette(IDirect3DDevice8 *device, D3DCOLOR color);

/* Covers the target with the texture, which stays bound. The second returns its colour. */
void draw_with(IDirect3DDevice8 *device, void *texture);
D3DCOLOR color_drawn(IDirect3DDevice8 *device, void *texture);

/* `while (keep_waiting(device, &frames) && ...)` lets frames pass, until a failure must end. */
bool keep_waiting(IDirect3DDevice8 *device, unsigned *frames);

/* Draws frame after frame until the texture has the colour. */
void await_color(IDirect3DDevice8 *device, void *texture, D3DCOLOR color);

#endif
