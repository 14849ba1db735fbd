/* Vertex shaders: a declaration, and a function unless the draw is fixed-function. */
#ifndef D3D8SW_VERTEX_SHADER_H
#define D3D8SW_VERTEX_SHADER_H

#include "fixed_format.h"

struct device;
struct host_format;

struct declared_constant {
    UINT index;
    union vs_vector value;
};

struct vertex_shader {
    struct device *device;
    /* The game's tokens, to give back. */
    uint32_t *declaration, *function;
    size_t declaration_count, function_count;
    struct declared_constant *constants;
    size_t constant_count;

    struct fixed_format fixed; /* where there is no program */

    struct vs_program *program;
    struct vs_assembly *replacement; /* the program's tokens, where they are a modder's */
    struct vs_layout layout;
    uint32_t streams; /* bit n: the program reads stream n */
    /* Both are made by the first draw that needs them. */
    const struct host_format *host_format;
    struct vs_kernel *kernel;
    struct vertex_shader *newer, *older;
    struct vertex_shader *for_patches; /* the same, for tessellated vertices; or NULL */
};

/* The shaders that have a kernel, by when it last ran. Only so many keep theirs, since each takes
 * address space, and games create thousands. */
struct kernel_cache {
    struct vertex_shader *newest, *oldest;
    size_t count;
    enum vs_executor announced;
};

/* Decodes a function as D3D8 accepts it: 1.0 or 1.1, with no constant past the limit. */
enum vs_status vertex_shader_decode(const DWORD *function, DWORD constant_limit,
                                    struct vs_program **program, struct vs_error *error);

HRESULT vertex_shader_create(struct device *device, const DWORD *declaration, const DWORD *function,
                             struct vertex_shader **created);

/* Takes a struct vertex_shader. */
void vertex_shader_destroy(void *object);

/* NULL for an FVF code, and for a handle that names nothing. */
struct vertex_shader *vertex_shader_find(const struct device *device, DWORD handle);

/* Whether the value is a live handle, or an FVF code that makes sense. */
bool vertex_shader_exists(const struct device *device, DWORD handle);

/* Makes a value that exists current, and loads its declaration's constants. */
HRESULT vertex_shader_select(struct device *device, DWORD handle);

/* Sees that a shader with a program has its kernel, until the next call. */
HRESULT kernel_cache_use(struct vertex_shader *shader);
void kernel_cache_drop(struct vertex_shader *shader);

#endif
