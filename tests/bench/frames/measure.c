#include "measure.h"

#include <stdlib.h>

#include "game_work.h"

enum { WARM_UP_FRAMES = 2, LEAST_FRAMES = 5, MOST_FRAMES = 101, ENOUGH_MILLISECONDS = 200 };
enum { SMALL_WIDTH = 128, SMALL_HEIGHT = 96, TINY_WIDTH = 16, TINY_HEIGHT = 12 };

/* Hosts let a game get up to this many frames ahead. */
enum { QUEUED_FRAMES = 3 };

double now(void)
{
    LARGE_INTEGER count, frequency;
    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&frequency);
    return (double)count.QuadPart * 1000 / (double)frequency.QuadPart;
}

static IDirect3DSurface8 *pixel;

static void open_subject(const struct subject *subject, create_function *create, int height)
{
    subject_open(subject, create, height * 4 / 3, height);
    CHECK(IDirect3DDevice8_CreateImageSurface(device, 1, 1, D3DFMT_X8R8G8B8, &pixel));
    keep(pixel);
}

static void wait_for_the_host(void)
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

/* Returns the time from BeginScene to EndScene. */
static double present_frame(const struct subject *subject, uint32_t frame)
{
    CHECK(IDirect3DDevice8_Clear(device, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, 0, 1, 0));
    const double begun = now();
    subject_draw(subject, frame);
    const double calls = now() - begun;
    CHECK(IDirect3DDevice8_Present(device, NULL, NULL, NULL, NULL));
    return calls;
}

static struct timing time_frame(const struct subject *subject, uint32_t frame)
{
    const double start = now(), calls = present_frame(subject, frame);

    wait_for_the_host();
    return (struct timing){now() - start, calls};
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

static struct timing median_frame(const struct subject *subject)
{
    /* Never repeats, so that no cache has seen a new shader. */
    static uint32_t frame;

    struct subject warm_up = *subject;
    if (subject->scene.cold)
        warm_up.scene.draws = 0;
    for (int i = 0; i < WARM_UP_FRAMES; i++)
        time_frame(&warm_up, ++frame);
    if (subject->scene.cold)
        return time_frame(subject, ++frame);

    double frames[MOST_FRAMES], calls[MOST_FRAMES];
    size_t count = 0;
    const double end = now() + ENOUGH_MILLISECONDS;
    for (; count < LEAST_FRAMES || (count < MOST_FRAMES && now() < end); count++) {
        const struct timing timing = time_frame(subject, ++frame);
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

struct timing measure_finished(create_function *create, const struct scene *scene,
                               struct picture *proof)
{
    /* Where nothing is drawn, a small window keeps clearing and presenting out of the figure. */
    const int height = scene->visible ? 480 : SMALL_HEIGHT;
    const struct subject subject = {.scene = *scene};
    open_subject(&subject, create, height);

    set_state(D3DRS_CULLMODE, scene->visible ? D3DCULL_CCW : D3DCULL_CW);
    struct timing timing = median_frame(&subject);
    if (back_buffer_is_black() == scene->visible)
        fail(scene->visible ? "the scene is not visible" : "the host did not cull every triangle");

    set_state(D3DRS_CULLMODE, D3DCULL_NONE);
    present_frame(&subject, 0);
    *proof = read_back_buffer();
    if (scene->draws && is_black(proof))
        fail("the scene draws nothing even without culling");
    subject_close(&subject);
    return timing;
}

/* Returns the back buffer's height. */
static int open_in_tiny_viewport(create_function *create, const struct subject *subject)
{
    const int height = subject->cliff.height ? subject->cliff.height : SMALL_HEIGHT;

    open_subject(subject, create, height);
    subject_set_viewport(subject, TINY_WIDTH, TINY_HEIGHT);
    return height;
}

/* The queue of frames is as full when the clock stops as when it starts. */
double measure_presents(create_function *create, const struct subject *subject, double game_time)
{
    uint32_t frame = 0, timed = 0;

    game_work_spread(game_time, subject_draw_count(subject));
    open_in_tiny_viewport(create, subject);
    present_frame(subject, frame++);
    wait_for_the_host(); /* which compiles its shaders */
    for (const double start = now(); frame <= QUEUED_FRAMES + 1 || now() - start < 50;)
        present_frame(subject, frame++);

    const double start = now();
    for (; timed < 2 * QUEUED_FRAMES || now() - start < ENOUGH_MILLISECONDS; timed++)
        present_frame(subject, frame++);
    const double mean = (now() - start) / timed;

    subject_close(subject);
    game_work_spread(0, 0);
    return mean;
}

struct picture prove_visible(create_function *create, const struct subject *subject)
{
    const int height = open_in_tiny_viewport(create, subject);

    present_frame(subject, 0);
    subject_set_viewport(subject, height * 4 / 3, height);
    if (back_buffer_is_black())
        fail("the frame is not visible");
    present_frame(subject, 0);
    const struct picture proof = read_back_buffer();

    set_state(D3DRS_CULLMODE, D3DCULL_CW);
    present_frame(subject, 0);
    if (!back_buffer_is_black())
        fail("some of the frame's triangles face away");
    subject_close(subject);
    return proof;
}

void require_alike(struct picture a, struct picture b)
{
    const int count = a.width * a.height * 3;
    double total = 0;
    for (int i = 0; i < count; i++)
        total += abs(a.rgb[i] - b.rgb[i]);
    if (total / count > 0.5)
        fail("the two pictures differ: %.1f levels apart on average", total / count);
    free(a.rgb);
    free(b.rgb);
}

bool driver_draws(create_function *create)
{
    const D3DCOLOR colour = 0x123456;

    open_device(create(D3D_SDK_VERSION), "Benchmark", SMALL_WIDTH, SMALL_HEIGHT);
    CHECK(IDirect3DDevice8_Clear(device, 0, NULL, D3DCLEAR_TARGET, colour, 1, 0));
    const struct picture picture = read_back_buffer();
    const bool draws = D3DCOLOR_RGBA(picture.rgb[0], picture.rgb[1], picture.rgb[2], 0) == colour;
    free(picture.rgb);
    close_device();
    return draws;
}
