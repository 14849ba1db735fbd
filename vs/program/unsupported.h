/* The names of what lies outside our subset, so that a refusal can say what it refuses. */
#ifndef VS_PROGRAM_UNSUPPORTED_H
#define VS_PROGRAM_UNSUPPORTED_H

#include "program.h"

/* Every opcode and register type is below this. */
enum { VS_TABLE_CODES = 256 };

/* Both return NULL for a number that means nothing in the model's token format. */
const char *vs_unsupported_opcode_name(enum vs_model model, uint32_t code);
const char *vs_unsupported_register_name(enum vs_model model, uint32_t type);

#endif
