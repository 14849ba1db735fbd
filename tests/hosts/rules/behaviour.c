/* Where the strict host acts as Windows does, and the real d3d9 may not. */
#include "rig.h"

#include "harness/host_spy.h"

#include <stdlib.h>
#include <string.h>

#define RED 0xffff0000u
#define GREEN 0xff00ff00u

static D3DCOLOR first_pixel(IDirect3DSurface9 *surface)
{
    D3DLOCKED_RECT locked;
    MUST(surface, LockRect, &locked, NULL, D3DLOCK_READONLY);
    const D3DCOLOR color = *(D3DCOLOR *)locked.pBits;
    OK(surface, UnlockRect);
    return color;
}

static D3DCOLOR read_back(void)
{
    IDirect3DSurface9 *copy = plain(SIDE, ARGB, D3DPOOL_SYSTEMMEM);
    OK(device, GetRenderTargetData, back_buffer(), copy);
    return first_pixel(copy);
}

static void clear(D3DCOLOR color)
{
    OK(device, Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, color, 1, 0);
}

TEST(discard_leaves_garbage_and_copy_the_picture)
{
    D3DPRESENT_PARAMETERS parameters = usual_parameters();
    rig_open();
    clear(GREEN);
    CHECK_EQUAL(read_back(), GREEN);
    OK(device, Present, NULL, NULL, NULL, NULL);
    CHECK(read_back() != GREEN);

    parameters.SwapEffect = D3DSWAPEFFECT_COPY;
    rig_open_with(HARDWARE, parameters);
    clear(GREEN);
    OK(device, Present, NULL, NULL, NULL, NULL);
    CHECK_EQUAL(read_back(), GREEN);
    rig_close();
}

TEST(a_lost_device_fails_quietly_until_it_is_reset)
{
    D3DPRESENT_PARAMETERS parameters = usual_parameters();
    IDirect3DSwapChain9 *chain;
    IDirect3DVertexBuffer9 *buffer;
    rig_open();
    IDirect3DSurface9 *lockable = target(SIDE, 0, true);
    OK(device, SetRenderTarget, 0, lockable);
    clear(GREEN);

    strict_host()->lose_now();
    clear(RED);
    CHECK_EQUAL(first_pixel(lockable), GREEN);
    vertex_buffer(0, 0, D3DPOOL_DEFAULT);
    GIVES(D3DERR_DEVICELOST, device, GetRenderTargetData, lockable,
          plain(SIDE, ARGB, D3DPOOL_SYSTEMMEM));
    GIVES(D3DERR_DEVICELOST, device, CreateAdditionalSwapChain, &parameters, &chain);
    GIVES(D3DERR_DEVICELOST, device, ValidateDevice, &(DWORD){0});
    GIVES(D3DERR_DEVICELOST, device, Present, NULL, NULL, NULL, NULL);
    GIVES(D3DERR_DEVICELOST, device, CreateVertexBuffer, 4, 0, 0, D3DPOOL_DEFAULT, &buffer, NULL);
    vertex_buffer(0, 0, D3DPOOL_MANAGED);
    release_kept();
    GIVES(D3DERR_DEVICELOST, device, TestCooperativeLevel);
    GIVES(D3DERR_DEVICELOST, device, Reset, &parameters);

    strict_host()->allow_reset();
    GIVES(D3DERR_DEVICENOTRESET, device, TestCooperativeLevel);
    GIVES(D3DERR_DEVICELOST, device, Present, NULL, NULL, NULL, NULL);
    OK(device, Reset, &parameters);
    OK(device, TestCooperativeLevel);
    clear(RED);
    CHECK_EQUAL(read_back(), RED);
    rig_close();
}

TEST(the_device_is_lost_at_the_call_asked_for)
{
    rig_open();
    const unsigned calls = strict_host()->calls(), losses = strict_host()->losses();
    strict_host()->lose_at(3);
    OK(device, Present, NULL, NULL, NULL, NULL);
    OK(device, TestCooperativeLevel);
    CHECK_EQUAL(strict_host()->losses(), losses);
    GIVES(D3DERR_DEVICELOST, device, TestCooperativeLevel);
    CHECK_EQUAL(strict_host()->losses(), losses + 1);
    CHECK_EQUAL(strict_host()->calls(), calls + 3);
    rig_close();
}

TEST(clip_planes_last_for_one_draw)
{
    const float cover[][3] = {{-2, -2, 0.5f}, {-2, 8, 0.5f}, {8, -2, 0.5f}};
    const float clips_all[4] = {0, 0, 0, -1};
    rig_open();
    clear(GREEN);
    OK(device, SetFVF, D3DFVF_XYZ);
    OK(device, SetRenderState, D3DRS_CLIPPLANEENABLE, 1);
    OK(device, SetClipPlane, 0, clips_all);
    OK(device, BeginScene);
    OK(device, DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, cover, sizeof(cover[0]));
    CHECK_EQUAL(read_back(), GREEN);
    OK(device, DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, cover, sizeof(cover[0]));
    CHECK(read_back() != GREEN);
    rig_close();
}

TEST(a_processed_vertex_outside_the_frustum_stays_in_clip_space)
{
    const float inside_and_outside[][3] = {{0.5f, 0, 0.5f}, {3, 0, 0.5f}};
    float *floats;
    rig_open_with(D3DCREATE_SOFTWARE_VERTEXPROCESSING, usual_parameters());
    IDirect3DVertexBuffer9 *from = vertex_buffer(0, D3DFVF_XYZ, D3DPOOL_SYSTEMMEM);
    IDirect3DVertexBuffer9 *to = vertex_buffer(0, D3DFVF_XYZRHW, D3DPOOL_SYSTEMMEM);
    MUST(from, Lock, 0, 0, (void **)&floats, 0);
    memcpy(floats, inside_and_outside, sizeof(inside_and_outside));
    OK(from, Unlock);

    OK(device, SetFVF, D3DFVF_XYZ);
    OK(device, SetStreamSource, 0, from, 0, sizeof(inside_and_outside[0]));
    OK(device, ProcessVertices, 0, 0, 2, to, NULL, 0);
    MUST(to, Lock, 0, 0, (void **)&floats, D3DLOCK_READONLY);
    CHECK_NEAR(floats[4], 3, 1e-5);
    /* DXVK leaves them all in clip space. */
    if (!getenv("WINE_D3D9"))
        CHECK_NEAR(floats[0], 0.75 * SIDE, 1e-5);
    OK(to, Unlock);
    rig_close();
}

TEST(the_spy_stands_above_the_strict_host)
{
    strict_host();
    host_spy_start();
    rig_open();
    plain(SIDE, ARGB, D3DPOOL_SYSTEMMEM);
    CHECK_EQUAL(host.creations, 2);
    BREAKS(STATE_NUMBER, device, SetRenderState, 1, 0);
    host.refused_render_state = 1;
    INVALID(device, SetRenderState, 1, 0);
    CHECK_EQUAL(strict_host()->broken_count(), 0);
    rig_close();
    CHECK_EQUAL(host.objects.count, 0);
    host_spy_start();
}
