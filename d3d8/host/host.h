/* The host's Direct3D 9 device and its objects. They are opaque outside this folder, and NULL is an
 * object that the host does not have.
 *
 * State changes, clears and draws go into a command list, which is replayed later. Callers need not
 * care: a function here submits the list by itself before any call that depends on it. */
#ifndef D3D8SW_HOST_HOST_H
#define D3D8SW_HOST_HOST_H

#include <d3d8sw/vs.h>

#include "host/adapter.h"

enum {
    HOST_STAGES = 8,
    HOST_LIGHTS = 8,
    HOST_CLIP_PLANES = 32,
    HOST_PIXEL_CONSTANTS = 8,
};

struct host;
struct host_buffer;      /* of vertices or indices */
struct host_texture;     /* 2D, cube or volume */
struct host_image;       /* a surface or a volume */
struct host_declaration; /* a vertex declaration, and perhaps a pass-through shader with it */
struct host_pixel_shader;

/* How the host is to read a vertex. */
struct host_format {
    const struct host_declaration *declaration; /* or NULL, and the FVF code says */
    DWORD fvf;
    UINT stride;
};

/* The size of the host's back buffer, where it is not the game's. All zeros makes it the game's. */
struct host_frame {
    UINT width, height;
};

const D3DCAPS9 *host_caps(const struct host *host);
struct host_adapter host_get_adapter(const struct host *host);

/* Whether it lacks hardware vertex shaders, and so runs in software vertex processing. */
bool host_is_in_software(const struct host *host);

#endif
