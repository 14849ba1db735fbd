/* What the steps of a sequence share. */
#ifndef TESTS_SEQUENCE_STEPS_H
#define TESTS_SEQUENCE_STEPS_H

#include "sequence.h"

#include "harness/random.h"

enum {
    CELLS = LARGE_SIDE / CELL,
    IMAGES = 7, /* the first is the back buffer */
    DEPTHS = 3, /* the first is the automatic one */
    VERTEX_BUFFERS = 4,
    INDEX_BUFFERS = 2,
    VERTEX_SHADERS = 4,
    PIXEL_SHADERS = 2,
    BLOCKS = 3,
    PALETTES = 2,
    STAGES = 2,
};

/* Vertex shader constants. */
enum { C_TRANSLATION, C_HALF_PIXEL, C_COLOR };

/* A texture, surface or buffer. The record outlives the sequence's reference, since the device or a
 * state block may keep the object. */
struct object {
    struct object *older;
    char name[24];
    void *com;
    D3DPOOL pool;
    DWORD usage;
    D3DFORMAT format;

    IDirect3DSurface8 *surface; /* itself or its first level, with no reference of its own */
    UINT side, levels;          /* no levels: not a texture */
    bool is_lockable, is_cleared;
    BYTE palette_indices[CELLS][CELLS];

    bool is_pretransformed;
    uint32_t drawn_shapes; /* a bit for each that a draw may have read since the last DISCARD */
};

struct sequence {
    const struct sequence_plan *plan;
    struct sequence_result result;
    uint64_t random;
    IDirect3DDevice8 *device;
    D3DPRESENT_PARAMETERS parameters;

    struct object *newest;
    unsigned object_count;
    struct object *images[IMAGES], *depths[DEPTHS];
    struct object *vertex_buffers[VERTEX_BUFFERS], *index_buffers[INDEX_BUFFERS];
    struct object *large_vertices, *large_indices;
    struct object *target, *depth; /* as bound */

    DWORD vertex_shaders[VERTEX_SHADERS], pixel_shaders[PIXEL_SHADERS], blocks[BLOCKS];
    D3DCOLOR palettes[PALETTES][256];
    UINT palette;
};

static inline uint32_t below(struct sequence *sequence, uint32_t limit)
{
    return random_below(&sequence->random, limit);
}

static inline bool one_in(struct sequence *sequence, uint32_t count)
{
    return !below(sequence, count);
}

#define ANY_OF(sequence, array) ((array)[below(sequence, COUNT_OF(array))])

/* ---- sequence.c ---- */

void trace(struct sequence *sequence, const char *format, ...)
    __attribute__((format(gnu_printf, 2, 3)));

/* Its alpha, and any product of two such, is far from the alpha test's thresholds. */
D3DCOLOR any_color(struct sequence *sequence);

struct object *object_add(struct sequence *sequence, const char *kind, struct object description);

/* The record of what a Get method returned, whose reference this releases. NULL for NULL. */
struct object *object_returned(struct sequence *sequence, void *com);

const char *object_name(const struct object *object);

/* Empties the slot, if it is not empty. */
void object_release(struct sequence *sequence, struct object **slot);

/* ---- images.c ---- */

void images_adopt_implicit(struct sequence *sequence);
void images_fill_slots(struct sequence *sequence);
void images_prepare_draw(struct sequence *sequence);
void image_read(struct sequence *sequence, const struct object *image);
void palette_select(struct sequence *sequence, UINT palette);
void palette_write(struct sequence *sequence, UINT palette);

void step_replace_image(struct sequence *sequence);
void step_write_image(struct sequence *sequence);
void step_read_image(struct sequence *sequence);
void step_copy_rects(struct sequence *sequence);
void step_update_texture(struct sequence *sequence);
void step_change_palette(struct sequence *sequence);
void step_set_texture(struct sequence *sequence);
void step_set_target(struct sequence *sequence);
void step_clear(struct sequence *sequence);

/* ---- states.c ---- */

void states_set_initial(struct sequence *sequence);
void viewport_set(struct sequence *sequence, UINT x, UINT y, UINT side);

/* A state block may have left one that overhangs the target. Returns the side. */
UINT viewport_make_valid(struct sequence *sequence);

void blocks_delete(struct sequence *sequence);

void step_set_pixel_state(struct sequence *sequence);
void step_set_values(struct sequence *sequence);
void step_set_viewport(struct sequence *sequence);
void step_use_block(struct sequence *sequence);

/* ---- shaders.c ---- */

#define TRANSFORMED_FVF (D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_DIFFUSE | D3DFVF_TEX2)
#define PRETRANSFORMED_FVF (D3DFVF_XYZRHW | D3DFVF_DIFFUSE | D3DFVF_TEX2)

/* Vertex shaders are numbered by their slots, and the two FVFs follow. */
enum {
    TWO_STREAM_SHADER = 0,
    DECLARATION_ONLY_SHADER = 1,
    TRANSFORMED_FVF_SHADER = VERTEX_SHADERS,
    PRETRANSFORMED_FVF_SHADER,
    VERTEX_SHADER_CHOICES,
};

void shaders_create(struct sequence *sequence);
void vertex_shader_set(struct sequence *sequence, unsigned number);
unsigned vertex_shader_current(struct sequence *sequence);

void step_set_vertex_shader(struct sequence *sequence);
void step_set_pixel_shader(struct sequence *sequence);
void step_replace_shader(struct sequence *sequence);

/* ---- draws.c ---- */

void buffers_fill_slots(struct sequence *sequence);

void step_replace_buffer(struct sequence *sequence);
void step_write_buffer(struct sequence *sequence);
void step_bind_buffer(struct sequence *sequence);
void step_draw(struct sequence *sequence);
void step_rewrite_between_draws(struct sequence *sequence);
void step_draw_large(struct sequence *sequence);

#endif
