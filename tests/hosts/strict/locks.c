/* Locks. They work on a lost device too. */
#include "hooks.h"
#include "report.h"
#include "resource_info.h"

static HRESULT check_flags(DWORD flags, DWORD usage)
{
    if (flags & (D3DLOCK_DISCARD | D3DLOCK_NOOVERWRITE))
        DEMAND(LOCK_FLAGS, usage & D3DUSAGE_DYNAMIC);
    if (flags & D3DLOCK_DISCARD)
        DEMAND(LOCK_FLAGS, !(flags & D3DLOCK_READONLY));
    return D3D_OK;
}

static HRESULT count_lock(void *resource, HRESULT result)
{
    if (SUCCEEDED(result)) {
        struct resource_info info = resource_info_get(resource);
        info.locks++;
        resource_info_set(resource, info);
    }
    return result;
}

static HRESULT count_unlock(void *resource, HRESULT result)
{
    struct resource_info info = resource_info_get(resource);
    if (SUCCEEDED(result) && info.locks) {
        info.locks--;
        resource_info_set(resource, info);
    }
    return result;
}

/* ---- Surfaces, and the textures that hold them ---- */

static bool is_lockable(const struct surface *surface)
{
    if (surface->is.Pool != D3DPOOL_DEFAULT || surface->is.Usage & D3DUSAGE_DYNAMIC)
        return true;
    /* Wine's test_resource_access finds this one lockable in any pool. */
    if (surface->is.Format == MAKEFOURCC('A', 'T', 'I', '2'))
        return true;
    if (surface->is.Usage & D3DUSAGE_DEPTHSTENCIL)
        return surface->is.Format == D3DFMT_D16_LOCKABLE ||
               surface->is.Format == D3DFMT_D32F_LOCKABLE;
    return surface->info.lockable || surface_is_plain(surface);
}

HRESULT WINAPI surface_lock_rect(IDirect3DSurface9 *real, D3DLOCKED_RECT *locked,
                                 const RECT *rectangle, DWORD flags)
{
    const struct surface surface = surface_describe(real);
    const RECT area = surface_rectangle(&surface, rectangle);
    DEMAND(NOT_LOCKABLE, is_lockable(&surface));
    DEMAND(LOCKED_TWICE, !surface.info.locks);
    DEMAND(LOCK_RANGE, surface_contains(&surface, area));
    if (surface.is.Pool == D3DPOOL_DEFAULT)
        DEMAND(LOCK_RANGE, surface_has_blocks_at(&surface, area));
    TRY(check_flags(flags, surface.is.Usage));
    return count_lock(real, REAL(real, LockRect, locked, rectangle, flags));
}

HRESULT WINAPI surface_unlock_rect(IDirect3DSurface9 *real)
{
    return count_unlock(real, REAL(real, UnlockRect));
}

/* These two give up the reference to the level. */
static HRESULT lock_level(IDirect3DSurface9 *level, D3DLOCKED_RECT *locked, const RECT *rectangle,
                          DWORD flags)
{
    const HRESULT result = surface_lock_rect(level, locked, rectangle, flags);
    REAL(level, Release);
    return result;
}

static HRESULT unlock_level(IDirect3DSurface9 *level)
{
    const HRESULT result = surface_unlock_rect(level);
    REAL(level, Release);
    return result;
}

HRESULT WINAPI texture_lock_rect(IDirect3DTexture9 *texture, UINT index, D3DLOCKED_RECT *locked,
                                 const RECT *rectangle, DWORD flags)
{
    IDirect3DSurface9 *level;
    TRY(REAL(texture, GetSurfaceLevel, index, &level));
    return lock_level(level, locked, rectangle, flags);
}

HRESULT WINAPI texture_unlock_rect(IDirect3DTexture9 *texture, UINT index)
{
    IDirect3DSurface9 *level;
    TRY(REAL(texture, GetSurfaceLevel, index, &level));
    return unlock_level(level);
}

HRESULT WINAPI cube_lock_rect(IDirect3DCubeTexture9 *cube, D3DCUBEMAP_FACES face, UINT index,
                              D3DLOCKED_RECT *locked, const RECT *rectangle, DWORD flags)
{
    IDirect3DSurface9 *level;
    TRY(REAL(cube, GetCubeMapSurface, face, index, &level));
    return lock_level(level, locked, rectangle, flags);
}

HRESULT WINAPI cube_unlock_rect(IDirect3DCubeTexture9 *cube, D3DCUBEMAP_FACES face, UINT index)
{
    IDirect3DSurface9 *level;
    TRY(REAL(cube, GetCubeMapSurface, face, index, &level));
    return unlock_level(level);
}

/* ---- Volumes ---- */

static HRESULT check_volume(const D3DVOLUME_DESC *volume, const D3DBOX *box, DWORD flags)
{
    DEMAND(NOT_LOCKABLE, volume->Pool != D3DPOOL_DEFAULT || volume->Usage & D3DUSAGE_DYNAMIC);
    if (box) {
        DEMAND(LOCK_RANGE, box->Left < box->Right && box->Right <= volume->Width);
        DEMAND(LOCK_RANGE, box->Top < box->Bottom && box->Bottom <= volume->Height);
        DEMAND(LOCK_RANGE, box->Front < box->Back && box->Back <= volume->Depth);
    }
    return check_flags(flags, volume->Usage);
}

HRESULT WINAPI volume_lock_box(IDirect3DVolume9 *volume, D3DLOCKED_BOX *locked, const D3DBOX *box,
                               DWORD flags)
{
    D3DVOLUME_DESC description;
    TRY(REAL(volume, GetDesc, &description));
    TRY(check_volume(&description, box, flags));
    return REAL(volume, LockBox, locked, box, flags);
}

HRESULT WINAPI volume_texture_lock_box(IDirect3DVolumeTexture9 *texture, UINT level,
                                       D3DLOCKED_BOX *locked, const D3DBOX *box, DWORD flags)
{
    D3DVOLUME_DESC description;
    TRY(REAL(texture, GetLevelDesc, level, &description));
    TRY(check_volume(&description, box, flags));
    return REAL(texture, LockBox, level, locked, box, flags);
}

/* ---- Buffers ---- */

static HRESULT check_buffer(UINT capacity, DWORD usage, UINT offset, UINT size, DWORD flags)
{
    DEMAND(LOCK_RANGE, offset <= capacity && size <= capacity - offset);
    DEMAND(READ_WRITE_ONLY, !(flags & D3DLOCK_READONLY && usage & D3DUSAGE_WRITEONLY));
    return check_flags(flags, usage);
}

HRESULT WINAPI vertex_buffer_lock(IDirect3DVertexBuffer9 *buffer, UINT offset, UINT size,
                                  void **data, DWORD flags)
{
    D3DVERTEXBUFFER_DESC description;
    TRY(REAL(buffer, GetDesc, &description));
    TRY(check_buffer(description.Size, description.Usage, offset, size, flags));
    return count_lock(buffer, REAL(buffer, Lock, offset, size, data, flags));
}

HRESULT WINAPI vertex_buffer_unlock(IDirect3DVertexBuffer9 *buffer)
{
    return count_unlock(buffer, REAL(buffer, Unlock));
}

HRESULT WINAPI index_buffer_lock(IDirect3DIndexBuffer9 *buffer, UINT offset, UINT size, void **data,
                                 DWORD flags)
{
    D3DINDEXBUFFER_DESC description;
    TRY(REAL(buffer, GetDesc, &description));
    TRY(check_buffer(description.Size, description.Usage, offset, size, flags));
    return count_lock(buffer, REAL(buffer, Lock, offset, size, data, flags));
}

HRESULT WINAPI index_buffer_unlock(IDirect3DIndexBuffer9 *buffer)
{
    return count_unlock(buffer, REAL(buffer, Unlock));
}
