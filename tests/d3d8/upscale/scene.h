/* A small game in a larger window, and ways to draw on it in the game's pixels. */
#ifndef TESTS_UPSCALE_SCENE_H
#define TESTS_UPSCALE_SCENE_H

#include "../player/screen.h"

enum { NATIVE = 40 };

struct scene {
    IDirect3DDevice8 *device;
    IDirect3DSurface8 *back_buffer, *depth;
    HWND window;
    int shown;
};

struct scene scene_open(const char *settings, int shown);
void scene_close(struct scene *scene);

/* How a vertex at a pixel reaches the device. The last three give it a w of 10. */
enum way {
    TRANSFORMED,
    BY_MATRIX,
    BY_SHADER,
    TRANSFORMED_AFAR,
    BY_PERSPECTIVE_MATRIX,
    BY_PERSPECTIVE_SHADER,
    WAY_COUNT,
};

struct corner {
    float x, y, u, v;
};

/* At most four corners, in white. */
void scene_draw(const struct scene *scene, enum way way, D3DPRIMITIVETYPE type, UINT primitives,
                const struct corner *corners, size_t count);

/* A square of pixels, with a square of texture coordinates. */
void scene_draw_square(const struct scene *scene, enum way way, float x, float y, float size,
                       float from, float to);

void scene_fill(const struct scene *scene, D3DRECT rect, D3DCOLOR color);

/* expect_rect, in the game's pixels. */
void scene_expect(const struct scene *scene, D3DRECT rect, D3DCOLOR color);

/* A colour that the last frames did not have, so that a stale screen cannot pass. */
D3DCOLOR new_color(void);

#define CHECK_FRAME(scene) (next_frame((scene)->device), CHECK_SCREEN())

#endif
