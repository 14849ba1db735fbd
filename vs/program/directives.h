/* Statements that compute nothing: the words that dcl takes, and Shader Model 4's dcl_*, hull
 * shader phases and ret. */
#ifndef VS_PROGRAM_DIRECTIVES_H
#define VS_PROGRAM_DIRECTIVES_H

#include <stddef.h>
#include <stdint.h>

/* A keyword's index in `words` is its value in the bytecode. Unused values are NULL. */
struct vs_keywords {
    const char *what;
    const char *const *words;
    uint32_t count;
};

/* NULL if the value has no word. */
const char *vs_keyword(const struct vs_keywords *keywords, uint32_t value);

extern const struct vs_keywords vs_usages;
extern const struct vs_keywords vs_system_values;

/* What follows a directive's name, in the order of the text. */
enum vs_part {
    VS_PART_NONE,
    /* These lie in the opcode token's control field. */
    VS_PART_KEYWORD,
    VS_PART_FLAGS, /* keyword n is bit n */
    VS_PART_COUNT,
    /* These have tokens of their own. */
    VS_PART_OPERAND,
    VS_PART_SYSTEM_VALUE,
    VS_PART_NUMBER,
    VS_PART_FLOAT,
};

enum { VS_MAX_PARTS = 3, VS_MAX_PART_COUNT = 63 };

enum vs_directive_role {
    VS_ROLE_OTHER,
    VS_ROLE_INPUT,
    VS_ROLE_OUTPUT,
    VS_ROLE_BUFFER,
    VS_ROLE_STREAM,
    VS_ROLE_TEMPORARIES,
    VS_ROLE_RETURN,
};

struct vs_directive {
    const char *name;
    uint32_t code;
    enum vs_directive_role role;
    enum vs_part parts[VS_MAX_PARTS]; /* part n's value, if it has a token, is values[n] */
    const struct vs_keywords *keywords;
};

extern const struct vs_directive vs_directives[];
extern const size_t vs_directive_count;

#endif
