/* The settings that change what a player sees, and the moments at which the device calls on them.
 * With none of them on, each of these calls does nothing. */
#ifndef D3D8SW_PLAYER_PLAYER_H
#define D3D8SW_PLAYER_PLAYER_H

#include "base/settings.h"
#include "draw/pipeline.h"
#include "player/hud.h"
#include "player/picture.h"
#include "resource/swap_chain.h"
#include "screen/screen.h"

struct player {
    const struct settings *settings;
    struct pipeline *pipeline;
    struct screen_device screen;
    /* The device's own, while it is started. */
    struct swap_chain *chain;
    struct image *depth;
    bool has_frame;          /* see struct host_frame */
    struct host_scale scale; /* that is wanted */
    uint32_t frame_period;   /* in microseconds, where we emulate vsync; or 0 */
    unsigned gdi_gamma_version;
    struct hud hud;
};

/* Before the game's parameters are checked, and after they have been restated for the host. */
void player_on_parameters_given(D3DPRESENT_PARAMETERS8 *parameters);
void player_on_parameters_checked(D3DPRESENT_PARAMETERS *wanted);

/* Before the host's device is made or reset. It changes `wanted`, the game's parameters in D3D9's
 * words, to those that the host is to get. */
void player_on_buffers_wanted(struct player *player, struct host *host, struct host_adapter adapter,
                              HWND window, D3DPRESENT_PARAMETERS *wanted);

void player_on_device_made(struct player *player, struct pipeline *pipeline);

/* For a device that has been made or reset: before its targets are bound, and once it is whole. */
void player_on_buffers_made(struct player *player, struct swap_chain *chain, struct image *depth,
                            const D3DPRESENT_PARAMETERS *wanted);
void player_on_device_started(struct player *player);

/* Before a Reset or the last Release, and then once the host's device is gone. */
void player_on_device_stopped(struct player *player);
void player_on_device_ended(struct player *player);

/* The first thing in a Present, without the lock. It waits until the frame is due. */
void player_before_present(void);

/* Completes the game's presentation, and has the host present it. `problem` is for the HUD. The
 * game may do anything meanwhile, so nothing may follow the call. */
HRESULT player_present(struct player *player, struct swap_chain *chain, const char *problem,
                       struct host_presentation *presentation);

#endif
