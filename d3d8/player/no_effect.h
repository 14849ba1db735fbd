/* Tells the log why a setting does nothing for this game, once for each. */
#ifndef D3D8SW_PLAYER_NO_EFFECT_H
#define D3D8SW_PLAYER_NO_EFFECT_H

#include <stdbool.h>

/* Of a device that has been made or reset. */
struct no_effect_facts {
    bool is_full_screen; /* by Direct3D, or by a display mode that the game set itself */
    bool device_is_full_screen, host_is_full_screen;
    bool is_scaled;   /* its picture has another size on the monitor */
    bool is_upscaled; /* by `render_scale` */
    bool has_samples; /* of its own */
};

void no_effect_log(const struct no_effect_facts *facts);

#endif
