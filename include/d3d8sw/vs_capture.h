/* Captures: the shaded draws of one frame, in a file that is the same on every machine.
 *
 * docs/capture-format.md gives the bytes. Writer and reader each hold one draw at a time. */
#ifndef D3D8SW_VS_CAPTURE_H
#define D3D8SW_VS_CAPTURE_H

#include "vs_run.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The first eight bytes of every capture. */
#define VS_CAPTURE_MAGIC "D3D8SWC\x1a"

enum {
    VS_CAPTURE_VERSION = 1,             /* what vs_capture_begin writes */
    VS_CAPTURE_LATEST_VERSION = 2,      /* the reader takes every version up to this */
    VS_MAX_CAPTURED_VERTICES = 1 << 22, /* that a draw names, counting repeats */
    VS_MAX_CAPTURED_BYTES = 1 << 28,    /* for one draw */
};

/* The values are those of D3DPT_*. */
enum vs_primitive {
    VS_PRIMITIVE_POINT_LIST = 1,
    VS_PRIMITIVE_LINE_LIST,
    VS_PRIMITIVE_LINE_STRIP,
    VS_PRIMITIVE_TRIANGLE_LIST,
    VS_PRIMITIVE_TRIANGLE_STRIP,
    VS_PRIMITIVE_TRIANGLE_FAN,
};

/* ---- Writing ---- */

/* Returns false unless it wrote all the bytes. */
typedef bool vs_write_callback(void *context, const void *bytes, size_t size);

struct vs_capture_writer;

/* Writes the file's header. The writer keeps `write` and `context` until vs_capture_finish. */
enum vs_status vs_capture_begin(vs_write_callback *write, void *context, uint32_t frame,
                                struct vs_capture_writer **writer, struct vs_error *error);

/* The same, in a version of the caller's choice. Where a profile has more than 256 constants,
 * version 1 stores them all, and version 2 those that the draw reads. */
enum vs_status vs_capture_begin_version(uint32_t version, vs_write_callback *write, void *context,
                                        uint32_t frame, struct vs_capture_writer **writer,
                                        struct vs_error *error);

/* Writes a draw. `batch` is the whole draw as vs_kernel_run would take it, with the game's indices
 * in the game's order; its output is not used, nor are the layout's outputs. Only the vertices that
 * it names are stored, once each. Any failure but VS_ERROR_OUTPUT leaves the file as it was. */
enum vs_status vs_capture_add(struct vs_capture_writer *writer, const uint32_t *tokens,
                              size_t available, const struct vs_layout *layout,
                              const struct vs_batch *batch, enum vs_primitive primitive,
                              struct vs_error *error);

/* Ends the file. Frees the writer, on failure too. Accepts NULL. */
enum vs_status vs_capture_finish(struct vs_capture_writer *writer, struct vs_error *error);

/* ---- Reading ---- */

/* Returns how many bytes it read: fewer than `size` only at the end of the file. */
typedef size_t vs_read_callback(void *context, void *bytes, size_t size);

struct vs_captured_draw {
    const uint32_t *tokens;
    const struct vs_program *program; /* its info has the number of tokens and of constants */
    const union vs_vector *constants; /* zero where the file left one out */
    enum vs_primitive primitive;

    struct vs_layout layout; /* the game's, with no outputs */
    uint32_t strides[VS_MAX_STREAMS];

    /* As in struct vs_batch. */
    const uint32_t *indices;
    uint32_t first;
    uint32_t count;

    uint32_t vertex_count;          /* how many different vertices the draw names */
    const uint32_t *vertex_indices; /* their indices, rising; NULL if `indices` is */
    const void *vertex_bytes;       /* for vs_capture_vertex */
};

struct vs_capture_reader;

/* Reads the file's header. The reader keeps `read` and `context` until vs_capture_close. */
enum vs_status vs_capture_open(vs_read_callback *read, void *context,
                               struct vs_capture_reader **reader, struct vs_error *error);

uint32_t vs_capture_frame(const struct vs_capture_reader *reader);

/* Gives the next draw, which lives until the next call, or NULL after the last. A damaged file
 * gives the draws before the damage, and then an error. */
enum vs_status vs_capture_next(struct vs_capture_reader *reader,
                               const struct vs_captured_draw **draw, struct vs_error *error);

/* Accepts NULL. */
void vs_capture_close(struct vs_capture_reader *reader);

/* Expands the n-th of the draw's `vertex_count` vertices into v0... Its number in the game's
 * buffers is `first` plus its index. */
void vs_capture_vertex(const struct vs_captured_draw *draw, uint32_t n,
                       union vs_vector inputs[VS_MAX_INPUTS]);

#ifdef __cplusplus
}
#endif

#endif
