/* Statements to and from bytecode, in the format of the shader's version. */
#ifndef VS_PROGRAM_TOKENS_H
#define VS_PROGRAM_TOKENS_H

#include "reader.h"

/* The last statement is VS_STATEMENT_END. */
enum vs_status vs_read_statement(struct vs_reader *reader, struct vs_statement *statement);

/* Sets the statement's token_count, and each operand's token, counted from the statement's first.
 * Comments are not written from statements. */
void vs_write_statement(const struct vs_version *version, struct vs_statement *statement,
                        uint32_t tokens[VS_MAX_STATEMENT_TOKENS]);

#endif
