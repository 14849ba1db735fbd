/* What the whole-frame benchmark draws. One scene exists at a time, on the current device. */
#ifndef BENCH_SCENES_H
#define BENCH_SCENES_H

#include "executor/workload.h"

enum scene_kind {
    SCENE_SHADED,      /* a constant changes before each draw */
    SCENE_MIXED,       /* the same, with all four shaders in turn, and new bones for each draw */
    SCENE_CHARACTERS,  /* one shader, with new bones and another texture for each draw */
    SCENE_STATIC,      /* fixed function; the world matrix changes before each draw */
    SCENE_DYNAMIC,     /* the same, with the vertices written before each draw */
    SCENE_NEW_SHADERS, /* each draw has a 128-slot shader that was never seen before */
    SCENE_NEAR,        /* one triangle from a million-vertex buffer */
    SCENE_FAR,         /* the same, with its indices far apart */
};

struct scene {
    enum scene_kind kind;
    enum workload_kind workload;
    uint32_t side; /* of the mesh, in vertices */
    uint32_t draws;
    bool visible; /* otherwise the host culls every triangle */
    bool cold;    /* times the device's first draw */
};

#define SCENE(what, shader, ...)                                                                   \
    {                                                                                              \
        .kind = SCENE_##what, .workload = WORKLOAD_##shader, __VA_ARGS__                           \
    }
#define SIZE(across, count) .side = (across), .draws = (count)

void scene_create(const struct scene *scene);

/* Frames with different numbers use different new shaders. */
void scene_draw(const struct scene *scene, uint32_t frame);

void scene_destroy(void);

#endif
