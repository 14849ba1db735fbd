#include "screen/model.h"

#include <limits.h>

#include "screen/layout.h"

static struct screen_model shared;
static SRWLOCK lock = SRWLOCK_INIT;

struct screen_model model_read(void)
{
    AcquireSRWLockShared(&lock);
    const struct screen_model model = shared;
    ReleaseSRWLockShared(&lock);
    return model;
}

struct screen_model *model_lock(void)
{
    AcquireSRWLockExclusive(&lock);
    return &shared;
}

void model_unlock(void)
{
    ReleaseSRWLockExclusive(&lock);
}

const struct display_mode *model_mode(const struct screen_model *model)
{
    if (!IsRectEmpty(&model->request.mode.area))
        return &model->request.mode;
    if (model->request.host_is_full_screen || IsRectEmpty(&model->user32_mode.area))
        return NULL;
    return &model->user32_mode;
}

RECT window_move_apply(const struct window_move *move, RECT before)
{
    /* The system cuts these to 16 bits too. */
    const POINT origin = {min(max(move->x, SHRT_MIN), SHRT_MAX),
                          min(max(move->y, SHRT_MIN), SHRT_MAX)};
    const SIZE size = {min(max(move->width, 0), SHRT_MAX), min(max(move->height, 0), SHRT_MAX)};

    return rect_at(move->flags & SWP_NOMOVE ? rect_origin(before) : origin,
                   move->flags & SWP_NOSIZE ? rect_size(before) : size);
}

RECT real_client(HWND window)
{
    RECT client = {0};

    if (GetClientRect(window, &client))
        MapWindowPoints(window, NULL, (POINT *)&client, 2);
    return client;
}

/* An enlarged window has the same centre for the game as it really has. So it follows the player's
 * moves, and a game that reads its place and sets it again moves nothing. */
static void center_on(struct game_window *game, RECT real)
{
    const RECT client = rect_centered_on(real, rect_size(game->client));

    OffsetRect(&game->rect, client.left - game->client.left, client.top - game->client.top);
    game->client = client;
}

struct screen_view view_read(void)
{
    struct screen_view view = {.model = model_read()};
    const struct layout *layout = &view.model.layout;
    const struct display_mode *mode = model_mode(&view.model);
    HWND window = view.model.request.window;

    if (layout->kind == KIND_UNCHANGED)
        return view;
    RECT client = real_client(window);
    if (layout->kind == KIND_EXCLUSIVE || IsIconic(window) || IsRectEmpty(&client))
        client = layout->client;
    if (!layout->is_full_screen)
        center_on(&view.model.game, client);
    view.game = layout->is_full_screen && mode ? mode->area : view.model.game.client;
    view.is_mapped = !IsRectEmpty(&view.game) && !IsRectEmpty(&client);
    if (view.is_mapped)
        view.real = rect_fitted(rect_size(view.game), client);
    return view;
}

bool view_includes(const struct screen_view *view, HWND window)
{
    HWND top = view->model.request.window;

    return view->is_mapped && (window == top || IsChild(top, window));
}

bool view_scales(const struct screen_view *view, HWND window)
{
    HWND device_window = view->model.request.device_window;

    return view_includes(view, window) &&
           (window == device_window || IsChild(window, device_window));
}

RECT view_game_client(const struct screen_view *view, HWND window)
{
    if (!view_includes(view, window))
        return real_client(window);
    if (window == view->model.request.window)
        return view->model.game.client;
    return map_rect(view->real, view->game, real_client(window));
}

RECT view_game_rect(const struct screen_view *view, HWND window)
{
    RECT rect = {0};

    if (view->is_mapped && window == view->model.request.window)
        return view->model.game.rect;
    GetWindowRect(window, &rect);
    return view_includes(view, window) ? map_rect(view->real, view->game, rect) : rect;
}
