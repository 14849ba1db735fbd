/* A device in a small window, and ways to draw on it and to see what it drew. */
#ifndef TESTS_FIXTURE_H
#define TESTS_FIXTURE_H

#include "check.h"
#include "dll.h"

enum { SCREEN_SIZE = 64, MIDDLE = SCREEN_SIZE / 2 };

#define BLACK 0xff000000u
#define WHITE 0xffffffffu
#define RED 0xffff0000u
#define GREEN 0xff00ff00u
#define BLUE 0xff0000ffu
#define YELLOW 0xffffff00u

/* ---- The device ---- */

/* Visible, without a frame, and at the top of the screen. */
HWND window_create(int left, int width, int height);

/* One for the whole program, with a client area of SCREEN_SIZE squared. */
HWND test_window(void);

/* Windowed, SCREEN_SIZE squared, X8R8G8B8 with D24S8. */
D3DPRESENT_PARAMETERS default_parameters(void);

/* A device in D3D8's default state. NULL stands for default_parameters(). */
IDirect3DDevice8 *device_create(DWORD behavior, D3DPRESENT_PARAMETERS *parameters);

/* At 640 by 480, in a new parameters->hDeviceWindow that the caller destroys. */
IDirect3DDevice8 *device_create_full_screen(D3DPRESENT_PARAMETERS *parameters);

/* Turns lighting and culling off, clears to black and begins a scene. */
void device_prepare(IDirect3DDevice8 *device);

/* A prepared hardware device. */
IDirect3DDevice8 *device_open(void);

/* Ends the scene, resets to default_parameters(), and prepares the device again. */
void device_reset(IDirect3DDevice8 *device);

/* Releases the device, and checks that this was the last reference. */
void device_close(IDirect3DDevice8 *device);

/* Colour, and depth (to 1) where there is a depth buffer. */
void clear(IDirect3DDevice8 *device, D3DCOLOR color);

/* Ends the scene, presents, and begins the next. */
void next_frame(IDirect3DDevice8 *device);

/* ---- Drawing ---- */

struct vertex {
    float x, y, z;
    D3DCOLOR color;
    float u, v;
};

#define VERTEX_FVF (D3DFVF_XYZ | D3DFVF_DIFFUSE | D3DFVF_TEX1)

/* A strip of two clockwise triangles, with (0, 0) to (1, 1) as texture coordinates. */
struct quad {
    struct vertex corners[4];
};

/* In clip space, where y points up. */
struct quad quad_at(float left, float top, float right, float bottom, float z, D3DCOLOR color);
struct quad full_quad(D3DCOLOR color);
struct quad pixel_quad(unsigned x, unsigned y, D3DCOLOR color);

/* With the current vertex shader or FVF. */
void draw_quad(IDirect3DDevice8 *device, struct quad quad);

/* Covers the target, by fixed function. */
void fill_screen(IDirect3DDevice8 *device, D3DCOLOR color);

/* Later draws add their colours to the target's. */
void add_to_target(IDirect3DDevice8 *device);

/* ---- Reading back ---- */

struct picture {
    D3DCOLOR pixels[SCREEN_SIZE][SCREEN_SIZE]; /* by y, then x; alpha is always 0xff */
};

/* The top left corner of the render target, whose format has 8 bits a channel. */
void read_picture(IDirect3DDevice8 *device, struct picture *picture);
D3DCOLOR read_pixel(IDirect3DDevice8 *device, unsigned x, unsigned y);

/* Compares red, green and blue. */
bool colors_match(D3DCOLOR a, D3DCOLOR b, int tolerance);
unsigned pixels_differing(const struct picture *a, const struct picture *b, int tolerance);
unsigned pixels_other_than(IDirect3DDevice8 *device, D3DCOLOR color);
bool check_color_at(const char *file, int line, D3DCOLOR actual, D3DCOLOR expected, int tolerance);

#define CHECK_COLOR(actual, expected, tolerance) check_color_at(HERE, actual, expected, tolerance)
#define CHECK_PIXEL(device, x, y, expected) CHECK_COLOR(read_pixel(device, x, y), expected, 1)
#define CHECK_MIDDLE(device, expected) CHECK_PIXEL(device, MIDDLE, MIDDLE, expected)

/* ---- State ---- */

DWORD render_state(IDirect3DDevice8 *device, D3DRENDERSTATETYPE state);
DWORD stage_state(IDirect3DDevice8 *device, DWORD stage, D3DTEXTURESTAGESTATETYPE state);
DWORD current_shader(IDirect3DDevice8 *device);

bool check_viewport_at(const char *file, int line, IDirect3DDevice8 *device, DWORD width,
                       DWORD height);

/* Checks that the viewport covers a target of this size, with depths from 0 to 1. */
#define CHECK_VIEWPORT(device, width, height) check_viewport_at(HERE, device, width, height)

/* For the states that hold a float. */
DWORD float_bits(float value);

#endif
