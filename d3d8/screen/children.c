#include "screen/children.h"

#include "base/log.h"

enum { MAX_CHILDREN = 256, MAX_DEPTH = 16 };

/* Rectangles are in the parent's client area. */
struct child {
    HWND handle, parent;
    RECT game;
    RECT placed; /* the real one that we last asked for */
    RECT before; /* and the one that it had then: another thread's window moves later */
};

static struct child children[MAX_CHILDREN];
static size_t child_count;
static SRWLOCK lock = SRWLOCK_INIT;

static size_t index_of(HWND handle)
{
    size_t index = 0;

    while (index < child_count && children[index].handle != handle)
        index++;
    return index;
}

static bool find(HWND handle, HWND parent, struct child *child)
{
    AcquireSRWLockShared(&lock);
    const size_t index = index_of(handle);
    const bool is_known = index < child_count && children[index].parent == parent;
    if (is_known)
        *child = children[index];
    ReleaseSRWLockShared(&lock);
    return is_known;
}

static bool remember(const struct child *child)
{
    AcquireSRWLockExclusive(&lock);
    const size_t index = index_of(child->handle);
    if (index < MAX_CHILDREN) {
        children[index] = *child;
        child_count = max(child_count, index + 1);
    }
    ReleaseSRWLockExclusive(&lock);
    if (index == MAX_CHILDREN)
        IGNORED("the scaling of more than %d child windows", MAX_CHILDREN);
    return index < MAX_CHILDREN;
}

static void forget(HWND handle)
{
    AcquireSRWLockExclusive(&lock);
    const size_t index = index_of(handle);
    if (index < child_count)
        children[index] = children[--child_count];
    ReleaseSRWLockExclusive(&lock);
}

static bool get(size_t index, struct child *child)
{
    AcquireSRWLockShared(&lock);
    const bool exists = index < child_count;
    if (exists)
        *child = children[index];
    ReleaseSRWLockShared(&lock);
    return exists;
}

static RECT real_rect(HWND handle, HWND parent)
{
    RECT rect = {0};

    GetWindowRect(handle, &rect);
    return rect_relative_to(rect, rect_origin(real_client(parent)));
}

static RECT to_real(const struct screen_view *view, HWND parent, RECT rect)
{
    const POINT origin = rect_origin(view_game_client(view, parent));

    OffsetRect(&rect, origin.x, origin.y);
    return rect_relative_to(map_rect(view->game, view->real, rect),
                            rect_origin(real_client(parent)));
}

/* A rectangle that does not fit was made from the real size, by code that is not the game's. */
static bool fits(const struct screen_view *view, HWND parent, RECT rect)
{
    return rect_contains(rect_of_size(rect_size(view_game_client(view, parent))),
                         rect_of_size(rect_size(rect)));
}

/* Copied pixels would have the old scale, and Wine 8.0 can hang in copying them over Direct3D. */
static void move_to(HWND handle, RECT rect)
{
    SetWindowPos(handle, NULL, rect.left, rect.top, rect_size(rect).cx, rect_size(rect).cy,
                 SWP_NOZORDER | SWP_NOACTIVATE | SWP_NOCOPYBITS | SWP_ASYNCWINDOWPOS);
}

void children_convert_move(HWND handle, bool is_games_call, struct window_move *move)
{
    const UINT stays = SWP_NOMOVE | SWP_NOSIZE;

    if ((move->flags & stays) == stays || model_read().layout.kind == KIND_UNCHANGED)
        return;
    const struct screen_view view = view_read();
    HWND parent = GetAncestor(handle, GA_PARENT);
    if (!view_scales(&view, parent))
        return;

    const RECT now = real_rect(handle, parent), as_real = window_move_apply(move, now);
    struct child child = {handle, parent, .game = now};
    if (find(handle, parent, &child) && !is_games_call && EqualRect(&as_real, &child.placed))
        return;
    child.game = window_move_apply(move, child.game);
    child.placed = to_real(&view, parent, child.game);
    child.before = now;
    if (!is_games_call && !fits(&view, parent, child.game))
        forget(handle);
    else if (remember(&child))
        *move = (struct window_move){
            move->insert_after,         child.placed.left,
            child.placed.top,           rect_size(child.placed).cx,
            rect_size(child.placed).cy, (move->flags & ~stays) | SWP_NOCOPYBITS};
}

static void arrange(const struct screen_view *view, HWND handle, HWND parent)
{
    const RECT now = real_rect(handle, parent);
    struct child child = {handle, parent, now, now, now};

    if (!find(handle, parent, &child) && !fits(view, parent, now))
        return;
    const bool was_moved = !EqualRect(&now, &child.placed) && !EqualRect(&now, &child.before);
    if (was_moved) {
        const bool same_origin = now.left == child.placed.left && now.top == child.placed.top;
        const bool same_size = size_equals(rect_size(now), rect_size(child.placed));
        child.game = rect_at(rect_origin(same_origin ? child.game : now),
                             rect_size(same_size ? child.game : now));
    }
    const RECT wanted = to_real(view, parent, child.game);
    const bool must_move = was_moved || !EqualRect(&wanted, &child.placed);
    child.placed = wanted;
    child.before = now;
    if (remember(&child) && must_move)
        move_to(handle, wanted);
}

static void drop_unscaled(const struct screen_view *view)
{
    struct child child;

    for (size_t index = MAX_CHILDREN; index--;) {
        if (!get(index, &child))
            continue;
        const bool has_same_parent = GetAncestor(child.handle, GA_PARENT) == child.parent;
        if (has_same_parent && view_scales(view, child.parent))
            continue;
        forget(child.handle);
        if (has_same_parent)
            move_to(child.handle, child.game);
    }
}

void children_arrange(void)
{
    const struct screen_view view = view_read();
    HWND parent = view.is_mapped ? view.model.request.window : NULL;

    drop_unscaled(&view);
    if (parent && IsIconic(parent))
        return;
    /* Down the windows that contain the device's. The counts end a walk that messages disturb. */
    for (int depth = 0; parent && depth < MAX_DEPTH; depth++) {
        HWND next = NULL, handle = GetWindow(parent, GW_CHILD);
        for (int count = 0; handle && count <= MAX_CHILDREN; count++) {
            arrange(&view, handle, parent);
            next = view_scales(&view, handle) ? handle : next;
            handle = GetWindow(handle, GW_HWNDNEXT);
        }
        parent = next;
    }
}
