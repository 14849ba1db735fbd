/* The log's opening lines, which answer the first questions about a bug report. */
#ifndef D3D8SW_SETTINGS_LOG_H
#define D3D8SW_SETTINGS_LOG_H

#include "base/settings_sources.h"

/* Our version, the program's path, the settings file, and each key that is set. */
void settings_log_sources(const struct settings_sources *sources, const char *program);

/* What is wrong with the settings. This goes to standard error too, even with no log. */
void settings_log_problems(const struct settings *settings, const struct settings_sources *sources);

#endif
