#include "measure.h"

#include <stdlib.h>

enum { WARM_UP_FRAMES = 2, LEAST_FRAMES = 5, MOST_FRAMES = 101, ENOUGH_MILLISECONDS = 200 };
enum { SMALL_WIDTH = 128, SMALL_HEIGHT = 96, TINY_WIDTH = 16, TINY_HEIGHT = 12 };

/* One or the other. */
struct subject {
    struct scene scene;
    enum crowd crowd;
};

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

static struct timing time_frame(const struct subject *subject, uint32_t frame,
                                IDirect3DSurface8 *pixel)
{
    struct timing timing;
    const double start = now();
    CHECK(IDirect3DDevice8_Clear(device, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, 0, 1, 0));

    const double begun = now();
    CHECK(IDirect3DDevice8_BeginScene(device));
    if (subject->crowd)
        crowd_draw(subject->crowd);
    else
        scene_draw(&subject->scene, frame);
    CHECK(IDirect3DDevice8_EndScene(device));
    timing.calls = now() - begun;

    CHECK(IDirect3DDevice8_Present(device, NULL, NULL, NULL, NULL));
    wait_for_the_host(pixel);
    timing.frame = now() - start;
    return timing;
}

static int by_size(const void *a, const void *b)
{
    double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

static double median(double *values, size_t count)
{
    qsort(values, count, sizeof(*values), by_size);
    return values[count / 2];
}

static struct timing median_frame(const struct subject *subject, IDirect3DSurface8 *pixel)
{
    /* Never repeats, so that no cache has seen a new shader. */
    static uint32_t frame;

    struct subject warm_up = *subject;
    if (subject->scene.cold)
        warm_up.scene.draws = 0;
    for (int i = 0; i < WARM_UP_FRAMES; i++)
        time_frame(&warm_up, ++frame, pixel);
    if (subject->scene.cold)
        return time_frame(subject, ++frame, pixel);

    double frames[MOST_FRAMES], calls[MOST_FRAMES];
    size_t count = 0;
    const double end = now() + ENOUGH_MILLISECONDS;
    for (; count < LEAST_FRAMES || (count < MOST_FRAMES && now() < end); count++) {
        const struct timing timing = time_frame(subject, ++frame, pixel);
        frames[count] = timing.frame;
        calls[count] = timing.calls;
    }
    return (struct timing){median(frames, count), median(calls, count)};
}

static bool is_black(const struct picture *picture)
{
    for (int i = 0; i < picture->width * picture->height * 3; i++)
        if (picture->rgb[i])
            return false;
    return true;
}

static bool back_buffer_is_black(void)
{
    struct picture picture = read_back_buffer();
    const bool black = is_black(&picture);
    free(picture.rgb);
    return black;
}

struct timing measure(create_function *create, const struct scene *scene, struct picture *proof)
{
    /* Where nothing is drawn, a small window keeps clearing and presenting out of the figure. */
    const int height = scene->visible ? 480 : SMALL_HEIGHT;
    const struct subject subject = {.scene = *scene};
    IDirect3DSurface8 *pixel;
    open_device(create(D3D_SDK_VERSION), "Benchmark", height * 4 / 3, height);
    CHECK(IDirect3DDevice8_CreateImageSurface(device, 1, 1, D3DFMT_X8R8G8B8, &pixel));
    scene_create(scene);

    set_state(D3DRS_CULLMODE, scene->visible ? D3DCULL_CCW : D3DCULL_CW);
    struct timing timing = median_frame(&subject, pixel);
    if (back_buffer_is_black() == scene->visible)
        fail(scene->visible ? "the scene is not visible" : "the host did not cull every triangle");

    set_state(D3DRS_CULLMODE, D3DCULL_NONE);
    time_frame(&subject, 0, pixel);
    *proof = read_back_buffer();
    if (scene->draws && is_black(proof))
        fail("the scene draws nothing even without culling");

    scene_destroy();
    IDirect3DSurface8_Release(pixel);
    close_device();
    return timing;
}

struct timing measure_crowd(create_function *create, enum crowd crowd, struct picture *proof)
{
    const struct subject subject = {.crowd = crowd};
    IDirect3DSurface8 *pixel;
    open_device(create(D3D_SDK_VERSION), "Benchmark", SMALL_WIDTH, SMALL_HEIGHT);
    CHECK(IDirect3DDevice8_CreateImageSurface(device, 1, 1, D3DFMT_X8R8G8B8, &pixel));
    crowd_create(crowd);

    CHECK(IDirect3DDevice8_Clear(device, 0, NULL, D3DCLEAR_TARGET, 0, 1, 0));
    crowd_set_viewport(TINY_WIDTH, TINY_HEIGHT);
    struct timing timing = median_frame(&subject, pixel);
    crowd_set_viewport(SMALL_WIDTH, SMALL_HEIGHT);
    if (back_buffer_is_black())
        fail("the crowd is not visible");

    time_frame(&subject, 0, pixel);
    *proof = read_back_buffer();

    set_state(D3DRS_CULLMODE, D3DCULL_CW);
    time_frame(&subject, 0, pixel);
    if (!back_buffer_is_black())
        fail("some of the crowd's triangles face away");

    crowd_destroy();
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
