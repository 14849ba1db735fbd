#include "screen/layout.h"

#include "base/log.h"
#include "base/settings.h"
#include "common/float_mode.h"

static const struct window_frame no_frame = {WS_POPUP, 0};
static const struct window_frame fixed_frame = {WS_CAPTION | WS_SYSMENU | WS_MINIMIZEBOX,
                                                WS_EX_WINDOWEDGE};

static bool settings_emulate_modes(const struct settings *settings)
{
    return settings->window != WINDOW_GAME || settings->render_scale != 0 ||
           settings->scaling != SCALING_SMOOTH;
}

bool layout_emulates_modes(void)
{
    return settings_emulate_modes(settings_get());
}

bool layout_settings_change_window(const struct settings *settings)
{
    return settings_emulate_modes(settings) || settings->window_size.mode != WINDOW_SIZE_GAME;
}

bool layout_may_change_window(void)
{
    return layout_settings_change_window(settings_get());
}

RECT rect_fitted(SIZE picture, RECT area)
{
    const struct settings *settings = settings_get();
    const bool keeps_aspect = settings->aspect == ASPECT_KEEP;
    SIZE size = rect_size(area);
    const LONG across = size.cx / picture.cx, down = size.cy / picture.cy;

    if (settings->scaling == SCALING_INTEGER && across && down) {
        size.cx = picture.cx * (keeps_aspect ? min(across, down) : across);
        size.cy = picture.cy * (keeps_aspect ? min(across, down) : down);
    } else if (keeps_aspect) {
        const LONG width = max(MulDiv(size.cy, picture.cx, picture.cy), 1);
        const LONG height = max(MulDiv(size.cx, picture.cy, picture.cx), 1);
        /* A bar of one pixel would only be the rounding of an enlarged window's size. */
        if (width < size.cx - 1)
            size.cx = width;
        else if (height < size.cy - 1)
            size.cy = height;
    }
    return rect_centered_on(area, size);
}

RECT frame_around(RECT client, struct window_frame frame, HMENU menu)
{
    AdjustWindowRectEx(&client, frame.style, menu != NULL, frame.ex_style);
    return client;
}

HMONITOR monitor_of(RECT area)
{
    return MonitorFromPoint(rect_origin(area), MONITOR_DEFAULTTONEAREST);
}

MONITORINFOEXW monitor_info(HMONITOR monitor)
{
    MONITORINFOEXW info = {.cbSize = sizeof(info)};

    GetMonitorInfoW(monitor, (MONITORINFO *)&info);
    return info;
}

/* Where a client area may lie, if its frame is to stay in the work area. */
static RECT room_on(HMONITOR monitor, struct window_frame frame, HMENU menu)
{
    const RECT work = monitor_info(monitor).rcWork, edges = frame_around((RECT){0}, frame, menu);

    return (RECT){work.left - edges.left, work.top - edges.top, work.right - edges.right,
                  work.bottom - edges.bottom};
}

SIZE layout_enlarge(SIZE size, HMONITOR monitor, struct window_frame frame, HMENU menu)
{
    MASK_FLOAT_TRAPS();
    const struct settings *settings = settings_get();
    const RECT room = room_on(monitor, frame, menu);
    const float factor = settings->window_size.factor;
    SIZE wanted = size;

    if (settings->window_size.mode == WINDOW_SIZE_SCREEN)
        return rect_size(monitor_info(monitor).rcMonitor);
    if (settings->window_size.mode == WINDOW_SIZE_FACTOR)
        wanted =
            (SIZE){(LONG)((float)size.cx * factor + 0.5f), (LONG)((float)size.cy * factor + 0.5f)};
    else if (settings->window_size.mode == WINDOW_SIZE_PIXELS)
        wanted = (SIZE){(LONG)settings->window_size.width, (LONG)settings->window_size.height};
    if (size_equals(wanted, size) || IsRectEmpty(&room) ||
        rect_contains(room, rect_at(rect_origin(room), wanted)))
        return wanted;

    IGNORED("window_size's %ldx%ld, since such a window does not fit the monitor", wanted.cx,
            wanted.cy);
    const SIZE largest = rect_size(rect_fitted(size, room));
    if (largest.cx < size.cx || largest.cy < size.cy)
        return size;
    return (SIZE){min(largest.cx, wanted.cx), min(largest.cy, wanted.cy)};
}

/* If the window is too large for the room, its title bar is the part that stays in reach. */
static RECT moved_into(RECT client, RECT room)
{
    const SIZE size = rect_size(client);

    return rect_at((POINT){max(min(client.left, room.right - size.cx), room.left),
                           max(min(client.top, room.bottom - size.cy), room.top)},
                   size);
}

static struct layout for_full_screen(const struct screen_model *model, RECT screen)
{
    const struct settings *settings = settings_get();
    HMONITOR monitor = monitor_of(screen);

    if (settings->window != WINDOW_WINDOWED || settings->window_size.mode == WINDOW_SIZE_SCREEN)
        return (struct layout){model->request.host_is_full_screen ? KIND_EXCLUSIVE
                                                                  : KIND_BORDERLESS,
                               true, monitor_info(monitor).rcMonitor, no_frame};

    const RECT room = room_on(monitor, fixed_frame, model->game.menu);
    const SIZE size = layout_enlarge(rect_size(screen), monitor, fixed_frame, model->game.menu);
    return (struct layout){KIND_FRAMED, true, moved_into(rect_centered_on(room, size), room),
                           fixed_frame};
}

static struct layout for_window(const struct screen_model *model)
{
    const struct game_window *game = &model->game;
    const struct layout unchanged = {KIND_UNCHANGED, false, game->client, game->frame};

    if (settings_get()->window_size.mode == WINDOW_SIZE_GAME || IsRectEmpty(&game->client))
        return unchanged;
    HMONITOR monitor = MonitorFromRect(&game->client, MONITOR_DEFAULTTONEAREST);
    const RECT screen = monitor_info(monitor).rcMonitor;
    if (rect_contains(game->client, screen))
        return unchanged;
    if (settings_get()->window_size.mode == WINDOW_SIZE_SCREEN)
        return (struct layout){KIND_BORDERLESS, false, screen, no_frame};
    if (model->layout.kind == KIND_UNCHANGED && IsZoomed(model->request.window))
        return unchanged;

    const SIZE size = layout_enlarge(rect_size(game->client), monitor, game->frame, game->menu);
    const RECT client =
        moved_into(rect_centered_on(game->client, size), room_on(monitor, game->frame, game->menu));
    return (struct layout){KIND_FRAMED, false, client, game->frame};
}

struct layout layout_choose(const struct screen_model *model)
{
    const struct display_mode *mode = model_mode(model);
    const struct screen_request *request = &model->request;

    if (!request->window || (request->is_full_screen && !mode))
        return (struct layout){KIND_UNCHANGED, false, model->game.client, model->game.frame};
    /* A window that covers a mode which the game set itself is full screen too. */
    if (mode && (request->is_full_screen || rect_contains(model->game.client, mode->area)))
        return for_full_screen(model, mode->area);
    return for_window(model);
}
