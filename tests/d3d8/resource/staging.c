/* What CopyRects reads back from the GPU. */
#include "harness/host_spy.h"
#include "texels.h"

enum { WIDTH = 640, HEIGHT = 480 };

struct scene {
    IDirect3DDevice8 *device;
    IDirect3DSurface8 *back_buffer, *copy;
};

/* The back buffer is red, with one green pixel at each of the points. */
static struct scene open_scene(D3DMULTISAMPLE_TYPE samples, const POINT *points, size_t count)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    struct scene scene;

    parameters.BackBufferWidth = WIDTH;
    parameters.BackBufferHeight = HEIGHT;
    parameters.MultiSampleType = samples;
    host_spy_start();
    scene.device = device_create(D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters);
    clear(scene.device, RED);
    for (const POINT *point = points; point < points + count; point++)
        OK(scene.device, Clear, 1, &(D3DRECT){point->x, point->y, point->x + 1, point->y + 1},
           D3DCLEAR_TARGET, GREEN, 1, 0);
    MUST(scene.device, GetRenderTarget, &scene.back_buffer);
    MUST(scene.device, CreateImageSurface, WIDTH, HEIGHT, D3DFMT_X8R8G8B8, &scene.copy);
    surface_fill(scene.copy, BLUE);
    return scene;
}

static void close_scene(const struct scene *scene)
{
    RELEASE(scene->back_buffer);
    RELEASE(scene->copy);
    device_close(scene->device);
    CHECK_EQUAL(host.objects.count, 0);
}

static RECT pixel_at(POINT point)
{
    return (RECT){point.x, point.y, point.x + 1, point.y + 1};
}

static const POINT scattered[] = {{0, 0}, {321, 77}, {WIDTH - 1, HEIGHT - 1}};

TEST(one_pixel_of_the_back_buffer_is_read_back_with_few_others)
{
    static const struct {
        D3DMULTISAMPLE_TYPE samples;
        const char *render_scale;
    } cases[] = {{0, "1"}, {D3DMULTISAMPLE_4_SAMPLES, "1"}, {0, "2"}};

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        test_case("%u samples, scale %s", cases[i].samples, cases[i].render_scale);
        dll_restart_with("D3D8SW_RENDER_SCALE", cases[i].render_scale);
        const struct scene scene = open_scene(cases[i].samples, scattered, COUNT_OF(scattered));
        for (size_t point = 0; point < COUNT_OF(scattered); point++) {
            const RECT pixel = pixel_at(scattered[point]);
            host.pixels_read_back = host.creations = 0;
            OK(scene.device, CopyRects, scene.back_buffer, &pixel, 1, scene.copy,
               &(POINT){(LONG)point, 5});
            CHECK_EQUAL(host.pixels_read_back, (uint64_t)16 * 16);
            CHECK(!point || !host.creations);
            CHECK_COLOR(surface_texel(scene.copy, (UINT)point, 5), GREEN, 0);
            CHECK_COLOR(surface_texel(scene.copy, (UINT)point + 1, 5), BLUE, 0);
        }
        close_scene(&scene);
    }
}

TEST(far_rectangles_are_read_apart_and_many_together)
{
    const struct scene scene = open_scene(0, scattered, COUNT_OF(scattered));
    RECT rects[100];

    for (size_t i = 0; i < COUNT_OF(scattered); i++)
        rects[i] = pixel_at(scattered[i]);
    OK(scene.device, CopyRects, scene.back_buffer, rects, COUNT_OF(scattered), scene.copy, NULL);
    CHECK_EQUAL(host.pixels_read_back, (uint64_t)COUNT_OF(scattered) * 16 * 16);

    surface_fill(scene.copy, BLUE);
    for (LONG i = 0; i < 100; i++)
        rects[i] = pixel_at((POINT){300 + i % 10 * 3, 50 + i / 10 * 3});
    host.read_backs = 0;
    host.pixels_read_back = 0;
    OK(scene.device, CopyRects, scene.back_buffer, rects, 100, scene.copy, NULL);
    CHECK_EQUAL(host.read_backs, 1);
    CHECK_EQUAL(host.pixels_read_back, (uint64_t)32 * 32);
    CHECK_COLOR(surface_texel(scene.copy, 321, 77), GREEN, 0);
    CHECK_COLOR(surface_texel(scene.copy, 324, 77), RED, 0);
    CHECK_COLOR(surface_texel(scene.copy, 322, 77), BLUE, 0);
    close_scene(&scene);
}

TEST(read_backs_of_many_sizes_keep_few_objects_and_survive_a_reset)
{
    struct scene scene = open_scene(0, NULL, 0);
    const size_t objects = host.objects.count;

    for (LONG side = 1; side <= HEIGHT; side += 17)
        OK(scene.device, CopyRects, scene.back_buffer, &(RECT){0, 0, side, HEIGHT + 1 - side}, 1,
           scene.copy, NULL);
    CHECK(host.objects.count <= objects + 2 * 8);

    RELEASE(scene.back_buffer);
    OK(scene.device, BeginScene);
    device_reset(scene.device);
    clear(scene.device, YELLOW);
    MUST(scene.device, GetRenderTarget, &scene.back_buffer);
    OK(scene.device, CopyRects, scene.back_buffer, &(RECT){0, 0, 1, 1}, 1, scene.copy, NULL);
    CHECK_COLOR(surface_texel(scene.copy, 0, 0), YELLOW, 0);
    close_scene(&scene);
}
