/* Where the device calls on the settings that change what a player sees. With none of them on, each
 * of these calls does nothing. */
#ifndef D3D8SW_PLAYER_H
#define D3D8SW_PLAYER_H

#include "base/settings.h"
#include "player/antialias.h"
#include "player/hud.h"
#include "player/window.h"
#include "state/state.h"

struct swap_chain;

struct player {
    const struct settings *settings;
    struct window window;
    struct antialias antialias;
    struct hud hud;
};

void player_release_host_resources(struct player *player);

/* For a device that is ending. */
void player_stop(struct player *player);

/* For `mend_presentation`: changes what Windows would refuse to the nearest that it would take. */
void player_mend_parameters(D3DPRESENT_PARAMETERS8 *parameters);

/* Applies `vsync` and `window`. */
void player_adjust_parameters(D3DPRESENT_PARAMETERS *host);

/* Overrules what the host has just been told of an item, for `anisotropy` and the like. */
HRESULT player_amend_state(struct device *device, enum state_kind kind, UINT index);

/* Finishes a swap chain's picture, just before the host presents it. */
void player_end_frame(struct device *device, const struct swap_chain *chain);

#endif
