/* Our window procedure, in front of the game's. */
#ifndef D3D8SW_SCREEN_SUBCLASS_H
#define D3D8SW_SCREEN_SUBCLASS_H

#include <stdbool.h>
#include <windows.h>

struct window_message {
    HWND window;
    UINT code;
    WPARAM wparam;
    LPARAM lparam;
    WNDPROC next;
    bool is_unicode;
};

typedef LRESULT message_handler(struct window_message message);

/* Passes a message on to the game's procedure, or past it to DefWindowProc. */
LRESULT message_to_game(struct window_message message);
LRESULT message_to_default(struct window_message message);

/* Has a window's messages go to the handler, which is the same for all. */
void subclass_add(HWND window, message_handler *handler);

/* A procedure that another has been put in front of cannot be removed, and stays. */
void subclass_remove_all(void);

/* Whether a window still has our procedure, or a thread is running in it. */
bool subclass_is_in_use(void);

/* If our procedure is the window's first, takes it out until the second call, and returns true. */
bool subclass_step_aside(HWND window);
void subclass_step_back(HWND window);

#endif
