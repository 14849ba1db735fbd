#include "rig.h"

#define TEXTURE_BREAKS(rule, side, usage, format, pool)                                            \
    BREAKS(rule, device, CreateTexture, side, side, 1, usage, format, pool,                        \
           &(IDirect3DTexture9 *){NULL}, NULL)

TEST(creating_resources)
{
    IDirect3DVertexBuffer9 *buffer;
    IDirect3DVolumeTexture9 *volume;
    IDirect3DSurface9 *surface;
    rig_open();

    TEXTURE_BREAKS(EMPTY_RESOURCE, 0, 0, ARGB, D3DPOOL_MANAGED);
    texture(1, 1, 0, ARGB, D3DPOOL_MANAGED);
    TEXTURE_BREAKS(BLOCK_SIZE, 2, 0, D3DFMT_DXT1, D3DPOOL_SYSTEMMEM);
    texture(4, 0, 0, D3DFMT_DXT1, D3DPOOL_SYSTEMMEM);
    TEXTURE_BREAKS(USAGE, SIDE, D3DUSAGE_DYNAMIC, ARGB, D3DPOOL_MANAGED);
    TEXTURE_BREAKS(USAGE, SIDE, D3DUSAGE_WRITEONLY, ARGB, D3DPOOL_DEFAULT);
    texture(SIDE, 1, D3DUSAGE_DYNAMIC, ARGB, D3DPOOL_DEFAULT);
    TEXTURE_BREAKS(USAGE, SIDE, D3DUSAGE_RENDERTARGET, ARGB, D3DPOOL_MANAGED);
    BREAKS(USAGE, device, CreateVolumeTexture, 4, 4, 4, 1, D3DUSAGE_RENDERTARGET, ARGB,
           D3DPOOL_DEFAULT, &volume, NULL);
    texture(SIDE, 1, D3DUSAGE_RENDERTARGET, ARGB, D3DPOOL_DEFAULT);

    BREAKS(POOL, device, CreateVertexBuffer, 4, 0, 0, D3DPOOL_SCRATCH, &buffer, NULL);
    vertex_buffer(0, 0, D3DPOOL_MANAGED);
    BREAKS(POOL, device, CreateOffscreenPlainSurface, 4, 4, ARGB, D3DPOOL_MANAGED, &surface, NULL);
    plain(4, ARGB, D3DPOOL_SCRATCH);
    BREAKS(MULTISAMPLED_LOCKABLE, device, CreateRenderTarget, SIDE, SIDE, ARGB, FOUR_SAMPLES, 0,
           TRUE, &surface, NULL);
    target(SIDE, FOUR_SAMPLES, false);
    rig_close();
}

TEST(what_the_adapter_lacks_breaks_no_rule)
{
    const D3DFORMAT unknown = MAKEFOURCC('N', 'O', 'N', 'E');
    IDirect3DTexture9 *created;
    rig_open();
    CHECK(
        FAILED(CALL(device, CreateTexture, 4, 4, 1, 0, unknown, D3DPOOL_MANAGED, &created, NULL)));
    CHECK_EQUAL(strict_host()->broken_count(), 0);
    rig_close();
}

static void check_locks(IDirect3DSurface9 *surface, const RECT *area, DWORD flags)
{
    OK(surface, LockRect, &(D3DLOCKED_RECT){0}, area, flags);
    OK(surface, UnlockRect);
}

static void check_cannot_lock(IDirect3DSurface9 *surface)
{
    BREAKS(NOT_LOCKABLE, surface, LockRect, &(D3DLOCKED_RECT){0}, NULL, 0);
}

TEST(locking_surfaces)
{
    D3DPRESENT_PARAMETERS parameters = usual_parameters();
    D3DLOCKED_RECT locked;
    rig_open();

    check_cannot_lock(back_buffer());
    check_cannot_lock(target(SIDE, 0, false));
    check_locks(target(SIDE, 0, true), NULL, 0);
    check_cannot_lock(depth(SIDE, D3DFMT_D24S8, 0, false));
    check_cannot_lock(level(texture(SIDE, 1, 0, ARGB, D3DPOOL_DEFAULT), 0));
    check_locks(level(texture(SIDE, 1, D3DUSAGE_DYNAMIC, ARGB, D3DPOOL_DEFAULT), 0), NULL,
                D3DLOCK_DISCARD);

    IDirect3DSurface9 *compressed = plain(SIDE, D3DFMT_DXT1, D3DPOOL_DEFAULT);
    BREAKS(LOCK_RANGE, compressed, LockRect, &locked, &(RECT){0, 0, 6, 4}, 0);
    BREAKS(LOCK_RANGE, compressed, LockRect, &locked, &(RECT){0, 0, SIDE + 4, 4}, 0);
    check_locks(compressed, &(RECT){0, 0, 8, 4}, 0);

    IDirect3DTexture9 *managed = texture(SIDE, 1, 0, ARGB, D3DPOOL_MANAGED);
    IDirect3DSurface9 *top = level(managed, 0);
    BREAKS(LOCK_FLAGS, managed, LockRect, 0, &locked, NULL, D3DLOCK_DISCARD);
    OK(managed, LockRect, 0, &locked, NULL, 0);
    BREAKS(LOCKED_TWICE, top, LockRect, &locked, NULL, 0);
    OK(managed, UnlockRect, 0);
    check_locks(top, NULL, 0);

    parameters.Flags = D3DPRESENTFLAG_LOCKABLE_BACKBUFFER;
    rig_open_with(HARDWARE, parameters);
    check_locks(back_buffer(), NULL, 0);
    rig_close();
}

TEST(locking_volumes)
{
    IDirect3DVolumeTexture9 *in_video_memory, *managed;
    IDirect3DVolume9 *top;
    D3DLOCKED_BOX locked;
    rig_open();
    MUST(device, CreateVolumeTexture, 4, 4, 4, 1, 0, ARGB, D3DPOOL_DEFAULT, &in_video_memory, NULL);
    MUST(device, CreateVolumeTexture, 4, 4, 4, 1, 0, ARGB, D3DPOOL_MANAGED, &managed, NULL);
    MUST(managed, GetVolumeLevel, 0, &top);
    keep(in_video_memory);
    keep(managed);
    keep(top);

    BREAKS(NOT_LOCKABLE, in_video_memory, LockBox, 0, &locked, NULL, 0);
    BREAKS(LOCK_RANGE, top, LockBox, &locked, &(D3DBOX){0, 0, 4, 4, 0, 5}, 0);
    OK(top, LockBox, &locked, &(D3DBOX){0, 0, 4, 4, 0, 4}, 0);
    OK(top, UnlockBox);
    rig_close();
}

TEST(locking_buffers)
{
    void *bytes;
    rig_open();
    IDirect3DVertexBuffer9 *still = vertex_buffer(0, 0, D3DPOOL_DEFAULT);
    IDirect3DIndexBuffer9 *dynamic =
        index_buffer(D3DUSAGE_DYNAMIC | D3DUSAGE_WRITEONLY, D3DPOOL_DEFAULT);

    BREAKS(LOCK_FLAGS, still, Lock, 0, 0, &bytes, D3DLOCK_DISCARD);
    BREAKS(LOCK_FLAGS, still, Lock, 0, 0, &bytes, D3DLOCK_NOOVERWRITE);
    OK(dynamic, Lock, 0, 0, &bytes, D3DLOCK_DISCARD);
    OK(dynamic, Unlock);
    BREAKS(READ_WRITE_ONLY, dynamic, Lock, 0, 0, &bytes, D3DLOCK_READONLY);
    BREAKS(LOCK_RANGE, still, Lock, 4, 256, &bytes, D3DLOCK_READONLY);
    OK(still, Lock, 4, 252, &bytes, D3DLOCK_READONLY);
    OK(still, Unlock);
    rig_close();
}
