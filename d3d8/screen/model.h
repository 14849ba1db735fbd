/* The screen that the game believes in, and where that lies on the real one. Every answer about the
 * pointer, the window or the display mode comes from here.
 *
 * "Game" coordinates are those that the game sees, and "real" ones those that the system has.
 * A process has one model. Hooks use it on any thread, and without the global lock. */
#ifndef D3D8SW_SCREEN_MODEL_H
#define D3D8SW_SCREEN_MODEL_H

#include "base/rect.h"

/* A display mode that is emulated, while the monitor keeps the desktop's. All zeros is none. */
struct display_mode {
    RECT area; /* it starts where the monitor does */
    UINT bits;
    UINT rate; /* 0 for the desktop's */
    wchar_t monitor[CCHDEVICENAME];
};

/* The style bits that decide a window's non-client area. */
#define FRAME_STYLES (WS_POPUP | WS_OVERLAPPEDWINDOW)
#define FRAME_EX_STYLES                                                                            \
    (WS_EX_DLGMODALFRAME | WS_EX_WINDOWEDGE | WS_EX_CLIENTEDGE | WS_EX_STATICEDGE)

struct window_frame {
    DWORD style, ex_style;
};

/* The top-level window as the game sees it. */
struct game_window {
    RECT rect, client; /* both in screen coordinates */
    struct window_frame frame;
    HMENU menu;
    /* Direct3D's full screen hides the frame until it ends, or until the game sets another. */
    bool frame_is_hidden;
    struct window_frame hidden_frame;
};

enum window_kind {
    KIND_UNCHANGED, /* game and real coordinates are the same */
    KIND_FRAMED,
    KIND_BORDERLESS,
    KIND_EXCLUSIVE, /* the host's full screen, in the desktop's mode */
};

/* What the top-level window really is. */
struct layout {
    enum window_kind kind;
    bool is_full_screen; /* the picture is the game's whole screen, and not its client area */
    RECT client;         /* where we put it; the player may have moved it since */
    struct window_frame frame;
};

/* What a device asks of the screen. */
struct screen_request {
    HWND window, device_window; /* the second is the first, or lies inside it */
    bool is_full_screen;        /* by the game's presentation parameters */
    bool host_is_full_screen;
    struct display_mode mode; /* of the game's full screen, if that is emulated */
};

struct screen_model {
    const void *owner; /* the device that made the request, or NULL */
    struct screen_request request;
    struct display_mode user32_mode; /* from ChangeDisplaySettings; it outlives devices */
    struct game_window game;
    struct layout layout;
};

struct screen_model model_read(void);

/* Call no window function between these two. */
struct screen_model *model_lock(void);
void model_unlock(void);

/* NULL if the game sees the real display mode. */
const struct display_mode *model_mode(const struct screen_model *model);

/* The arguments of SetWindowPos. */
struct window_move {
    HWND insert_after;
    int x, y, width, height;
    UINT flags;
};

/* The rectangle that a window has after the move. */
RECT window_move_apply(const struct window_move *move, RECT before);

/* The model, with the window where it is at this moment. */
struct screen_view {
    struct screen_model model;
    bool is_mapped;  /* if not, game and real coordinates are the same */
    RECT game, real; /* the picture, on the game's screen and on the real one */
};

struct screen_view view_read(void);

/* Whether the window is the device's, or one that contains it. These have the game's sizes and
 * client coordinates. Other child windows are painted by GDI, so they keep real ones inside. */
bool view_scales(const struct screen_view *view, HWND window);

/* Whether it is the top-level window or lies inside it, and the view is mapped. */
bool view_includes(const struct screen_view *view, HWND window);

/* Any window's rectangle and client area on the game's screen, and the latter on the real one. */
RECT view_game_rect(const struct screen_view *view, HWND window);
RECT view_game_client(const struct screen_view *view, HWND window);
RECT real_client(HWND window);

#endif
