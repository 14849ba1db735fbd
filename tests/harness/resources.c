#include "resources.h"

#include <d3d8sw/vs_text.h>
#include <stdio.h>
#include <string.h>

const DWORD vertex_declaration[] = {
    D3DVSD_STREAM(0),
    D3DVSD_REG(0, D3DVSDT_FLOAT3),
    D3DVSD_REG(1, D3DVSDT_D3DCOLOR),
    D3DVSD_REG(2, D3DVSDT_FLOAT2),
    D3DVSD_END(),
};

const DWORD pixel_color_from_c0[] = {D3DPS_VERSION(1, 1), D3DSIO_MOV, 0x800f0000, 0xa0e40000,
                                     D3DPS_END()};

struct tokens assemble(const char *text)
{
    char source[4096];
    int length = snprintf(source, sizeof(source), "vs.1.1\n%s\n", text);
    REQUIRE(length > 0 && (size_t)length < sizeof(source));

    struct vs_assembly *assembly;
    struct vs_text_error error;
    if (vs_assemble(&(struct vs_file){NULL, source, (size_t)length}, NULL, &assembly, &error)) {
        CHECK_THAT(false, "%s: %s", error.place.excerpt, error.message);
        test_abandon();
    }
    struct tokens tokens;
    size_t count;
    const uint32_t *words = vs_assembly_tokens(assembly, &count);
    REQUIRE(count <= COUNT_OF(tokens.words));
    tokens.size = (DWORD)count * sizeof(*words);
    memcpy(tokens.words, words, tokens.size);
    vs_assembly_free(assembly);
    return tokens;
}

DWORD shader_create(IDirect3DDevice8 *device, const DWORD *declaration, const char *text)
{
    struct tokens function = assemble(text);
    DWORD shader;
    MUST(device, CreateVertexShader, declaration, function.words, &shader, 0);
    return shader;
}

DWORD shader_use(IDirect3DDevice8 *device, const char *text)
{
    DWORD shader = shader_create(device, vertex_declaration, text);
    OK(device, SetVertexShader, shader);
    return shader;
}

void set_constant(IDirect3DDevice8 *device, DWORD number, float x, float y, float z, float w)
{
    const float value[4] = {x, y, z, w};
    OK(device, SetVertexShaderConstant, number, value, 1);
}

void set_color_constant(IDirect3DDevice8 *device, DWORD number, D3DCOLOR color)
{
    set_constant(device, number, (float)(color >> 16 & 0xff) / 255,
                 (float)(color >> 8 & 0xff) / 255, (float)(color & 0xff) / 255,
                 (float)(color >> 24) / 255);
}

void pipeline_use(IDirect3DDevice8 *device, enum pipeline pipeline)
{
    if (pipeline == SHADER)
        shader_use(device, PASS_THROUGH);
    else
        OK(device, SetVertexShader, VERTEX_FVF);
}

void on_each_pipeline(void (*body)(IDirect3DDevice8 *device))
{
    for (enum pipeline pipeline = 0; pipeline < PIPELINE_COUNT; pipeline++) {
        test_group(pipeline == SHADER ? "shader" : "fixed function");
        IDirect3DDevice8 *device = device_open();
        pipeline_use(device, pipeline);
        body(device);
        device_close(device);
    }
}

void check_still_draws(IDirect3DDevice8 *device)
{
    const struct quad quad = full_quad(GREEN);
    test_count_check();
    OK(device, SetPixelShader, 0);
    set_texture(device, 0, NULL);
    stream_use(device, 0, &quad, sizeof(quad), sizeof(struct vertex));
    indices_use(device, (WORD[]){0, 1, 2, 3}, 4, 0);
    for (enum pipeline pipeline = 0; pipeline < PIPELINE_COUNT; pipeline++) {
        pipeline_use(device, pipeline);
        clear(device, RED);
        OK(device, DrawIndexedPrimitive, D3DPT_TRIANGLESTRIP, 0, 4, 0, 2);
        CHECK_EQUAL(pixels_other_than(device, GREEN), 0);
    }
}

IDirect3DVertexBuffer8 *vertex_buffer_in(IDirect3DDevice8 *device, D3DPOOL pool, DWORD usage,
                                         const void *data, UINT size)
{
    IDirect3DVertexBuffer8 *buffer;
    MUST(device, CreateVertexBuffer, size, usage, 0, pool, &buffer);
    if (data)
        vertex_buffer_write(buffer, 0, data, size, 0);
    return buffer;
}

IDirect3DVertexBuffer8 *vertex_buffer_of(IDirect3DDevice8 *device, const void *data, UINT size)
{
    return vertex_buffer_in(device, D3DPOOL_MANAGED, 0, data, size);
}

IDirect3DIndexBuffer8 *index_buffer_of(IDirect3DDevice8 *device, D3DFORMAT format, const void *data,
                                       UINT size)
{
    IDirect3DIndexBuffer8 *buffer;
    BYTE *bytes;
    MUST(device, CreateIndexBuffer, size, 0, format, D3DPOOL_MANAGED, &buffer);
    MUST(buffer, Lock, 0, 0, &bytes, 0);
    memcpy(bytes, data, size);
    OK(buffer, Unlock);
    return buffer;
}

void vertex_buffer_write(IDirect3DVertexBuffer8 *buffer, UINT offset, const void *data, UINT size,
                         DWORD flags)
{
    BYTE *bytes;
    MUST(buffer, Lock, offset, size, &bytes, flags);
    memcpy(bytes, data, size);
    OK(buffer, Unlock);
}

void vertex_buffer_read(IDirect3DVertexBuffer8 *buffer, void *data, UINT size)
{
    BYTE *bytes;
    MUST(buffer, Lock, 0, size, &bytes, D3DLOCK_READONLY);
    memcpy(data, bytes, size);
    OK(buffer, Unlock);
}

void stream_use(IDirect3DDevice8 *device, UINT stream, const void *data, UINT size, UINT stride)
{
    IDirect3DVertexBuffer8 *buffer = vertex_buffer_of(device, data, size);
    OK(device, SetStreamSource, stream, buffer, stride);
    RELEASE(buffer);
}

void indices_use(IDirect3DDevice8 *device, const WORD *indices, UINT count, UINT base_vertex)
{
    IDirect3DIndexBuffer8 *buffer = index_buffer_of(device, D3DFMT_INDEX16, indices, 2 * count);
    OK(device, SetIndices, buffer, base_vertex);
    RELEASE(buffer);
}

IDirect3DTexture8 *texture_of(IDirect3DDevice8 *device, D3DCOLOR color)
{
    IDirect3DTexture8 *texture;
    MUST(device, CreateTexture, 4, 4, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, &texture);
    texture_fill(texture, 0, color);
    return texture;
}

void fill_locked(D3DLOCKED_RECT locked, UINT width, UINT height, D3DCOLOR color)
{
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++)
            ((D3DCOLOR *)((char *)locked.pBits + y * locked.Pitch))[x] = color;
}

void texture_fill(IDirect3DTexture8 *texture, UINT level, D3DCOLOR color)
{
    D3DSURFACE_DESC description;
    D3DLOCKED_RECT locked;
    MUST(texture, GetLevelDesc, level, &description);
    MUST(texture, LockRect, level, &locked, NULL, 0);
    fill_locked(locked, description.Width, description.Height, color);
    OK(texture, UnlockRect, level);
}

void surface_fill(IDirect3DSurface8 *surface, D3DCOLOR color)
{
    D3DSURFACE_DESC description;
    D3DLOCKED_RECT locked;
    MUST(surface, GetDesc, &description);
    MUST(surface, LockRect, &locked, NULL, 0);
    fill_locked(locked, description.Width, description.Height, color);
    OK(surface, UnlockRect);
}

D3DCOLOR surface_texel(IDirect3DSurface8 *surface, UINT x, UINT y)
{
    IDirect3DDevice8 *device;
    IDirect3DSurface8 *copy;
    D3DSURFACE_DESC description;
    D3DLOCKED_RECT locked;
    MUST(surface, GetDevice, &device);
    MUST(surface, GetDesc, &description);
    MUST(device, CreateImageSurface, description.Width, description.Height, description.Format,
         &copy);
    OK(device, CopyRects, surface, NULL, 0, copy, NULL);
    MUST(copy, LockRect, &locked, NULL, D3DLOCK_READONLY);
    D3DCOLOR texel = ((D3DCOLOR *)((char *)locked.pBits + (size_t)y * locked.Pitch))[x];
    OK(copy, UnlockRect);
    RELEASE(copy);
    RELEASE(device);
    return texel;
}

void set_texture(IDirect3DDevice8 *device, DWORD stage, void *texture)
{
    OK(device, SetTexture, stage, texture);
}

ULONG reference_count(void *object)
{
    IUnknown *unknown = object;
    CALL(unknown, AddRef);
    return RELEASE(unknown);
}
