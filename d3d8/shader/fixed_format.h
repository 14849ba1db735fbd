/* The vertices of fixed-function draws, which the host transforms. */
#ifndef D3D8SW_FIXED_FORMAT_H
#define D3D8SW_FIXED_FORMAT_H

#include <d3d8sw/vs_run.h>

#include "base/api.h"

enum { FIXED_REGISTERS = 17 };

/* Bytes of a vertex, in one stream. */
struct vertex_piece {
    uint16_t stream, offset, size;
};

/* Describes the vertex twice: as it lies in the game's streams, and with its pieces packed. */
struct fixed_format {
    DWORD fvf; /* or 0, and the declarations say */
    IDirect3DVertexDeclaration9 *in_place, *packed;
    uint32_t streams;                 /* bit n: it reads stream n */
    uint32_t extents[VS_MAX_STREAMS]; /* how much of a vertex it reads from each */
    uint32_t packed_size, piece_count;
    struct vertex_piece pieces[FIXED_REGISTERS];
};

/* Where an FVF code puts things. An offset of 0 means that the vertex lacks the element. */
struct fvf_layout {
    UINT size;
    UINT point_size, diffuse, specular;
    UINT texcoords[8], texcoord_lanes[8];
};

/* False for a code with more than eight sets of texture coordinates. */
bool fvf_lay_out(DWORD fvf, struct fvf_layout *layout);

void fixed_format_from_fvf(DWORD fvf, struct fixed_format *format);
HRESULT fixed_format_from_declaration(IDirect3DDevice9 *host,
                                      const struct vs_declaration *declaration,
                                      struct fixed_format *format);
void fixed_format_release(struct fixed_format *format);

#endif
