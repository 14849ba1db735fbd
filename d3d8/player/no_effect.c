#include "player/no_effect.h"

#include "base/api.h"
#include "base/log.h"
#include "base/settings.h"

void no_effect_log(const struct no_effect_facts *facts)
{
    static uint32_t logged; /* a bit for each row */
    const struct settings *settings = settings_get();
    const char *const own_size = "while the picture is shown at the game's own size";
    const struct {
        const char *key;
        bool has_none;
        const char *cause;
    } rows[] = {
        {"window", settings->window != WINDOW_GAME && !facts->is_full_screen,
         "while the game runs in a window of its own, which window_size enlarges"},
        {"window_size",
         settings->window_size.mode != WINDOW_SIZE_GAME && facts->is_full_screen &&
             settings->window != WINDOW_WINDOWED,
         "while the game runs in full screen, unless window = windowed"},
        {"aspect", settings->aspect != ASPECT_KEEP && !facts->is_scaled,
         facts->host_is_full_screen ? "while the monitor has the game's mode" : own_size},
        {"scaling", settings->scaling != SCALING_SMOOTH && !facts->is_scaled, own_size},
        {"render_scale", settings->render_scale != 0 && !facts->is_upscaled,
         settings->render_scale == RENDER_SCALE_SCREEN
             ? "while the picture is shown no larger than the game draws it"
             : "with a factor that adds no pixel"},
        {"refresh_rate", settings->refresh_rate && !facts->host_is_full_screen,
         "on the monitor outside real full screen, and only paces a game that uses vsync"},
        {"antialiasing", settings->antialiasing > 1 && facts->has_samples,
         "while the game multisamples by itself"},
        {"on_focus_loss", settings->on_focus_loss == FOCUS_LOSS_HIDE && facts->host_is_full_screen,
         "in real full screen, where the device is lost; set window = borderless"},
        {"on_focus_loss",
         settings->on_focus_loss == FOCUS_LOSS_LOSE_DEVICE && !facts->device_is_full_screen,
         "while the game's device is windowed, since Direct3D never loses such a one"},
        {"hud_corner",
         settings->hud_corner != HUD_TOP_LEFT && !settings->hud && !settings->hud_key &&
             !settings->screenshot_key && !settings->capture_key,
         "while hud is off"},
    };

    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        if (rows[i].has_none && !(logged >> i & 1))
            log_info("%s has no effect %s", rows[i].key, rows[i].cause);
        logged |= (uint32_t)rows[i].has_none << i;
    }
}
