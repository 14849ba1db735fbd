/* The shader that the command line names: text with its includes, bytecode, or a capture's draw. */
#ifndef VSTOOL_SHADER_FILE_H
#define VSTOOL_SHADER_FILE_H

#include "options.h"

#include <d3d8sw/vs_text.h>

struct shader {
    const char *name;
    struct vs_assembly *assembly;
    const uint32_t *tokens;
    size_t count;
    struct vs_program *program;
};

/* Reports a failure. The caller closes the shader, on failure too. */
bool shader_open(struct shader *shader, const struct options *options);
void shader_close(struct shader *shader);

#endif
