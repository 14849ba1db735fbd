#include "measure.h"

#include <stdlib.h>

enum { WARM_UP_FRAMES = 2, LEAST_FRAMES = 5, MOST_FRAMES = 101, ENOUGH_MILLISECONDS = 200 };

static double now(void)
{
    LARGE_INTEGER count, frequency;
    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&frequency);
    return (double)count.QuadPart * 1000 / (double)frequency.QuadPart;
}

static void wait_for_the_host(IDirect3DSurface8 *pixel)
{
    const RECT corner = {0, 0, 1, 1};
    const POINT origin = {0, 0};
    IDirect3DSurface8 *back_buffer;
    D3DLOCKED_RECT locked;
    CHECK(IDirect3DDevice8_GetBackBuffer(device, 0, D3DBACKBUFFER_TYPE_MONO, &back_buffer));
    CHECK(IDirect3DDevice8_CopyRects(device, back_buffer, &corner, 1, pixel, &origin));
    CHECK(IDirect3DSurface8_LockRect(pixel, &locked, NULL, D3DLOCK_READONLY));
    CHECK(IDirect3DSurface8_UnlockRect(pixel));
    IDirect3DSurface8_Release(back_buffer);
}

static struct timing time_frame(const struct scene *scene, uint32_t frame, IDirect3DSurface8 *pixel)
{
    struct timing timing;
    const double start = now();
    CHECK(IDirect3DDevice8_Clear(device, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, 0, 1, 0));

    const double begun = now();
    CHECK(IDirect3DDevice8_BeginScene(device));
    scene_draw(scene, frame);
    CHECK(IDirect3DDevice8_EndScene(device));
    timing.calls = now() - begun;

    CHECK(IDirect3DDevice8_Present(device, NULL, NULL, NULL, NULL));
    wait_for_the_host(pixel);
    timing.frame = now() - start;
    return timing;
}

static int by_frame_time(const void *a, const void *b)
{
    double first = ((const struct timing *)a)->frame, second = ((const struct timing *)b)->frame;
    return (first > second) - (first < second);
}

static struct timing median_frame(const struct scene *scene, IDirect3DSurface8 *pixel)
{
    /* Never repeats, so that no cache has seen a new shader. */
    static uint32_t frame;

    struct scene warm_up = *scene;
    if (scene->cold)
        warm_up.draws = 0;
    for (int i = 0; i < WARM_UP_FRAMES; i++)
        time_frame(&warm_up, ++frame, pixel);
    if (scene->cold)
        return time_frame(scene, ++frame, pixel);

    struct timing timings[MOST_FRAMES];
    size_t count = 0;
    const double end = now() + ENOUGH_MILLISECONDS;
    while (count < LEAST_FRAMES || (count < MOST_FRAMES && now() < end))
        timings[count++] = time_frame(scene, ++frame, pixel);
    qsort(timings, count, sizeof(*timings), by_frame_time);
    return timings[count / 2];
}

static bool is_black(const struct picture *picture)
{
    for (int i = 0; i < picture->width * picture->height * 3; i++)
        if (picture->rgb[i])
            return false;
    return true;
}

struct timing measure(create_function *create, const struct scene *scene, struct picture *proof)
{
    /* Where nothing is drawn, a small window keeps clearing and presenting out of the figure. */
    const int height = scene->visible ? 480 : 96;
    IDirect3DSurface8 *pixel;
    open_device(create(D3D_SDK_VERSION), "Benchmark", height * 4 / 3, height);
    CHECK(IDirect3DDevice8_CreateImageSurface(device, 1, 1, D3DFMT_X8R8G8B8, &pixel));
    scene_create(scene);

    set_state(D3DRS_CULLMODE, scene->visible ? D3DCULL_CCW : D3DCULL_CW);
    struct timing timing = median_frame(scene, pixel);
    struct picture timed = read_back_buffer();
    if (is_black(&timed) == scene->visible)
        fail(scene->visible ? "the scene is not visible" : "the host did not cull every triangle");
    free(timed.rgb);

    set_state(D3DRS_CULLMODE, D3DCULL_NONE);
    time_frame(scene, 0, pixel);
    *proof = read_back_buffer();
    if (scene->draws && is_black(proof))
        fail("the scene draws nothing even without culling");

    scene_destroy();
    IDirect3DSurface8_Release(pixel);
    close_device();
    return timing;
}

void require_alike(const struct picture *a, const struct picture *b)
{
    const int count = a->width * a->height * 3;
    double total = 0;
    for (int i = 0; i < count; i++)
        total += abs(a->rgb[i] - b->rgb[i]);
    if (total / count > 0.5)
        fail("the two DLLs drew different pictures: %.1f levels apart on average", total / count);
}
