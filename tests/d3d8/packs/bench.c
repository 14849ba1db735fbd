/* What a texture pack costs. Each test prints one figure beside that of the same DLL without the
 * pack, from rounds that take turns. */
#include "pack.h"

#include <stdio.h>

#define WITHOUT_PACK "log = errors\n"
#define WITH_PACK WITHOUT_PACK "replace_textures = pack"

enum { ROUNDS = 3, MEBIBYTE = 1 << 20 };

static double milliseconds(void)
{
    LARGE_INTEGER count, frequency;

    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&frequency);
    return 1000 * (double)count.QuadPart / (double)frequency.QuadPart;
}

/* The lowest time without the pack, and with it. The log shows that it was in use, on a driver that
 * draws nothing too. */
static void compare(double (*measure)(void), unsigned replaced, double best[2])
{
    for (int i = 0; i < 2 * ROUNDS; i++) {
        game_write_text("d3d8sw.ini", i % 2 ? WITH_PACK : WITHOUT_PACK);
        game_load();
        const double time = measure();
        CHECK_EQUAL(occurrences(standard_error(), "is replaced by"), i % 2 ? replaced : 0);
        best[i % 2] = i < 2 ? time : min(best[i % 2], time);
    }
}

static const char *file_for(D3DCOLOR color)
{
    return pack_name(hash_of(color, sizeof(color), (size_t)SIDE * SIDE), "dds");
}

static double time_first_frame(void)
{
    const double start = milliseconds();
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *texture = solid_texture(device, 0);

    color_drawn(device, texture);
    const double time = milliseconds() - start;
    RELEASE(texture);
    device_close(device);
    return time;
}

TEST(start)
{
    enum { FILES = 10000 };
    double best[2];

    pack_start("");
    for (D3DCOLOR i = 0; i < FILES; i++)
        write_solid_dxt1(file_for(i), 4, 0x07e0);
    compare(time_first_frame, 1, best);
    printf("Start, to the first frame: %.0f ms with a pack of %d files, %.0f ms without\n", best[1],
           FILES, best[0]);
    game_install();
}

enum { TEXTURES = 250, DRAWS = 3000, FRAMES = 200 };

static double time_steady_frame(void)
{
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *textures[TEXTURES];
    double best = 0;

    for (D3DCOLOR i = 0; i < TEXTURES; i++)
        textures[i] = solid_texture(device, i);
    OK(device, SetVertexShader, VERTEX_FVF);
    for (int frame = 0; frame < FRAMES; frame++) {
        const double start = milliseconds();
        for (int i = 0; i < DRAWS; i++) {
            if (i % (DRAWS / TEXTURES) == 0)
                set_texture(device, 0, textures[i / (DRAWS / TEXTURES)]);
            draw_quad(device, pixel_quad(0, 0, WHITE));
        }
        next_frame(device);
        read_pixel(device, 0, 0);
        const double time = milliseconds() - start;
        best = frame ? min(best, time) : time;
    }
    for (size_t i = 0; i < TEXTURES; i++)
        RELEASE(textures[i]);
    device_close(device);
    return best;
}

TEST(steady_frame)
{
    double best[2];

    pack_start("");
    for (D3DCOLOR i = 0; i < TEXTURES; i++)
        write_solid_dxt1(file_for(i), 64, 0x07e0);
    compare(time_steady_frame, TEXTURES, best);
    printf("A steady frame of %d draws and %d textures: %.2f ms with all replaced, %.2f ms "
           "without, ratio %.2f\n",
           DRAWS, TEXTURES, best[1], best[0], best[1] / best[0]);
}

/* In blocks that a game could use. */
static unsigned free_mebibytes(void)
{
    enum { BLOCK = 8 };
    static void *blocks[4096 / BLOCK];
    unsigned count = 0;

    while (count < COUNT_OF(blocks) && (blocks[count] = VirtualAlloc(NULL, (size_t)BLOCK * MEBIBYTE,
                                                                     MEM_RESERVE, PAGE_NOACCESS)))
        count++;
    for (unsigned i = 0; i < count; i++)
        VirtualFree(blocks[i], 0, MEM_RELEASE);
    return count * BLOCK;
}

TEST(large_pack)
{
    enum { FILES = 450, FILE_SIDE = 4096 };
    unsigned replaced = 0;

    /* Links to one file, so that the disk need not hold the pack. */
    pack_start(WITH_PACK);
    write_solid_dxt1("large.dds", FILE_SIDE, 0x07e0);
    for (D3DCOLOR i = 0; i < FILES; i++)
        REQUIRE(CreateHardLinkW(game_path(file_for(i)).text, game_path("large.dds").text, NULL));

    IDirect3DDevice8 *device = device_open();
    const unsigned before = free_mebibytes();
    for (D3DCOLOR i = 0; i < FILES; i++) {
        IDirect3DTexture8 *texture = solid_texture(device, i);
        replaced += color_drawn(device, texture) == GREEN;
        RELEASE(texture);
        next_frame(device);
    }
    printf("A pack of %d MiB: %u of %d textures replaced; %u MiB of address space were free "
           "before, and %u after\n",
           FILES * (FILE_SIDE * FILE_SIDE / MEBIBYTE) * 2 / 3, replaced, FILES, before,
           free_mebibytes());
    CHECK_EQUAL(replaced, FILES);
    device_close(device);
    game_install();
}
