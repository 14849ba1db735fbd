/* What the player chose in d3d8sw.ini and in D3D8SW_* variables. */
#ifndef D3D8SW_SETTINGS_H
#define D3D8SW_SETTINGS_H

#include <d3d8sw/vs_run.h>

enum log_level { LOG_OFF, LOG_ERRORS, LOG_CALLS };

struct settings {
    enum vs_executor executor;
    enum log_level log;
    bool merge_draws;
};

/* Reads them on the first call, from any thread. */
const struct settings *settings_get(void);

#endif
