/* The keys of the settings, and the syntax of d3d8sw.ini. Portable C. */
#ifndef D3D8SW_SETTINGS_PARSE_H
#define D3D8SW_SETTINGS_PARSE_H

#include "base/settings.h"
#include "base/settings_text.h"

enum {
    SETTINGS_MAX_KEYS = 64, /* each has a bit in settings.given */
    SETTINGS_MAX_FILE_SIZE = 256 * 1024,
    SETTINGS_MAX_PROBLEMS = 20, /* of one file; one more report says that there are others */
    SETTINGS_PROBLEM_SIZE = 256,
};

void settings_set_defaults(struct settings *settings);

/* The keys by number, in lower case. NULL past the last. */
const char *settings_key(size_t index);

/* Sets one key from UTF-8 text. On failure it changes nothing, and says why in `problem`. */
bool settings_assign(struct settings *settings, const char *key, const char *value,
                     char problem[SETTINGS_PROBLEM_SIZE]);

/* Likewise for a line of a file. */
bool settings_apply_line(struct settings *settings, struct settings_line line,
                         char problem[SETTINGS_PROBLEM_SIZE]);

bool settings_is_given(const struct settings *settings, struct span name);

/* Returns whether the key is a switch that was on. */
bool settings_switch_off(struct settings *settings, struct span name);

/* Settles what one key implies for another, once all are read. */
void settings_finish(struct settings *settings);

struct settings_assignment {
    size_t key;        /* its number */
    struct span value; /* without blanks, quotes or a comment */
};

struct settings_listener {
    void (*on_problem)(void *context, unsigned line, const char *problem);
    void (*on_assignment)(void *context, unsigned line, struct settings_assignment); /* or NULL */
    void *context;
};

/* Applies each good line of UTF-8 text. A bad line is a problem, and so is a repeated key. */
void settings_parse(struct settings *settings, const char *text, size_t size,
                    const struct settings_listener *listener);

#endif
