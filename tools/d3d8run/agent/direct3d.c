/* Follows Direct3DCreate8 to the Present methods, where each frame ends. */
#include <stdlib.h>

#include "agent.h"
#include "capture.h"
#include "input.h"
#include "modules.h"
#include "redirect.h"
#include "scheduler.h"

struct frame {
    uint32_t number;
    bool is_wanted;
    IDirect3DSurface8 *unsaved; /* the back buffer, if it is wanted and could not be copied */
};

static HWND focus_window, device_window;

/* A DLL may call one Present from the other. */
static _Atomic DWORD presenting_thread;

/* ---- Frames ---- */

static int compare_numbers(const void *a, const void *b)
{
    const uint32_t first = *(const uint32_t *)a, second = *(const uint32_t *)b;
    return (first > second) - (first < second);
}

static bool is_wanted(uint32_t number)
{
    return bsearch(&number, session->saved, session->saved_count, sizeof(number), compare_numbers);
}

static struct frame begin_present(void)
{
    const uint32_t number = (uint32_t)session->presented + 1;

    presenting_thread = GetCurrentThreadId();
    return (struct frame){number, is_wanted(number), NULL};
}

/* `result` is that of the GetBackBuffer call that set frame->unsaved. */
static void save_back_buffer(struct frame *frame, HRESULT result)
{
    if (FAILED(result))
        agent_fail(L"has no back buffer to save: error %08lx", result);
    if (SUCCEEDED(capture_back_buffer(frame->unsaved, frame->number))) {
        IDirect3DSurface8_Release(frame->unsaved);
        frame->unsaved = NULL;
    }
}

static void end_present(const struct frame *frame)
{
    if (frame->unsaved) {
        const HRESULT result = capture_front_buffer(frame->unsaved, device_window, frame->number);
        if (FAILED(result))
            agent_fail(L"has a frame that cannot be read back: error %08lx", result);
        IDirect3DSurface8_Release(frame->unsaved);
    }
    presenting_thread = 0;
    session->presented = (LONG)frame->number;
    scheduler_end_frame(session->frame_ticks);
    input_deliver(frame->number + 1);
}

static HRESULT WINAPI present(IDirect3DDevice8 *device, const RECT *source, const RECT *target,
                              HWND window, const RGNDATA *dirty)
{
    if (presenting_thread == GetCurrentThreadId())
        return REAL_METHOD(device, Present)(device, source, target, window, dirty);
    struct frame frame = begin_present();
    if (frame.is_wanted)
        save_back_buffer(&frame, IDirect3DDevice8_GetBackBuffer(device, 0, D3DBACKBUFFER_TYPE_MONO,
                                                                &frame.unsaved));
    const HRESULT result = REAL_METHOD(device, Present)(device, source, target, window, dirty);
    end_present(&frame);
    return result;
}

static HRESULT WINAPI present_chain(IDirect3DSwapChain8 *chain, const RECT *source,
                                    const RECT *target, HWND window, const RGNDATA *dirty)
{
    if (presenting_thread == GetCurrentThreadId())
        return REAL_METHOD(chain, Present)(chain, source, target, window, dirty);
    struct frame frame = begin_present();
    if (frame.is_wanted)
        save_back_buffer(&frame, IDirect3DSwapChain8_GetBackBuffer(
                                     chain, 0, D3DBACKBUFFER_TYPE_MONO, &frame.unsaved));
    const HRESULT result = REAL_METHOD(chain, Present)(chain, source, target, window, dirty);
    end_present(&frame);
    return result;
}

/* ---- Devices ---- */

/* Stops Present from waiting for the monitor. Returns the parameters as they were. */
static D3DPRESENT_PARAMETERS disable_vsync(D3DPRESENT_PARAMETERS *parameters)
{
    const D3DPRESENT_PARAMETERS asked = *parameters;

    if (!asked.Windowed)
        parameters->FullScreen_PresentationInterval = D3DPRESENT_INTERVAL_IMMEDIATE;
    if (asked.SwapEffect == D3DSWAPEFFECT_COPY_VSYNC)
        parameters->SwapEffect = D3DSWAPEFFECT_COPY;
    return asked;
}

static void restore_vsync(D3DPRESENT_PARAMETERS *parameters, const D3DPRESENT_PARAMETERS *asked)
{
    if (!asked->Windowed)
        parameters->FullScreen_PresentationInterval = asked->FullScreen_PresentationInterval;
    if (asked->SwapEffect == D3DSWAPEFFECT_COPY_VSYNC)
        parameters->SwapEffect = asked->SwapEffect;
}

static void use_window(HWND window)
{
    device_window = window ? window : focus_window;
    input_set_window(device_window);
}

static HRESULT WINAPI reset(IDirect3DDevice8 *device, D3DPRESENT_PARAMETERS *parameters)
{
    if (!parameters)
        return REAL_METHOD(device, Reset)(device, parameters);
    const D3DPRESENT_PARAMETERS asked = disable_vsync(parameters);
    const HRESULT result = REAL_METHOD(device, Reset)(device, parameters);
    restore_vsync(parameters, &asked);
    if (SUCCEEDED(result))
        use_window(asked.hDeviceWindow);
    return result;
}

static HRESULT WINAPI create_swap_chain(IDirect3DDevice8 *device, D3DPRESENT_PARAMETERS *parameters,
                                        IDirect3DSwapChain8 **chain)
{
    const HRESULT result =
        REAL_METHOD(device, CreateAdditionalSwapChain)(device, parameters, chain);

    if (SUCCEEDED(result))
        REDIRECT_METHOD(*chain, Present, present_chain);
    return result;
}

static void watch_device(IDirect3DDevice8 *device);

/* A runtime may switch or rewrite the device's method table to record a state block. */
static HRESULT WINAPI begin_state_block(IDirect3DDevice8 *device)
{
    const HRESULT result = REAL_METHOD(device, BeginStateBlock)(device);

    watch_device(device);
    return result;
}

static HRESULT WINAPI end_state_block(IDirect3DDevice8 *device, DWORD *token)
{
    const HRESULT result = REAL_METHOD(device, EndStateBlock)(device, token);

    watch_device(device);
    return result;
}

static void watch_device(IDirect3DDevice8 *device)
{
    REDIRECT_METHOD(device, Present, present);
    REDIRECT_METHOD(device, Reset, reset);
    REDIRECT_METHOD(device, CreateAdditionalSwapChain, create_swap_chain);
    REDIRECT_METHOD(device, BeginStateBlock, begin_state_block);
    REDIRECT_METHOD(device, EndStateBlock, end_state_block);
}

static HRESULT WINAPI create_device(IDirect3D8 *d3d, UINT adapter, D3DDEVTYPE type, HWND focus,
                                    DWORD flags, D3DPRESENT_PARAMETERS *parameters,
                                    IDirect3DDevice8 **device)
{
    if (!parameters)
        return REAL_METHOD(d3d, CreateDevice)(d3d, adapter, type, focus, flags, parameters, device);
    const D3DPRESENT_PARAMETERS asked = disable_vsync(parameters);
    const HRESULT result =
        REAL_METHOD(d3d, CreateDevice)(d3d, adapter, type, focus, flags, parameters, device);
    restore_vsync(parameters, &asked);
    if (FAILED(result))
        return result;

    session->has_device = true;
    watch_device(*device);
    focus_window = focus;
    use_window(asked.hDeviceWindow);
    input_deliver((uint32_t)session->presented + 1);
    return result;
}

REPLACE(IDirect3D8 *, Direct3DCreate8, (UINT version))
{
    IDirect3D8 *d3d = real_Direct3DCreate8(version);

    if (d3d)
        REDIRECT_METHOD(d3d, CreateDevice, create_device);
    return d3d;
}

void direct3d_install(HMODULE module)
{
    REDIRECT_EXPORT(module, Direct3DCreate8);
}
