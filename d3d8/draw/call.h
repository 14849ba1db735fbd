/* One draw, as the game means it. */
#ifndef D3D8SW_DRAW_CALL_H
#define D3D8SW_DRAW_CALL_H

#include "draw/primitives.h"
#include "state/state.h"
#include "vertex/format.h"
#include "vertex/program.h"

struct draw_call {
    struct program *program; /* NULL for fixed function */
    const struct vertex_format *format;
    const struct binding *buffers;            /* that hold the streams, or NULL */
    struct vs_stream streams[VS_MAX_STREAMS]; /* only those that the format reads are set */
    struct primitives run;                    /* never empty */
    struct index_range range;                 /* of the run's indices */
};

/* Who works on a draw's vertices. */
enum vertex_path {
    PATH_HOST,      /* the host's fixed function, or nobody if they are pre-transformed */
    PATH_SHADER,    /* the executor, with the game's shader */
    PATH_FIXED,     /* the executor, with a program made from the state */
    PATH_UNPROJECT, /* the executor, which takes pre-transformed ones back to clip space */
};

/* Both set the streams of a call that has its format. */
void draw_call_use_buffers(struct draw_call *call, const struct binding buffers[VS_MAX_STREAMS]);
void draw_call_use_memory(struct draw_call *call, const struct vs_stream *stream_0);

bool draw_call_has_vertices(const struct draw_call *call);

/* The number of vertices that start inside the longest stream, or UINT32_MAX if there is no end. */
uint32_t draw_call_vertices(const struct draw_call *call);

#endif
