/* Vertex shaders: a declaration, and a function unless the draw is fixed-function. */
#ifndef D3D8SW_VERTEX_SHADER_H
#define D3D8SW_VERTEX_SHADER_H

#include "vertex/definitions.h"
#include "vertex/format.h"
#include "vertex/program.h"

struct vertex_shader {
    struct host *host;
    /* The game's tokens, to give back. */
    uint32_t *declaration, *function;
    size_t declaration_count, function_count;
    struct declared_constant *constants;
    size_t constant_count;
    struct definitions definitions;

    struct vs_layout declared; /* all the inputs that a function may read */
    uint32_t generated;        /* and those that only a patch has */
    struct program program;    /* the function, or what a modder put in its place */
    struct vertex_format format;

    struct vertex_shader *next, **link; /* in a list, if it has been put in one */
};

/* Decodes a function as D3D8 accepts it: 1.0 or 1.1, with no constant past the limit. */
enum vs_status vertex_shader_decode(const DWORD *function, DWORD constant_limit,
                                    struct vs_program **program, struct vs_error *error);

HRESULT vertex_shader_create(struct host *host, const DWORD *declaration, const DWORD *function,
                             struct vertex_shader **created);

/* Has the shader run this function from now on. A failure changes nothing. */
enum vs_status vertex_shader_load(struct vertex_shader *shader, const DWORD *function,
                                  struct vs_error *error);

/* Puts it at the head of a list, which it leaves when it is destroyed. */
void vertex_shader_enlist(struct vertex_shader *shader, struct vertex_shader **list);

/* `object` is a struct vertex_shader, so that this can be given to map_clear. */
void vertex_shader_destroy(void *object);

#endif
