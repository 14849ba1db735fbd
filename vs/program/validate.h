/* Refuses a statement that is malformed in its profile, or that could not run. What a profile
 * forbids but a CPU can run is left to rules.c. Messages hold only the cause. */
#ifndef VS_PROGRAM_VALIDATE_H
#define VS_PROGRAM_VALIDATE_H

#include "statement.h"

enum vs_status vs_validate_statement(const struct vs_version *version,
                                     const struct vs_statement *statement, struct vs_error *error);

/* vs_program_decode, with only the cause in the message. */
enum vs_status vs_program_build(const uint32_t *tokens, size_t available,
                                struct vs_program **program, struct vs_error *error);

#endif
