#include "screen/window.h"

#include "screen/children.h"
#include "screen/display_mode.h"
#include "screen/layout.h"
#include "screen/pointer.h"

/* A window manager may insist on a place of its own. */
enum { MAX_CORRECTIONS = 16 };

static const struct window_move no_move = {.flags = SWP_NOMOVE | SWP_NOSIZE | SWP_NOZORDER |
                                                    SWP_NOACTIVATE};

static _Atomic int corrections_left;
static _Atomic bool move_is_hidden;
static _Atomic bool was_minimized; /* when it should have been moved */

static struct window_frame read_frame(HWND window)
{
    return (struct window_frame){(DWORD)GetWindowLongW(window, GWL_STYLE) & FRAME_STYLES,
                                 (DWORD)GetWindowLongW(window, GWL_EXSTYLE) & FRAME_EX_STYLES};
}

static HMENU read_menu(HWND window)
{
    return GetWindowLongW(window, GWL_STYLE) & WS_CHILD ? NULL : GetMenu(window);
}

static bool covers_monitor(const struct layout *layout)
{
    return layout->kind == KIND_BORDERLESS || layout->kind == KIND_EXCLUSIVE;
}

/* The model, with the game's view of this window brought up to date. */
static struct screen_model read_current(HWND window)
{
    struct screen_model model = view_read().model;
    HMENU menu = read_menu(window);

    if (model.layout.kind == KIND_UNCHANGED) {
        model.game =
            (struct game_window){.client = real_client(window), .frame = read_frame(window)};
        GetWindowRect(window, &model.game.rect);
    }
    if (menu || !covers_monitor(&model.layout) || !IsMenu(model.game.menu))
        model.game.menu = menu;
    return model;
}

static void set_game_rect(struct game_window *game, RECT rect)
{
    const RECT edges =
        frame_around((RECT){0}, game->frame, game->frame_is_hidden ? NULL : game->menu);
    const LONG left = rect.left - edges.left, top = rect.top - edges.top;

    game->rect = rect;
    game->client = (RECT){left, top, max(rect.right - edges.right, left),
                          max(rect.bottom - edges.bottom, top)};
}

/* Returns whether the frame was another. */
static bool write_frame(HWND window, const struct layout *layout)
{
    const DWORD dropped = FRAME_STYLES | (covers_monitor(layout) ? WS_MAXIMIZE : 0);
    const DWORD style = (DWORD)GetWindowLongW(window, GWL_STYLE);
    const DWORD ex_style = (DWORD)GetWindowLongW(window, GWL_EXSTYLE);
    const DWORD new_style = (style & ~dropped) | layout->frame.style;
    const DWORD new_ex_style = (ex_style & ~(DWORD)FRAME_EX_STYLES) | layout->frame.ex_style;

    if (new_style != style)
        SetWindowLongW(window, GWL_STYLE, (LONG)new_style);
    if (new_ex_style != ex_style)
        SetWindowLongW(window, GWL_EXSTYLE, (LONG)new_ex_style);
    return new_style != style || new_ex_style != ex_style;
}

/* A framed window stays where the player has dragged it, until the game wants it otherwise. */
static bool keeps_place(const struct screen_model *old, const struct screen_model *next)
{
    const struct layout *from = &old->layout, *to = &next->layout;

    if (from->kind != KIND_FRAMED || to->kind != KIND_FRAMED || was_minimized ||
        from->is_full_screen != to->is_full_screen)
        return false;
    if (to->is_full_screen)
        return size_equals(rect_size(from->client), rect_size(to->client));
    return EqualRect(&old->game.client, &next->game.client) || IsZoomed(next->request.window);
}

/* The system tells a window of real changes only. */
static void tell_game(HWND window, RECT old_game, RECT old_real)
{
    const struct screen_view view = view_read();
    const RECT game = view_game_client(&view, window), real = real_client(window);
    const SIZE size = rect_size(game);

    if (IsIconic(window))
        return;
    if (real.left == old_real.left && real.top == old_real.top &&
        (game.left != old_game.left || game.top != old_game.top))
        SendMessageW(window, WM_MOVE, 0, MAKELPARAM(game.left, game.top));
    if (size_equals(rect_size(real), rect_size(old_real)) &&
        !size_equals(size, rect_size(old_game)))
        SendMessageW(window, WM_SIZE, SIZE_RESTORED, MAKELPARAM(size.cx, size.cy));
}

static void store(const struct screen_model *next)
{
    struct screen_model *model = model_lock();
    const struct display_mode user32_mode = model->user32_mode;

    *model = *next;
    model->user32_mode = user32_mode;
    model_unlock();
}

/* Stores the next model, and moves the real window to suit. `move` gives the flags and the order.
 */
static BOOL apply(HWND window, const struct screen_model *old, const struct screen_model *next,
                  struct window_move move)
{
    const struct layout *layout = &next->layout;
    HMENU menu = covers_monitor(layout) ? NULL : next->game.menu;
    const RECT old_real = real_client(window);
    const RECT rect = layout->kind == KIND_UNCHANGED
                          ? next->game.rect
                          : frame_around(layout->client, layout->frame, menu);
    const bool stays = keeps_place(old, next) || IsIconic(window);

    store(next);
    was_minimized = IsIconic(window);
    move.flags &= ~(UINT)(SWP_NOMOVE | SWP_NOSIZE);
    move.flags |= stays ? SWP_NOMOVE | SWP_NOSIZE : 0;
    move_is_hidden = !layout->is_full_screen && EqualRect(&old->game.client, &next->game.client);
    if (write_frame(window, layout) || !EqualRect(&old->game.rect, &next->game.rect))
        move.flags |= SWP_FRAMECHANGED;
    /* Alt+Tab must be able to bring other windows in front of it. */
    if (layout->is_full_screen && layout->kind != KIND_EXCLUSIVE &&
        move.insert_after == HWND_TOPMOST)
        move.insert_after = HWND_NOTOPMOST;
    const BOOL result = SetWindowPos(window, move.insert_after, rect.left, rect.top,
                                     rect_size(rect).cx, rect_size(rect).cy, move.flags);
    if (read_menu(window) != menu)
        SetMenu(window, menu);
    children_arrange();
    move_is_hidden = false;
    pointer_update();
    tell_game(window, old->game.client, old_real);
    return result;
}

/* Chooses the next model's layout. Returns false if the window neither was nor will be ours. */
static bool choose(const struct screen_model *old, struct screen_model *next)
{
    next->user32_mode = model_read().user32_mode;
    next->layout = layout_choose(next);
    return old->layout.kind != KIND_UNCHANGED || next->layout.kind != KIND_UNCHANGED;
}

static void take_over_mode(const struct screen_model *model)
{
    const struct screen_request *request = &model->request;
    HMONITOR monitor = monitor_of(model->game.client);
    const bool is_full_screen =
        request->is_full_screen
            ? !IsRectEmpty(&request->mode.area)
            : rect_contains(model->game.client, monitor_info(monitor).rcMonitor);

    if (is_full_screen && layout_emulates_modes() && model->layout.kind == KIND_UNCHANGED)
        display_mode_take_over(monitor);
}

/* Does to the game's view of its window what Direct3D does to a real one. */
static void set_full_screen(struct game_window *game, const struct display_mode *mode)
{
    const bool enters = !IsRectEmpty(&mode->area);

    if (!enters && !game->frame_is_hidden)
        return;
    if (!enters) {
        game->frame = game->hidden_frame;
    } else if (!game->frame_is_hidden) {
        game->hidden_frame = game->frame;
        game->frame = (struct window_frame){WS_POPUP, 0};
    }
    game->frame_is_hidden = enters;
    set_game_rect(game, enters ? mode->area : game->rect);
}

static void change_request(HWND window, const void *owner, const struct screen_request *request)
{
    const struct screen_model old = read_current(window);
    struct screen_model next = old;
    struct window_move move = no_move;

    next.owner = owner;
    next.request = *request;
    set_full_screen(&next.game, &request->mode);
    if (owner)
        take_over_mode(&next);
    const bool is_ours = choose(&old, &next);
    if (!is_ours || !IsWindow(window)) {
        next.layout.kind = KIND_UNCHANGED;
        store(&next);
        children_arrange();
        pointer_update();
        return;
    }
    if (next.layout.is_full_screen && next.layout.kind != KIND_EXCLUSIVE)
        move = (struct window_move){
            HWND_NOTOPMOST, .flags = request->is_full_screen ? SWP_SHOWWINDOW : SWP_NOACTIVATE};
    corrections_left = MAX_CORRECTIONS;
    apply(window, &old, &next, move);
    if (!EqualRect(&old.request.mode.area, &request->mode.area))
        display_mode_announce(monitor_of(next.layout.client));
}

bool window_move_is_hidden(void)
{
    return move_is_hidden;
}

void window_attach(const void *owner, const struct screen_request *request)
{
    change_request(request->window, owner, request);
}

void window_detach(void)
{
    change_request(model_read().request.window, NULL, &(struct screen_request){0});
}

void window_update(void)
{
    HWND window = model_read().request.window;

    if (!IsWindow(window) || IsIconic(window))
        return;
    const struct screen_model old = read_current(window);
    const RECT real = real_client(window);
    struct screen_model next = old;
    struct window_move move = no_move;

    if (!choose(&old, &next))
        return;
    const bool is_changed = was_minimized || next.layout.kind != old.layout.kind ||
                            next.layout.is_full_screen != old.layout.is_full_screen;
    const bool has_strayed = next.layout.kind == KIND_BORDERLESS && corrections_left > 0 &&
                             !EqualRect(&real, &next.layout.client);
    if (is_changed) {
        corrections_left = MAX_CORRECTIONS;
    } else if (has_strayed) {
        corrections_left--;
    } else {
        children_arrange();
        return;
    }
    /* The window's thread may be waiting for the one that presents. */
    move.flags |= SWP_ASYNCWINDOWPOS;
    apply(window, &old, &next, move);
}

bool window_move_for_game(const struct window_move *move, BOOL *result)
{
    HWND window = model_read().request.window;
    const struct screen_model old = read_current(window);
    struct screen_model next = old;

    if (old.layout.kind == KIND_UNCHANGED && IsIconic(window))
        return false;
    set_game_rect(&next.game, window_move_apply(move, old.game.rect));
    if (!EqualRect(&old.game.client, &next.game.client))
        take_over_mode(&next);
    if (!choose(&old, &next))
        return false;
    *result = apply(window, &old, &next, *move);
    return true;
}

static DWORD frame_mask(int index)
{
    return index == GWL_STYLE ? FRAME_STYLES : FRAME_EX_STYLES;
}

static DWORD *frame_part(struct window_frame *frame, int index)
{
    return index == GWL_STYLE ? &frame->style : &frame->ex_style;
}

LONG window_style_for_game(int index, LONG real)
{
    struct screen_model model = model_read();

    if (model.layout.kind == KIND_UNCHANGED)
        return real;
    return (LONG)(((DWORD)real & ~frame_mask(index)) | *frame_part(&model.game.frame, index));
}

LONG window_style_from_game(int index, LONG value)
{
    const DWORD mask = frame_mask(index), bits = (DWORD)value & mask;
    struct screen_model *model = model_lock();
    struct layout *layout = &model->layout;

    if (layout->kind != KIND_UNCHANGED) {
        if (bits != *frame_part(&model->game.frame, index))
            model->game.frame_is_hidden = false;
        *frame_part(&model->game.frame, index) = bits;
        if (layout->kind == KIND_FRAMED && !layout->is_full_screen)
            layout->frame = model->game.frame;
        value = (LONG)(((DWORD)value & ~mask) | *frame_part(&layout->frame, index));
    }
    model_unlock();
    return value;
}
