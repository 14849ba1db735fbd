/* What the tests of the game's screen share. The program plays the game, and through REAL() the
 * player too. */
#ifndef TESTS_SCENE_H
#define TESTS_SCENE_H

#include "../player/screen.h"

#define TWO_LINES "window = borderless\nrender_scale = screen\n"

/* What the game's window procedure has been told. */
struct heard {
    POINT size, place, mode;
    unsigned sizes, deactivations;
};

extern struct heard heard;

/* As game_window(), at (100, 80), with a client area of this size. It fills in `heard`. */
HWND listening_window(DWORD style, int width, int height);

IDirect3DDevice8 *open_in_full_screen(const char *settings, HWND window, UINT width, UINT height);
D3DPRESENT_PARAMETERS windowed_parameters(HWND window, UINT width, UINT height);

/* Presents a frame of one colour. */
void show(IDirect3DDevice8 *device, D3DCOLOR color);

/* On the real screen. */
RECT real_client(HWND window);
POINT real_screen_size(void);
POINT real_pointer(void);
void player_moves_pointer(int x, int y);
void let_pointer_settle(void);

POINT games_pointer(void);
POINT games_client_size(HWND window);

bool check_point_at(const char *file, int line, POINT point, LONG x, LONG y);
bool check_rect_at(const char *file, int line, RECT rect, RECT expected);

#define CHECK_POINT(point, x, y) check_point_at(HERE, point, x, y)
#define CHECK_RECT(rect, ...) check_rect_at(HERE, rect, (RECT){__VA_ARGS__})

#endif
