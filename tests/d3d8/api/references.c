/* Reference counts, identity and lifetimes. */
#include "harness/allocations.h"
#include "harness/host_spy.h"
#include "harness/object_kinds.h"

TEST(a_device_references_its_direct3d)
{
    IDirect3D8 *d3d = d3d_open(), *parent;
    IDirect3DDevice8 *device;
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    MUST(d3d, CreateDevice, 0, D3DDEVTYPE_HAL, test_window(), D3DCREATE_HARDWARE_VERTEXPROCESSING,
         &parameters, &device);
    CHECK_EQUAL(reference_count(device), 1);
    MUST(device, GetDirect3D, &parent);
    CHECK_SAME(parent, d3d);
    CHECK_EQUAL(RELEASE(parent), 2);
    device_close(device);
    CHECK_EQUAL(RELEASE(d3d), 0);
}

TEST(each_object_references_its_device_once)
{
    IDirect3DDevice8 *device = device_open(), *owner;
    for (enum kind kind = 0; kind < KINDS; kind++) {
        IDirect3DResource8 *object = kind_create(device, kind, D3DPOOL_MANAGED);
        CHECK_EQUAL(CALL(object, AddRef), 2);
        CHECK_EQUAL(reference_count(device), 2);
        if (kind != SWAP_CHAIN) {
            MUST(object, GetDevice, &owner);
            CHECK_SAME(owner, device);
            CHECK_EQUAL(RELEASE(owner), 2);
        }
        CHECK_EQUAL(RELEASE(object), 1);
        CHECK_EQUAL(RELEASE(object), 0);
        CHECK_EQUAL(reference_count(device), 1);
    }
    device_close(device);
}

static void check_interfaces(IUnknown *object, const IID *own, bool is_resource, bool is_texture)
{
    static const IID *const all[] = {&IID_IUnknown,
                                     &IID_IDirect3D8,
                                     &IID_IDirect3DDevice8,
                                     &IID_IDirect3DResource8,
                                     &IID_IDirect3DBaseTexture8,
                                     &IID_IDirect3DTexture8,
                                     &IID_IDirect3DCubeTexture8,
                                     &IID_IDirect3DVolumeTexture8,
                                     &IID_IDirect3DVertexBuffer8,
                                     &IID_IDirect3DIndexBuffer8,
                                     &IID_IDirect3DSurface8,
                                     &IID_IDirect3DVolume8,
                                     &IID_IDirect3DSwapChain8};
    ULONG before = reference_count(object);
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        bool has = all[i] == own || all[i] == &IID_IUnknown ||
                   (is_resource && all[i] == &IID_IDirect3DResource8) ||
                   (is_texture && all[i] == &IID_IDirect3DBaseTexture8);
        void *found = &found;
        GIVES(has ? S_OK : E_NOINTERFACE, object, QueryInterface, all[i], &found);
        if (CHECK_SAME(found, has ? object : NULL) && has)
            CHECK_EQUAL(RELEASE(object), before);
    }
}

TEST(each_object_has_its_own_interfaces_and_no_others)
{
    static const IID *const own[KINDS] = {
        &IID_IDirect3DTexture8,      &IID_IDirect3DCubeTexture8, &IID_IDirect3DVolumeTexture8,
        &IID_IDirect3DVertexBuffer8, &IID_IDirect3DIndexBuffer8, &IID_IDirect3DSurface8,
        &IID_IDirect3DSurface8,      &IID_IDirect3DSurface8,     &IID_IDirect3DSurface8,
        &IID_IDirect3DSurface8,      &IID_IDirect3DVolume8,      &IID_IDirect3DSwapChain8};
    IDirect3DDevice8 *device = device_open();
    IDirect3D8 *d3d = d3d_open();
    check_interfaces((IUnknown *)d3d, &IID_IDirect3D8, false, false);
    check_interfaces((IUnknown *)device, &IID_IDirect3DDevice8, false, false);
    for (enum kind kind = 0; kind < KINDS; kind++) {
        IUnknown *object = kind_create(device, kind, D3DPOOL_MANAGED);
        check_interfaces(object, own[kind], kind < RESOURCE_KINDS, kind <= VOLUME_TEXTURE);
        RELEASE(object);
    }
    RELEASE(d3d);
    device_close(device);
}

TEST(a_level_is_always_the_same_object_and_shares_its_textures_count)
{
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *texture = kind_create(device, TEXTURE, D3DPOOL_MANAGED);
    IDirect3DSurface8 *level, *again;
    MUST(texture, GetSurfaceLevel, 1, &level);
    CHECK_EQUAL(reference_count(texture), 2);
    CHECK_EQUAL(RELEASE(level), 1);
    surface_fill(level, GREEN);
    MUST(texture, GetSurfaceLevel, 1, &again);
    CHECK_SAME(again, level);
    CHECK_EQUAL(RELEASE(texture), 1);
    CHECK_EQUAL(surface_texel(level, 0, 0), GREEN);
    CHECK_EQUAL(RELEASE(level), 0);
    device_close(device);
}

TEST(a_levels_container_is_its_texture_and_a_lone_surfaces_is_the_device)
{
    static const IID *const containers[KINDS] = {
        [IMAGE_SURFACE] = &IID_IDirect3DDevice8,  [RENDER_TARGET] = &IID_IDirect3DDevice8,
        [DEPTH_SURFACE] = &IID_IDirect3DDevice8,  [TEXTURE_LEVEL] = &IID_IDirect3DTexture8,
        [CUBE_FACE] = &IID_IDirect3DCubeTexture8, [VOLUME_LEVEL] = &IID_IDirect3DVolumeTexture8};
    IDirect3DDevice8 *device = device_open();
    for (enum kind kind = IMAGE_SURFACE; kind <= VOLUME_LEVEL; kind++) {
        /* A volume's GetContainer has the same place in its vtable. */
        IDirect3DSurface8 *part = kind_create(device, kind, D3DPOOL_MANAGED);
        void *container, *none = &none;
        MUST(part, GetContainer, containers[kind], &container);
        CHECK_EQUAL(container == device, kind < TEXTURE_LEVEL);
        CHECK_EQUAL(RELEASE((IUnknown *)container), kind < TEXTURE_LEVEL ? 2 : 1);
        GIVES(E_NOINTERFACE, part, GetContainer, &IID_IDirect3DSurface8, &none);
        CHECK_SAME(none, NULL);
        RELEASE(part);
    }
    device_close(device);
}

TEST(binding_adds_no_reference_yet_keeps_the_object_alive)
{
    allocations_watch();
    IDirect3DDevice8 *device = device_open();
    for (enum kind kind = 0; kind < RESOURCE_KINDS; kind++) {
        IUnknown *object = kind_create(device, kind, D3DPOOL_MANAGED);
        CHECK_RESULT(kind_bind(device, kind, object), D3D_OK);
        CHECK_EQUAL(RELEASE(object), 0);
        CHECK_EQUAL(reference_count(device), 1);
        REQUIRE(kind_bound(device, kind) == object);
        CHECK_EQUAL(reference_count(device), 2);
        CHECK_EQUAL(RELEASE(object), 0);
    }
    device_close(device);
    allocations_finish();
}

TEST(the_back_buffer_and_depth_buffer_outlive_their_last_release)
{
    allocations_watch();
    IDirect3DDevice8 *device = device_open();
    IDirect3DSurface8 *back, *target, *depth, *again;
    MUST(device, GetBackBuffer, 0, D3DBACKBUFFER_TYPE_MONO, &back);
    MUST(device, GetRenderTarget, &target);
    MUST(device, GetDepthStencilSurface, &depth);
    CHECK_SAME(target, back);
    CHECK_EQUAL(reference_count(device), 3);
    CHECK_EQUAL(RELEASE(target), 1);
    CHECK_EQUAL(RELEASE(back), 0);
    CHECK_EQUAL(RELEASE(depth), 0);

    test_case("released once too often");
    CHECK_EQUAL(RELEASE(back), 0);
    CHECK_EQUAL(RELEASE(depth), 0);
    CHECK_EQUAL(reference_count(device), 1);

    test_case("used after that");
    OK(device, SetRenderTarget, back, NULL);
    OK(device, SetRenderTarget, back, depth);
    fill_screen(device, GREEN);
    CHECK_COLOR(surface_texel(back, 1, 1), GREEN, 0);
    MUST(device, GetDepthStencilSurface, &again);
    CHECK_SAME(again, depth);
    CHECK_EQUAL(RELEASE(again), 0);
    device_close(device);
    allocations_finish();
}

TEST(shaders_and_state_blocks_hold_no_reference)
{
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *texture = texture_of(device, GREEN);
    DWORD handle;
    shader_use(device, PASS_THROUGH);
    set_texture(device, 0, texture);
    OK(device, CreatePixelShader, pixel_color_from_c0, &handle);
    OK(device, CreateStateBlock, D3DSBT_ALL, &handle);
    CHECK_EQUAL(RELEASE(texture), 0);
    device_close(device);
}

TEST(an_object_works_after_the_game_has_released_its_device)
{
    allocations_watch();
    for (enum kind kind = 0; kind < SWAP_CHAIN; kind += 3) {
        IDirect3DDevice8 *device = device_open();
        IDirect3DResource8 *object = kind_create(device, kind, D3DPOOL_DEFAULT);
        CHECK_EQUAL(RELEASE(device), 1);
        MUST(object, GetDevice, &device);
        fill_screen(device, GREEN);
        CHECK_MIDDLE(device, GREEN);
        RELEASE(device);
        CHECK_EQUAL(RELEASE(object), 0);
    }
    allocations_finish();
}

TEST(setting_a_texture_that_is_already_destroyed_does_no_harm)
{
    allocations_watch();
    IDirect3DDevice8 *device = device_open();
    for (enum kind kind = TEXTURE; kind < RESOURCE_KINDS; kind++) {
        IUnknown *object = kind_create(device, kind, D3DPOOL_MANAGED);
        CHECK_EQUAL(RELEASE(object), 0);
        kind_bind(device, kind, object);
        clear(device, BLACK);
        fill_screen(device, GREEN);
        CHECK_MIDDLE(device, GREEN);
    }
    device_close(device);
    allocations_finish();
}

/* Some games end with `while (device->Release()) {}`, with resources still alive. */
TEST(a_device_released_down_to_zero_takes_its_resources_along)
{
    host_spy_start();
    allocations_watch();
    IDirect3DDevice8 *device = device_open();
    IDirect3DResource8 *objects[KINDS];
    for (enum kind kind = 0; kind < KINDS; kind++)
        objects[kind] = kind_create(device, kind, D3DPOOL_DEFAULT);
    while (RELEASE(device))
        continue;
    CHECK_EQUAL(host.objects.count, 0);

    IDirect3DDevice8 *next = device_open();
    device_reset(next);
    for (enum kind kind = 0; kind < KINDS; kind++) {
        test_case("%s", kind_name(kind));
        if (kind != SWAP_CHAIN)
            INVALID(objects[kind], GetDevice, &device);
        CHECK_EQUAL(RELEASE(objects[kind]), 0);
    }
    check_still_draws(next);
    device_close(next);
    dll_unload();
}
