/* What the player chose in d3d8sw.ini and in D3D8SW_* variables. */
#ifndef D3D8SW_SETTINGS_H
#define D3D8SW_SETTINGS_H

#include <d3d8sw/vs_run.h>

enum log_level { LOG_OFF, LOG_ERRORS, LOG_CALLS };
enum vsync_mode { VSYNC_GAME, VSYNC_ON, VSYNC_OFF };
enum window_mode { WINDOW_GAME, WINDOW_WINDOWED, WINDOW_BORDERLESS };

enum { SETTINGS_PATH_SIZE = 1024 };

/* Zero leaves a number to the game, or turns it off. Paths are UTF-8, and empty when unset. */
struct settings {
    enum vs_executor executor;
    enum log_level log;
    char log_file[SETTINGS_PATH_SIZE];
    bool merge_draws;

    uint32_t frame_limit;
    enum vsync_mode vsync;
    uint32_t anisotropy;
    uint32_t antialiasing;
    enum window_mode window;
    bool hud;

    bool shadow_scale;
    bool shadow_divide;
    bool force_reset;
    bool mend_presentation;
    bool undeclared_inputs;
    uint32_t mode_limit;

    char dump_shaders[SETTINGS_PATH_SIZE];
    char replace_shaders[SETTINGS_PATH_SIZE];
    uint32_t capture_frame;
    char capture_file[SETTINGS_PATH_SIZE];
};

/* Reads them on the first call, from any thread. */
const struct settings *settings_get(void);

#endif
