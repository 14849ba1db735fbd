/* bench_frames [--list] [--rounds N] [--dxvk FOLDER] [WORD...]: whole frames, on our DLL and on a
 * peer's in turn. It runs the cases whose names hold one of the words. The peer is Wine's builtin
 * d3d8, or else DXVK's, and then ours runs on DXVK's d3d9. */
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
    struct scene peer; /* on our DLL too. Without it, the peer is `scene` on the other DLL */
};

/* These give both times as a share of the peer's. */
struct cost_case {
    const char *name;
    enum crowd crowd;
    bool in_software;                  /* with our fixed_function = software */
    float thread_target, frame_target; /* the most; 0 for none */
    struct scene scene;                /* where there is no crowd */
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

#define IN_64_BITS(bound) (sizeof(void *) == 8 ? (bound) : 0)

/* clang-format off */
static const struct cost_case cost_cases[] = {
    {"cost/objects",       CROWD_OBJECTS,       .thread_target = 1.2f},
    {"cost/states",        CROWD_STATES,        .thread_target = 1},
    {"cost/quads-up",      CROWD_QUADS_UP,      .thread_target = 0.6f},
    {"cost/quads-dynamic", CROWD_QUADS_DYNAMIC, .thread_target = 0.6f},
    {"cost/three-shaders", CROWD_SHADERS,       .thread_target = 1.1f, .frame_target = IN_64_BITS(0.5f)},
    {"cost/typical",       .scene = SCENE(MIXED, TRANSFORM, SIZE(20, 250)),
                                                .thread_target = 1.4f, .frame_target = 0.6f},
    {"cost/software-objects", CROWD_OBJECTS, .in_software = true, .frame_target = IN_64_BITS(0.6f)},
    {"cost/software-lights",  CROWD_LIGHTS,  .in_software = true},
};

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

enum { COST_CASES = ARRAYSIZE(cost_cases), ALL_CASES = COST_CASES + ARRAYSIZE(cases) };

static const char cost_legend[] =
    "\nTimes are in ms a frame. Thread: the game's, from BeginScene to EndScene.\n"
    "objects: 3,000 lit ones of 36 vertices, a matrix each, a texture every 30.\n"
    "states: the same, with three states set before each and put back after it.\n"
    "three-shaders: the same objects, by short shaders that write different outputs.\n"
    "quads: 5,000, by DrawPrimitiveUP with a texture every 100, or with a lock for each.\n"
    "software: with fixed_function = software. lights: each object chooses among eight.\n"
    "All those face the eye, in a viewport of 16 x 12.\n"
    "typical: 250 draws of 400 vertices with four shaders in turn, which the host culls.\n";

static const char legend[] =
    "\nTimes are in ms a frame. In brackets: the part spent in calls from BeginScene to EndScene.\n"
    "For scaling the peer is our own DLL, on near indices or on a tenth of the work.\n"
    "The host culls every triangle, but in `visible`.\n"
    "large: 4 draws of 60,025 vertices. small: 2,000 draws of 100.\n"
    "sparse: 2,000 triangles from a million vertices. create: a new 128-slot shader\n"
    "up to its first frame, after other draws (another) or on an unused device (first).\n";

static create_function *ours, *theirs;
static const char *dxvk_folder;

/* ---- The DLLs ---- */

static HMODULE load(const char *name, bool wines_own)
{
    HMODULE module = LoadLibraryA(name);
    if (!module || is_wine_builtin(module) != wines_own)
        fail("%s is missing, or is not the DLL that it should be; use tests/bench/run", name);
    return module;
}

static HMODULE load_from_dxvk(const char *name)
{
    char path[MAX_PATH];
    if (snprintf(path, sizeof(path), "%s\\%s", dxvk_folder, name) >= (int)sizeof(path))
        fail("the path of DXVK's folder is too long");
    return load(path, false);
}

static create_function *entry_of(HMODULE module)
{
    return (create_function *)(void (*)(void))GetProcAddress(module, "Direct3DCreate8");
}

static void load_contenders(void)
{
    /* Once loaded, it is the d3d9.dll that both d3d8s get by name. */
    if (dxvk_folder && load_from_dxvk("d3d9.dll") != GetModuleHandleA("d3d9.dll"))
        fail("another d3d9.dll was loaded before DXVK's");
    theirs = entry_of(dxvk_folder ? load_from_dxvk("d3d8.dll") : load("d3d8.dll", true));
    ours = entry_of(load("d3d8sw.dll", false));
    printf("%d-bit code. Ours is on %s d3d9, and the peer is %s d3d8.\n", (int)sizeof(void *) * 8,
           dxvk_folder ? "DXVK's" : "Wine's", dxvk_folder ? "DXVK's" : "Wine's builtin");
}

/* A DLL reads its settings once, so other settings take another copy. */
static create_function *ours_in_software(void)
{
    static const char variable[] = "D3D8SW_FIXED_FUNCTION";
    static create_function *create;

    if (!create) {
        char before[64] = "";
        GetEnvironmentVariableA(variable, before, sizeof(before));
        SetEnvironmentVariableA(variable, "software");
        create = entry_of(load("d3d8sw-software.dll", false));
        IDirect3D8 *d3d = create(D3D_SDK_VERSION);
        if (!d3d)
            fail("Direct3DCreate8 failed");
        IDirect3D8_Release(d3d);
        SetEnvironmentVariableA(variable, *before ? before : NULL);
    }
    return create;
}

/* ---- Cases ---- */

static void keep_lower(struct timing *best, struct timing timing)
{
    best->frame = fmin(best->frame, timing.frame);
    best->calls = fmin(best->calls, timing.calls);
}

static void print_cost(double own, double peer, double target)
{
    printf(" %7.2f %7.2f %6.2f", own, peer, own / peer);
    if (target && !dxvk_folder)
        printf(" <= %-3g %-5s", target, own / peer <= target ? "met" : "SHORT");
    else
        printf("%13s", "");
}

static struct timing measure_cost(create_function *create, const struct cost_case *bench,
                                  struct picture *proof)
{
    return bench->crowd ? measure_crowd(create, bench->crowd, proof)
                        : measure(create, &bench->scene, proof);
}

static void run_cost_case(const struct cost_case *bench, int rounds)
{
    create_function *create = bench->in_software ? ours_in_software() : ours;
    struct timing own = {INFINITY, INFINITY}, peer = own;
    printf("%-22s", bench->name);
    fflush(stdout);
    for (int round = 0; round < rounds; round++) {
        struct picture own_proof, peer_proof;
        keep_lower(&own, measure_cost(create, bench, &own_proof));
        keep_lower(&peer, measure_cost(theirs, bench, &peer_proof));
        require_alike(&own_proof, &peer_proof);
        free(own_proof.rgb);
        free(peer_proof.rgb);
    }
    print_cost(own.calls, peer.calls, bench->thread_target);
    print_cost(own.frame, peer.frame, bench->frame_target);
    putchar('\n');
    fflush(stdout);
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
    const bool against_theirs = !bench->peer.side;
    struct timing own = {INFINITY, INFINITY}, peer = own;
    printf("%-25s", bench->name);
    fflush(stdout);
    for (int round = 0; round < rounds; round++) {
        struct picture own_proof, peer_proof;
        keep_lower(&own, measure(ours, &bench->scene, &own_proof));
        if (against_theirs) {
            keep_lower(&peer, measure(theirs, &bench->scene, &peer_proof));
            require_alike(&own_proof, &peer_proof);
        } else {
            keep_lower(&peer, measure(ours, &bench->peer, &peer_proof));
        }
        free(own_proof.rgb);
        free(peer_proof.rgb);
    }
    const double value = bench->ratio == AS_FAST ? peer.frame / own.frame : own.frame / peer.frame;
    printf("%7.2f (%6.2f) %7.2f (%6.2f)", own.frame, own.calls, peer.frame, peer.calls);
    print_ratio(value, bench->ratio, against_theirs && dxvk_folder ? 0 : bench->target);
    return value;
}

static const char *name_of(size_t number)
{
    return number < COST_CASES ? cost_cases[number].name : cases[number - COST_CASES].name;
}

/* Marks the cases whose names hold the word. */
static void choose(const char *word, bool chosen[ALL_CASES])
{
    bool found = false;
    for (size_t i = 0; i < ALL_CASES; i++)
        if (strstr(name_of(i), word))
            chosen[i] = found = true;
    if (!found)
        fail("no case has '%s' in its name; --list shows them", word);
}

static void run_cost_cases(const bool chosen[COST_CASES], int rounds)
{
    if (!memchr(chosen, true, COST_CASES))
        return;
    printf("\n%-16s%14s %7s %6s %20s %7s %6s\n", "case", "thread: ours", "peer", "ratio",
           "frame: ours", "peer", "ratio");
    for (size_t i = 0; i < COST_CASES; i++)
        if (chosen[i])
            run_cost_case(&cost_cases[i], rounds);
    fputs(cost_legend, stdout);
}

static void run_cases(const bool chosen[ARRAYSIZE(cases)], int rounds)
{
    if (!memchr(chosen, true, ARRAYSIZE(cases)))
        return;
    printf("\n%-25s%7s %16s %17s %16s\n", "case", "ours", "peer", "ratio", "target");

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
            print_ratio(pow(product, 1.0 / CULLED_CASES), AS_FAST, dxvk_folder ? 0 : 1.8);
        }
    }
    fputs(legend, stdout);
}

int main(int argc, char **argv)
{
    bool chosen[ALL_CASES] = {false}, all = true;
    int rounds = 3;
    for (int i = 1; i < argc; i++) {
        if (!strcmp(argv[i], "--list")) {
            for (size_t n = 0; n < ALL_CASES; n++)
                puts(name_of(n));
            return EXIT_SUCCESS;
        }
        if (!strcmp(argv[i], "--rounds")) {
            rounds = ++i < argc ? atoi(argv[i]) : 0;
        } else if (!strcmp(argv[i], "--dxvk")) {
            if (++i == argc)
                fail("--dxvk needs a folder");
            dxvk_folder = argv[i];
        } else {
            choose(argv[i], chosen);
            all = false;
        }
    }
    if (rounds < 1)
        fail("--rounds needs a number above 0");
    if (all)
        choose("", chosen);
    load_contenders();
    run_cost_cases(chosen, rounds);
    run_cases(chosen + COST_CASES, rounds);
    return EXIT_SUCCESS;
}
