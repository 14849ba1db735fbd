/* Whole files. A path of "-" is standard input or output. */
#ifndef VSTOOL_FILES_H
#define VSTOOL_FILES_H

#include <stdbool.h>
#include <stdio.h>

struct contents {
    char *bytes;
    size_t size;
};

/* The name of an input in messages. */
const char *input_name(const char *path);

/* Reports a failure. */
FILE *input_open(const char *path);
void input_close(FILE *file);

/* Stops just past the library's limit, which the library then reports. Sets errno on failure. The
 * caller frees the bytes, on failure too. */
bool read_contents(FILE *file, struct contents *contents);

/* Each reports a failure. The file that `input` names is never replaced. */
FILE *output_open(const char *path, const char *input);
bool output_close(FILE *file, const char *path);
bool write_output(const char *path, const char *input, const void *bytes, size_t size);

#endif
