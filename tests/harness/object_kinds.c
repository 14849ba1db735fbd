#include "object_kinds.h"

enum { SIDE = 8, BYTES = 64 };

const char *kind_name(enum kind kind)
{
    static const char *const names[KINDS] = {"texture",       "cube texture",  "volume texture",
                                             "vertex buffer", "index buffer",  "image surface",
                                             "render target", "depth surface", "texture level",
                                             "cube face",     "volume level",  "swap chain"};
    return names[kind];
}

static HRESULT try_texture(IDirect3DDevice8 *device, enum kind kind, D3DPOOL pool, void *out)
{
    if (kind == TEXTURE)
        return CALL(device, CreateTexture, SIDE, SIDE, 0, 0, D3DFMT_A8R8G8B8, pool, out);
    if (kind == CUBE_TEXTURE)
        return CALL(device, CreateCubeTexture, SIDE, 0, 0, D3DFMT_A8R8G8B8, pool, out);
    return CALL(device, CreateVolumeTexture, SIDE, SIDE, SIDE, 0, 0, D3DFMT_A8R8G8B8, pool, out);
}

static HRESULT try_level(IDirect3DDevice8 *device, enum kind kind, D3DPOOL pool, void *out)
{
    void *texture;
    HRESULT result = try_texture(device, kind - TEXTURE_LEVEL, pool, &texture);
    if (FAILED(result))
        return result;
    if (kind == TEXTURE_LEVEL)
        result = CALL((IDirect3DTexture8 *)texture, GetSurfaceLevel, 0, out);
    else if (kind == CUBE_FACE)
        result = CALL((IDirect3DCubeTexture8 *)texture, GetCubeMapSurface,
                      D3DCUBEMAP_FACE_NEGATIVE_Z, 0, out);
    else
        result = CALL((IDirect3DVolumeTexture8 *)texture, GetVolumeLevel, 0, out);
    RELEASE((IUnknown *)texture);
    return result;
}

HRESULT kind_try(IDirect3DDevice8 *device, enum kind kind, D3DPOOL pool, void **object)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    void *out = object;
    switch (kind) {
    case TEXTURE:
    case CUBE_TEXTURE:
    case VOLUME_TEXTURE:
        return try_texture(device, kind, pool, out);
    case VERTEX_BUFFER:
        return CALL(device, CreateVertexBuffer, BYTES, 0, 0, pool, out);
    case INDEX_BUFFER:
        return CALL(device, CreateIndexBuffer, BYTES, 0, D3DFMT_INDEX16, pool, out);
    case IMAGE_SURFACE:
        return CALL(device, CreateImageSurface, SIDE, SIDE, D3DFMT_A8R8G8B8, out);
    case RENDER_TARGET:
        return CALL(device, CreateRenderTarget, SIDE, SIDE, D3DFMT_A8R8G8B8, D3DMULTISAMPLE_NONE,
                    FALSE, out);
    case DEPTH_SURFACE:
        return CALL(device, CreateDepthStencilSurface, SIDE, SIDE, D3DFMT_D24S8,
                    D3DMULTISAMPLE_NONE, out);
    case SWAP_CHAIN:
        parameters.EnableAutoDepthStencil = FALSE;
        return CALL(device, CreateAdditionalSwapChain, &parameters, out);
    default:
        return try_level(device, kind, pool, out);
    }
}

void *kind_create(IDirect3DDevice8 *device, enum kind kind, D3DPOOL pool)
{
    void *object;
    test_case("%s in pool %d", kind_name(kind), pool);
    REQUIRE(kind_try(device, kind, pool, &object) == D3D_OK);
    return object;
}

HRESULT kind_bind(IDirect3DDevice8 *device, enum kind kind, void *object)
{
    if (kind == VERTEX_BUFFER)
        return CALL(device, SetStreamSource, 0, object, sizeof(struct vertex));
    if (kind == INDEX_BUFFER)
        return CALL(device, SetIndices, object, 0);
    return CALL(device, SetTexture, 0, object);
}

void *kind_bound(IDirect3DDevice8 *device, enum kind kind)
{
    void *object = NULL;
    UINT number;
    if (kind == VERTEX_BUFFER)
        OK(device, GetStreamSource, 0, (void *)&object, &number);
    else if (kind == INDEX_BUFFER)
        OK(device, GetIndices, (void *)&object, &number);
    else
        OK(device, GetTexture, 0, (void *)&object);
    return object;
}
