/* The settings that change what a player sees, and the moments at which the device calls on them.
 * With none of them on, each of these calls does nothing. */
#ifndef D3D8SW_PLAYER_PLAYER_H
#define D3D8SW_PLAYER_PLAYER_H

#include "base/settings.h"
#include "draw/pipeline.h"
#include "player/hud.h"
#include "player/picture.h"
#include "player/window.h"
#include "resource/swap_chain.h"

struct player {
    const struct settings *settings;
    struct pipeline *pipeline;
    struct host_scale scale; /* that is wanted */
    D3DDISPLAYMODE mode;     /* that the game believes the screen to have; all zeros if it has */
    struct window window;
    struct hud hud;
};

/* Before the game's parameters are checked, and after they have been restated for the host. */
void player_on_parameters_given(D3DPRESENT_PARAMETERS8 *parameters);
void player_on_parameters_checked(D3DPRESENT_PARAMETERS *wanted);

/* Before the host's device is made or reset with these parameters. */
void player_on_buffers_wanted(struct player *player, struct host *host,
                              const struct picture_site *site, D3DPRESENT_PARAMETERS *wanted);

void player_on_device_made(struct player *player, struct pipeline *pipeline);

/* For a device that has been made or reset: before its targets are bound, and once it is whole. */
void player_on_buffers_made(struct player *player, const struct swap_chain *chain,
                            struct image *depth, const D3DPRESENT_PARAMETERS *wanted);
void player_on_device_started(struct player *player, const struct swap_chain *chain,
                              bool is_full_screen);

/* Before a Reset or the last Release, and then at the last Release alone. */
void player_on_device_stopped(struct player *player);
void player_on_device_ended(struct player *player);

/* Gives the place on the real screen. */
POINT player_on_cursor_moved(const struct player *player, POINT place);

/* Finishes a swap chain's picture, just before the host presents it. */
void player_on_present(struct player *player, const struct swap_chain *chain);

/* The last thing in a Present. */
void player_on_presented(struct player *player);

#endif
