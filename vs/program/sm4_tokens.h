/* The bytecode of Shader Models 4 and 5. */
#ifndef VS_PROGRAM_SM4_TOKENS_H
#define VS_PROGRAM_SM4_TOKENS_H

#include "reader.h"

enum vs_status vs_sm4_read(struct vs_reader *reader, struct vs_statement *statement);
void vs_sm4_write(struct vs_statement *statement, uint32_t *tokens);

#endif
