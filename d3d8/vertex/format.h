/* Where the elements of a game's vertex lie. All zeros is a format with none. */
#ifndef D3D8SW_VERTEX_FORMAT_H
#define D3D8SW_VERTEX_FORMAT_H

#include "host/host.h"
#include "vertex/fixed/fixed.h"

/* Bytes of a vertex, in one stream. */
struct vertex_piece {
    uint16_t stream, offset, size;
};

struct vertex_format {
    struct vs_layout inputs;          /* with no outputs */
    uint64_t identity;                /* a hash of the inputs */
    uint32_t streams;                 /* bit n: it reads stream n */
    uint32_t extents[VS_MAX_STREAMS]; /* how much of a vertex it reads from each */
    bool is_transformed;

    /* For the host's fixed function: as it lies in the game's streams, and with its pieces
     * packed. */
    DWORD fvf; /* or 0, and the declarations say */
    struct host_declaration *in_place, *packed;
    uint32_t packed_size, piece_count;
    struct vertex_piece pieces[FIXED_INPUT_COUNT];
};

/* For a program: the registers that `used` names. It needs no release. */
void vertex_format_from_inputs(uint32_t used, const struct vs_input inputs[VS_MAX_INPUTS],
                               struct vertex_format *format);

/* Makes such a format fit for fixed function. */
HRESULT vertex_format_declare(struct host *host, struct vertex_format *format);
void vertex_format_release(struct host *host, struct vertex_format *format);

/* The formats of the FVF codes last used. All zeros is an empty one. */
struct fvf_formats {
    struct {
        DWORD code;
        struct vertex_format format;
    } slots[16];
};

void vertex_format_from_fvf(DWORD fvf, struct vertex_format *format);

/* The result lasts until the next call. */
static inline const struct vertex_format *fvf_formats_get(struct fvf_formats *formats, DWORD fvf)
{
    const uint32_t slot = (uint32_t)fvf * 0x9e3779b1u >> 28;

    if (formats->slots[slot].code != fvf) {
        formats->slots[slot].code = fvf;
        vertex_format_from_fvf(fvf, &formats->slots[slot].format);
    }
    return &formats->slots[slot].format;
}

#endif
