/* In these files each call that breaks a rule stands beside a like one that is valid. */
#include "rig.h"

#define CREATION_BREAKS(rule, behavior, parameters)                                                \
    BREAKS(rule, direct3d, CreateDevice, 0, D3DDEVTYPE_HAL, (parameters).hDeviceWindow, behavior,  \
           &(parameters), &(IDirect3DDevice9 *){NULL})

/* `valid`, with one field changed, is refused at creation and at Reset. As it is, it passes. */
#define CHANGE_BREAKS(rule, valid, field, value)                                                   \
    do {                                                                                           \
        D3DPRESENT_PARAMETERS changed = (valid), unchanged = (valid);                              \
        changed.field = (value);                                                                   \
        CREATION_BREAKS(rule, HARDWARE, changed);                                                  \
        BREAKS(rule, device, Reset, &changed);                                                     \
        OK(device, Reset, &unchanged);                                                             \
    } while (0)

TEST(presentation_parameters)
{
    rig_open();
    D3DPRESENT_PARAMETERS valid = usual_parameters();
    CHANGE_BREAKS(SWAP_EFFECT, valid, SwapEffect, 4);
    CHANGE_BREAKS(INTERVAL, valid, PresentationInterval, D3DPRESENT_INTERVAL_TWO);
    CHANGE_BREAKS(WINDOW_REFRESH_RATE, valid, FullScreen_RefreshRateInHz, 60);
    valid.BackBufferCount = 3;
    CHANGE_BREAKS(BACK_BUFFER_COUNT, valid, BackBufferCount, 4);
    CHANGE_BREAKS(BACK_BUFFER_COUNT, valid, SwapEffect, D3DSWAPEFFECT_COPY);

    valid = usual_parameters();
    valid.MultiSampleType = FOUR_SAMPLES;
    CHANGE_BREAKS(MULTISAMPLED_CHAIN, valid, SwapEffect, D3DSWAPEFFECT_FLIP);
    CHANGE_BREAKS(MULTISAMPLED_CHAIN, valid, SwapEffect, D3DSWAPEFFECT_COPY);
    CHANGE_BREAKS(MULTISAMPLED_CHAIN, valid, Flags, D3DPRESENTFLAG_LOCKABLE_BACKBUFFER);

    valid = usual_parameters();
    valid.BackBufferFormat = D3DFMT_UNKNOWN;
    CHANGE_BREAKS(FULL_SCREEN_MODE, valid, Windowed, FALSE);
    rig_close();
}

TEST(vertex_processing)
{
    D3DPRESENT_PARAMETERS parameters = usual_parameters();
    DWORD value;
    rig_open();
    CREATION_BREAKS(BEHAVIOR, HARDWARE | D3DCREATE_MIXED_VERTEXPROCESSING, parameters);
    CREATION_BREAKS(BEHAVIOR, D3DCREATE_PUREDEVICE | D3DCREATE_MIXED_VERTEXPROCESSING, parameters);
    BREAKS(PROCESSING_MODE, device, SetSoftwareVertexProcessing, TRUE);
    OK(device, SetSoftwareVertexProcessing, FALSE);
    OK(device, GetRenderState, D3DRS_ZENABLE, &value);

    rig_open_with(HARDWARE | D3DCREATE_PUREDEVICE, parameters);
    BREAKS(PURE_DEVICE, device, GetRenderState, D3DRS_ZENABLE, &value);
    rig_close();
}

static void check_kept_objects_block_reset(void)
{
    D3DPRESENT_PARAMETERS parameters = usual_parameters();
    BREAKS(RESET_WHILE_HELD, device, Reset, &parameters);
    GIVES(D3DERR_DEVICENOTRESET, device, TestCooperativeLevel);
    BREAKS(AFTER_FAILED_RESET, device, SetRenderState, D3DRS_ZENABLE, FALSE);
    release_kept();
    MUST(device, Reset, &parameters);
    OK(device, SetRenderState, D3DRS_ZENABLE, FALSE);
}

TEST(reset_needs_video_memory_released)
{
    D3DPRESENT_PARAMETERS parameters = usual_parameters();
    IDirect3DStateBlock9 *block;
    IDirect3DSwapChain9 *chain;
    IDirect3DSurface9 *surface;
    rig_open();

    vertex_buffer(0, 0, D3DPOOL_DEFAULT);
    check_kept_objects_block_reset();
    index_buffer(0, D3DPOOL_DEFAULT);
    check_kept_objects_block_reset();
    target(SIDE, 0, false);
    check_kept_objects_block_reset();
    back_buffer();
    check_kept_objects_block_reset();
    MUST(device, CreateStateBlock, D3DSBT_ALL, &block);
    keep(block);
    check_kept_objects_block_reset();
    MUST(device, CreateAdditionalSwapChain, &parameters, &chain);
    keep(chain);
    check_kept_objects_block_reset();

    /* The level holds its texture's last reference. */
    IDirect3DTexture9 *parent = texture(SIDE, 1, 0, ARGB, D3DPOOL_DEFAULT);
    MUST(parent, GetSurfaceLevel, 0, &surface);
    release_kept();
    keep(surface);
    check_kept_objects_block_reset();

    OK(device, SetStreamSource, 0, vertex_buffer(0, 0, D3DPOOL_DEFAULT), 0, 16);
    release_kept();
    texture(SIDE, 1, 0, ARGB, D3DPOOL_MANAGED);
    plain(SIDE, ARGB, D3DPOOL_SYSTEMMEM);
    OK(device, Reset, &parameters);
    rig_close();
}

TEST(scenes_and_present)
{
    D3DPRESENT_PARAMETERS parameters = usual_parameters();
    const RECT part = {0, 0, 8, 8};
    IDirect3DSwapChain9 *copying;
    rig_open();
    parameters.SwapEffect = D3DSWAPEFFECT_COPY;
    MUST(device, CreateAdditionalSwapChain, &parameters, &copying);
    keep(copying);

    BREAKS(SCENE_PAIRS, device, EndScene);
    OK(device, BeginScene);
    BREAKS(SCENE_PAIRS, device, BeginScene);
    BREAKS(PRESENT_IN_SCENE, device, Present, NULL, NULL, NULL, NULL);
    OK(copying, Present, NULL, NULL, NULL, NULL, 0);
    OK(device, EndScene);
    BREAKS(PRESENT_RECTANGLES, device, Present, &part, &part, NULL, NULL);
    OK(copying, Present, &part, &part, NULL, NULL, 0);
    /* Last, since Wine 8.0 goes on reading the chain that it last presented, even once freed. */
    OK(device, Present, NULL, NULL, NULL, NULL);
    rig_close();
}
