/* What a command list holds. Commands name D3D9's objects without a reference, so the list is
 * submitted before one of those is released. */
#ifndef D3D8SW_HOST_INTERNAL_COMMANDS_H
#define D3D8SW_HOST_INTERNAL_COMMANDS_H

#include "host/host.h"

enum command_type {
    /* Each of these sets one piece of state, named by the type, the stage and the index. */
    COMMAND_RENDER_STATE,
    COMMAND_STAGE_STATE,
    COMMAND_SAMPLER_STATE,
    COMMAND_TEXTURE,
    COMMAND_PIXEL_SHADER,
    COMMAND_PIXEL_CONSTANTS,
    COMMAND_VERTEX_CONSTANT,
    COMMAND_VIEWPORT,
    COMMAND_CLIP_PLANE,
    COMMAND_TRANSFORM,
    COMMAND_MATERIAL,
    COMMAND_LIGHT,
    COMMAND_LIGHT_ENABLE,
    COMMAND_TARGETS,

    COMMAND_FIRST_ACTION,
    COMMAND_BEGIN_SCENE = COMMAND_FIRST_ACTION,
    COMMAND_RESOLVE_DEPTH,
    COMMAND_CLEAR,
    COMMAND_STRETCH,
    COMMAND_DRAW,
};

struct command {
    uint8_t type, stage;
    uint16_t index;
    uint32_t size;      /* with the payload, and a multiple of 8 */
    uint64_t payload[]; /* a state's value, or one of the structures below */
};

struct targets_command {
    IDirect3DSurface9 *target, *depth;
};

struct clear_command {
    DWORD flags;
    D3DCOLOR color;
    float depth;
    DWORD stencil;
    DWORD rect_count; /* 0 clears the viewport */
    D3DRECT rects[];
};

struct stretch_command {
    IDirect3DSurface9 *source, *target;
    RECT from, to;
};

struct stream_binding {
    IDirect3DVertexBuffer9 *buffer;
    UINT offset, stride;
};

/* Uploaded vertices and indices are counted from the first that the list has in that upload ring.
 */
struct draw_command {
    IDirect3DVertexDeclaration9 *declaration; /* or NULL, and the FVF code says */
    IDirect3DVertexShader9 *shader;
    DWORD fvf;
    D3DPRIMITIVETYPE type;
    UINT first_vertex, vertex_count;
    UINT first_index, index_count;  /* a draw without indices has a count of 0 */
    UINT lowest_index;              /* which names `first_vertex` */
    IDirect3DIndexBuffer9 *indices; /* NULL if they are uploaded */
    UINT upload_stride;             /* of uploaded vertices; 0 if they are in `streams` */
    uint32_t stream_mask;
    struct stream_binding streams[]; /* one for each bit of the mask */
};

#endif
