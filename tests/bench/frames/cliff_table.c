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

enum { OWN_FIGURE, CONTROL_FIGURE, PEER_FIGURE };

static bool is_possible(const struct cliff_case *bench)
{
    return bench->measure != measure_loading_thread || contenders_peer_kind() != PEER_DXVK;
}

static bool has_peer_figure(const struct cliff_case *bench)
{
    return !bench->measure && contenders_peer_kind() == PEER_GIVEN;
}

static void check(size_t number)
{
    const struct cliff_case *bench = &cases[number];
    create_function *ours = contender(OURS, bench->in_software);

    if (!bench->measure)
        require_alike(prove_visible(ours, &(struct subject){.cliff = bench->frame}),
                      prove_visible(ours, &(struct subject){.cliff = bench->control}));
}

static struct figures measure(size_t number)
{
    const struct cliff_case *bench = &cases[number];
    const struct subject frame = {.cliff = bench->frame}, control = {.cliff = bench->control};
    create_function *ours = contender(OURS, bench->in_software);
    create_function *peer = contender(PEER, bench->in_software);
    struct figures figures = {{0}};

    if (!bench->measure) {
        figures.values[OWN_FIGURE] = measure_presents(ours, &frame, 0);
        figures.values[CONTROL_FIGURE] = measure_presents(ours, &control, 0);
    } else if (is_possible(bench)) {
        /* The peer goes first, or it would reuse the address space that ours left to the heap. */
        figures.values[CONTROL_FIGURE] = bench->measure(peer);
        figures.values[OWN_FIGURE] = bench->measure(ours);
    }
    if (has_peer_figure(bench))
        figures.values[PEER_FIGURE] = measure_presents(peer, &frame, 0);
    return figures;
}

static void print(size_t number, struct figures best, bool on_null_driver)
{
    const double own = best.values[OWN_FIGURE], control = best.values[CONTROL_FIGURE];

    (void)on_null_driver;
    if (is_possible(&cases[number]))
        printf(" %8.3f %8.3f", own, control);
    else
        printf(" needs Wine's own Direct3D");
    if (control > 0)
        printf(" %7.2f", own / control);
    if (has_peer_figure(&cases[number]))
        printf(" %9.3f", best.values[PEER_FIGURE]);
    putchar('\n');
}

static const char *name(size_t number)
{
    return cases[number].name;
}

const struct table cliff_table = {
    .count = ARRAYSIZE(cases),
    .name = name,
    .check = check,
    .measure = measure,
    .print = print,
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
