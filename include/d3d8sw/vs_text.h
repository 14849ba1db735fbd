/* Shaders as text: assembling, disassembling, and reading text files as people save them.
 *
 * Nothing here touches the file system, or depends on the C locale or the floating-point modes. */
#ifndef D3D8SW_VS_TEXT_H
#define D3D8SW_VS_TEXT_H

#include "vs.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Input past one of these is VS_ERROR_LIMIT. */
enum {
    VS_MAX_TEXT_BYTES = 16 << 20,     /* in a file; for a shader, with all that it includes */
    VS_MAX_EXPANSION_BYTES = 2 << 20, /* of macro text: defined, read and written by expansion */
    VS_MAX_INCLUDES = 1024,
    VS_MAX_NESTING = 32, /* of includes, and likewise of macros, #if and parentheses */
    VS_MAX_MACROS = 16384,
    VS_MAX_MACRO_PARAMETERS = 32,
    VS_MAX_LINE_WORDS = 65536, /* names, numbers and signs in a line */
};

/* ---- Text files ---- */

struct vs_text {
    char *utf8; /* ends with its only NUL; every line ends with '\n' alone, or with the text */
    size_t length;
    bool code_page; /* the bytes were not Unicode, and were taken for Windows-1252 */
};

/* Takes UTF-8, UTF-16 and UTF-32 in either byte order, with or without a byte-order mark, and code
 * pages that extend ASCII; LF, CRLF and CR. Fails on binary data, with the line in error->token.
 * The caller frees the text. */
enum vs_status vs_text_decode(const void *bytes, size_t size, struct vs_text *text,
                              struct vs_error *error);

/* Safe after a failed call too. */
void vs_text_free(struct vs_text *text);

/* ---- One lane's value ---- */

enum { VS_VALUE_SIZE = 24 };

/* Takes, in any letter case, a float (1, -2.5e3, .5f, nan, inf) or raw bits (0x7f800000). Returns
 * false for anything else, a number too large for a float included. */
bool vs_value_parse(const char *text, size_t length, uint32_t *bits);

/* The shortest decimal that parses to the same float, "inf" or "-inf". Every NaN is "nan". */
void vs_value_format(uint32_t bits, char text[VS_VALUE_SIZE]);

/* ---- Assembling ---- */

struct vs_file {
    const char *path; /* for messages, and for the include callback. May be NULL */
    const void *bytes;
    size_t size;
};

/* Finds the file `name`, which the file with the path `from` includes. *file need only stay valid
 * until the next call. On failure, error->message says why. */
typedef enum vs_status vs_include_callback(void *context, const char *name, const char *from,
                                           struct vs_file *file, struct vs_error *error);

struct vs_assemble_options {
    const char *const *defines; /* "NAME", which stands for 1, "NAME=text" or "NAME(a,b)=text" */
    size_t define_count;
    vs_include_callback *include; /* NULL refuses #include */
    void *context;
};

/* A place in a text, with enough to show a caret under it. */
struct vs_place {
    char path[512];
    uint32_t line;     /* from 1; 0 if the cause has no place */
    uint32_t column;   /* from 1, in characters */
    char excerpt[256]; /* the line, or of a long one the part around the column */
    uint32_t caret;    /* the column's offset in the excerpt, in bytes */
};

struct vs_text_error {
    struct vs_place place;
    char message[256];
};

/* Bytecode that vs_program_decode accepts, with the source position of each token. */
struct vs_assembly;

/* Assembles text in any form that vs_text_decode takes. `options` and `error` may be NULL. The
 * caller frees *assembly. */
enum vs_status vs_assemble(const struct vs_file *file, const struct vs_assemble_options *options,
                           struct vs_assembly **assembly, struct vs_text_error *error);

/* Like vs_assemble, but the file may instead hold little-endian bytecode, bare or in a DXBC
 * container. */
enum vs_status vs_load(const struct vs_file *file, const struct vs_assemble_options *options,
                       struct vs_assembly **assembly, struct vs_text_error *error);

/* Accepts NULL. */
void vs_assembly_free(struct vs_assembly *assembly);

/* The bytecode, which lives as long as the assembly. */
const uint32_t *vs_assembly_tokens(const struct vs_assembly *assembly, size_t *count);

/* Returns false if the token did not come from text. */
bool vs_assembly_locate(const struct vs_assembly *assembly, size_t token, struct vs_place *place);

/* Converts an error about the bytecode, such as one from vs_declaration_feeds, into one with a
 * source position: that of `cause->token`. The "token 7: " prefix is removed. If the file held
 * bytecode and not text, the line is 0 and the message is unchanged. */
void vs_assembly_explain(const struct vs_assembly *assembly, const struct vs_error *cause,
                         struct vs_text_error *error);

/* ---- Disassembling ---- */

/* Disassembles bytecode that vs_program_decode accepts, to text that assembles to identical
 * bytecode. The caller frees the text. */
enum vs_status vs_disassemble(const uint32_t *tokens, size_t available, struct vs_text *text,
                              struct vs_error *error);

enum { VS_INSTRUCTION_SIZE = 320 };

/* Disassembles the one instruction that starts at `token`, with no line end. Returns false if none
 * can be read there. */
bool vs_disassemble_instruction(const uint32_t *tokens, size_t available, size_t token,
                                char text[VS_INSTRUCTION_SIZE]);

#ifdef __cplusplus
}
#endif

#endif
