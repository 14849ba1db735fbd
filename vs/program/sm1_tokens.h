/* The bytecode of Shader Models 1 to 3. */
#ifndef VS_PROGRAM_SM1_TOKENS_H
#define VS_PROGRAM_SM1_TOKENS_H

#include "reader.h"

enum vs_status vs_sm1_read(struct vs_reader *reader, struct vs_statement *statement);
void vs_sm1_write(enum vs_model model, struct vs_statement *statement, uint32_t *tokens);

#endif
