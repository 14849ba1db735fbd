/* The `hud` setting, and notices. They are drawn on the CPU and copied over the presented picture,
 * which uses and changes none of the device's state. */
#ifndef D3D8SW_PLAYER_HUD_H
#define D3D8SW_PLAYER_HUD_H

#include "draw/vertex_source.h"
#include "host/present.h"
#include "resource/swap_chain.h"

enum { HUD_TEXT_SIZE = 512 };

struct hud_text {
    char text[HUD_TEXT_SIZE];
    LONG columns;
    struct host_image *panel;
};

struct hud {
    /* Since the figures were last shown. */
    uint64_t frames;
    int64_t start;
    struct host_image *panel;

    struct hud_text problem, notice;
};

/* Text is UTF-8, and "" shows nothing. */
struct hud_contents {
    struct draw_totals *totals; /* started anew once read; NULL hides all but the notice */
    const char *problem, *notice;
};

/* Counts a frame, and adds the panels to its presentation. */
void hud_add_overlays(struct hud *hud, const struct hud_contents *contents,
                      const struct swap_chain *chain, struct host_presentation *presentation);

void hud_release(struct hud *hud);

#endif
