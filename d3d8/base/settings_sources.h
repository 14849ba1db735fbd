/* Reads d3d8sw.ini and the D3D8SW_* variables, and remembers what they said for the log. The log
 * is not open yet, since they say where it goes. */
#ifndef D3D8SW_SETTINGS_SOURCES_H
#define D3D8SW_SETTINGS_SOURCES_H

#include "base/settings_parse.h"
#include "base/text_file.h"

#define SETTINGS_FILE_NAME "d3d8sw.ini"

struct settings_variable_name {
    char text[48];
};

struct settings_variable_name settings_variable_of(const char *key);

/* Where a key's value came from. All zeros if it was not set. */
struct settings_origin {
    unsigned line;                  /* the file's last line that set it, or 0 */
    bool is_from_variable;          /* which overrides that line */
    char value[SETTINGS_PATH_SIZE]; /* as it was typed */
};

struct settings_sources {
    enum text_file_result file;
    struct settings_origin origins[SETTINGS_MAX_KEYS]; /* by the number of the key */
    size_t problems_size;
    char problems[32 * 1024]; /* one after another, each with a zero at its end */
};

/* Applies the file, and then the variables. *sources starts as all zeros. */
void settings_read_sources(struct settings *settings, struct settings_sources *sources);

#endif
