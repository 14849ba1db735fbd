/* IDirect3DDevice8. Its methods are in the files whose job they are; methods.h lists them. */
#ifndef D3D8SW_DEVICE_H
#define D3D8SW_DEVICE_H

#include "base/handles.h"
#include "direct3d/direct3d.h"
#include "draw/stream.h"
#include "methods.h"
#include "patch/device_patches.h"
#include "player/player.h"
#include "resource/image.h"
#include "resource/palette.h"
#include "state/state_block.h"
#include "swap_chain.h"

struct device {
    IDirect3DDevice8 iface;
    ULONG references;
    struct direct3d *direct3d;
    IDirect3DDevice9 *host;
    D3DDEVICE_CREATION_PARAMETERS creation; /* the game's */
    DWORD host_flags;
    D3DCAPS8 caps;

    bool needs_reset; /* a Reset is under way, or the last one failed */
    bool resetting, in_scene;
    bool ending; /* the last Release is under way */

    /* Each of these is held. The first two keep their identity across Reset. */
    struct swap_chain *swap_chain;
    struct image *auto_depth_buffer;
    struct image *render_target, *depth_buffer;

    struct state state;
    struct state_block *recording;
    D3DCLIPSTATUS8 clip_status;
    struct palettes palettes;
    struct handles vertex_shaders, pixel_shaders, state_blocks;
    struct kernel_cache kernels;
    struct map pass_throughs;
    struct graveyard graveyard;
    struct patches patches;
    struct player player;

    IDirect3DQuery9 *started; /* kept, since releasing it would set the host to work again */
    struct bindings bindings;
    struct batch batch;
    struct stream_scratch scratch;
};

static inline struct device *device_from(IDirect3DDevice8 *iface)
{
    return (struct device *)iface;
}

HRESULT device_create(struct direct3d *direct3d, const D3DDEVICE_CREATION_PARAMETERS *creation,
                      D3DPRESENT_PARAMETERS8 *parameters, IDirect3DDevice8 **created);
ULONG device_add_ref(struct device *device);
ULONG device_release(struct device *device);

/* The two halves of Reset, around the host's; creation and the last Release each use one. */
void device_release_host_resources(struct device *device);
HRESULT device_start(struct device *device, const D3DPRESENT_PARAMETERS *host_parameters);

/* Makes these the held targets, without telling the host. Either may be NULL. */
void target_remember(struct device *device, struct image *render_target,
                     struct image *depth_buffer);

/* The viewport that covers the render target. */
D3DVIEWPORT8 target_viewport(const struct device *device);

#endif
