/* Each frame against a control on our own DLL: the same draws, without the suspected cliff. */
#include <stdio.h>

#include "loading.h"
#include "measure.h"
#include "table.h"

struct cliff_case {
    const char *name;
    struct cliff frame, control;
    bool in_software;
    /* In place of the frames: a figure of ours, with the peer's as its control. */
    double (*measure)(create_function *create);
};

/* clang-format off */
#define FRAMES(kind, many, few, draws) \
    .frame = {&cliff_##kind, (many), (draws), 0}, .control = {&cliff_##kind, (few), (draws), 0}

static const struct cliff_case cases[] = {
    {"cliff/handles",         FRAMES(handles, 600, 60, 600)},
    {"cliff/handles-6000",    FRAMES(handles, 6000, 60, 6000)},
    {"cliff/shaders",         FRAMES(shaders, 600, 60, 600)},
    {"cliff/shaders-6000",    FRAMES(shaders, 6000, 60, 6000)},
    {"cliff/recreated",       FRAMES(recreated_shader, 1, 0, 600)},
    {"cliff/declarations",    FRAMES(declarations, 6000, 60, 6000)},
    {"cliff/pixel-handles",   FRAMES(pixel_shaders, 600, 60, 600)},
    {"cliff/buffers",         FRAMES(buffers, 10000, 100, 10000)},
    {"cliff/textures",        FRAMES(textures, 10000, 100, 10000)},
    {"cliff/fixed-states",    FRAMES(fixed_states, 1500, 150, 1500), .in_software = true},
    {"cliff/state-blocks",    FRAMES(state_blocks, 10000, 100, 10000)},
    {"cliff/lights",          FRAMES(lights, 3000, 8, 3000)},
    {"cliff/software-lights", FRAMES(lights, 3000, 8, 3000), .in_software = true},
    {"cliff/palettes", .frame = {&cliff_palettes, 2, 100, 0}, .control = {&cliff_sheets, 2, 100, 0}},
    {"cliff/p8-writes",       FRAMES(written_texture, D3DFMT_P8, D3DFMT_A8R8G8B8, 20)},
    {"cliff/p8-reads",        FRAMES(read_texture, D3DFMT_P8, D3DFMT_A8R8G8B8, 20)},
    {"cliff/one-pixel", .frame = {&cliff_read_back, 1, 10, 768}, .control = {&cliff_read_back, 768, 10, 768}},
    {"cliff/address-space",  .measure = measure_address_space},
    {"cliff/loading-thread", .measure = measure_loading_thread},
};
/* clang-format on */

static void print_figures(double own, double control)
{
    printf(" %8.3f %8.3f", own, control);
    if (control > 0)
        printf(" %7.2f", own / control);
}

static void run_measure(const struct cliff_case *bench, int rounds)
{
    double best[] = {[OURS] = INFINITY, [PEER] = INFINITY};

    if (bench->measure == measure_loading_thread && contenders_peer_kind() == PEER_DXVK) {
        printf(" needs Wine's own Direct3D");
        return;
    }
    /* A second round would reuse the address space that the first left to the heap. */
    for (int round = 0; round < (bench->measure == measure_address_space ? 1 : rounds); round++)
        for (int who = PEER; who >= OURS; who--)
            best[who] = fmin(best[who], bench->measure(contender(who, false)));
    print_figures(best[OURS], best[PEER]);
}

static void run_frames(const struct cliff_case *bench, struct pass pass)
{
    const struct subject frame = {.cliff = bench->frame}, control = {.cliff = bench->control};
    const bool has_peer = contenders_peer_kind() == PEER_GIVEN;
    create_function *ours = contender(OURS, bench->in_software);
    double own = INFINITY, own_control = INFINITY, peer = INFINITY;

    if (pass.checks)
        require_alike(prove_visible(ours, &frame), prove_visible(ours, &control));
    if (!pass.times)
        return;
    for (int round = 0; round < pass.rounds; round++) {
        own = fmin(own, measure_presents(ours, &frame, 0));
        own_control = fmin(own_control, measure_presents(ours, &control, 0));
        if (has_peer)
            peer = fmin(peer, measure_presents(contender(PEER, bench->in_software), &frame, 0));
    }
    print_figures(own, own_control);
    if (has_peer)
        printf(" %9.3f", peer);
}

static void run(size_t number, struct pass pass)
{
    if (!cases[number].measure)
        run_frames(&cases[number], pass);
    else if (pass.times)
        run_measure(&cases[number], pass.rounds);
    if (pass.times)
        putchar('\n');
}

static const char *name(size_t number)
{
    return cases[number].name;
}

const struct table cliff_table = {
    .count = ARRAYSIZE(cases),
    .name = name,
    .run = run,
    .suits_null_driver = true,
    .heading = "     ours  control   ratio  (--peer)",
    .legend =
        "Times are in ms from one Present to the next. The control is our DLL with as many draws.\n"
        "handles, shaders: 600 or 6,000 of them, equal or all different, against 60.\n"
        "recreated: a shader deleted and created before each of 600 draws, against one kept.\n"
        "declarations, pixel-handles: 6,000 and 600 equal ones against 60.\n"
        "buffers, textures: 10,000 small ones against 100.\n"
        "fixed-states: 1,500 combinations of states on the CPU, against 150.\n"
        "state-blocks: 10,000 against 100. lights: 3,000, one for each draw, against 8.\n"
        "palettes: 100 sprites of a 512 x 512 P8 sheet with two palettes, against two textures.\n"
        "p8: twenty 8 x 8 locks of a 1024 x 1024 texture, a draw after each, against A8R8G8B8.\n"
        "one-pixel: ten CopyRects of one pixel of a 1024 x 768 back buffer, against 768 x 768.\n"
        "For the last two the control is the peer. address-space: the MiB that 100 MiB of\n"
        "default-pool DXT take. loading-thread: ms a texture, while Present waits for 60 Hz.\n",
};
