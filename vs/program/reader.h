/* Reading bytecode: the part that both formats share. An error's message holds only the cause; the
 * token is in error->token. */
#ifndef VS_PROGRAM_READER_H
#define VS_PROGRAM_READER_H

#include "statement.h"

struct vs_reader {
    const uint32_t *tokens;
    size_t end; /* nothing from here on is read */
    size_t next;
    struct vs_version version;
    struct vs_error *error;
};

enum vs_status vs_reader_open(struct vs_reader *reader, const uint32_t *tokens, size_t available,
                              struct vs_error *error);

/* `what` names the expected token, for the error if the bytecode ends here. */
enum vs_status vs_read_token(struct vs_reader *reader, const char *what, uint32_t *token);

enum vs_status vs_read_opcode(struct vs_reader *reader, uint32_t code,
                              struct vs_statement *statement);

#endif
