#include "loading.h"

#include <hook/hook.h>
#include <string.h>

#include "measure.h"
#include "textures.h"

enum { MEBIBYTE = 1 << 20, DXT_TEXTURES = 100, DXT_SIZE = 1024, REFRESHES = 40 };

/* ---- Address space ---- */

static double used_mebibytes(void)
{
    MEMORY_BASIC_INFORMATION region;
    double used = 0;

    for (const BYTE *at = NULL; VirtualQuery(at, &region, sizeof(region)); at += region.RegionSize)
        if (region.State != MEM_FREE)
            used += (double)region.RegionSize / MEBIBYTE;
    return used;
}

static IDirect3DTexture8 *create_dxt_texture(D3DPOOL pool)
{
    IDirect3DTexture8 *texture;

    CHECK(IDirect3DDevice8_CreateTexture(device, DXT_SIZE, DXT_SIZE, 1, 0, D3DFMT_DXT5, pool,
                                         &texture));
    return texture;
}

double measure_address_space(create_function *create)
{
    IDirect3DTexture8 *textures[DXT_TEXTURES];
    D3DLOCKED_RECT locked;

    open_device(create(D3D_SDK_VERSION), "Benchmark", 128, 96);
    IDirect3DTexture8 *source = keep(create_dxt_texture(D3DPOOL_SYSTEMMEM));
    CHECK(IDirect3DDevice8_Present(device, NULL, NULL, NULL, NULL));
    const double before = used_mebibytes();
    for (int i = 0; i < DXT_TEXTURES; i++) {
        CHECK(IDirect3DTexture8_LockRect(source, 0, &locked, NULL, 0));
        memset(locked.pBits, i, MEBIBYTE);
        CHECK(IDirect3DTexture8_UnlockRect(source, 0));
        textures[i] = create_dxt_texture(D3DPOOL_DEFAULT);
        CHECK(IDirect3DDevice8_UpdateTexture(device, (IDirect3DBaseTexture8 *)source,
                                             (IDirect3DBaseTexture8 *)textures[i]));
    }
    CHECK(IDirect3DDevice8_Present(device, NULL, NULL, NULL, NULL));
    const double after = used_mebibytes();
    for (int i = 0; i < DXT_TEXTURES; i++)
        IDirect3DTexture8_Release(textures[i]);
    close_device();
    return after - before;
}

/* ---- A loading thread ---- */

static struct hook swap_hook;
static LONG swaps, is_finished;

static BOOL WINAPI swap_at_the_next_refresh(HDC context)
{
    Sleep(16);
    InterlockedIncrement(&swaps);
    return HOOK_ORIGINAL(swap_hook, SwapBuffers)(context);
}

static DWORD WINAPI load_textures(void *count)
{
    for (; !InterlockedCompareExchange(&is_finished, 0, 0); ++*(unsigned *)count) {
        IDirect3DTexture8 *texture = create_striped_texture(64, D3DFMT_A8R8G8B8, 0);
        IDirect3DTexture8_Release(texture);
    }
    return 0;
}

static IDirect3DDevice8 *create_multithreaded_device(create_function *create, HWND window)
{
    D3DPRESENT_PARAMETERS parameters = {
        .BackBufferFormat = D3DFMT_X8R8G8B8, .SwapEffect = D3DSWAPEFFECT_DISCARD, .Windowed = TRUE};
    IDirect3D8 *d3d = create(D3D_SDK_VERSION);
    IDirect3DDevice8 *made;

    CHECK(IDirect3D8_CreateDevice(d3d, D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL, window,
                                  D3DCREATE_HARDWARE_VERTEXPROCESSING | D3DCREATE_FPU_PRESERVE |
                                      D3DCREATE_MULTITHREADED,
                                  &parameters, &made));
    IDirect3D8_Release(d3d);
    return made;
}

static void present(int frames)
{
    for (int i = 0; i < frames; i++) {
        CHECK(IDirect3DDevice8_Clear(device, 0, NULL, D3DCLEAR_TARGET, 0, 1, 0));
        CHECK(IDirect3DDevice8_Present(device, NULL, NULL, NULL, NULL));
    }
}

double measure_loading_thread(create_function *create)
{
    unsigned loaded = 0;

    device = create_multithreaded_device(create,
                                         CreateWindowA("static", "Benchmark", WS_POPUP | WS_VISIBLE,
                                                       0, 0, 128, 96, NULL, NULL, NULL, NULL));
    const enum hook_result hooked =
        hook_install_export(&swap_hook, "opengl32.dll", "wglSwapBuffers", swap_at_the_next_refresh);
    if (hooked != HOOK_OK)
        fail("cannot hook wglSwapBuffers: %s", hook_result_text(hooked));
    swaps = is_finished = 0;
    present(5);

    const double start = now();
    HANDLE thread = CreateThread(NULL, 0, load_textures, &loaded, 0, NULL);
    if (!thread)
        fail("cannot start a thread");
    present(REFRESHES);
    InterlockedExchange(&is_finished, true);
    WaitForSingleObject(thread, INFINITE);
    const double time = now() - start;

    CloseHandle(thread);
    close_device();
    hook_remove(&swap_hook);
    if (swaps < REFRESHES)
        fail("the host did not present through wglSwapBuffers");
    return time / fmax(loaded, 1);
}
