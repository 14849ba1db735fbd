/* Turns the game's vertices into the host's: by shading them, or for fixed function by copying. */
#ifndef D3D8SW_VERTEX_SOURCE_H
#define D3D8SW_VERTEX_SOURCE_H

#include "bindings.h"
#include "shader/vertex_shader.h"

struct vertex_source {
    struct host_format format; /* of what it writes */
    uint32_t used_streams;
    struct vs_stream streams[VS_MAX_STREAMS]; /* the caller fills in those that are used */

    const struct vertex_shader *shader; /* NULL for fixed function */
    const union vs_vector *constants;

    const struct fixed_format *fixed;
    struct fixed_format from_fvf;
    bool keeps_layout; /* the vertices are copied as they lie, not packed */
};

/* For a shader or, if that is NULL, for the current FVF code. */
HRESULT vertex_source_init(struct vertex_source *source, struct device *device,
                           struct vertex_shader *shader);

/* Both complete the source. The first reads the bound streams; the second reads stream 0 here. */
void vertex_source_use_buffers(struct vertex_source *source, const struct device *device);
void vertex_source_use_memory(struct vertex_source *source, const struct vs_stream *stream);

/* The number of vertices that start inside the longest stream. */
uint64_t vertex_source_length(const struct vertex_source *source);

/* How many bytes of a vertex it reads from the stream. */
uint32_t vertex_source_extent(const struct vertex_source *source, UINT stream);

/* Writes `count` vertices: those that `numbers` lists or, if it is NULL, those from `first` on.
 * What lies outside a stream reads as zeros. */
void vertex_source_write(const struct vertex_source *source, uint32_t first,
                         const uint32_t *numbers, uint32_t count, void *output);

#endif
