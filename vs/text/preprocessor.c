#include "preprocessor.h"

#include "expression.h"
#include "macros.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct condition {
    struct vs_position position;
    bool active;
    bool decided; /* no later branch can be taken */
    bool seen_else;
};

struct preprocessor {
    struct vs_assemble_options options;
    vs_line_callback *on_line;
    void *context;
    struct vs_text_error *error;

    struct vs_source_file **files;
    struct vs_source_file *current;
    size_t bytes;
    int includes;
    int include_depth;

    struct condition conditions[VS_MAX_NESTING];
    int condition_count;
    int outer_conditions; /* those that were open when this file began */

    struct vs_macros macros;
    struct vs_macro *open_block; /* between its `macro` and its `endm` */
};

static enum vs_status process_line(struct preprocessor *pp, const struct vs_lexeme *line);

/* Up to, and with, the line's VS_LEXEME_END. */
static struct vs_span rest_of_line(const struct vs_lexeme *at)
{
    struct vs_span rest = {at, at};
    while (rest.end++->kind != VS_LEXEME_END)
        continue;
    return rest;
}

/* Writes out the lexemes, with one space wherever the text had any. Returns false if cut short. */
static bool join_lexemes(struct vs_span span, char *text, size_t size)
{
    size_t length = 0;
    text[0] = '\0';
    for (; span.first != span.end && length < size; span.first++)
        length +=
            (size_t)snprintf(text + length, size - length, "%s%.*s",
                             length && span.first->after_space && span.first->length ? " " : "",
                             (int)span.first->length, span.first->text);
    return length < size;
}

/* ---- Files ---- */

void vs_source_files_free(struct vs_source_file *files)
{
    while (files) {
        struct vs_source_file *next = files->next;
        vs_text_free(&files->text);
        free(files);
        files = next;
    }
}

/* The file becomes the head of the list. */
static enum vs_status add_file(struct preprocessor *pp, const struct vs_file *file)
{
    const char *path = file->path ? file->path : "";
    struct vs_source_file *source = calloc(1, sizeof *source + strlen(path) + 1);
    if (!source)
        return VS_OUT_OF_MEMORY(pp->error);
    memcpy(source->path, path, strlen(path) + 1);
    source->next = *pp->files;
    *pp->files = source;

    struct vs_position whole = {.file = source};
    if (file->size > VS_MAX_TEXT_BYTES - pp->bytes)
        return VS_FAIL_AT(pp->error, VS_ERROR_LIMIT, whole,
                          "the shader's text is larger than the limit of %d MB",
                          VS_MAX_TEXT_BYTES >> 20);
    pp->bytes += file->size;
    struct vs_error cause;
    enum vs_status status = vs_text_decode(file->bytes, file->size, &source->text, &cause);
    if (status != VS_OK && pp->error) {
        /* There is no text to take an excerpt from. */
        vs_text_error_set(pp->error, whole, "%s", cause.message);
        pp->error->place.line = (uint32_t)cause.token;
        pp->error->place.column = cause.token > 0;
    }
    return status;
}

static enum vs_status process_lines(struct preprocessor *pp, struct vs_lexemes *line)
{
    struct vs_lexer lexer = vs_lexer_start(pp->current->text.utf8, pp->current, pp->error);
    while (!vs_lexer_done(&lexer)) {
        VS_TRY(vs_lex_line(&lexer, line));
        VS_TRY(process_line(pp, line->items));
    }
    if (pp->open_block)
        return VS_REFUSE(pp, MALFORMED, &pp->open_block->name, "the macro %.*s has no endm",
                         VS_LEXEME_ARGS(&pp->open_block->name));
    if (pp->condition_count > pp->outer_conditions)
        return VS_REFUSE(pp, MALFORMED, &pp->conditions[pp->condition_count - 1],
                         "this condition has no #endif");
    return VS_OK;
}

static enum vs_status process_file(struct preprocessor *pp, const struct vs_file *file)
{
    VS_TRY(add_file(pp, file));
    struct vs_source_file *outer = pp->current;
    int outer_conditions = pp->outer_conditions;
    pp->current = *pp->files;
    pp->outer_conditions = pp->condition_count;

    struct vs_lexemes line = {0};
    enum vs_status status = process_lines(pp, &line);
    vs_lexemes_free(&line);
    pp->current = outer;
    pp->outer_conditions = outer_conditions;
    return status;
}

static enum vs_status read_file_name(struct vs_cursor *cursor, char *name, size_t size)
{
    struct vs_lexeme quoted = *cursor->at;
    struct vs_span span = {&quoted, &quoted + 1};
    if (quoted.kind == VS_LEXEME_STRING) {
        quoted.text++;
        quoted.length -= 2;
    } else if (vs_accept(cursor, "<")) {
        for (span.first = cursor->at; !vs_at_end(cursor) && !vs_lexeme_is(cursor->at, ">");)
            cursor->at++;
        span.end = cursor->at;
        VS_TRY(vs_expect(cursor, ">"));
    } else {
        return VS_EXPECTED(cursor, "a file name in \"\" or <>");
    }
    if (!join_lexemes(span, name, size))
        return VS_REFUSE(cursor, LIMIT, &quoted,
                         "the file name is longer than the limit of %zu bytes", size - 1);
    return VS_OK;
}

static bool included_once(const struct preprocessor *pp, const char *path)
{
    for (const struct vs_source_file *file = *pp->files; file && path; file = file->next) {
        if (file->once && strcmp(file->path, path) == 0)
            return true;
    }
    return false;
}

static enum vs_status do_include(struct preprocessor *pp, struct vs_cursor *cursor)
{
    const struct vs_lexeme *at = cursor->at;
    char name[260];
    VS_TRY(read_file_name(cursor, name, sizeof name));
    if (!pp->options.include)
        return VS_REFUSE(pp, UNSUPPORTED, at, "#include is not available here");
    if (pp->include_depth == VS_MAX_NESTING)
        return VS_REFUSE(pp, LIMIT, at, "includes nest deeper than the limit of %d",
                         VS_MAX_NESTING);
    if (++pp->includes > VS_MAX_INCLUDES)
        return VS_REFUSE(pp, LIMIT, at, "there are more than the limit of %d includes",
                         VS_MAX_INCLUDES);

    struct vs_file file = {0};
    struct vs_error cause = {.message = "not found"};
    enum vs_status status =
        pp->options.include(pp->options.context, name, pp->current->path, &file, &cause);
    if (status != VS_OK)
        return VS_FAIL_AT(pp->error, status, at->position, "cannot include %s: %s", name,
                          cause.message);
    if (included_once(pp, file.path))
        return VS_OK;
    pp->include_depth++;
    status = process_file(pp, &file);
    pp->include_depth--;
    /* What is wrong with a file as a whole is shown where it is included. */
    if (status != VS_OK && pp->error && pp->error->place.line == 0)
        vs_position_describe(at->position, &pp->error->place);
    return status;
}

/* ---- Conditions ---- */

static bool is_active(const struct preprocessor *pp)
{
    return pp->condition_count == 0 || pp->conditions[pp->condition_count - 1].active;
}

static enum vs_status test_defined(struct preprocessor *pp, struct vs_cursor *cursor, bool *holds)
{
    if (cursor->at->kind != VS_LEXEME_NAME)
        return VS_EXPECTED(cursor, "a macro's name");
    *holds = vs_macro_find(&pp->macros, cursor->at++) != NULL;
    return VS_OK;
}

/* Leaves 1 or 0 for each `defined`, so that expansion cannot touch its operand. */
static enum vs_status resolve_defined(struct preprocessor *pp, struct vs_cursor *cursor,
                                      struct vs_lexemes *output)
{
    while (!vs_at_end(cursor)) {
        struct vs_lexeme lexeme = *cursor->at++;
        if (vs_lexeme_is(&lexeme, "defined")) {
            bool parenthesised = vs_accept(cursor, "(");
            bool holds;
            VS_TRY(test_defined(pp, cursor, &holds));
            if (parenthesised)
                VS_TRY(vs_expect(cursor, ")"));
            lexeme = (struct vs_lexeme){holds ? "1" : "0", 1, VS_LEXEME_NUMBER,
                                        .position = lexeme.position};
        }
        VS_TRY(vs_lexemes_add(output, &lexeme, pp->error));
    }
    return vs_lexemes_add(output, cursor->at, pp->error);
}

static enum vs_status test_expression(struct preprocessor *pp, struct vs_cursor *cursor,
                                      bool *holds)
{
    struct vs_lexemes resolved = {0};
    struct vs_lexemes expanded = {0};
    struct vs_sum sum = {0};
    enum vs_status status = resolve_defined(pp, cursor, &resolved);
    if (status == VS_OK)
        status = vs_expand_defines(&pp->macros, vs_span_of(&resolved), &expanded);
    struct vs_cursor expression = {expanded.items, pp->error};
    if (status == VS_OK)
        status = vs_parse_expression(&expression, VS_NAMES_ARE_ZERO, &sum);
    if (status == VS_OK && !vs_at_end(&expression))
        status = VS_EXPECTED(&expression, "an operator");
    *holds = sum.constant != 0;
    vs_lexemes_free(&resolved);
    vs_lexemes_free(&expanded);
    return status;
}

/* The directive's name, just before the cursor, says how the branch is chosen. */
static enum vs_status enter_branch(struct preprocessor *pp, struct vs_cursor *cursor)
{
    struct condition *condition = &pp->conditions[pp->condition_count - 1];
    const struct vs_lexeme *name = cursor->at - 1;
    bool holds = !condition->decided;
    if (holds && (vs_lexeme_is(name, "if") || vs_lexeme_is(name, "elif"))) {
        VS_TRY(test_expression(pp, cursor, &holds));
    } else if (holds && !vs_lexeme_is(name, "else")) {
        VS_TRY(test_defined(pp, cursor, &holds));
        holds ^= vs_lexeme_is(name, "ifndef");
    }
    condition->active = holds;
    condition->decided |= holds;
    condition->seen_else = vs_lexeme_is(name, "else");
    return VS_OK;
}

static enum vs_status do_if(struct preprocessor *pp, struct vs_cursor *cursor)
{
    const struct vs_lexeme *name = cursor->at - 1;
    if (pp->condition_count == VS_MAX_NESTING)
        return VS_REFUSE(pp, LIMIT, name, "conditions nest deeper than the limit of %d",
                         VS_MAX_NESTING);
    struct condition condition = {.position = name->position, .decided = !is_active(pp)};
    pp->conditions[pp->condition_count++] = condition;
    return enter_branch(pp, cursor);
}

static enum vs_status require_condition(struct preprocessor *pp, const struct vs_lexeme *name)
{
    if (pp->condition_count == pp->outer_conditions)
        return VS_REFUSE(pp, MALFORMED, name, "#%.*s has no #if before it", VS_LEXEME_ARGS(name));
    return VS_OK;
}

static enum vs_status do_else(struct preprocessor *pp, struct vs_cursor *cursor)
{
    const struct vs_lexeme *name = cursor->at - 1;
    VS_TRY(require_condition(pp, name));
    if (pp->conditions[pp->condition_count - 1].seen_else)
        return VS_REFUSE(pp, MALFORMED, name, "#%.*s comes after #else", VS_LEXEME_ARGS(name));
    return enter_branch(pp, cursor);
}

static enum vs_status do_endif(struct preprocessor *pp, struct vs_cursor *cursor)
{
    VS_TRY(require_condition(pp, cursor->at - 1));
    pp->condition_count--;
    return VS_OK;
}

/* ---- The other directives ---- */

static enum vs_status do_define(struct preprocessor *pp, struct vs_cursor *cursor)
{
    return vs_macro_define(&pp->macros, cursor);
}

static enum vs_status do_undef(struct preprocessor *pp, struct vs_cursor *cursor)
{
    struct vs_macro *macro;
    return vs_macro_create(&pp->macros, cursor, &macro);
}

static enum vs_status do_error(struct preprocessor *pp, struct vs_cursor *cursor)
{
    char text[200];
    join_lexemes(rest_of_line(cursor->at), text, sizeof text);
    return VS_REFUSE(pp, MALFORMED, cursor->at - 1, "#error %s", text);
}

static enum vs_status do_pragma(struct preprocessor *pp, struct vs_cursor *cursor)
{
    pp->current->once |= vs_accept(cursor, "once");
    return VS_OK;
}

static enum vs_status process_directive(struct preprocessor *pp, struct vs_cursor *cursor)
{
    static const struct {
        const char *name;
        enum vs_status (*process)(struct preprocessor *pp, struct vs_cursor *cursor);
        bool while_skipping;
    } directives[] = {
        {"if", do_if, true},          {"ifdef", do_if, true},       {"ifndef", do_if, true},
        {"elif", do_else, true},      {"else", do_else, true},      {"endif", do_endif, true},
        {"define", do_define, false}, {"undef", do_undef, false},   {"include", do_include, false},
        {"error", do_error, false},   {"pragma", do_pragma, false},
    };
    for (size_t i = 0; i < VS_COUNT(directives); i++) {
        if ((is_active(pp) || directives[i].while_skipping) &&
            vs_accept(cursor, directives[i].name))
            return directives[i].process(pp, cursor);
    }
    /* Line markers are what another preprocessor left. Our messages name the file that we read. */
    if (!is_active(pp) || vs_at_end(cursor) || cursor->at->kind == VS_LEXEME_NUMBER ||
        vs_lexeme_is(cursor->at, "line"))
        return VS_OK;
    return VS_REFUSE(pp, MALFORMED, cursor->at, "unknown directive #%.*s",
                     VS_LEXEME_ARGS(cursor->at));
}

/* ---- Macro blocks ---- */

static enum vs_status open_block(struct preprocessor *pp, struct vs_cursor *cursor)
{
    VS_TRY(vs_macro_create(&pp->macros, cursor, &pp->open_block));
    VS_TRY(vs_macro_read_parameters(&pp->macros, cursor, pp->open_block));
    return vs_at_end(cursor) ? VS_OK : VS_EXPECTED(cursor, "','");
}

static enum vs_status extend_block(struct preprocessor *pp, struct vs_cursor *cursor)
{
    if (vs_lexeme_is(cursor->at, "macro"))
        return VS_REFUSE(pp, MALFORMED, cursor->at, "the macro %.*s has no endm before this one",
                         VS_LEXEME_ARGS(&pp->open_block->name));
    if (!vs_accept(cursor, "endm"))
        return vs_macros_emit(&pp->macros, &pp->open_block->body, rest_of_line(cursor->at));
    pp->open_block->kind = VS_MACRO_BLOCK;
    pp->open_block = NULL;
    return vs_at_end(cursor) ? VS_OK : VS_EXPECTED(cursor, "nothing after endm");
}

static enum vs_status call_block(struct preprocessor *pp, const struct vs_macro *block,
                                 struct vs_span call)
{
    struct vs_lexemes lines = {0};
    VS_TRY(vs_macros_enter(&pp->macros, call.first));
    enum vs_status status = vs_expand_block(&pp->macros, block, call, &lines);
    for (struct vs_span rest = vs_span_of(&lines); status == VS_OK && rest.first != rest.end;
         rest.first = rest_of_line(rest.first).end)
        status = process_line(pp, rest.first);
    pp->macros.depth--;
    vs_lexemes_free(&lines);
    return status;
}

/* ---- Lines ---- */

static enum vs_status process_statements(struct preprocessor *pp, const struct vs_lexeme *line,
                                         struct vs_lexemes *expanded)
{
    VS_TRY(vs_expand_defines(&pp->macros, rest_of_line(line), expanded));
    struct vs_cursor cursor = {expanded->items, pp->error};
    const struct vs_macro *macro = vs_macro_find(&pp->macros, cursor.at);
    if (macro && macro->kind == VS_MACRO_BLOCK)
        return call_block(pp, macro, (struct vs_span){cursor.at, cursor.at + expanded->count - 1});
    return pp->on_line(pp->context, &cursor);
}

static enum vs_status process_line(struct preprocessor *pp, const struct vs_lexeme *line)
{
    struct vs_cursor cursor = {line, pp->error};
    if (vs_at_end(&cursor))
        return VS_OK;
    if (pp->open_block)
        return extend_block(pp, &cursor);
    if (vs_accept(&cursor, "#"))
        return process_directive(pp, &cursor);
    if (!is_active(pp))
        return VS_OK;
    if (vs_accept(&cursor, "macro"))
        return open_block(pp, &cursor);
    if (vs_lexeme_is(line, "endm"))
        return VS_REFUSE(pp, MALFORMED, line, "endm has no macro before it");

    struct vs_lexemes expanded = {0};
    enum vs_status status = process_statements(pp, line, &expanded);
    vs_lexemes_free(&expanded);
    return status;
}

/* Each of the caller's defines is a file of one line, so that an error can show it. */
static enum vs_status predefine(struct preprocessor *pp, const char *define)
{
    int name = (int)strcspn(define, "=");
    size_t size = strlen(define) + sizeof "#define  1";
    char *line = malloc(size);
    if (!line)
        return VS_OUT_OF_MEMORY(pp->error);
    snprintf(line, size, "#define %.*s %s", name, define, define[name] ? define + name + 1 : "1");
    enum vs_status status = process_file(pp, &(struct vs_file){"<define>", line, strlen(line)});
    free(line);
    return status;
}

enum vs_status vs_preprocess(const struct vs_file *file, const struct vs_assemble_options *options,
                             vs_line_callback *on_line, void *context,
                             struct vs_source_file **files, struct vs_text_error *error)
{
    struct preprocessor pp = {.on_line = on_line,
                              .context = context,
                              .error = error,
                              .files = files,
                              .macros.error = error};
    if (options)
        pp.options = *options;
    enum vs_status status = VS_OK;
    for (size_t i = 0; status == VS_OK && i < pp.options.define_count; i++)
        status = predefine(&pp, pp.options.defines[i]);
    if (status == VS_OK)
        status = process_file(&pp, file);
    vs_macros_free(&pp.macros);
    return status;
}
