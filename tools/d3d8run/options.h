/* d3d8run's command line. */
#ifndef D3D8RUN_OPTIONS_H
#define D3D8RUN_OPTIONS_H

#include "protocol.h"

struct tolerance {
    int levels;     /* of 255, by which a channel may be off */
    double percent; /* of the pixels, that may be off by more */
};

struct options {
    uint32_t frame_count, frames[MAX_SAVED_FRAMES]; /* ascending, each once */
    const char *out;
    const char *golden, *input, *program_output; /* or NULL */
    double timeout;                              /* seconds, or 0 */
    double fps;
    struct tolerance tolerance;
    char **command; /* the program and its arguments, then NULL */
};

/* `words` ends with NULL, and must outlive the options. Exits on bad usage, and after --help. */
void options_parse(char **words, struct options *options);

#endif
