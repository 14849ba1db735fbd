/* Includes, conditions and macros: from files to the lines that the parser sees. */
#ifndef VS_TEXT_PREPROCESSOR_H
#define VS_TEXT_PREPROCESSOR_H

#include "lexer.h"

/* The lexemes last only as long as the call; their positions, as long as the files. */
typedef enum vs_status vs_line_callback(void *context, struct vs_cursor *line);

/* Adds each file that it reads to the list *files, which the caller frees, on failure too. */
enum vs_status vs_preprocess(const struct vs_file *file, const struct vs_assemble_options *options,
                             vs_line_callback *on_line, void *context,
                             struct vs_source_file **files, struct vs_text_error *error);

void vs_source_files_free(struct vs_source_file *files);

#endif
