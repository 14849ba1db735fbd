#include "scene.h"

struct scene scene_open(const char *settings, int shown)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    struct scene scene = {.window = game_window(WS_POPUP, shown, shown), .shown = shown};

    parameters.hDeviceWindow = scene.window;
    parameters.BackBufferWidth = parameters.BackBufferHeight = NATIVE;
    scene.device = game_open(settings, &parameters);
    MUST(scene.device, GetRenderTarget, &scene.back_buffer);
    MUST(scene.device, GetDepthStencilSurface, &scene.depth);
    return scene;
}

void scene_close(struct scene *scene)
{
    RELEASE(scene->back_buffer);
    RELEASE(scene->depth);
    game_close(scene->device, scene->window);
}

static void draw_transformed(IDirect3DDevice8 *device, float w, D3DPRIMITIVETYPE type,
                             UINT primitives, const struct corner *corners, size_t count)
{
    struct transformed {
        float x, y, z, rhw, u, v;
    } vertices[4];

    for (size_t i = 0; i < count; i++)
        vertices[i] = (struct transformed){corners[i].x, corners[i].y, 0.5f,
                                           1 / w,        corners[i].u, corners[i].v};
    OK(device, SetVertexShader, D3DFVF_XYZRHW | D3DFVF_TEX1);
    OK(device, DrawPrimitiveUP, type, primitives, vertices, sizeof(*vertices));
}

void scene_draw(const struct scene *scene, enum way way, D3DPRIMITIVETYPE type, UINT primitives,
                const struct corner *corners, size_t count)
{
    static const D3DMATRIX identity = {._11 = 1, ._22 = 1, ._33 = 1, ._44 = 1};
    static const D3DMATRIX perspective = {._11 = 1, ._22 = 1, ._33 = 0.5f, ._34 = 1};
    IDirect3DDevice8 *device = scene->device;
    const bool is_afar = way >= TRANSFORMED_AFAR;
    const float w = is_afar ? 10 : 1;
    struct vertex vertices[4];

    if (way == TRANSFORMED || way == TRANSFORMED_AFAR) {
        draw_transformed(device, w, type, primitives, corners, count);
        return;
    }
    for (size_t i = 0; i < count; i++)
        vertices[i] = (struct vertex){(corners[i].x * 2 / NATIVE - 1) * w,
                                      (1 - corners[i].y * 2 / NATIVE) * w,
                                      is_afar ? w : 0.5f,
                                      WHITE,
                                      corners[i].u,
                                      corners[i].v};
    OK(device, SetTransform, D3DTS_PROJECTION, is_afar ? &perspective : &identity);
    if (way == BY_PERSPECTIVE_SHADER) {
        shader_use(device, "mul oPos, v0.xyzz, c0\n mov oD0, v1\n mov oT0, v2\n");
        set_constant(device, 0, 1, 1, 0.5f, 1);
    } else {
        pipeline_use(device, way == BY_SHADER ? SHADER : FIXED_FUNCTION);
    }
    OK(device, DrawPrimitiveUP, type, primitives, vertices, sizeof(*vertices));
}

void scene_draw_square(const struct scene *scene, enum way way, float x, float y, float size,
                       float from, float to)
{
    const struct corner corners[] = {{x, y, from, from},
                                     {x + size, y, to, from},
                                     {x, y + size, from, to},
                                     {x + size, y + size, to, to}};

    scene_draw(scene, way, D3DPT_TRIANGLESTRIP, 2, corners, COUNT_OF(corners));
}

void scene_fill(const struct scene *scene, D3DRECT rect, D3DCOLOR color)
{
    OK(scene->device, Clear, 1, &rect, D3DCLEAR_TARGET, color, 1, 0);
}

void scene_expect(const struct scene *scene, D3DRECT rect, D3DCOLOR color)
{
    const int shown = scene->shown;

    expect_rect(MulDiv(rect.x1, shown, NATIVE), MulDiv(rect.y1, shown, NATIVE),
                MulDiv(rect.x2, shown, NATIVE), MulDiv(rect.y2, shown, NATIVE), color);
}

D3DCOLOR new_color(void)
{
    static unsigned count;

    return D3DCOLOR_XRGB(0, 255 - count++ % 32 * 4, 0);
}
