/* What every sample shares: a window, a device, and short ways to set it up.
 *
 * A sample defines `sample`, and the frame calls it. Any failure ends the program with a message,
 * and what a sample keeps lives until the device is closed. */
#ifndef SAMPLES_FRAME_H
#define SAMPLES_FRAME_H

#include <d3d8.h>
#include <stdbool.h>

#include "matrix.h"
#include "picture.h"
#include "require.h"

struct sample {
    const char *title;
    void (*create)(void);
    /* What it draws depends on the time alone, so that frames can be compared. */
    void (*draw)(float seconds);
    /* Optional: checks the first frame. */
    void (*verify)(const struct picture *frame);
};

extern const struct sample sample;
extern IDirect3DDevice8 *device;

#define CHECK(call) require_success(call, #call)

/* ---- The device ---- */

/* Opens a window, and sets `device`. Takes over the reference to `d3d`. */
void open_device(IDirect3D8 *d3d, const char *title, int width, int height);

/* Returns a resource, which close_device() will release. */
void *keep(void *resource);
void close_device(void);
struct picture read_back_buffer(void);
bool is_wine_builtin(HMODULE module);

/* ---- State ---- */

void set_state(D3DRENDERSTATETYPE state, DWORD value);
void set_float_state(D3DRENDERSTATETYPE state, float value);
void set_stage_state(DWORD stage, D3DTEXTURESTAGESTATETYPE state, DWORD value);
void set_blending(D3DBLEND source, D3DBLEND destination);
void set_transform(D3DTRANSFORMSTATETYPE which, struct matrix matrix);
D3DVIEWPORT8 viewport(void);
struct matrix projection(void);

/* ---- Shaders ---- */

DWORD create_vertex_shader(const DWORD *declaration, const char *text);
DWORD create_pixel_shader(const char *text);
void use_vertex_shader(DWORD shader);
void set_constant(DWORD index, float x, float y, float z, float w);
void set_point(DWORD index, struct vector point);

/* Sets `count` registers to the matrix's columns, as m4x4 and m4x3 want them. */
void set_matrix(DWORD index, struct matrix matrix, DWORD count);

/* Shader text that turns r10.xy, angles in turns, into their sines. It uses r11 and c94-c95. */
#define SINES_OF_R10                                                                               \
    "frc r11.xy, r10\n"                                                                            \
    "mad r10.xy, r11, c94.x, c94.y\n"                                                              \
    "mul r11.xy, r10, r10\n"                                                                       \
    "mad r11.zw, r11.xyxy, c95.w, c95.z\n"                                                         \
    "mad r11.zw, r11.xyxy, r11, c95.y\n"                                                           \
    "mad r11.xy, r11, r11.zwzw, c95.x\n"                                                           \
    "mul r10.xy, r10, r11\n"

void set_sine_constants(void);

/* ---- Pictures ---- */

/* The colour at (u, v), each from 0 to 1. */
typedef struct vector pattern(float u, float v);

/* A texture of the pattern, with every mip level. */
IDirect3DBaseTexture8 *create_texture(pattern *colour);
void use_texture(DWORD stage, IDirect3DBaseTexture8 *texture);

/* Starts a frame: bands of colour from the top of the window to its bottom. */
void draw_backdrop(D3DCOLOR top, D3DCOLOR middle, D3DCOLOR bottom);

#endif
