/* The triangles that either kind of patch becomes. */
#ifndef D3D8SW_PATCH_MESH_H
#define D3D8SW_PATCH_MESH_H

#include <d3d8sw/vs_run.h>

enum { PATCH_MAX_SEGMENTS = 128 }; /* along one edge; a larger count gets this many */

/* Memory that only grows, so that a patch drawn in every frame allocates in the first alone. */
struct patch_memory {
    void *bytes;
    size_t capacity;
};

/* Without memory it returns false, and leaves the old bytes. */
bool patch_reserve(struct patch_memory *memory, size_t size);

/* An indexed triangle list, whose vertices are laid out as the patch's `inputs` say. It starts as
 * all zeros. Triangles wind as (0, 0), (1, 0), (0, 1) do in u and v. */
struct patch_mesh {
    struct patch_memory vertices;
    struct patch_memory indices; /* uint16_t */
    uint32_t vertex_count, triangle_count;
};

void patch_mesh_free(struct patch_mesh *mesh);

/* The type that an element has in a mesh. Colours and blend indices stay as bytes, which is what
 * fixed function takes. */
enum vs_input_type patch_element_type(enum vs_input_type type);

/* Writes an element of one of those types. */
void patch_store(uint8_t *to, enum vs_input_type type, const double value[4]);

#endif
