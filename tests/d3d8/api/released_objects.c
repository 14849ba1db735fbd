/* Calls on objects that the game has released. Our DLL's memory is fenced, so touching a freed
 * block crashes the test. */
#include "harness/allocations.h"
#include "harness/object_kinds.h"

enum { QUARANTINED = 256 };

static const GUID tag = {0x6b1d52c4, 0x3a07, 0x4e19, {0x9d, 0x31, 2, 3, 5, 7, 11, 13}};

static void call_common_methods(IDirect3DResource8 *object, enum kind kind)
{
    IDirect3DDevice8 *device;
    void *other;
    DWORD data = 0, size = sizeof(data);

    GIVES(E_NOINTERFACE, object, QueryInterface, &IID_IUnknown, &other);
    CHECK_EQUAL(CALL(object, AddRef), 0);
    CHECK_EQUAL(RELEASE(object), 0);
    if (kind == SWAP_CHAIN)
        return;
    INVALID(object, GetDevice, &device);
    INVALID(object, SetPrivateData, &tag, &data, size, 0);
    GIVES(D3DERR_NOTFOUND, object, GetPrivateData, &tag, &data, &size);
    GIVES(D3DERR_NOTFOUND, object, FreePrivateData, &tag);
    if (kind >= RESOURCE_KINDS)
        return;
    CALL(object, SetPriority, 1);
    CALL(object, GetPriority);
    CALL(object, PreLoad);
    CALL(object, GetType);
    if (kind > VOLUME_TEXTURE)
        return;
    CALL((IDirect3DBaseTexture8 *)object, SetLOD, 1);
    CALL((IDirect3DBaseTexture8 *)object, GetLOD);
    CALL((IDirect3DBaseTexture8 *)object, GetLevelCount);
}

/* Whatever a method gives back is written here. */
union answer {
    D3DSURFACE_DESC surface;
    D3DVOLUME_DESC volume;
    D3DVERTEXBUFFER_DESC buffer;
    D3DLOCKED_BOX locked;
    void *pointer;
};

static void call_texture_methods(void *object, enum kind kind, void *out)
{
    IDirect3DTexture8 *flat = object;
    IDirect3DCubeTexture8 *cube = object;
    IDirect3DVolumeTexture8 *volume = object;

    if (kind == TEXTURE) {
        INVALID(flat, LockRect, 0, out, NULL, 0);
        CALL(flat, UnlockRect, 0);
        CALL(flat, GetLevelDesc, 0, out);
        CALL(flat, GetSurfaceLevel, 0, out);
        CALL(flat, AddDirtyRect, NULL);
    } else if (kind == CUBE_TEXTURE) {
        INVALID(cube, LockRect, 0, 0, out, NULL, 0);
        CALL(cube, UnlockRect, 0, 0);
        CALL(cube, GetLevelDesc, 0, out);
        CALL(cube, GetCubeMapSurface, 0, 0, out);
        CALL(cube, AddDirtyRect, 0, NULL);
    } else {
        INVALID(volume, LockBox, 0, out, NULL, 0);
        CALL(volume, UnlockBox, 0);
        CALL(volume, GetLevelDesc, 0, out);
        CALL(volume, GetVolumeLevel, 0, out);
        CALL(volume, AddDirtyBox, NULL);
    }
}

static void call_every_method(void *object, enum kind kind)
{
    IDirect3DVertexBuffer8 *buffer = object; /* an index buffer has the same methods */
    IDirect3DSurface8 *surface = object;
    IDirect3DVolume8 *volume = object;
    IDirect3DSwapChain8 *chain = object;
    void *out = &(union answer){0};

    test_case("%s", kind_name(kind));
    call_common_methods(object, kind);
    if (kind <= VOLUME_TEXTURE) {
        call_texture_methods(object, kind, out);
    } else if (kind < RESOURCE_KINDS) {
        INVALID(buffer, Lock, 0, 0, out, 0);
        CALL(buffer, Unlock);
        CALL(buffer, GetDesc, out);
    } else if (kind == VOLUME_LEVEL) {
        INVALID(volume, GetContainer, &IID_IUnknown, out);
        INVALID(volume, LockBox, out, NULL, 0);
        CALL(volume, UnlockBox);
        CALL(volume, GetDesc, out);
    } else if (kind == SWAP_CHAIN) {
        INVALID(chain, Present, NULL, NULL, NULL, NULL);
        INVALID(chain, GetBackBuffer, 0, D3DBACKBUFFER_TYPE_MONO, out);
    } else {
        INVALID(surface, GetContainer, &IID_IUnknown, out);
        INVALID(surface, LockRect, out, NULL, 0);
        CALL(surface, UnlockRect);
        CALL(surface, GetDesc, out);
    }
}

static void release_new_buffers(IDirect3DDevice8 *device, unsigned count)
{
    while (count--) {
        IUnknown *buffer = kind_create(device, INDEX_BUFFER, D3DPOOL_MANAGED);
        RELEASE(buffer);
    }
}

TEST(every_method_of_the_256th_last_released_resource_is_harmless)
{
    allocations_watch();
    IDirect3DDevice8 *device = device_open();
    for (enum kind kind = 0; kind < KINDS; kind++) {
        IUnknown *object = kind_create(device, kind, D3DPOOL_MANAGED);
        CHECK_EQUAL(RELEASE(object), 0);
        release_new_buffers(device, QUARANTINED - 1);
        call_every_method(object, kind);
    }
    check_still_draws(device);
    device_close(device);
    allocations_finish();
}

TEST(every_method_of_a_released_resource_is_harmless_after_its_device_has_gone)
{
    void *objects[D3DPOOL_SYSTEMMEM + 1][KINDS];
    IDirect3DSurface8 *back_buffer, *depth;

    allocations_watch();
    IDirect3DDevice8 *device = device_open();
    MUST(device, GetBackBuffer, 0, D3DBACKBUFFER_TYPE_MONO, &back_buffer);
    MUST(device, GetDepthStencilSurface, &depth);
    RELEASE(back_buffer);
    RELEASE(depth);
    for (D3DPOOL pool = 0; pool < COUNT_OF(objects); pool++)
        for (enum kind kind = 0; kind < KINDS; kind++) {
            objects[pool][kind] = kind_create(device, kind, pool);
            if (kind < RESOURCE_KINDS)
                kind_bind(device, kind, objects[pool][kind]);
            RELEASE((IUnknown *)objects[pool][kind]);
        }
    device_close(device);

    /* The first device's memory is freed once another has taken its place in the quarantine. */
    device_close(device_open());
    for (D3DPOOL pool = 0; pool < COUNT_OF(objects); pool++)
        for (enum kind kind = 0; kind < KINDS; kind++)
            call_every_method(objects[pool][kind], kind);
    call_every_method(back_buffer, RENDER_TARGET);
    call_every_method(depth, DEPTH_SURFACE);
    allocations_finish();
}

TEST(a_released_device_or_direct3d_refuses_every_call)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    IDirect3DDevice8 *device;

    allocations_watch();
    IDirect3D8 *direct3d = d3d_open();
    MUST(direct3d, CreateDevice, 0, D3DDEVTYPE_HAL, test_window(),
         D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters, &device);
    for (int round = 0; round < 2; round++) {
        CHECK_EQUAL(RELEASE(device), 0);
        CHECK_EQUAL(RELEASE(direct3d), 0);
    }
    for (int others = 0; others < 3; others++) {
        IDirect3D8 *other = d3d_open();
        RELEASE(other);
    }

    void *object = device;
    GIVES(E_NOINTERFACE, device, QueryInterface, &IID_IUnknown, &object);
    CHECK_SAME(object, NULL);
    CHECK_EQUAL(CALL(device, AddRef), 0);
    INVALID(device, SetTexture, 0, NULL);
    INVALID(device, Present, NULL, NULL, NULL, NULL);
    INVALID(device, Reset, &parameters);
    INVALID(device, CreateVolumeTexture, 4, 4, 4, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED,
            (void *)&object);
    CHECK_EQUAL(CALL(device, ShowCursor, TRUE), FALSE);
    CHECK_EQUAL(CALL(direct3d, GetAdapterCount), 0);
    INVALID(direct3d, CreateDevice, 0, D3DDEVTYPE_HAL, test_window(),
            D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters, (void *)&object);

    const size_t methods = sizeof(*device->lpVtbl) / sizeof(void *);
    for (size_t i = 0; i < methods; i++)
        CHECK(((void *const *)device->lpVtbl)[i]);
    allocations_finish();
}

TEST(a_resource_whose_memory_is_gone_binds_nothing)
{
    void *objects[KINDS];

    allocations_watch();
    IDirect3DDevice8 *device = device_open();
    for (enum kind kind = 0; kind < KINDS; kind++)
        objects[kind] = kind_create(device, kind, D3DPOOL_DEFAULT);
    IUnknown *fillers[QUARANTINED];
    for (size_t i = 0; i < QUARANTINED; i++)
        fillers[i] = kind_create(device, INDEX_BUFFER, D3DPOOL_MANAGED);
    for (enum kind kind = 0; kind < KINDS; kind++)
        RELEASE((IUnknown *)objects[kind]);
    for (size_t i = 0; i < QUARANTINED; i++)
        RELEASE(fillers[i]);

    for (enum kind kind = 0; kind < RESOURCE_KINDS; kind++) {
        test_case("%s", kind_name(kind));
        CHECK(IsBadReadPtr(objects[kind], 1));
        CHECK_RESULT(kind_bind(device, kind, objects[kind]), D3D_OK);
        CHECK_SAME(kind_bound(device, kind), NULL);
    }
    INVALID(device, SetRenderTarget, objects[RENDER_TARGET], NULL);
    INVALID(device, SetRenderTarget, NULL, objects[DEPTH_SURFACE]);
    INVALID(device, CopyRects, objects[IMAGE_SURFACE], NULL, 0, objects[RENDER_TARGET], NULL);
    INVALID(device, UpdateTexture, objects[TEXTURE], objects[TEXTURE]);
    INVALID(device, GetFrontBuffer, objects[IMAGE_SURFACE]);
    INVALID(device, SetCursorProperties, 0, 0, objects[IMAGE_SURFACE]);
    OK(device, SetVertexShader, VERTEX_FVF);
    INVALID(device, ProcessVertices, 0, 0, 0, objects[VERTEX_BUFFER], 0);
    check_still_draws(device);
    device_close(device);
    allocations_finish();
}
