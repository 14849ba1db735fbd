#ifndef VS_TEXT_ASSEMBLY_H
#define VS_TEXT_ASSEMBLY_H

#include "lexer.h"

struct vs_assembly {
    uint32_t *tokens;
    size_t count;
    struct vs_position *positions; /* one for each token; NULL if there was no text */
    struct vs_source_file *files;
};

/* For a cause that has no line. Returns the status. */
enum vs_status vs_fail_file(struct vs_text_error *error, enum vs_status status,
                            const struct vs_file *file, const char *message);

#endif
