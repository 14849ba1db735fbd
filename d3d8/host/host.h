/* The host's device and its objects, as data. Only this folder reads their Direct3D 9 pointers.
 *
 * Any function here ends the waiting batch by itself before a call that a waiting draw could see
 * or affect. All zeros is an object that the host does not have. */
#ifndef D3D8SW_HOST_HOST_H
#define D3D8SW_HOST_HOST_H

#include <d3d8sw/vs.h>

#include "base/map.h"
#include "host/adapter.h"

enum {
    HOST_RENDER_STATES = 256,
    HOST_STAGES = 8,
    HOST_STAGE_STATES = D3DTSS_CONSTANT + 1,
    HOST_SAMPLER_STATES = D3DSAMP_DMAPOFFSET + 1,
    HOST_TRANSFORMS = 512,
    HOST_LIGHTS = 8,
    HOST_CLIP_PLANES = 32,
    HOST_PIXEL_CONSTANTS = 8,

    BATCH_BYTES = 256 << 10, /* stays in the cache, and keeps the host's thread fed */
    BATCH_VERTICES = 1 << 14,
    BATCH_INDICES = 3 << 13,
};

struct host;

/* ---- Objects ---- */

struct host_buffer {
    union {
        IUnknown *any;
        IDirect3DVertexBuffer9 *vertices;
        IDirect3DIndexBuffer9 *indices;
    };
    UINT size;
    UINT index_size; /* 0 in a vertex buffer */
    bool is_dynamic;
};

struct host_texture {
    struct host *host;
    union {
        IDirect3DBaseTexture9 *any;
        IDirect3DTexture9 *flat;
        IDirect3DCubeTexture9 *cube;
        IDirect3DVolumeTexture9 *volume;
    };
    IDirect3DBaseTexture9 *stand_in; /* its twin's, while that is what to sample */
    D3DRESOURCETYPE type;
    DWORD usage;
    D3DPOOL pool;
};

/* What the host draws to in a surface's place; twin.h says when. */
struct host_twin {
    IDirect3DSurface9 *multisampled, *plain; /* of one size; either may be missing */
    IDirect3DTexture9 *texture;              /* that `plain` is the level of, or NULL */
    struct host_watch *watch;                /* on a lock */
    bool is_enlarged;
    bool refused, stays_small; /* the host could not make one, or no enlarged one */
    bool is_current;           /* it has all that the image has */
    bool is_ahead;             /* it may have more */
    bool is_unresolved;        /* `multisampled` may have more than `plain` */
};

struct host_image_desc {
    UINT width, height;
    D3DFORMAT format;
    DWORD usage;
    D3DPOOL pool;
    D3DMULTISAMPLE_TYPE samples;
    bool is_lockable; /* of a render target */
};

/* A surface or a volume. */
struct host_image {
    struct host *host;
    union {
        IUnknown *any;
        IDirect3DSurface9 *surface;
        IDirect3DVolume9 *volume;
    };
    struct host_image_desc desc;
    struct host_texture *texture; /* that it is a level of, or NULL */
    UINT face;
    bool is_back_buffer;
    struct host_twin twin;
};

struct host_declaration {
    IDirect3DVertexDeclaration9 *object;
};

struct host_pixel_shader {
    IDirect3DPixelShader9 *object;
};

/* How the host is to read a vertex. */
struct host_format {
    IDirect3DVertexShader9 *shader;      /* NULL for the host's fixed function */
    struct host_declaration declaration; /* or none, and the FVF code says */
    DWORD fvf;
    UINT stride;
};

/* ---- The device ---- */

/* The state that the host has. A value with every bit set is unknown. */
struct host_shadow {
    uint64_t render[HOST_RENDER_STATES];
    uint64_t stages[HOST_STAGES][HOST_STAGE_STATES];
    uint64_t samplers[HOST_STAGES][HOST_SAMPLER_STATES];
    uint64_t lights_enabled[HOST_LIGHTS];
    D3DLIGHT9 lights[HOST_LIGHTS];
    D3DMATERIAL9 material;
    D3DVIEWPORT9 viewport;
    union vs_vector pixel_constants[HOST_PIXEL_CONSTANTS];
    union vs_vector coordinate_scales[HOST_STAGES];
    D3DMATRIX transforms[HOST_TRANSFORMS];
};

/* What is bound in the host. All zeros is what a new device has. */
struct host_bindings {
    struct host_format format;
    struct {
        IDirect3DVertexBuffer9 *buffer;
        UINT stride;
    } streams[VS_MAX_STREAMS];
    IDirect3DIndexBuffer9 *indices;
    IDirect3DBaseTexture9 *textures[HOST_STAGES];
    IDirect3DPixelShader9 *pixel_shader;
    struct host_image *target, *depth;
    bool draws_to_twin, is_enlarged;
    uint32_t enabled_planes;
    union vs_vector planes[HOST_CLIP_PLANES];
};

/* A dynamic buffer that is filled from start to end, and then begun anew. */
struct host_ring {
    struct host_buffer buffer; /* made on first use */
    UINT used;
    bool must_discard;
};

/* Where a draw's indices lie in the host already. While it is alone in the batch they are read
 * there, which saves a lock of the ring. */
struct index_origin {
    const struct host_buffer *buffer; /* or NULL */
    UINT first_index, lowest_index;
};

struct host_batch {
    struct host_format format;
    D3DPRIMITIVETYPE type;
    bool indexed;
    uint32_t vertex_count, index_count;
    uint32_t vertex_capacity;
    struct index_origin origin;
    uint16_t indices[BATCH_INDICES];
    _Alignas(float) BYTE vertices[BATCH_BYTES];
};

struct host_ratio {
    UINT own, large;
};

/* The game's screen, and the size at which it is drawn. All zeros enlarges nothing. */
struct host_scale {
    struct host_ratio x, y;
};

/* The back buffer of the host's device, where it is not the game's. All zeros makes it the game's.
 */
struct host_frame {
    UINT width, height;
    RECT place;        /* of the picture; the rest is black */
    bool is_of_screen; /* the game takes `place` for all of its screen */
};

/* What the layers above ask of every draw. All zeros asks nothing. */
struct host_options {
    bool keeps_draws_apart;
    bool scales_coordinates;     /* pass-through shaders multiply by host_set_coordinate_scale's */
    DWORD anisotropy;            /* for every texture that is filtered */
    D3DMULTISAMPLE_TYPE samples; /* for the targets that have none of their own */
    struct host_scale scale;     /* these two change only while the device has no buffers */
    struct host_frame frame;
};

struct host {
    IDirect3DDevice9 *device;
    struct host_adapter adapter;
    D3DCAPS9 caps;
    struct host_options options;
    bool in_software; /* it has no vertex shaders of its own */
    bool is_down;     /* in a Reset, or after one that failed: it takes no other call */
    bool in_scene;

    IDirect3DQuery9 *started;   /* kept, since releasing it would set the host to work again */
    struct map pass_throughs;   /* of struct host_format, by their lanes */
    struct host_image transfer; /* in system memory, for copies */
    struct host_ring vertex_ring, index_ring;
    struct host_bindings bound;
    struct host_shadow shadow;
    struct host_batch batch;
};

#endif
