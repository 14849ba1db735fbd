/* What the benchmarks shade: four shaders in the style of the day, a mesh and constants. Portable
 * C that needs no other file of the project. */
#ifndef WORKLOAD_H
#define WORKLOAD_H

#include <stdbool.h>
#include <stdint.h>

enum workload_kind {
    WORKLOAD_TRANSFORM,
    WORKLOAD_LIGHT,
    WORKLOAD_SKIN,
    WORKLOAD_SKIN_LIGHTS,
    WORKLOAD_COUNT,
};

/* The two shapes: one large mesh, and many draws of a small one. */
enum { WORKLOAD_LARGE_SIDE = 245, WORKLOAD_SMALL_SIDE = 10, WORKLOAD_SMALL_DRAWS = 2000 };

/* Constant registers. */
enum {
    WORKLOAD_PROJECTION = 0, /* four rows */
    WORKLOAD_NUMBERS = 4, /* 0, 1, the scale from a colour to a bone's first row, specular power */
    WORKLOAD_EYE = 5,
    WORKLOAD_AMBIENT = 6,
    WORKLOAD_SUN = 7,    /* the direction towards it */
    WORKLOAD_LIGHTS = 8, /* four lights: position, attenuation, diffuse, specular */
    WORKLOAD_BONES = 24, /* three rows each */
    WORKLOAD_CONSTANTS = 96,
};

struct workload_vertex {
    float position[3], normal[3], uv[2];
};

struct workload_skinned_vertex {
    float position[3], weights[4];
    uint8_t bones[4]; /* a D3DCOLOR, since the first cards had no UBYTE4 */
    float normal[3], uv[2];
};

struct workload {
    const char *name;
    const char *text;            /* for vs_assemble() */
    const uint32_t *declaration; /* D3DVSD tokens for stream 0, with their end */
    uint32_t declaration_tokens;
    uint32_t stride;
    bool skinned;
};

extern const struct workload workloads[WORKLOAD_COUNT];

/* A rippled sheet. On screen it lies inside the view, and every triangle runs clockwise, so
 * D3DCULL_CW culls them all. */
struct workload_mesh {
    void *vertices;
    uint32_t vertex_count;
    uint16_t *indices; /* a triangle list */
    uint32_t index_count;
};

/* side * side vertices, where side is 2 to 256. Returns false without memory. */
bool workload_mesh_create(struct workload_mesh *mesh, const struct workload *workload,
                          uint32_t side);
void workload_mesh_destroy(struct workload_mesh *mesh);

void workload_constants(float constants[WORKLOAD_CONSTANTS][4]);

/* The value of c0 for one of the small draws: it moves the mesh a little. */
void workload_changed_constant(uint32_t draw, float c0[4]);

#endif
