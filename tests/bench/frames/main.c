/* bench_frames [--list] [--rounds N] [WORD...]: whole frames, on d3d8sw.dll, a copy of our DLL, and
 * on Wine's builtin d3d8 in turn. It runs the cases whose names hold one of the words. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "measure.h"

enum { LARGE_DRAWS = 4, CULLED_CASES = 2 * WORKLOAD_COUNT };

enum ratio { AS_FAST, THE_TIME };

struct bench_case {
    const char *name;
    struct scene scene;
    enum ratio ratio;
    float target;      /* the least for AS_FAST, the most for THE_TIME; 0 for none */
    struct scene peer; /* on our DLL too. Without it, the peer is `scene` on the builtin */
};

#define SCENE(what, shader, ...)                                                                   \
    {                                                                                              \
        .kind = SCENE_##what, .workload = WORKLOAD_##shader, __VA_ARGS__                           \
    }
#define LARGE .side = WORKLOAD_LARGE_SIDE, .draws = LARGE_DRAWS
#define SMALL .side = WORKLOAD_SMALL_SIDE, .draws = WORKLOAD_SMALL_DRAWS
#define SIZE(across, count) .side = (across), .draws = (count)
#define AGAINST_BUILTIN(how, bound) .ratio = (how), .target = (bound)
#define AGAINST_OURS(bound, ...) .ratio = THE_TIME, .target = (bound), .peer = __VA_ARGS__

/* clang-format off */
static const struct bench_case cases[] = {
    {"culled/transform/large",   SCENE(SHADED, TRANSFORM, LARGE),   AGAINST_BUILTIN(AS_FAST, 0.9f)},
    {"culled/transform/small",   SCENE(SHADED, TRANSFORM, SMALL),   AGAINST_BUILTIN(AS_FAST, 0.9f)},
    {"culled/light/large",       SCENE(SHADED, LIGHT, LARGE),       AGAINST_BUILTIN(AS_FAST, 0.9f)},
    {"culled/light/small",       SCENE(SHADED, LIGHT, SMALL),       AGAINST_BUILTIN(AS_FAST, 0.9f)},
    {"culled/skin/large",        SCENE(SHADED, SKIN, LARGE),        AGAINST_BUILTIN(AS_FAST, 0.9f)},
    {"culled/skin/small",        SCENE(SHADED, SKIN, SMALL),        AGAINST_BUILTIN(AS_FAST, 0.9f)},
    {"culled/skin-lights/large", SCENE(SHADED, SKIN_LIGHTS, LARGE), AGAINST_BUILTIN(AS_FAST, 0.9f)},
    {"culled/skin-lights/small", SCENE(SHADED, SKIN_LIGHTS, SMALL), AGAINST_BUILTIN(AS_FAST, 0.9f)},

    {"empty",   SCENE(SHADED, TRANSFORM, SIZE(2, 0)), AGAINST_BUILTIN(AS_FAST, 0)},
    {"typical", SCENE(MIXED, TRANSFORM, SIZE(20, 250)), AGAINST_BUILTIN(AS_FAST, 0)},
    {"visible", SCENE(SHADED, SKIN_LIGHTS, SIZE(WORKLOAD_LARGE_SIDE, 1), .visible = true),
     AGAINST_BUILTIN(AS_FAST, 0)},

    {"fixed/static/large",  SCENE(STATIC, TRANSFORM, LARGE),  AGAINST_BUILTIN(THE_TIME, 1.1f)},
    {"fixed/static/small",  SCENE(STATIC, TRANSFORM, SMALL),  AGAINST_BUILTIN(THE_TIME, 1.1f)},
    {"fixed/dynamic/large", SCENE(DYNAMIC, TRANSFORM, LARGE), AGAINST_BUILTIN(THE_TIME, 1.1f)},
    {"fixed/dynamic/small", SCENE(DYNAMIC, TRANSFORM, SMALL), AGAINST_BUILTIN(THE_TIME, 1.1f)},

    {"create/another", SCENE(NEW_SHADERS, SKIN_LIGHTS, SIZE(10, 1)), AGAINST_BUILTIN(AS_FAST, 10)},
    {"create/first",   SCENE(NEW_SHADERS, SKIN_LIGHTS, SIZE(10, 1), .cold = true),
     AGAINST_BUILTIN(AS_FAST, 0)},

    {"sparse", SCENE(FAR, LIGHT, SIZE(2, 2000)), AGAINST_BUILTIN(AS_FAST, 0)},
    {"scaling/far-indices", SCENE(FAR, LIGHT, SIZE(2, 2000)),
     AGAINST_OURS(2,        SCENE(NEAR, LIGHT, SIZE(2, 2000)))},
    {"scaling/vertices", SCENE(SHADED, LIGHT, SIZE(253, 20)),
     AGAINST_OURS(12,    SCENE(SHADED, LIGHT, SIZE(80, 20)))},
    {"scaling/draws",    SCENE(SHADED, LIGHT, SIZE(10, 20000)),
     AGAINST_OURS(12,    SCENE(SHADED, LIGHT, SIZE(10, 2000)))},
    {"scaling/shaders",  SCENE(NEW_SHADERS, SKIN_LIGHTS, SIZE(10, 200)),
     AGAINST_OURS(12,    SCENE(NEW_SHADERS, SKIN_LIGHTS, SIZE(10, 20)))},
};
/* clang-format on */

static const char legend[] =
    "\nTimes are in ms a frame. In brackets: the part spent in calls from BeginScene to EndScene.\n"
    "The peer is Wine's builtin d3d8, with Mesa's shader cache off. For scaling it is our own "
    "DLL,\n"
    "on near indices or on a tenth of the work. The host culls every triangle, but in `visible`.\n"
    "large: 4 draws of 60,025 vertices. small: 2,000 draws of 100. typical: 250 draws of 400, "
    "with\n"
    "all four shaders. sparse: 2,000 triangles from a million vertices. create: a new 128-slot\n"
    "shader up to its first frame, after other draws (another) or on an unused device (first).\n";

static create_function *ours, *builtin;

static create_function *load(const char *name, bool wines_own)
{
    HMODULE module = LoadLibraryA(name);
    if (!module || is_wine_builtin(module) != wines_own)
        fail("%s is missing, or is not the DLL that it should be; use tests/bench/run", name);
    return (create_function *)(void (*)(void))GetProcAddress(module, "Direct3DCreate8");
}

static void keep_lower(struct timing *best, struct timing timing)
{
    if (timing.frame < best->frame)
        *best = timing;
}

static void print_ratio(double value, enum ratio ratio, double target)
{
    printf(" %7.2fx %-8s", value, ratio == AS_FAST ? "as fast" : "the time");
    if (target) {
        bool met = ratio == AS_FAST ? value >= target : value <= target;
        printf("  %s %-4g %s", ratio == AS_FAST ? ">=" : "<=", target, met ? "met" : "SHORT");
    }
    putchar('\n');
    fflush(stdout);
}

static double run_case(const struct bench_case *bench, int rounds)
{
    const bool against_builtin = !bench->peer.side;
    struct timing own = {.frame = INFINITY}, peer = own;
    printf("%-25s", bench->name);
    fflush(stdout);
    for (int round = 0; round < rounds; round++) {
        struct picture own_proof, peer_proof;
        keep_lower(&own, measure(ours, &bench->scene, &own_proof));
        if (against_builtin) {
            keep_lower(&peer, measure(builtin, &bench->scene, &peer_proof));
            require_alike(&own_proof, &peer_proof);
        } else {
            keep_lower(&peer, measure(ours, &bench->peer, &peer_proof));
        }
        free(own_proof.rgb);
        free(peer_proof.rgb);
    }
    const double value = bench->ratio == AS_FAST ? peer.frame / own.frame : own.frame / peer.frame;
    printf("%7.2f (%6.2f) %7.2f (%6.2f)", own.frame, own.calls, peer.frame, peer.calls);
    print_ratio(value, bench->ratio, bench->target);
    return value;
}

/* Marks the cases whose names hold the word. */
static void choose(const char *word, bool chosen[ARRAYSIZE(cases)])
{
    bool found = false;
    for (size_t i = 0; i < ARRAYSIZE(cases); i++)
        if (strstr(cases[i].name, word))
            chosen[i] = found = true;
    if (!found)
        fail("no case has '%s' in its name; --list shows them", word);
}

static void run_cases(const bool chosen[ARRAYSIZE(cases)], int rounds)
{
    ours = load("d3d8sw.dll", false);
    builtin = load("d3d8.dll", true);
    printf("%-25s%7s %16s %17s %16s\n", "case", "ours", "peer", "ratio", "target");

    double product = 1;
    size_t culled = 0;
    for (size_t i = 0; i < ARRAYSIZE(cases); i++) {
        if (!chosen[i])
            continue;
        double value = run_case(&cases[i], rounds);
        if (i >= CULLED_CASES)
            continue;
        product *= value;
        if (++culled == CULLED_CASES) {
            printf("%-58s", "culled, geometric mean");
            print_ratio(pow(product, 1.0 / CULLED_CASES), AS_FAST, 1.8);
        }
    }
    fputs(legend, stdout);
}

int main(int argc, char **argv)
{
    bool chosen[ARRAYSIZE(cases)] = {false}, all = true;
    int rounds = 3;
    for (int i = 1; i < argc; i++) {
        if (!strcmp(argv[i], "--list")) {
            for (size_t n = 0; n < ARRAYSIZE(cases); n++)
                puts(cases[n].name);
            return EXIT_SUCCESS;
        }
        if (!strcmp(argv[i], "--rounds")) {
            rounds = ++i < argc ? atoi(argv[i]) : 0;
        } else {
            choose(argv[i], chosen);
            all = false;
        }
    }
    if (rounds < 1)
        fail("--rounds needs a number above 0");
    if (all)
        choose("", chosen);
    run_cases(chosen, rounds);
    return EXIT_SUCCESS;
}
