/* Creating resources. A format or a size that the adapter lacks is for the real d3d9 to refuse. */
#include "devices.h"
#include "hooks.h"
#include "report.h"
#include "reset_blockers.h"
#include "resource_info.h"

#define ATTACHMENT (D3DUSAGE_RENDERTARGET | D3DUSAGE_DEPTHSTENCIL)

/* A lost device hands out dummies until it has told of its loss, and then no video memory. */
static HRESULT check_pool(IDirect3DDevice9 *device, DWORD usage, D3DPOOL pool)
{
    DEMAND(POOL, (DWORD)pool <= D3DPOOL_SCRATCH);
    if (usage & ATTACHMENT)
        DEMAND(USAGE, pool == D3DPOOL_DEFAULT && !(usage & D3DUSAGE_DYNAMIC));
    if (usage & D3DUSAGE_DYNAMIC)
        DEMAND(USAGE, pool != D3DPOOL_MANAGED);
    return pool == D3DPOOL_DEFAULT && device_of(device)->loss_is_known ? D3DERR_DEVICELOST : D3D_OK;
}

static HRESULT check_image(IDirect3DDevice9 *device, UINT width, UINT height, DWORD usage,
                           D3DFORMAT format, D3DPOOL pool)
{
    DEMAND(EMPTY_RESOURCE, width && height);
    DEMAND(USAGE, !(usage & D3DUSAGE_WRITEONLY));
    if (format_is_compressed(format))
        DEMAND(BLOCK_SIZE, width % 4 == 0 && height % 4 == 0);
    return check_pool(device, usage, pool);
}

static HRESULT check_buffer(IDirect3DDevice9 *device, UINT size, DWORD usage, D3DPOOL pool)
{
    DEMAND(EMPTY_RESOURCE, size);
    DEMAND(POOL, pool != D3DPOOL_SCRATCH);
    DEMAND(USAGE, !(usage & ATTACHMENT));
    return check_pool(device, usage, pool);
}

static HRESULT adopt(IDirect3DDevice9 *device, enum kind kind, void *object, D3DPOOL pool)
{
    hook(kind, object);
    if (pool == D3DPOOL_DEFAULT)
        reset_blockers_add(device, object, running_method());
    return D3D_OK;
}

static HRESULT adopt_surface(IDirect3DDevice9 *device, IDirect3DSurface9 *surface, D3DPOOL pool,
                             struct resource_info info)
{
    info.stands_alone = true;
    resource_info_set(surface, info);
    return adopt(device, KIND_Surface9, surface, pool);
}

HRESULT WINAPI device_create_texture(IDirect3DDevice9 *device, UINT width, UINT height, UINT levels,
                                     DWORD usage, D3DFORMAT format, D3DPOOL pool,
                                     IDirect3DTexture9 **texture, HANDLE *shared)
{
    *texture = NULL;
    TRY(check_image(device, width, height, usage, format, pool));
    TRY(REAL(device, CreateTexture, width, height, levels, usage, format, pool, texture, shared));
    return adopt(device, KIND_Texture9, *texture, pool);
}

HRESULT WINAPI device_create_cube_texture(IDirect3DDevice9 *device, UINT edge, UINT levels,
                                          DWORD usage, D3DFORMAT format, D3DPOOL pool,
                                          IDirect3DCubeTexture9 **texture, HANDLE *shared)
{
    *texture = NULL;
    TRY(check_image(device, edge, edge, usage, format, pool));
    TRY(REAL(device, CreateCubeTexture, edge, levels, usage, format, pool, texture, shared));
    return adopt(device, KIND_CubeTexture9, *texture, pool);
}

HRESULT WINAPI device_create_volume_texture(IDirect3DDevice9 *device, UINT width, UINT height,
                                            UINT depth, UINT levels, DWORD usage, D3DFORMAT format,
                                            D3DPOOL pool, IDirect3DVolumeTexture9 **texture,
                                            HANDLE *shared)
{
    *texture = NULL;
    DEMAND(EMPTY_RESOURCE, depth);
    DEMAND(USAGE, !(usage & ATTACHMENT));
    TRY(check_image(device, width, height, usage, format, pool));
    TRY(REAL(device, CreateVolumeTexture, width, height, depth, levels, usage, format, pool,
             texture, shared));
    return adopt(device, KIND_VolumeTexture9, *texture, pool);
}

HRESULT WINAPI volume_texture_get_volume_level(IDirect3DVolumeTexture9 *texture, UINT level,
                                               IDirect3DVolume9 **volume)
{
    TRY(REAL(texture, GetVolumeLevel, level, volume));
    hook(KIND_Volume9, *volume);
    return D3D_OK;
}

HRESULT WINAPI device_create_vertex_buffer(IDirect3DDevice9 *device, UINT size, DWORD usage,
                                           DWORD fvf, D3DPOOL pool, IDirect3DVertexBuffer9 **buffer,
                                           HANDLE *shared)
{
    *buffer = NULL;
    TRY(check_buffer(device, size, usage, pool));
    TRY(REAL(device, CreateVertexBuffer, size, usage, fvf, pool, buffer, shared));
    return adopt(device, KIND_VertexBuffer9, *buffer, pool);
}

HRESULT WINAPI device_create_index_buffer(IDirect3DDevice9 *device, UINT size, DWORD usage,
                                          D3DFORMAT format, D3DPOOL pool,
                                          IDirect3DIndexBuffer9 **buffer, HANDLE *shared)
{
    *buffer = NULL;
    TRY(check_buffer(device, size, usage, pool));
    TRY(REAL(device, CreateIndexBuffer, size, usage, format, pool, buffer, shared));
    return adopt(device, KIND_IndexBuffer9, *buffer, pool);
}

HRESULT WINAPI device_create_render_target(IDirect3DDevice9 *device, UINT width, UINT height,
                                           D3DFORMAT format, D3DMULTISAMPLE_TYPE samples,
                                           DWORD quality, BOOL lockable,
                                           IDirect3DSurface9 **surface, HANDLE *shared)
{
    *surface = NULL;
    DEMAND(MULTISAMPLED_LOCKABLE, !(samples && lockable));
    TRY(check_image(device, width, height, D3DUSAGE_RENDERTARGET, format, D3DPOOL_DEFAULT));
    TRY(REAL(device, CreateRenderTarget, width, height, format, samples, quality, lockable, surface,
             shared));
    return adopt_surface(device, *surface, D3DPOOL_DEFAULT,
                         (struct resource_info){.lockable = lockable});
}

HRESULT WINAPI device_create_depth_stencil_surface(IDirect3DDevice9 *device, UINT width,
                                                   UINT height, D3DFORMAT format,
                                                   D3DMULTISAMPLE_TYPE samples, DWORD quality,
                                                   BOOL discard, IDirect3DSurface9 **surface,
                                                   HANDLE *shared)
{
    *surface = NULL;
    TRY(check_image(device, width, height, D3DUSAGE_DEPTHSTENCIL, format, D3DPOOL_DEFAULT));
    TRY(REAL(device, CreateDepthStencilSurface, width, height, format, samples, quality, discard,
             surface, shared));
    return adopt_surface(device, *surface, D3DPOOL_DEFAULT,
                         (struct resource_info){.discardable = discard});
}

HRESULT WINAPI device_create_offscreen_plain_surface(IDirect3DDevice9 *device, UINT width,
                                                     UINT height, D3DFORMAT format, D3DPOOL pool,
                                                     IDirect3DSurface9 **surface, HANDLE *shared)
{
    *surface = NULL;
    DEMAND(POOL, pool != D3DPOOL_MANAGED);
    TRY(check_image(device, width, height, 0, format, pool));
    TRY(REAL(device, CreateOffscreenPlainSurface, width, height, format, pool, surface, shared));
    return adopt_surface(device, *surface, pool, (struct resource_info){0});
}

HRESULT WINAPI device_create_state_block(IDirect3DDevice9 *device, D3DSTATEBLOCKTYPE type,
                                         IDirect3DStateBlock9 **block)
{
    TRY(REAL(device, CreateStateBlock, type, block));
    return adopt(device, KIND_StateBlock9, *block, D3DPOOL_DEFAULT);
}

HRESULT WINAPI device_begin_state_block(IDirect3DDevice9 *device)
{
    TRY(REAL(device, BeginStateBlock));
    device_of(device)->is_recording = true;
    return D3D_OK;
}

HRESULT WINAPI device_end_state_block(IDirect3DDevice9 *device, IDirect3DStateBlock9 **block)
{
    TRY(REAL(device, EndStateBlock, block));
    device_of(device)->is_recording = false;
    return adopt(device, KIND_StateBlock9, *block, D3DPOOL_DEFAULT);
}

/* With no place for the query, the call only asks whether there is such a type. */
HRESULT WINAPI device_create_query(IDirect3DDevice9 *device, D3DQUERYTYPE type,
                                   IDirect3DQuery9 **query)
{
    TRY(REAL(device, CreateQuery, type, query));
    if (query)
        hook(KIND_Query9, *query);
    return D3D_OK;
}
