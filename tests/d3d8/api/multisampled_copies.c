/* CopyRects into a multisampled target, from each kind of surface. */
#include "harness/object_kinds.h"

enum { SIDE = 16 };

static IDirect3DDevice8 *open_multisampled(void)
{
    if (FAILED(CALL(d3d_shared(), CheckDeviceMultiSampleType, 0, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8,
                    TRUE, D3DMULTISAMPLE_4_SAMPLES)))
        test_skip("the host cannot multisample");

    D3DPRESENT_PARAMETERS parameters = default_parameters();
    parameters.MultiSampleType = D3DMULTISAMPLE_4_SAMPLES;
    IDirect3DDevice8 *device = device_create(D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters);
    device_prepare(device);
    return device;
}

/* Releases the source, which must be green. */
static void check_copy_to_the_middle(IDirect3DDevice8 *device, IDirect3DSurface8 *source)
{
    const RECT all = {0, 0, SIDE, SIDE};
    const POINT corner = {MIDDLE - SIDE / 2, MIDDLE - SIDE / 2};
    IDirect3DSurface8 *back;

    fill_screen(device, BLUE);
    MUST(device, GetRenderTarget, &back);
    OK(device, CopyRects, source, &all, 1, back, &corner);
    CHECK_MIDDLE(device, GREEN);
    CHECK_PIXEL(device, MIDDLE - SIDE, MIDDLE, BLUE);
    RELEASE(back);
    RELEASE(source);
    device_close(device);
}

TEST(an_image_surface_is_copied_into_a_multisampled_back_buffer)
{
    IDirect3DDevice8 *device = open_multisampled();
    IDirect3DSurface8 *source;

    MUST(device, CreateImageSurface, SIDE, SIDE, D3DFMT_X8R8G8B8, &source);
    surface_fill(source, GREEN);
    check_copy_to_the_middle(device, source);
}

TEST(a_target_that_was_just_locked_is_copied_into_a_multisampled_back_buffer)
{
    IDirect3DDevice8 *device = open_multisampled();
    IDirect3DSurface8 *source;

    MUST(device, CreateRenderTarget, SIDE, SIDE, D3DFMT_X8R8G8B8, D3DMULTISAMPLE_NONE, TRUE,
         &source);
    surface_fill(source, GREEN);
    check_copy_to_the_middle(device, source);
}
