/* GetAvailableTextureMem, after d8vk 93. */
#include "harness/resources.h"

enum { SIDE = 256, BYTES = SIDE * SIDE * 4 };

TEST(texture_memory_falls_with_the_default_pool_and_comes_back)
{
    IDirect3DDevice8 *device = device_open();
    const UINT before = CALL(device, GetAvailableTextureMem);
    IUnknown *objects[5];
    UINT expected = before;

    MUST(device, CreateTexture, SIDE, SIDE, 2, 0, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT,
         (void *)&objects[0]);
    CHECK_EQUAL(CALL(device, GetAvailableTextureMem), expected -= BYTES + BYTES / 4);
    MUST(device, CreateCubeTexture, SIDE, 1, 0, D3DFMT_DXT1, D3DPOOL_DEFAULT, (void *)&objects[1]);
    CHECK_EQUAL(CALL(device, GetAvailableTextureMem), expected -= 6 * BYTES / 8);
    MUST(device, CreateRenderTarget, SIDE, SIDE, D3DFMT_X8R8G8B8, D3DMULTISAMPLE_NONE, FALSE,
         (void *)&objects[2]);
    CHECK_EQUAL(CALL(device, GetAvailableTextureMem), expected -= BYTES);
    MUST(device, CreateDepthStencilSurface, SIDE, SIDE, D3DFMT_D16, D3DMULTISAMPLE_NONE,
         (void *)&objects[3]);
    CHECK_EQUAL(CALL(device, GetAvailableTextureMem), expected -= BYTES / 2);
    MUST(device, CreateImageSurface, SIDE, SIDE, D3DFMT_X8R8G8B8, (void *)&objects[4]);
    CHECK_EQUAL(CALL(device, GetAvailableTextureMem), expected);

    for (size_t i = 0; i < COUNT_OF(objects); i++)
        RELEASE(objects[i]);
    CHECK_EQUAL(CALL(device, GetAvailableTextureMem), before);
    device_reset(device);
    CHECK_EQUAL(CALL(device, GetAvailableTextureMem), before);
    device_close(device);
}
