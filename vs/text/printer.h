/* Statements to text. */
#ifndef VS_TEXT_PRINTER_H
#define VS_TEXT_PRINTER_H

#include <d3d8sw/vs_text.h>

#include "program/statement.h"

struct vs_line {
    char text[VS_INSTRUCTION_SIZE];
    size_t length;
};

/* What does not fit is cut off. */
void vs_line_add(struct vs_line *line, const char *format, ...) VS_PRINTF(2, 3);

/* Adds nothing for a comment or the end. */
void vs_print_statement(struct vs_line *line, const struct vs_version *version,
                        const struct vs_statement *statement);

#endif
