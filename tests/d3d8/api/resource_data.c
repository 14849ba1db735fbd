/* What all resources share: private data, priority, type and level of detail. */
#include "harness/object_kinds.h"

static const GUID first_key = {1, 2, 3, {4}}, second_key = {1, 2, 3, {5}};

/* Surfaces and volumes have these methods where resources do. */
static void check_private_bytes(IDirect3DResource8 *object)
{
    char bytes[8] = "";
    DWORD size = sizeof(bytes);
    GIVES(D3DERR_NOTFOUND, object, GetPrivateData, &first_key, bytes, &size);
    GIVES(D3DERR_NOTFOUND, object, FreePrivateData, &first_key);
    OK(object, SetPrivateData, &first_key, "old", 4, 0);
    OK(object, SetPrivateData, &second_key, "other", 6, 0);
    OK(object, SetPrivateData, &first_key, "newer!", 7, 0);

    size = 0;
    OK(object, GetPrivateData, &first_key, NULL, &size);
    CHECK_EQUAL(size, 7);
    size = 6;
    GIVES(D3DERR_MOREDATA, object, GetPrivateData, &first_key, bytes, &size);
    CHECK_EQUAL(size, 7);
    size = sizeof(bytes);
    OK(object, GetPrivateData, &first_key, bytes, &size);
    CHECK_BYTES(bytes, "newer!", 7);

    OK(object, FreePrivateData, &first_key);
    GIVES(D3DERR_NOTFOUND, object, GetPrivateData, &first_key, bytes, &size);
    OK(object, GetPrivateData, &second_key, bytes, &size);
    CHECK_BYTES(bytes, "other", 6);
}

TEST(private_data_is_copied_replaced_and_freed_by_key)
{
    IDirect3DDevice8 *device = device_open();
    for (enum kind kind = 0; kind < SWAP_CHAIN; kind++) {
        IDirect3DResource8 *object = kind_create(device, kind, D3DPOOL_MANAGED);
        check_private_bytes(object);
        RELEASE(object);
    }
    device_close(device);
}

TEST(an_interface_in_private_data_is_held_until_its_holder_goes)
{
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *held = texture_of(device, 0);
    for (enum kind kind = 0; kind < SWAP_CHAIN; kind++) {
        IDirect3DResource8 *holder = kind_create(device, kind, D3DPOOL_MANAGED);
        void *got = NULL;
        DWORD size = sizeof(got);
        INVALID(holder, SetPrivateData, &first_key, held, 1, D3DSPD_IUNKNOWN);
        OK(holder, SetPrivateData, &first_key, held, sizeof(got), D3DSPD_IUNKNOWN);
        OK(holder, SetPrivateData, &second_key, held, sizeof(got), D3DSPD_IUNKNOWN);
        MUST(holder, GetPrivateData, &first_key, &got, &size);
        CHECK_SAME(got, held);
        CHECK_EQUAL(RELEASE(held), 3);
        OK(holder, SetPrivateData, &second_key, "x", 1, 0);
        CHECK_EQUAL(reference_count(held), 2);
        RELEASE(holder);
        CHECK_EQUAL(reference_count(held), 1);
    }
    RELEASE(held);
    device_close(device);
}

TEST(resources_know_their_type_and_only_managed_ones_keep_a_priority)
{
    static const D3DRESOURCETYPE types[] = {D3DRTYPE_TEXTURE, D3DRTYPE_CUBETEXTURE,
                                            D3DRTYPE_VOLUMETEXTURE, D3DRTYPE_VERTEXBUFFER,
                                            D3DRTYPE_INDEXBUFFER};
    IDirect3DDevice8 *device = device_open();
    for (enum kind kind = 0; kind < RESOURCE_KINDS; kind++)
        for (D3DPOOL pool = D3DPOOL_DEFAULT; pool <= D3DPOOL_SYSTEMMEM; pool++) {
            IDirect3DResource8 *resource = kind_create(device, kind, pool);
            CHECK_EQUAL(CALL(resource, GetType), types[kind]);
            CHECK_EQUAL(CALL(resource, SetPriority, 5), 0);
            CALL(resource, PreLoad);
            CHECK_EQUAL(CALL(resource, GetPriority), pool == D3DPOOL_MANAGED ? 5 : 0);
            RELEASE(resource);
        }
    device_close(device);
}

TEST(only_managed_textures_keep_a_level_of_detail)
{
    IDirect3DDevice8 *device = device_open();
    for (enum kind kind = TEXTURE; kind <= VOLUME_TEXTURE; kind++)
        for (D3DPOOL pool = D3DPOOL_DEFAULT; pool <= D3DPOOL_SCRATCH; pool++) {
            IDirect3DBaseTexture8 *texture = kind_create(device, kind, pool);
            bool keeps = pool == D3DPOOL_MANAGED;
            CHECK_EQUAL(CALL(texture, GetLevelCount), 4);
            CHECK_EQUAL(CALL(texture, SetLOD, 2), 0);
            CHECK_EQUAL(CALL(texture, SetLOD, 100), keeps ? 2 : 0);
            CHECK_EQUAL(CALL(texture, GetLOD), keeps ? 3 : 0);
            RELEASE(texture);
        }
    device_close(device);
}
