/* What the player chose in d3d8sw.ini and in D3D8SW_* variables, over the game's profile. */
#ifndef D3D8SW_SETTINGS_H
#define D3D8SW_SETTINGS_H

#include <d3d8sw/vs_run.h>

enum log_level { LOG_OFF, LOG_ERRORS, LOG_CALLS };
enum vsync_mode { VSYNC_GAME, VSYNC_ON, VSYNC_OFF };
enum window_mode { WINDOW_GAME, WINDOW_WINDOWED, WINDOW_BORDERLESS };
enum aspect_mode { ASPECT_KEEP, ASPECT_STRETCH };
enum scaling_mode { SCALING_SMOOTH, SCALING_SHARP, SCALING_INTEGER };
enum focus_loss_mode { FOCUS_LOSS_TELL, FOCUS_LOSS_HIDE, FOCUS_LOSS_LOSE_DEVICE };
enum hud_corner { HUD_TOP_LEFT, HUD_TOP_RIGHT, HUD_BOTTOM_LEFT, HUD_BOTTOM_RIGHT };
enum fixed_function_mode { FIXED_FUNCTION_AUTO, FIXED_FUNCTION_SOFTWARE, FIXED_FUNCTION_HOST };

enum {
    RENDER_SCALE_SCREEN = -1,
    REFRESH_RATE_DESKTOP = 1,
    SETTINGS_DECLARATION_SIZE = 18, /* a stream, 16 inputs and the end */
    SETTINGS_PATH_SIZE = 1024,
    SETTINGS_NAME_SIZE = 512, /* that of an adapter's description */
};

struct window_size {
    enum { WINDOW_SIZE_GAME, WINDOW_SIZE_FACTOR, WINDOW_SIZE_PIXELS, WINDOW_SIZE_SCREEN } mode;
    float factor;           /* 1 to 16, for WINDOW_SIZE_FACTOR */
    uint32_t width, height; /* of the client area, 16 to 16384, for WINDOW_SIZE_PIXELS */
};

/* Zero leaves a number to the game or the host, or turns it off. Text is UTF-8, and empty when
 * unset. */
struct settings {
    enum vs_executor executor;
    enum log_level log;
    char log_file[SETTINGS_PATH_SIZE];
    bool merge_draws;
    enum fixed_function_mode fixed_function;

    float frame_limit; /* frames a second */
    enum vsync_mode vsync;
    uint32_t anisotropy;
    uint32_t antialiasing;
    enum window_mode window;
    struct window_size window_size;
    enum aspect_mode aspect;
    enum scaling_mode scaling;
    enum focus_loss_mode on_focus_loss;
    float render_scale;    /* 1 to 8, or RENDER_SCALE_SCREEN */
    uint32_t refresh_rate; /* hertz, or REFRESH_RATE_DESKTOP */
    bool n_patches;
    bool hud;
    enum hud_corner hud_corner;
    uint32_t hud_key, screenshot_key;           /* virtual-key codes */
    char screenshot_folder[SETTINGS_PATH_SIZE]; /* never empty */

    bool profile;
    bool shadow_scale;
    bool shadow_divide;
    bool force_reset;
    bool mend_presentation;
    bool mend_viewport; /* a viewport that overhangs the target is cut to it */
    bool undeclared_inputs;
    /* Tokens that stand in for a declaration which lacks an input that its shader reads. */
    uint32_t shader_inputs[SETTINGS_DECLARATION_SIZE];
    uint32_t mode_limit;
    uint32_t video_memory; /* MiB, below 4096: GetAvailableTextureMem counts bytes in 32 bits */
    char gpu_name[SETTINGS_NAME_SIZE];
    uint32_t gpu_vendor, gpu_device; /* PCI numbers */

    char plugins[SETTINGS_PATH_SIZE];
    char dump_shaders[SETTINGS_PATH_SIZE];
    char replace_shaders[SETTINGS_PATH_SIZE];
    char dump_textures[SETTINGS_PATH_SIZE];
    char replace_textures[SETTINGS_PATH_SIZE];
    uint32_t texture_pack_memory; /* MiB */
    uint32_t capture_frame;
    uint32_t capture_key; /* a virtual-key code */
    char capture_file[SETTINGS_PATH_SIZE];

    uint64_t given; /* a bit for each key that has been set, by its number */
};

/* Reads them, and opens the log that they ask for. Only the first call, from any thread, does. */
void settings_load(void);

/* Loads them if need be. */
const struct settings *settings_get(void);

/* What the file and the variables say now, with no profile and no messages. It loads no DLL and
 * keeps nothing, so it suits code that runs before the game's main() has set its variables. */
void settings_peek(struct settings *settings);

/* DXVK has profiles too. This turns off those of our fixes that would be wrong on top of its own.
 * Call it before any device exists. */
void settings_host_is_dxvk(void);

#endif
