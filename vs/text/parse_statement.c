#include "parser.h"

#include "expression.h"
#include "program/unsupported.h"

#include <stdio.h>
#include <string.h>

/* ---- The version ---- */

bool vs_starts_version(const struct vs_lexeme *lexeme)
{
    const char *text = lexeme->text;
    size_t start = lexeme->length > 2 && vs_lower(text[0]) == 'x'; /* the Xbox's xvs */
    if (lexeme->kind != VS_LEXEME_NAME || lexeme->length < start + 2)
        return false;
    bool ends = lexeme->length == start + 2;
    bool numbered =
        lexeme->length > start + 3 && text[start + 2] == '_' && vs_is_digit(text[start + 3]);
    for (uint32_t stage = 0; stage < VS_STAGE_COUNT; stage++) {
        if ((ends || numbered) && vs_same_word(text + start, 2, vs_stage_names[stage]))
            return true;
    }
    return false;
}

/* Dots and underscores are the same. */
static bool matches_version(const char *text, const char *name)
{
    for (; *text && *name; text++, name++) {
        if (vs_lower(*text) != *name && !(strchr("._", *text) && strchr("._", *name)))
            return false;
    }
    return *text == *name;
}

enum vs_status vs_parse_version(struct vs_cursor *cursor, struct vs_version *version)
{
    const struct vs_lexeme *first = cursor->at;
    if (!vs_starts_version(first))
        return VS_EXPECTED(cursor, "a version line, such as vs.1.1");
    const struct vs_lexeme *tail = ++cursor->at;
    bool dotted = tail->kind == VS_LEXEME_NUMBER && tail->text[0] == '.';
    cursor->at += dotted;

    char text[128];
    snprintf(text, sizeof text, "%.*s%.*s", VS_LEXEME_ARGS(first), dotted ? (int)tail->length : 0,
             tail->text);
    for (enum vs_profile profile = 0; profile <= VS_PROFILE_5_0; profile++) {
        for (uint32_t stage = 0; stage < VS_STAGE_COUNT; stage++) {
            if (vs_version_init(version, profile, stage) && matches_version(text, version->name))
                return VS_OK;
        }
    }
    return VS_REFUSE(cursor, UNSUPPORTED, first, "the profile %s is not supported", text);
}

/* ---- Instructions, def and dcl ---- */

struct parser {
    struct vs_cursor *cursor;
    const struct vs_version *version;
    const struct vs_lexeme *name;
    struct vs_parsed *parsed;
    struct vs_statement *statement;
};

static enum vs_status add_operand(struct parser *parser, enum vs_operand_use use)
{
    uint32_t index = parser->statement->operand_count++;
    parser->parsed->operands[index] = parser->cursor->at->position;
    return vs_parse_operand(parser->cursor, parser->version, use,
                            &parser->statement->operands[index]);
}

static enum vs_status refuse_operand_count(struct parser *parser, uint32_t sources)
{
    return VS_REFUSE(parser->cursor, MALFORMED, parser->cursor->at,
                     "%.*s takes a destination and %d source%s", VS_LEXEME_ARGS(parser->name),
                     (int)sources, sources == 1 ? "" : "s");
}

static enum vs_status parse_instruction(struct parser *parser)
{
    struct vs_statement *statement = parser->statement;
    const struct vs_opcode_info *opcode = &vs_opcodes[statement->opcode];
    statement->kind = VS_STATEMENT_INSTRUCTION;
    if (opcode->sources == 0)
        return VS_OK;
    if (vs_lexeme_is(parser->cursor->at, "[") && vs_lexeme_is(parser->cursor->at + 1, "precise"))
        return VS_REFUSE(parser->cursor, UNSUPPORTED, parser->cursor->at,
                         "precise is not supported");

    VS_TRY(add_operand(parser, VS_USE_WRITTEN));
    /* Without a mask, Direct3D 9's assembler takes a matrix's rows, and Direct3D 8's all four. */
    if (opcode->matrix_rows && vs_version_model(parser->version) != VS_MODEL_1 &&
        !vs_lexeme_is(parser->cursor->at - 2, "."))
        statement->operands[0].mask = vs_lanes_written(parser->version, statement);
    for (uint32_t i = 0; i < opcode->sources; i++) {
        if (vs_at_end(parser->cursor))
            return refuse_operand_count(parser, opcode->sources);
        VS_TRY(vs_expect(parser->cursor, ","));
        VS_TRY(add_operand(parser,
                           statement->opcode == VS_OP_LT ? VS_USE_READ_AS_FLOAT : VS_USE_READ));
    }
    if (vs_lexeme_is(parser->cursor->at, ","))
        return refuse_operand_count(parser, opcode->sources);

    /* As Microsoft's assemblers do: vertex shader drivers need not know the opcode of sub. */
    if (statement->opcode == VS_OP_SUB) {
        statement->opcode = VS_OP_ADD;
        statement->operands[2].negate = !statement->operands[2].negate;
    }
    return VS_OK;
}

static enum vs_status parse_def(struct parser *parser)
{
    parser->statement->kind = VS_STATEMENT_DEF;
    VS_TRY(add_operand(parser, VS_USE_DECLARED));
    for (int lane = 0; lane < 4; lane++) {
        if (!vs_accept(parser->cursor, ","))
            return VS_EXPECTED(parser->cursor, "a comma before each of def's four values");
        VS_TRY(vs_parse_value(parser->cursor, false, &parser->statement->values[lane]));
    }
    return VS_OK;
}

/* `usage` is what follows "dcl_". */
static enum vs_status parse_dcl(struct parser *parser, struct vs_lexeme usage)
{
    uint32_t *values = parser->statement->values;
    parser->statement->kind = VS_STATEMENT_DCL;
    vs_strip_number(&usage, &values[1]);
    while (values[0] < vs_usages.count && !vs_lexeme_is(&usage, vs_usages.words[values[0]]))
        values[0]++;
    if (values[0] == vs_usages.count)
        return VS_REFUSE(parser->cursor, UNSUPPORTED, parser->name, "%.*s is not supported in %s",
                         VS_LEXEME_ARGS(parser->name), parser->version->name);
    if (values[1] > 15)
        return VS_REFUSE(parser->cursor, MALFORMED, parser->name, "a usage's index is at most 15");
    return add_operand(parser, VS_USE_DECLARED);
}

/* ---- Directives ---- */

/* How many lexemes match the keyword, which may be several words or none; -1 if they do not. */
static int match_keyword(const struct vs_lexeme *at, const char *keyword)
{
    int count = 0;
    for (; *keyword; count++) {
        char word[40];
        int length = (int)strcspn(keyword, " ");
        snprintf(word, sizeof word, "%.*s", length, keyword);
        if (!vs_lexeme_is(&at[count], word))
            return -1;
        keyword += length + (keyword[length] == ' ');
    }
    return count;
}

static enum vs_status parse_keyword(struct vs_cursor *cursor, const struct vs_keywords *keywords,
                                    uint32_t *value)
{
    int longest = -1;
    for (uint32_t i = 0; i < keywords->count; i++) {
        int count = keywords->words[i] ? match_keyword(cursor->at, keywords->words[i]) : -1;
        if (count > longest) {
            longest = count;
            *value = i;
        }
    }
    if (longest < 0) {
        char what[64];
        snprintf(what, sizeof what, "a known %s", keywords->what);
        return VS_EXPECTED(cursor, what);
    }
    cursor->at += longest;
    return VS_OK;
}

static enum vs_status parse_flags(struct vs_cursor *cursor, struct vs_statement *statement)
{
    do {
        uint32_t flag = 0;
        VS_TRY(parse_keyword(cursor, statement->directive->keywords, &flag));
        statement->control |= 1u << flag;
    } while (vs_accept(cursor, "|"));
    return VS_OK;
}

static enum vs_status parse_number(struct vs_cursor *cursor, uint32_t most, uint32_t *value)
{
    if (!vs_parse_integer(cursor->at, value))
        return VS_EXPECTED(cursor, "a whole number");
    if (*value > most)
        return VS_REFUSE(cursor, MALFORMED, cursor->at, "%.*s is too large",
                         VS_LEXEME_ARGS(cursor->at));
    cursor->at++;
    return VS_OK;
}

static enum vs_status parse_part(struct parser *parser, enum vs_part part, uint32_t *value)
{
    struct vs_cursor *cursor = parser->cursor;
    struct vs_statement *statement = parser->statement;
    switch (part) {
    case VS_PART_KEYWORD:
        return parse_keyword(cursor, statement->directive->keywords, &statement->control);
    case VS_PART_FLAGS:
        return parse_flags(cursor, statement);
    case VS_PART_COUNT:
        return parse_number(cursor, VS_MAX_PART_COUNT, &statement->control);
    case VS_PART_OPERAND:
        return add_operand(parser, VS_USE_DECLARED);
    case VS_PART_SYSTEM_VALUE:
        return parse_keyword(cursor, &vs_system_values, value);
    case VS_PART_NUMBER:
        return parse_number(cursor, UINT32_MAX, value);
    default:
        vs_accept(cursor, "l");
        return vs_parse_value(cursor, false, value);
    }
}

static enum vs_status parse_directive(struct parser *parser, const struct vs_directive *directive)
{
    parser->statement->kind = VS_STATEMENT_DIRECTIVE;
    parser->statement->directive = directive;
    for (int i = 0; i < VS_MAX_PARTS && directive->parts[i] != VS_PART_NONE; i++) {
        /* A buffer's access pattern may be left off. */
        if (i > 0 && directive->role == VS_ROLE_BUFFER && vs_at_end(parser->cursor))
            break;
        if (i > 0 && directive->parts[i - 1] != VS_PART_KEYWORD)
            VS_TRY(vs_expect(parser->cursor, ","));
        VS_TRY(parse_part(parser, directive->parts[i], &parser->statement->values[i]));
    }
    return VS_OK;
}

/* ---- Statements ---- */

/* Whether the name is `base`, alone or with suffixes as in if_nz and mul_pp. */
static bool is_form_of(const struct vs_lexeme *name, const char *base)
{
    size_t length = base ? strlen(base) : 0;
    return base && name->length >= length && vs_same_word(name->text, length, base) &&
           (name->length == length || name->text[length] == '_');
}

static enum vs_status refuse_name(const struct parser *parser)
{
    const struct vs_lexeme *name = parser->name;
    bool known = is_form_of(name, "def") || is_form_of(name, "dcl");
    for (enum vs_opcode opcode = 0; opcode < VS_OP_COUNT; opcode++)
        known |= is_form_of(name, vs_opcodes[opcode].name);
    for (uint32_t code = 0; code < VS_TABLE_CODES; code++)
        known |= is_form_of(name, vs_unsupported_opcode_name(VS_MODEL_1, code)) ||
                 is_form_of(name, vs_unsupported_opcode_name(VS_MODEL_4, code));
    if (known)
        return VS_REFUSE(parser->cursor, UNSUPPORTED, name, "%.*s is not supported in %s",
                         VS_LEXEME_ARGS(name), parser->version->name);
    if (vs_starts_version(name))
        return VS_REFUSE(parser->cursor, MALFORMED, name, "a shader has only one version line");
    return VS_REFUSE(parser->cursor, MALFORMED, name, "unknown instruction %.*s",
                     VS_LEXEME_ARGS(name));
}

enum vs_status vs_parse_statement(struct vs_cursor *cursor, const struct vs_version *version,
                                  struct vs_parsed *parsed)
{
    enum vs_model model = vs_version_model(version);
    struct parser parser = {cursor, version, cursor->at, parsed, &parsed->statement};
    *parsed = (struct vs_parsed){0};
    if (vs_lexeme_is(cursor->at, "(") && model != VS_MODEL_4)
        return VS_REFUSE(cursor, UNSUPPORTED, cursor->at, "predication (p0) is not supported");
    if (cursor->at->kind != VS_LEXEME_NAME)
        return VS_EXPECTED(cursor, "an instruction");

    struct vs_lexeme name = *cursor->at++;
    for (size_t i = 0; model == VS_MODEL_4 && i < vs_directive_count; i++) {
        if (vs_lexeme_is(&name, vs_directives[i].name))
            return parse_directive(&parser, &vs_directives[i]);
    }
    if (model != VS_MODEL_4 && vs_lexeme_is(&name, "def"))
        return parse_def(&parser);
    if (model != VS_MODEL_4 && name.length > 4 && is_form_of(&name, "dcl"))
        return parse_dcl(&parser,
                         (struct vs_lexeme){.text = name.text + 4, .length = name.length - 4});

    parsed->statement.saturate = vs_strip_suffix(&name, "_sat");
    for (enum vs_opcode opcode = 0; opcode < VS_OP_COUNT; opcode++) {
        if ((vs_opcodes[opcode].models & model) && vs_lexeme_is(&name, vs_opcodes[opcode].name)) {
            parsed->statement.opcode = opcode;
            return parse_instruction(&parser);
        }
    }
    return refuse_name(&parser);
}
