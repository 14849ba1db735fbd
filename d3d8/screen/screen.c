#include "screen/screen.h"

#include "base/lock.h"
#include "base/settings.h"
#include "screen/display_mode.h"
#include "screen/dpi.h"
#include "screen/focus.h"
#include "screen/gdi_gamma.h"
#include "screen/layout.h"
#include "screen/messages.h"
#include "screen/pointer.h"
#include "screen/window.h"
#include "screen/window_calls.h"

/* A reference to this DLL, which must stay loaded while the system can call into it. */
static HMODULE self;

static bool is_needed(void)
{
    return layout_may_change_window() || settings_get()->on_focus_loss != FOCUS_LOSS_TELL;
}

static void set_device_hooks(bool are_installed)
{
    if (layout_may_change_window()) {
        window_calls_set_hooks(are_installed);
        pointer_set_hooks(are_installed);
        gdi_gamma_set_hooks(are_installed);
    }
    if (settings_get()->on_focus_loss == FOCUS_LOSS_HIDE)
        focus_set_hooks(are_installed);
}

/* A mode that the game set through user32 outlives its device, and so do the hooks for it. */
static bool unhook_mode_if_unused(void)
{
    const struct screen_model model = model_read();

    if (model.owner || model_mode(&model))
        return false;
    display_mode_unhook();
    return true;
}

static void on_mode_change(void)
{
    window_update();
    unhook_mode_if_unused();
}

static void start(void)
{
    if (!self)
        GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS, (const wchar_t *)&self, &self);
    set_device_hooks(true);
    if (layout_emulates_modes())
        display_mode_hook(on_mode_change);
    focus_start();
}

static void leave_window(void)
{
    window_detach();
    messages_detach();
}

static void stop(void)
{
    set_device_hooks(false);
    if (unhook_mode_if_unused() && !subclass_is_in_use() && self) {
        FreeLibrary(self);
        self = NULL;
    }
}

static bool is_this_process(HWND window)
{
    DWORD process = 0;

    return GetWindowThreadProcessId(window, &process) && process == GetCurrentProcessId();
}

static struct screen_request request_of(const struct screen_device *device)
{
    struct screen_request request = {GetAncestor(device->window, GA_ROOT), device->window,
                                     device->is_full_screen,
                                     .host_is_full_screen = device->host_is_full_screen};

    if (device->mode.Width) {
        request.mode = display_mode_desktop(device->monitor);
        request.mode.area = rect_at(rect_origin(request.mode.area),
                                    (SIZE){(LONG)device->mode.Width, (LONG)device->mode.Height});
        request.mode.bits = device->mode.Format == D3DFMT_X8R8G8B8 ? 32 : 16;
        request.mode.rate = device->mode.RefreshRate;
    }
    return request;
}

/* A process has one screen. Games keep spare devices, in hidden windows, to try things on. */
static bool may_own(const struct screen_model *model, const struct screen_device *device,
                    const struct screen_request *request)
{
    return !model->owner || model->owner == device || device->is_full_screen ||
           (!model->request.is_full_screen &&
            (request->window == model->request.window || !IsWindowVisible(model->request.window)));
}

static void attach(const struct screen_device *device)
{
    const struct screen_model model = model_read();
    const struct screen_request request = request_of(device);

    if (!is_this_process(request.window) || !may_own(&model, device, &request))
        return;
    UNLOCK_FOR_MESSAGES();
    if (!model.owner)
        start();
    else if (model.request.window != request.window)
        leave_window();
    if (model.request.window != request.window && layout_may_change_window())
        dpi_check_window(request.window);
    messages_attach(&request);
    window_attach(device, &request);
}

/* A host may keep the size that the window has when it first sees it. But one that is leaving full
 * screen restores the window's styles, and must do that before we set them. */
void screen_prepare(const struct screen_device *device)
{
    if (is_needed() && !model_read().request.host_is_full_screen)
        attach(device);
}

void screen_attach(const struct screen_device *device)
{
    if (!is_needed())
        return;
    attach(device);
    if (model_read().owner == device)
        focus_on_reset();
}

void screen_detach(const struct screen_device *device)
{
    if (model_read().owner != device)
        return;
    {
        UNLOCK_FOR_MESSAGES();
        leave_window();
    }
    if (!model_read().owner)
        stop();
}

void screen_update(const struct screen_device *device)
{
    if (!layout_may_change_window())
        return;
    const void *owner = model_read().owner;
    if (!owner) {
        attach(device);
    } else if (owner == device) {
        UNLOCK_FOR_MESSAGES();
        window_update();
    }
}

bool screen_is_full(const struct screen_device *device)
{
    const struct screen_model model = model_read();

    return device->is_full_screen || (model.owner == device && model.layout.is_full_screen);
}

SIZE screen_full_size(const struct screen_device *device)
{
    const struct screen_model model = model_read();

    if (model.owner == device && model.layout.kind == KIND_FRAMED)
        return rect_size(model.layout.client);
    return rect_size(display_mode_desktop(device->monitor).area);
}

struct screen_output screen_output_of(HWND window)
{
    const struct screen_view view = view_read();
    const struct layout *layout = &view.model.layout;
    RECT real = real_client(window);

    if (!view_scales(&view, window))
        return (struct screen_output){rect_size(real), rect_of_size(rect_size(real)),
                                      rect_size(real)};
    /* The host's full screen shows its whole back buffer, whatever has become of the window. */
    if (layout->kind == KIND_EXCLUSIVE)
        return (struct screen_output){rect_size(layout->client),
                                      rect_relative_to(view.real, rect_origin(layout->client)),
                                      rect_size(view.game)};
    /* A game's window may overhang its screen, and so may the place. */
    const RECT game =
        view.model.request.is_full_screen ? view.game : view_game_client(&view, window);
    RECT place = rect_relative_to(map_rect(view.game, view.real, game), rect_origin(real));
    return (struct screen_output){rect_size(real), place, rect_size(game)};
}

RECT screen_game_client(HWND window)
{
    const struct screen_view view = view_read();

    return view_game_client(&view, window);
}

void screen_complete_size(HWND window, D3DPRESENT_PARAMETERS *parameters)
{
    if (!layout_may_change_window())
        return;
    const SIZE size = screen_output_of(window).game_size;
    if (!parameters->BackBufferWidth)
        parameters->BackBufferWidth = (UINT)size.cx;
    if (!parameters->BackBufferHeight)
        parameters->BackBufferHeight = (UINT)size.cy;
}

POINT screen_point_to_real(POINT game)
{
    const struct screen_view view = view_read();

    return pointer_to_real(&view, game);
}

void screen_amend_mode(HMONITOR monitor, D3DDISPLAYMODE *mode)
{
    struct display_mode emulated;

    if (!display_mode_find_emulated(monitor, &emulated))
        return;
    mode->Width = (UINT)rect_size(emulated.area).cx;
    mode->Height = (UINT)rect_size(emulated.area).cy;
    mode->RefreshRate = emulated.rate ? emulated.rate : mode->RefreshRate;
    mode->Format = emulated.bits == 16 ? D3DFMT_R5G6B5 : D3DFMT_X8R8G8B8;
}
