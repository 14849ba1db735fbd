/* The `hud` setting. It is drawn on the CPU and copied over the back buffer, which uses and changes
 * none of the device's state. */
#ifndef D3D8SW_PLAYER_HUD_H
#define D3D8SW_PLAYER_HUD_H

#include "draw/vertex_source.h"

enum { HUD_NOTICE_SIZE = 512 };

struct hud {
    /* Since the figures were last shown. */
    uint64_t frames;
    int64_t start;
    struct host_image *panel;

    char notice[HUD_NOTICE_SIZE];
    bool notice_is_new;
    struct host_image *notice_panel;
};

/* Has this UTF-8 text shown under the figures. "" takes it away. */
void hud_set_notice(struct hud *hud, const char *text);

/* Counts a frame, and puts the figures on it. It starts the totals anew when it has read them. */
void hud_draw(struct hud *hud, struct draw_totals *totals, struct host_image *back_buffer);

void hud_release(struct hud *hud);

#endif
