/* Turns commands into Direct3D 9 calls. A failure is logged, and costs a draw at most: the call
 * that recorded the command has long returned. */
#ifndef D3D8SW_HOST_INTERNAL_REPLAY_H
#define D3D8SW_HOST_INTERNAL_REPLAY_H

#include "host/internal/commands.h"
#include "host/internal/upload_ring.h"

enum {
    LARGEST_STATE_COMMAND = sizeof(struct command) + HOST_PIXEL_CONSTANTS * sizeof(union vs_vector),
    MAX_REFUSED_COMMANDS = 32,
};

/* What the host has, of the things that a draw sets for itself. */
struct replay {
    IDirect3DDevice9 *device;
    DWORD clip_plane_count;

    bool in_scene;
    IDirect3DVertexDeclaration9 *declaration;
    IDirect3DVertexShader9 *shader;
    DWORD fvf;
    struct stream_binding streams[VS_MAX_STREAMS];
    IDirect3DIndexBuffer9 *indices;
    uint32_t enabled_planes;
    union vs_vector planes[HOST_CLIP_PLANES];

    /* State that the host refused. The game believes it set, so each list tries it again. */
    size_t refused_count;
    uint64_t refused[MAX_REFUSED_COMMANDS][LARGEST_STATE_COMMAND / sizeof(uint64_t)];
};

/* For a new or reset device. */
void replay_init(struct replay *replay, IDirect3DDevice9 *device, const D3DCAPS9 *caps);

void replay_commands(struct replay *replay, const uint64_t *commands, size_t size,
                     const struct uploads *uploads);

/* The rest act at once, and so no command that they concern may be waiting. */

/* D3D8 draws outside a scene and presents inside one, so the host's scenes are ours to keep. */
HRESULT replay_set_scene(struct replay *replay, bool in_scene);

/* Binds a format that needs no object of ours. */
void replay_use_plain_format(struct replay *replay);

/* Takes a buffer or a declaration out of the host's hands, so that releasing it frees it. */
void replay_unbind(struct replay *replay, const void *object);

void replay_unbind_all(struct replay *replay);

/* Stops retrying a command whose object is about to be released. */
void replay_forget_refused(struct replay *replay, enum command_type type, UINT stage, UINT index);

#endif
