/* What a player sees, and the window of a game that asks for the full screen. */
#ifndef TESTS_SCREEN_H
#define TESTS_SCREEN_H

#include "game.h"

enum { DESKTOP_WIDTH = 1024, DESKTOP_HEIGHT = 768 };

/* A function as the system and the host get it, and not as a game does: see screen/observer.c. */
#define REAL(function) ((__typeof__(&(function)))observer_function("real_" #function))
void (*observer_function(const char *name))(void);

/* It takes the focus and mouse messages, and has no frame unless the style gives one. */
HWND game_window(DWORD style, int width, int height);
void take_messages(void);

D3DPRESENT_PARAMETERS full_screen_parameters(HWND window, UINT width, UINT height);

/* A prepared device, on a DLL that has just read these settings. */
IDirect3DDevice8 *game_open(const char *settings, D3DPRESENT_PARAMETERS *parameters);
void game_close(IDirect3DDevice8 *device, HWND window);

/* Starts a new expectation for the screen's top left corner, of one colour. */
void expect_screen(int width, int height, D3DCOLOR color);

/* ANY_COLOR leaves pixels unchecked. */
#define ANY_COLOR 0u
void expect_rect(int left, int top, int right, int bottom, D3DCOLOR color);

/* A frame reaches the screen some time after Present, so this waits for it. The expectation must
 * therefore differ from the one before. */
bool check_screen_at(const char *file, int line);
#define CHECK_SCREEN() check_screen_at(HERE)

#endif
