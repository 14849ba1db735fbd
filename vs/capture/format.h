/* What the capture writer and reader share. docs/capture-format.md gives the bytes. */
#ifndef VS_CAPTURE_FORMAT_H
#define VS_CAPTURE_FORMAT_H

#include <d3d8sw/vs_capture.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "words are stored as they lie in memory");

struct vs_capture_header {
    char magic[8];
    uint32_t version;
};

/* A record is this, its payload, and the payload's vs_hash. */
struct vs_record_header {
    uint32_t kind;
    uint32_t words;
};

enum vs_record_kind { VS_RECORD_FRAME = 1, VS_RECORD_DRAW, VS_RECORD_END, VS_RECORD_SPARSE_DRAW };

enum { VS_SPARSE_FROM_VERSION = 2 };

/* A sparse draw (version 2) stores only the constants that it reads, each with its number. */
struct vs_numbered_constant {
    uint32_t number;
    union vs_vector value;
};

/* Starts a draw's payload. */
struct vs_draw_header {
    uint32_t primitive;
    uint32_t token_count;
    uint32_t constant_count;
    uint32_t indexed;
    uint32_t first;
    uint32_t count;
    uint32_t vertex_count;
    uint32_t from_streams;
    struct vs_input inputs[VS_MAX_INPUTS];
    uint32_t strides[VS_MAX_STREAMS];
};

_Static_assert(sizeof(struct vs_draw_header) == 56 * sizeof(uint32_t), "the format is fixed");

/* Where each array of a draw starts in its payload, in words. */
struct vs_draw_plan {
    size_t tokens;
    size_t constants;
    size_t indices;
    size_t vertex_indices;
    size_t vertices;
    size_t end;
};

/* Fails if the header is invalid, or describes a draw past the limits. */
enum vs_status vs_draw_plan(const struct vs_draw_header *header, bool sparse,
                            struct vs_draw_plan *plan, struct vs_error *error);

/* A stored vertex holds its elements end to end, by register. Gives their layout in stream 0, and
 * returns their size in bytes. */
uint32_t vs_pack_inputs(uint32_t from_streams, const struct vs_input inputs[VS_MAX_INPUTS],
                        struct vs_layout *packed);

int vs_compare_indices(const void *a, const void *b);

#endif
