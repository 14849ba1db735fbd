/* Shaders, buffers and textures, each made in one line. */
#ifndef TESTS_RESOURCES_H
#define TESTS_RESOURCES_H

#include "fixture.h"

/* ---- Vertex shaders ---- */

/* struct vertex: the position in v0, the colour in v1, and the texture coordinates in v2. */
extern const DWORD vertex_declaration[5];

#define PASS_THROUGH "mov oPos, v0\n mov oD0, v1\n mov oT0, v2\n"
#define COLOR_FROM_C0 "mov oPos, v0\n mov oD0, c0\n"

struct tokens {
    DWORD words[1024];
    DWORD size; /* in bytes */
};

/* The text is that of a vs.1.1 shader, without the version line. */
struct tokens assemble(const char *text);
DWORD shader_create(IDirect3DDevice8 *device, const DWORD *declaration, const char *text);

/* Creates one on vertex_declaration, and sets it. */
DWORD shader_use(IDirect3DDevice8 *device, const char *text);

void set_constant(IDirect3DDevice8 *device, DWORD number, float x, float y, float z, float w);
void set_color_constant(IDirect3DDevice8 *device, DWORD number, D3DCOLOR color);

/* For a test of both paths: sets a pass-through shader, or VERTEX_FVF. */
enum pipeline { FIXED_FUNCTION, SHADER, PIPELINE_COUNT };
void pipeline_use(IDirect3DDevice8 *device, enum pipeline pipeline);

/* Runs the body on a fresh prepared device for each path, with that path set. */
void on_each_pipeline(void (*body)(IDirect3DDevice8 *device));

/* Checks that a frame comes out right on both paths, after whatever the test did to the device's
 * shaders, first texture and vertex streams. */
void check_still_draws(IDirect3DDevice8 *device);

/* ---- Pixel shaders ---- */

/* ps.1.1; mov r0, c0 */
extern const DWORD pixel_color_from_c0[5];

/* ---- Buffers ---- */

/* After this many fixed-function draws of an unchanged buffer, the host draws from its own copy. */
enum { DRAWS_UNTIL_RESIDENT = 3 };

IDirect3DVertexBuffer8 *vertex_buffer_in(IDirect3DDevice8 *device, D3DPOOL pool, DWORD usage,
                                         const void *data, UINT size);
IDirect3DVertexBuffer8 *vertex_buffer_of(IDirect3DDevice8 *device, const void *data, UINT size);
IDirect3DIndexBuffer8 *index_buffer_of(IDirect3DDevice8 *device, D3DFORMAT format, const void *data,
                                       UINT size);
void vertex_buffer_write(IDirect3DVertexBuffer8 *buffer, UINT offset, const void *data, UINT size,
                         DWORD flags);
void vertex_buffer_read(IDirect3DVertexBuffer8 *buffer, void *data, UINT size);

/* These leave the device holding the only reference to a new buffer. */
void stream_use(IDirect3DDevice8 *device, UINT stream, const void *data, UINT size, UINT stride);
void indices_use(IDirect3DDevice8 *device, const WORD *indices, UINT count, UINT base_vertex);

/* ---- Textures and surfaces, of 32-bit texels ---- */

/* Managed, 4 by 4, with one level. */
IDirect3DTexture8 *texture_of(IDirect3DDevice8 *device, D3DCOLOR color);
void texture_fill(IDirect3DTexture8 *texture, UINT level, D3DCOLOR color);
void surface_fill(IDirect3DSurface8 *surface, D3DCOLOR color);
void fill_locked(D3DLOCKED_RECT locked, UINT width, UINT height, D3DCOLOR color);

/* Through a copy, so the surface need not be lockable. */
D3DCOLOR surface_texel(IDirect3DSurface8 *surface, UINT x, UINT y);

/* Takes a texture of any kind, or NULL. */
void set_texture(IDirect3DDevice8 *device, DWORD stage, void *texture);

/* ---- Any object ---- */

ULONG reference_count(void *object);

#endif
