/* How often the JIT runs. Each kernel that it compiles makes one request for executable pages. */
#include "harness/allocations.h"
#include "harness/host_spy.h"
#include "harness/resources.h"

#include <stdio.h>
#include <string.h>

/* As in vertex/kernel_cache.h. */
enum { MAX_COMPILED = 1024, MAX_INTERPRETED = 4096 };

enum { MOST_SHADERS = MAX_COMPILED + MAX_INTERPRETED + 500, CONSTANTS = 96 };
enum { LARGE_DRAW = 300 }; /* vertices: enough to be worth compiling for */

static DWORD handles[MOST_SHADERS];

static IDirect3DDevice8 *watched_device(void)
{
    host_spy_start();
    allocations_watch();
    allocations.unguarded = true;
    return device_open();
}

static void watched_close(IDirect3DDevice8 *device)
{
    device_close(device);
    allocations_finish();
    CHECK_EQUAL(host.objects.count, 0);
}

static LONG take_compile_count(void)
{
    return InterlockedExchange(&allocations.code_pages, 0);
}

static void draw_pixel(IDirect3DDevice8 *device, unsigned number, D3DCOLOR color)
{
    draw_quad(device, pixel_quad(number % SCREEN_SIZE, number / SCREEN_SIZE % SCREEN_SIZE, color));
}

/* ---- Equal programs ---- */

TEST(handles_of_one_shader_share_a_kernel)
{
    enum { HANDLES = 2 * MAX_COMPILED };
    IDirect3DDevice8 *device = watched_device();

    for (unsigned i = 0; i < HANDLES; i++) {
        handles[i] = shader_use(device, PASS_THROUGH);
        draw_pixel(device, i, GREEN);
    }
    /* The kernel outlives the handle that it was compiled for. */
    for (unsigned i = 0; i < HANDLES - 1; i++)
        OK(device, DeleteVertexShader, handles[i]);
    draw_quad(device, full_quad(BLUE));
    CHECK_EQUAL(pixels_other_than(device, BLUE), 0);
    CHECK_EQUAL(take_compile_count(), 1);
    watched_close(device);
}

TEST(one_function_with_two_declarations_reads_each_as_declared)
{
    static const DWORD color_from_u[] = {D3DVSD_STREAM(0), D3DVSD_REG(0, D3DVSDT_FLOAT3),
                                         D3DVSD_SKIP(1), D3DVSD_REG(1, D3DVSDT_D3DCOLOR),
                                         D3DVSD_END()};
    static const char text[] = "mov oPos, v0\n mov oD0, v1\n";
    IDirect3DDevice8 *device = watched_device();
    const DWORD shaders[] = {shader_create(device, vertex_declaration, text),
                             shader_create(device, color_from_u, text)};
    struct quad quad = full_quad(RED);

    for (size_t i = 0; i < COUNT_OF(quad.corners); i++)
        memcpy(&quad.corners[i].u, &(D3DCOLOR){BLUE & 0xffffff}, sizeof(D3DCOLOR));
    for (unsigned i = 0; i < 4; i++) {
        OK(device, SetVertexShader, shaders[i % 2]);
        draw_quad(device, quad);
        CHECK_MIDDLE(device, i % 2 ? BLUE : RED);
    }
    CHECK_EQUAL(take_compile_count(), 2);
    watched_close(device);
}

TEST(a_shader_that_is_created_anew_for_each_draw_is_compiled_once)
{
    IDirect3DDevice8 *device = watched_device();

    set_color_constant(device, 0, GREEN);
    for (unsigned i = 0; i < 200; i++) {
        const DWORD shader = shader_use(device, i % 2 ? PASS_THROUGH : COLOR_FROM_C0);
        draw_quad(device, full_quad(RED));
        OK(device, DeleteVertexShader, shader);
        if (i >= 198)
            CHECK_MIDDLE(device, i % 2 ? RED : GREEN);
    }
    CHECK_EQUAL(take_compile_count(), 2);
    watched_close(device);
}

TEST(handles_of_one_pixel_shader_share_the_hosts)
{
    enum { HANDLES = 600 };
    IDirect3DDevice8 *device = watched_device();
    const float green[4] = {0, 1, 0, 1};

    OK(device, SetPixelShaderConstant, 0, green, 1);
    MUST(device, CreatePixelShader, pixel_color_from_c0, &handles[0]);
    OK(device, SetPixelShader, handles[0]);
    fill_screen(device, RED);
    clear(device, BLACK);
    CHECK_MIDDLE(device, BLACK);

    host.creations = host.draws = 0;
    for (unsigned i = 1; i < HANDLES; i++) {
        MUST(device, CreatePixelShader, pixel_color_from_c0, &handles[i]);
        CHECK(handles[i] != handles[i - 1]);
        OK(device, SetPixelShader, handles[i]);
        OK(device, DeletePixelShader, handles[i - 1]);
        draw_pixel(device, i, RED);
    }
    next_frame(device);
    CHECK_EQUAL(host.creations, 0);
    CHECK_EQUAL(host.draws, 1);
    fill_screen(device, RED);
    CHECK_MIDDLE(device, GREEN);
    watched_close(device);
}

/* ---- More kernels than the cache holds ---- */

/* Shader n takes its red from one constant and its green from another. */
static D3DCOLOR color_of_shader(unsigned number)
{
    return D3DCOLOR_XRGB(2 * (number % CONSTANTS), 2 * (number / CONSTANTS), 0);
}

static void create_different_shaders(IDirect3DDevice8 *device, unsigned count)
{
    char text[96];

    for (unsigned i = 0; i < CONSTANTS; i++)
        set_color_constant(device, i, D3DCOLOR_XRGB(2 * i, 2 * i, 0));
    for (unsigned i = 0; i < count; i++) {
        snprintf(text, sizeof(text), "mov oPos, v0\n mov oD0.xzw, c%u\n mov oD0.y, c%u\n",
                 i % CONSTANTS, i / CONSTANTS);
        handles[i] = shader_create(device, vertex_declaration, text);
    }
}

/* Each shader draws a pixel, with this many vertices. */
static void draw_and_check_frame(IDirect3DDevice8 *device, unsigned count, unsigned vertices)
{
    enum { PIXELS = SCREEN_SIZE * SCREEN_SIZE };
    static struct vertex strip[LARGE_DRAW];
    static struct picture picture;
    unsigned wrong = 0;

    clear(device, BLUE);
    for (unsigned i = 0; i < count; i++) {
        const struct quad quad = pixel_quad(i % SCREEN_SIZE, i / SCREEN_SIZE % SCREEN_SIZE, 0);
        for (unsigned n = 0; n < vertices; n++)
            strip[n] = quad.corners[min(n, 3)];
        OK(device, SetVertexShader, handles[i]);
        OK(device, DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, vertices - 2, strip, sizeof(*strip));
    }
    read_picture(device, &picture);
    for (unsigned i = count - min(count, PIXELS); i < count; i++)
        wrong += !colors_match(picture.pixels[i / SCREEN_SIZE % SCREEN_SIZE][i % SCREEN_SIZE],
                               color_of_shader(i), 0);
    CHECK_EQUAL(wrong, 0);
}

TEST(small_draws_past_the_limit_compile_nothing)
{
    IDirect3DDevice8 *device = watched_device();

    create_different_shaders(device, MOST_SHADERS);
    draw_and_check_frame(device, MOST_SHADERS, 4);
    CHECK_EQUAL(take_compile_count(), MAX_COMPILED);
    draw_and_check_frame(device, MOST_SHADERS, 4);
    CHECK_EQUAL(take_compile_count(), 0);
    watched_close(device);
}

TEST(large_draws_past_the_limit_compile_about_the_excess)
{
    enum { EXCESS = 20, SHADERS = MAX_COMPILED + EXCESS };
    IDirect3DDevice8 *device = watched_device();

    create_different_shaders(device, SHADERS);
    draw_and_check_frame(device, SHADERS, 4);
    take_compile_count();
    draw_and_check_frame(device, SHADERS, LARGE_DRAW);
    const LONG compiled = take_compile_count();
    CHECK_THAT(compiled >= EXCESS && compiled <= 3 * EXCESS, "%ld were compiled", compiled);
    watched_close(device);
}

TEST(a_busy_shader_gets_compiled_though_the_cache_is_full)
{
    IDirect3DDevice8 *device = watched_device();

    create_different_shaders(device, MAX_COMPILED);
    draw_and_check_frame(device, MAX_COMPILED, 4);
    take_compile_count();
    shader_use(device, PASS_THROUGH);
    for (unsigned i = 0; i < SCREEN_SIZE * SCREEN_SIZE; i++)
        draw_pixel(device, i, GREEN);
    CHECK_EQUAL(take_compile_count(), 1);
    CHECK_EQUAL(pixels_other_than(device, GREEN), 0);
    watched_close(device);
}

/* ---- Fixed function ---- */

/* Each number below 2744 needs another program, and none changes the picture: the lights are dark,
 * and the texture is white. */
static void set_fixed_state(IDirect3DDevice8 *device, unsigned number)
{
    for (DWORD stage = 0; stage < 3; stage++, number /= 7) {
        const unsigned bits = number % 7 + 1; /* with no set of coordinates, 0 and 4 are alike */
        OK(device, SetTextureStageState, stage, D3DTSS_TEXCOORDINDEX, (bits & 3) << 16);
        OK(device, SetTextureStageState, stage, D3DTSS_TEXTURETRANSFORMFLAGS,
           bits & 4 ? D3DTTFF_COUNT2 : D3DTTFF_DISABLE);
    }
    for (DWORD i = 0; i < 3; i++)
        OK(device, LightEnable, i, number >> i & 1);
}

static void prepare_fixed_states(IDirect3DDevice8 *device)
{
    static const D3DLIGHTTYPE types[] = {D3DLIGHT_DIRECTIONAL, D3DLIGHT_POINT, D3DLIGHT_SPOT};
    IDirect3DTexture8 *texture = texture_of(device, WHITE);

    for (DWORD i = 0; i < COUNT_OF(types); i++) {
        const D3DLIGHT8 light = {
            .Type = types[i], .Direction = {0, 0, 1}, .Range = 9, .Attenuation0 = 1, .Phi = 1};
        OK(device, SetLight, i, &light);
    }
    OK(device, SetMaterial, &(D3DMATERIAL8){.Emissive = {0, 1, 0, 1}});
    OK(device, SetRenderState, D3DRS_LIGHTING, TRUE);
    OK(device, SetVertexShader, D3DFVF_XYZ | D3DFVF_NORMAL);
    for (DWORD stage = 0; stage < 3; stage++) {
        OK(device, SetTextureStageState, stage, D3DTSS_COLOROP, D3DTOP_MODULATE);
        set_texture(device, stage, texture);
    }
    RELEASE(texture);
}

TEST(fixed_function_past_its_limit_compiles_a_small_share_of_a_frame)
{
    enum { STATES = 2 * MAX_COMPILED + 50 };

    SetEnvironmentVariableA("D3D8SW_FIXED_FUNCTION", "software");
    IDirect3DDevice8 *device = watched_device();
    SetEnvironmentVariableA("D3D8SW_FIXED_FUNCTION", NULL);
    prepare_fixed_states(device);
    for (int frame = 0; frame < 2; frame++) {
        clear(device, BLACK);
        for (unsigned i = 0; i < STATES; i++) {
            set_fixed_state(device, i);
            draw_pixel(device, i, 0);
        }
        CHECK_EQUAL(pixels_other_than(device, GREEN), SCREEN_SIZE * SCREEN_SIZE - STATES);

        const LONG compiled = take_compile_count();
        CHECK_THAT(frame ? compiled > 0 && compiled < STATES / 10 : compiled >= MAX_COMPILED,
                   "frame %d compiled %ld", frame, compiled);
    }
    watched_close(device);
}
