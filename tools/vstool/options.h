/* The command line. */
#ifndef VSTOOL_OPTIONS_H
#define VSTOOL_OPTIONS_H

#include <d3d8sw/vs_run.h>

enum option {
    OPTION_OUTPUT = 1 << 0,
    OPTION_INCLUDE = 1 << 1,
    OPTION_DEFINE = 1 << 2,
    OPTION_SET = 1 << 3,
    OPTION_HEX = 1 << 4,
    OPTION_TRACE = 1 << 5,
    OPTION_EXECUTOR = 1 << 6,
    OPTION_DRAW = 1 << 7,
    OPTION_VERTEX = 1 << 8,
    OPTION_HELP = 1 << 9,
    OPTION_VERSION = 1 << 10,
    OPTION_POSITION = 1 << 11,
};

struct strings {
    const char **items;
    size_t count;
};

struct options {
    const char *command;
    const char *input;
    uint32_t given; /* enum option */

    const char *output;
    const char *position;
    struct strings folders;
    struct strings defines;
    struct strings sets;
    enum vs_executor executor;
    uint64_t draw;
    uint64_t vertex;
};

/* Reports what is wrong. The caller frees the options, on failure too. */
bool options_parse(struct options *options, int argc, char **argv);
void options_free(struct options *options);

/* Reports an option that the command does not take, or that it needs and lacks. */
bool options_fit(const struct options *options, uint32_t allowed, uint32_t required);

/* By --executor, or else by D3D8SW_EXECUTOR. Reports a name that is no executor. */
bool options_executor(const struct options *options, enum vs_executor *executor);

#endif
