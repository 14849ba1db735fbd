/* IDirect3DDevice8: a list of the parts below. methods.h says which file has each method. */
#ifndef D3D8SW_API_DEVICE_H
#define D3D8SW_API_DEVICE_H

#include "api/direct3d.h"
#include "draw/pipeline.h"
#include "packs/packs.h"
#include "player/player.h"
#include "resource/swap_chain.h"
#include "state/state_block.h"
#include "vertex/patches.h"

struct device {
    IDirect3DDevice8 iface;
    ULONG references;
    struct direct3d *direct3d;
    D3DDEVICE_CREATION_PARAMETERS creation; /* the game's */
    D3DCAPS8 caps;

    bool needs_reset; /* a Reset is under way, or the last one failed */
    bool resetting, in_scene, is_full_screen;
    struct state_block *recording;

    /* Each has a private reference. The first two keep their identity across Reset. */
    struct swap_chain *swap_chain;
    struct image *auto_depth_buffer;
    struct image *render_target, *depth_buffer;

    D3DCLIPSTATUS8 clip_status;
    struct palettes palettes;
    struct handles vertex_shaders, pixel_shaders, state_blocks;
    struct patches patches;
    struct fvf_formats fvf_formats;
    struct resources resources;
    struct player player;
    struct packs *packs;
    struct state state;
    struct pipeline pipeline;
    struct host *host;
};

static inline struct device *device_from(IDirect3DDevice8 *iface)
{
    return (struct device *)iface;
}

HRESULT device_create(struct direct3d *direct3d, const D3DDEVICE_CREATION_PARAMETERS *creation,
                      D3DPRESENT_PARAMETERS8 *parameters, IDirect3DDevice8 **created);
ULONG device_add_ref(struct device *device);
ULONG device_release(struct device *device);

/* QueryInterface, for a resource that names its device. */
HRESULT device_query(struct device *device, REFIID iid, void **object);

#endif
