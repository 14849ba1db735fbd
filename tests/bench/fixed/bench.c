/* Times fixed function beside the same work as a vs.1.1 shader, and what a draw adds to it.
 * The contenders take turns, and each figure is the best of all the rounds. */
#include "shaders.h"
#include "vertex/fixed/registers.h"

#include <d3d8sw/vs_text.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { ROUNDS = 300, SMALL = 36, VERTICES = SMALL * 100, OBJECTS = 3000, OUTPUT_FLOATS = 14 };
enum {
    FVF_XYZ_NORMAL_TEX1 = 0x112,
    WANTED = 1 << VS_OUTPUT_COLOR0 | 1 << VS_OUTPUT_COLOR1 | 1 << VS_OUTPUT_TEXCOORD0
};

static const struct bench_case {
    const char *name, *shader;
    uint32_t second_light;
    bool specular, local_viewer;
} cases[] = {
    {"two directional", two_directional, LIGHT_DIRECTIONAL, false, false},
    {"two directional, specular", two_directional_specular, LIGHT_DIRECTIONAL, true, false},
    {"directional and point", with_point, LIGHT_POINT, false, false},
    {"the same, local specular", with_point_specular, LIGHT_POINT, true, true},
};

static uint32_t render[RS_TWEENFACTOR + 1], stages[FIXED_STAGES][32];
static float transforms[512][16], vertices[VERTICES][8], outputs[2][VERTICES * OUTPUT_FLOATS];
static const struct fixed_material material = {{1, 0.8f, 0.6f, 1}, {1, 1, 1}, {1, 1, 1}, {0}, 12};
static struct fixed_light lights[FIXED_MAX_LIGHTS];
static const struct fixed_light *enabled[FIXED_MAX_LIGHTS];
static struct fixed_state state = {render, stages, transforms, &material, enabled, 2, 480};
static struct fixed_constants constants;
static struct vs_layout inputs, layout;
static struct fixed_key key;

static void require(bool holds, const char *complaint)
{
    if (!holds) {
        fprintf(stderr, "bench_fixed: %s\n", complaint);
        exit(1);
    }
}

static double nanoseconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

static void build_scene(void)
{
    static const float turn[16] = {0.8f, 0, 0.6f, 0, 0, 1, 0, 0, -0.6f, 0, 0.8f, 0, 0.5f, 0, 3, 1};
    static const float projection[16] = {1.5f, [5] = 2, [10] = 1.01f, 1, [14] = -1.01f};

    memcpy(transforms[TS_WORLD], turn, sizeof turn);
    memcpy(transforms[TS_VIEW], turn, sizeof turn);
    memcpy(transforms[TS_PROJECTION], projection, sizeof projection);
    render[RS_LIGHTING] = 1;
    fvf_decode(FVF_XYZ_NORMAL_TEX1, &inputs);
    for (int i = 0; i < VERTICES; i++) {
        const float u = (float)i * 0.1f, v = (float)i * 0.003f;
        const float x = cosf(u) * cosf(v), y = sinf(v), z = sinf(u) * cosf(v);
        memcpy(vertices[i], (const float[]){x, y, z, x, y, z, u, v}, sizeof *vertices);
    }
    for (int i = 0; i < FIXED_MAX_LIGHTS; i++) {
        lights[i] = (struct fixed_light){LIGHT_DIRECTIONAL,
                                         {0.5f, 0.4f, 0.3f},
                                         {1, 1, 1},
                                         {0.1f},
                                         {1, 2, -1},
                                         {(float)i, -1, 1},
                                         50,
                                         1,
                                         {0.5f, 0.1f, 0.01f},
                                         1,
                                         2};
        enabled[i] = &lights[i];
    }
}

static void choose(const struct bench_case *chosen)
{
    lights[1].type = chosen->second_light;
    render[RS_SPECULARENABLE] = chosen->specular;
    render[RS_LOCALVIEWER] = chosen->local_viewer;
    fixed_key_build(&state, &inputs, WANTED, FIXED_MODE_DRAW, &key);
    fixed_lay_out(&key, &inputs, &layout);
    fixed_constants_invalidate(&constants, FIXED_CHANGED_ALL);
    fixed_constants_load(&constants, &key, &state);
}

/* ---- Vertices ---- */

struct contender {
    struct vs_program *program;
    struct vs_kernel *kernel;
    const union vs_vector *constants;
    double best;
};

static struct contender compile(const uint32_t *tokens, size_t count, enum vs_executor executor)
{
    struct contender made = {.best = INFINITY};
    struct vs_error error;

    require(!vs_program_decode(tokens, count, &made.program, &error), error.message);
    require(!vs_kernel_create(made.program, &layout, executor, &made.kernel, &error),
            error.message);
    require(vs_kernel_executor(made.kernel) == executor, "a kernel was not compiled");
    return made;
}

static struct contender compile_fixed(enum vs_executor executor)
{
    size_t count;
    uint32_t *tokens = fixed_generate(&key, &count);
    struct contender made = compile(tokens, count, executor);

    free(tokens);
    made.constants = constants.registers;
    return made;
}

static struct contender compile_shader(const char *text, enum vs_executor executor)
{
    static const struct {
        uint32_t to, from, count;
    } moves[] = {{0, C_COMBINED, 4},         {4, C_MATRICES, MATRIX_SIZE},
                 {11, C_BASE_COLOR, 1},      {12, C_SPECULAR, 1},
                 {20, C_LIGHTS, LIGHT_SIZE}, {30, C_LIGHTS + LIGHT_SIZE, LIGHT_SIZE}};
    static union vs_vector own[VS_1_CONSTANTS];
    struct vs_assembly *assembly;
    struct vs_text_error error;
    size_t count;

    require(!vs_assemble(&(struct vs_file){NULL, text, strlen(text)}, NULL, &assembly, &error),
            error.message);
    const uint32_t *tokens = vs_assembly_tokens(assembly, &count);
    struct contender made = compile(tokens, count, executor);
    vs_assembly_free(assembly);
    for (size_t i = 0; i < sizeof moves / sizeof *moves; i++)
        memcpy(&own[moves[i].to], &constants.registers[moves[i].from],
               moves[i].count * sizeof *own);
    made.constants = own;
    return made;
}

static void destroy(struct contender *contender)
{
    vs_kernel_free(contender->kernel);
    vs_program_free(contender->program);
}

static void take_turn(struct contender *contender, uint32_t in_a_draw, float *output)
{
    const struct vs_stream streams[VS_MAX_STREAMS] = {
        {vertices, sizeof vertices, sizeof *vertices}};
    struct vs_batch batch = {streams, contender->constants, .count = in_a_draw};
    const double start = nanoseconds();

    for (; batch.first < VERTICES; batch.first += in_a_draw) {
        batch.output = (char *)output + (size_t)batch.first * layout.output_stride;
        vs_kernel_run(contender->kernel, &batch);
    }
    contender->best = fmin(contender->best, (nanoseconds() - start) / VERTICES);
}

static void compare(const struct bench_case *chosen, enum vs_executor executor, uint32_t in_a_draw)
{
    choose(chosen);
    struct contender both[] = {compile_fixed(executor), compile_shader(chosen->shader, executor)};

    /* Both write to one place, so that neither is luckier with the cache. */
    for (int turn = 0; turn < 2 * ROUNDS; turn++)
        take_turn(&both[turn % 2], in_a_draw, outputs[0]);
    take_turn(&both[0], in_a_draw, outputs[1]);
    for (size_t i = 0; i < VERTICES * (layout.output_stride / sizeof(float)); i++)
        require(fabsf(outputs[0][i] - outputs[1][i]) < 1e-4f, "the two give different vertices");
    printf("%-28s %-5s %8u %8.2f %8.2f %7.2f\n", chosen->name, vs_executor_name(executor),
           (unsigned)in_a_draw, both[0].best, both[1].best, both[0].best / both[1].best);
    destroy(&both[0]);
    destroy(&both[1]);
}

/* ---- Draws ---- */

static void time_draws(const char *name, bool build_key, bool move, uint32_t changes)
{
    double best = INFINITY;

    for (int round = 0; round < ROUNDS; round++) {
        const double start = nanoseconds();
        for (int object = 0; object < OBJECTS; object++) {
            if (build_key)
                fixed_key_build(&state, &inputs, WANTED, FIXED_MODE_DRAW, &key);
            if (!move)
                continue;
            fixed_constants_invalidate_transform(&constants, TS_WORLD);
            if (changes)
                fixed_constants_invalidate(&constants, changes);
            fixed_constants_load(&constants, &key, &state);
        }
        best = fmin(best, (nanoseconds() - start) / OBJECTS);
    }
    printf("%-43s %8.1f\n", name, best);
}

static void time_compiling(uint32_t count)
{
    double best = INFINITY;

    state.light_count = count;
    for (uint32_t i = 0; i < count; i++)
        lights[i].type = LIGHT_SPOT;
    fixed_key_build(&state, &inputs, WANTED, FIXED_MODE_DRAW, &key);
    for (int round = 0; round < 5; round++) {
        const double start = nanoseconds();
        struct contender made = compile_fixed(vs_executor_best());
        best = fmin(best, nanoseconds() - start);
        destroy(&made);
    }
    printf("%3u spot lights with specular %22.2f\n", (unsigned)count, best / 1e6);
}

int main(void)
{
    build_scene();
    printf("%-34s %8s %8s %8s %7s\n", "ns a vertex", "a draw", "fixed", "vs.1.1", "ratio");
    for (enum vs_executor executor = vs_executor_best(); executor >= VS_EXECUTOR_SSE2; executor--) {
        for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
            compare(&cases[i], executor, VERTICES);
            compare(&cases[i], executor, SMALL);
        }
    }

    puts("\nns a draw, with the last case's lights");
    time_draws("building the key", true, false, 0);
    time_draws("loading a world matrix", false, true, 0);
    time_draws("and a material", false, true, FIXED_CHANGED_MATERIAL);
    time_draws("and the lights", false, true, FIXED_CHANGED_MATERIAL | FIXED_CHANGED_LIGHTS);

    puts("\nms from a key to its kernel");
    time_compiling(2);
    time_compiling(8);
    time_compiling(FIXED_MAX_LIGHTS);
    return 0;
}
