/* What a pack costs the host, and what happens when memory or the host fails. */
#include "harness/host_spy.h"
#include "harness/strict_host.h"
#include "pack.h"

/* With its mipmaps each file takes just over two thirds of a MiB, so four fit. */
#define SMALL_MEMORY "replace_textures = pack\ntexture_pack_memory = 3"
enum { FILES = 8, FITTING = 4, FILE_SIDE = 1024 };

static IDirect3DTexture8 *textures[FILES];

static IDirect3DDevice8 *open_with_textures(void)
{
    pack_start(SMALL_MEMORY);
    for (D3DCOLOR i = 0; i < FILES; i++)
        write_solid_dxt1(pack_name(hash_of(RED + i, 4, 64), "dds"), FILE_SIDE, 0x07e0);
    host_spy_start();

    IDirect3DDevice8 *device = device_open();
    for (D3DCOLOR i = 0; i < FILES; i++)
        textures[i] = solid_texture(device, RED + i);
    return device;
}

static void close_with_textures(IDirect3DDevice8 *device)
{
    for (size_t i = 0; i < FILES; i++)
        RELEASE(textures[i]);
    device_close(device);
    CHECK_EQUAL(host.objects.count, 0);
}

/* Returns how many were replaced. */
static unsigned draw_frame(IDirect3DDevice8 *device, unsigned first, unsigned count)
{
    unsigned replaced = 0;

    for (unsigned i = 0; i < count; i++) {
        set_texture(device, 0, textures[first + i]);
        OK(device, SetVertexShader, VERTEX_FVF);
        draw_quad(device, pixel_quad(i, 0, WHITE));
    }
    const LONG creations = host.creations, locks = host.surface_locks;
    for (unsigned i = 0; i < count; i++)
        replaced += read_pixel(device, i, 0) == GREEN;
    host.creations = creations;
    host.surface_locks = locks;
    next_frame(device);
    return replaced;
}

static void check_steady(IDirect3DDevice8 *device, unsigned count, unsigned replaced)
{
    draw_frame(device, 0, count);
    host.creations = host.surface_locks = 0;
    for (int frame = 0; frame < 3; frame++)
        CHECK_EQUAL(draw_frame(device, 0, count), replaced);
    CHECK_EQUAL(host.creations, 0);
    CHECK_EQUAL(host.surface_locks, 0);
}

TEST(a_steady_frame_reads_and_creates_nothing)
{
    IDirect3DDevice8 *device = open_with_textures();
    check_steady(device, FITTING, FITTING);
    CHECK_TEXT(standard_error(), "");
    close_with_textures(device);
}

TEST(a_pack_larger_than_memory_takes_turns)
{
    IDirect3DDevice8 *device = open_with_textures();

    check_steady(device, FITTING, FITTING);
    const size_t objects = host.objects.count;
    for (unsigned i = 0; i < 3 * FILES; i++)
        CHECK_EQUAL(draw_frame(device, i % FILES, 1), 1);
    CHECK_EQUAL(host.objects.count, objects);
    CHECK_TEXT(standard_error(), "");
    close_with_textures(device);
}

TEST(a_scene_larger_than_memory_keeps_some_originals_and_says_so)
{
    IDirect3DDevice8 *device = open_with_textures();
    check_steady(device, FILES, FITTING);
    CHECK_ONCE(standard_error(), "take more than 3 MiB");
    close_with_textures(device);
}

TEST(a_format_that_the_host_lacks_is_reported)
{
    IDirect3DDevice8 *device = open_with_textures();
    host.lacked_format = D3DFMT_DXT1;
    check_steady(device, 1, 0);
    CHECK_ONCE(standard_error(), "Direct3D 9 refuses a texture of 1024x1024");
    close_with_textures(device);
}

TEST(what_was_first_drawn_on_a_lost_device_is_replaced_after_the_reset)
{
    const struct strict_host *strict = strict_host();
    IDirect3DDevice8 *device = open_with_textures();

    strict->lose_at(1);
    draw_with(device, textures[0]);
    GIVES(D3DERR_DEVICELOST, device, Present, NULL, NULL, NULL, NULL);
    draw_with(device, textures[1]);
    strict->allow_reset();
    device_reset(device);
    CHECK_EQUAL(draw_frame(device, 0, 2), 2);
    CHECK_TEXT(standard_error(), "");
    close_with_textures(device);
}

/* The first stage's texture is the least recently loaded when the second's needs its room. */
TEST(a_replacement_that_is_evicted_while_it_is_bound_gives_way_to_the_original)
{
    IDirect3DDevice8 *device = open_with_textures();

    for (unsigned i = 0; i < FITTING; i++)
        draw_with(device, textures[i]);
    OK(device, SetTextureStageState, 1, D3DTSS_COLOROP, D3DTOP_ADD);
    set_texture(device, 1, textures[FITTING]);
    CHECK_COLOR(color_drawn(device, textures[0]), YELLOW, 0);
    close_with_textures(device);
}
