/* Frames that the host finishes one at a time, which shows the cost of the host's thread too. */
#include <stdio.h>
#include <stdlib.h>

#include "measure.h"
#include "table.h"

enum { LARGE_DRAWS = 4, CULLED_CASES = 2 * WORKLOAD_COUNT };

enum ratio { AS_FAST, THE_TIME };

struct bench_case {
    const char *name;
    struct scene scene;
    enum ratio ratio;
    float target;      /* the least for AS_FAST, the most for THE_TIME; 0 for none */
    struct scene peer; /* on our DLL too. Without it, the peer is `scene` on the other DLL */
};

#define LARGE .side = WORKLOAD_LARGE_SIDE, .draws = LARGE_DRAWS
#define SMALL .side = WORKLOAD_SMALL_SIDE, .draws = WORKLOAD_SMALL_DRAWS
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

    {"typical", SCENE(MIXED, TRANSFORM, SIZE(20, 250)), AGAINST_BUILTIN(THE_TIME, 0.6f)},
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

static void print_ratio(double value, enum ratio ratio, double target)
{
    printf(" %7.2fx %-8s", value, ratio == AS_FAST ? "as fast" : "the time");
    if (target) {
        bool met = ratio == AS_FAST ? value >= target : value <= target;
        printf("  %s %-4g %s", ratio == AS_FAST ? ">=" : "<=", target, met ? "met" : "SHORT");
    }
    putchar('\n');
}

static void add_to_culled_mean(double value)
{
    static double product = 1;
    static int count;

    product *= value;
    if (++count < CULLED_CASES)
        return;
    printf("%-58s", "culled, geometric mean");
    print_ratio(pow(product, 1.0 / CULLED_CASES), AS_FAST,
                contenders_peer_kind() == PEER_BUILTIN ? 1.8 : 0);
}

static struct figures measure(size_t number)
{
    const struct bench_case *bench = &cases[number];
    const bool against_ours = bench->peer.side;
    struct picture own_proof, peer_proof;
    const struct timing own = measure_finished(contender(OURS, false), &bench->scene, &own_proof);
    const struct timing peer =
        measure_finished(contender(against_ours ? OURS : PEER, false),
                         against_ours ? &bench->peer : &bench->scene, &peer_proof);

    if (against_ours) {
        free(own_proof.rgb);
        free(peer_proof.rgb);
    } else {
        require_alike(own_proof, peer_proof);
    }
    return (struct figures){{own.frame, own.calls, peer.frame, peer.calls}};
}

static void print(size_t number, struct figures best, bool on_null_driver)
{
    const struct bench_case *bench = &cases[number];
    const bool against_ours = bench->peer.side;
    const struct timing own = {best.values[0], best.values[1]};
    const struct timing peer = {best.values[2], best.values[3]};

    (void)on_null_driver;
    const double value = bench->ratio == AS_FAST ? peer.frame / own.frame : own.frame / peer.frame;
    printf("%7.2f (%6.2f) %7.2f (%6.2f)", own.frame, own.calls, peer.frame, peer.calls);
    print_ratio(value, bench->ratio,
                against_ours || contenders_peer_kind() == PEER_BUILTIN ? bench->target : 0);
    if (number < CULLED_CASES)
        add_to_culled_mean(value);
}

static const char *name(size_t number)
{
    return cases[number].name;
}

const struct table finished_table = {
    .count = ARRAYSIZE(cases),
    .name = name,
    .measure = measure,
    .print = print,
    .heading = "   ours             peer             ratio           target",
    .legend =
        "Times are in ms, until the host has finished the frame. In brackets: the part spent in\n"
        "calls from BeginScene to EndScene.\n"
        "For scaling the peer is our own DLL, on near indices or on a tenth of the work.\n"
        "The host culls every triangle, but in `visible`.\n"
        "large: 4 draws of 60,025 vertices. small: 2,000 draws of 100.\n"
        "typical: 250 draws of 400 vertices, with the four shaders in turn.\n"
        "sparse: 2,000 triangles from a million vertices. create: a new 128-slot shader\n"
        "up to its first frame, after other draws (another) or on an unused device (first).\n",
};
