#include "sm1_tokens.h"

#include "unsupported.h"

#include <inttypes.h>

enum { CODE_DCL = 31, CODE_DEF = 81, CODE_COMMENT = 0xfffe, END_TOKEN = 0xffff };
enum { MODIFIER_NONE, MODIFIER_NEGATE, MODIFIER_ABS = 11, MODIFIER_NEGATED_ABS };
enum { RELATIVE = 1 << 13, SATURATE = 1 << 20, PREDICATED = 1 << 28 };

/* From 2.0 on a number has 11 bits, and further types hold the constants past the first bank. */
enum { BANK_SIZE = 2048, TYPE_SECOND_BANK = 11, TYPE_LAST_BANK = 13 };

/* In 1.x it has 13, and a relative operand's is signed. */
enum { WIDE_NUMBERS = 1 << 13 };

#define PARAMETER 0x80000000u

static enum vs_status find_register(struct vs_reader *reader, uint32_t type,
                                    struct vs_operand *operand)
{
    enum vs_model model = vs_version_model(&reader->version);
    for (enum vs_register reg = 0; reg < VS_REG_COUNT; reg++) {
        const struct vs_register_info *info = &vs_registers[reg];
        if (!(info->models & model) || info->sm1_type != type)
            continue;
        /* oPos, oFog and oPts share a type, and differ in number. */
        if (info->indices == 0 && info->first != operand->number)
            continue;
        operand->reg = reg;
        if (info->indices == 0)
            operand->number = 0;
        return VS_OK;
    }
    const char *name = vs_unsupported_register_name(model, type);
    if (name)
        return VS_FAIL(reader->error, VS_ERROR_UNSUPPORTED, operand->token,
                       "the register %s is not supported in %s", name, reader->version.name);
    return VS_FAIL(reader->error, VS_ERROR_MALFORMED, operand->token,
                   "%s has no register of type %" PRIu32 " and number %" PRId32,
                   reader->version.name, type, operand->number);
}

static enum vs_status read_register(struct vs_reader *reader, const char *what,
                                    struct vs_operand *operand, uint32_t *token)
{
    operand->token = reader->next;
    VS_TRY(vs_read_token(reader, what, token));
    if (!(*token & PARAMETER))
        return VS_FAIL(reader->error, VS_ERROR_MALFORMED, operand->token,
                       "%s should be here, but bit 31 is clear", what);

    uint32_t type = *token >> 28 & 7;
    uint32_t number = *token % WIDE_NUMBERS;
    if (vs_version_model(&reader->version) != VS_MODEL_1) {
        type |= number / BANK_SIZE << 3;
        number %= BANK_SIZE;
        if (type >= TYPE_SECOND_BANK && type <= TYPE_LAST_BANK) {
            number += (type - TYPE_SECOND_BANK + 1) * BANK_SIZE;
            type = vs_registers[VS_REG_CONSTANT].sm1_type;
        }
    }
    operand->number = (int32_t)number;
    return find_register(reader, type, operand);
}

static enum vs_status read_destination(struct vs_reader *reader, struct vs_statement *statement)
{
    struct vs_operand *operand = &statement->operands[0];
    uint32_t token;
    VS_TRY(read_register(reader, "a destination", operand, &token));
    operand->selection = VS_SELECT_MASK;
    operand->mask = token >> 16 & VS_ALL_LANES;
    statement->saturate = token & SATURATE;
    if (token & RELATIVE)
        return VS_FAIL(reader->error, VS_ERROR_UNSUPPORTED, operand->token,
                       "relative addressing of a destination is not supported");
    if (token >> 24 & 0xf)
        return VS_FAIL(reader->error, VS_ERROR_MALFORMED, operand->token,
                       "a vertex shader cannot shift its result");
    return VS_OK;
}

static enum vs_status read_address(struct vs_reader *reader, struct vs_operand *operand)
{
    operand->relative = true;
    if (vs_version_model(&reader->version) == VS_MODEL_1) {
        if (operand->number >= WIDE_NUMBERS / 2)
            operand->number -= WIDE_NUMBERS;
        return VS_OK;
    }
    struct vs_operand address = {0};
    uint32_t token;
    VS_TRY(read_register(reader, "an address register", &address, &token));
    if (address.reg != VS_REG_ADDRESS || address.number != 0)
        return VS_FAIL(reader->error, VS_ERROR_MALFORMED, address.token,
                       "only a0 can index a register");
    operand->address_lane = token >> 16 & 3;
    return VS_OK;
}

static enum vs_status read_source(struct vs_reader *reader, struct vs_operand *operand)
{
    uint32_t token;
    VS_TRY(read_register(reader, "a source", operand, &token));
    operand->selection = VS_SELECT_SWIZZLE;
    vs_swizzle_unpack(token >> 16, operand->swizzle);

    uint32_t modifier = token >> 24 & 0xf;
    operand->negate = modifier == MODIFIER_NEGATE || modifier == MODIFIER_NEGATED_ABS;
    operand->absolute = modifier == MODIFIER_ABS || modifier == MODIFIER_NEGATED_ABS;
    if (modifier != MODIFIER_NONE && !operand->negate && !operand->absolute)
        return VS_FAIL(reader->error, VS_ERROR_MALFORMED, operand->token,
                       "a vertex shader has no source modifier %" PRIu32, modifier);
    return token & RELATIVE ? read_address(reader, operand) : VS_OK;
}

static enum vs_status read_def(struct vs_reader *reader, struct vs_statement *statement)
{
    statement->kind = VS_STATEMENT_DEF;
    statement->operand_count = 1;
    VS_TRY(read_destination(reader, statement));
    for (int lane = 0; lane < 4; lane++)
        VS_TRY(vs_read_token(reader, "a value of def", &statement->values[lane]));
    return VS_OK;
}

static enum vs_status read_dcl(struct vs_reader *reader, struct vs_statement *statement)
{
    uint32_t usage;
    VS_TRY(vs_read_token(reader, "the usage of dcl", &usage));
    statement->kind = VS_STATEMENT_DCL;
    statement->operand_count = 1;
    statement->values[0] = usage & 0x1f;
    statement->values[1] = usage >> 16 & 0xf;
    if (!vs_keyword(&vs_usages, statement->values[0]))
        return VS_FAIL(reader->error, VS_ERROR_MALFORMED, reader->next - 1,
                       "dcl has no usage %" PRIu32, statement->values[0]);
    return read_destination(reader, statement);
}

static enum vs_status read_instruction(struct vs_reader *reader, uint32_t code,
                                       struct vs_statement *statement)
{
    VS_TRY(vs_read_opcode(reader, code, statement));
    if (statement->operand_count > 0)
        VS_TRY(read_destination(reader, statement));
    for (uint32_t i = 1; i < statement->operand_count; i++)
        VS_TRY(read_source(reader, &statement->operands[i]));
    return VS_OK;
}

static enum vs_status skip_comment(struct vs_reader *reader, uint32_t token,
                                   struct vs_statement *statement)
{
    uint32_t length = token >> 16 & 0x7fff;
    statement->kind = VS_STATEMENT_COMMENT;
    /* At the limit, the next read reports it. */
    if (length > reader->end - reader->next && reader->end < VS_MAX_FUNCTION_TOKENS)
        return VS_FAIL(reader->error, VS_ERROR_MALFORMED, statement->token,
                       "a comment of %" PRIu32 " tokens runs past the end", length);
    reader->next += length;
    return VS_OK;
}

enum vs_status vs_sm1_read(struct vs_reader *reader, struct vs_statement *statement)
{
    uint32_t token;
    VS_TRY(vs_read_token(reader, "an instruction or the end token", &token));
    uint32_t code = token & 0xffff;
    bool has_length = vs_version_model(&reader->version) != VS_MODEL_1;

    if (token == END_TOKEN) {
        statement->kind = VS_STATEMENT_END;
        return VS_OK;
    }
    if (token & PARAMETER)
        return VS_FAIL(reader->error, VS_ERROR_MALFORMED, statement->token,
                       "an instruction should be here, but bit 31 is set");
    if (code == CODE_COMMENT)
        return skip_comment(reader, token, statement);
    if (has_length && (token & PREDICATED))
        return VS_FAIL(reader->error, VS_ERROR_UNSUPPORTED, statement->token,
                       "predication (p0) is not supported");

    if (code == CODE_DEF)
        VS_TRY(read_def(reader, statement));
    else if (code == CODE_DCL)
        VS_TRY(read_dcl(reader, statement));
    else
        VS_TRY(read_instruction(reader, code, statement));

    size_t length = reader->next - statement->token - 1;
    if (has_length && length != (token >> 24 & 0xf))
        return VS_FAIL(reader->error, VS_ERROR_MALFORMED, statement->token,
                       "the instruction's length is %" PRIu32 ", but its operands take %zu tokens",
                       token >> 24 & 0xf, length);
    return VS_OK;
}

/* ---- Writing ---- */

static uint32_t register_token(enum vs_model model, enum vs_register reg, int32_t signed_number)
{
    const struct vs_register_info *info = &vs_registers[reg];
    uint32_t type = info->sm1_type;
    uint32_t number = info->indices ? (uint32_t)signed_number % WIDE_NUMBERS : info->first;
    if (model != VS_MODEL_1 && number >= BANK_SIZE) {
        type = TYPE_SECOND_BANK + number / BANK_SIZE - 1;
        number %= BANK_SIZE;
    }
    return PARAMETER | (type & 7) << 28 | (type >> 3) * BANK_SIZE | number;
}

static void write_source(enum vs_model model, struct vs_operand *operand, uint32_t *tokens,
                         size_t *count)
{
    uint32_t modifier = (operand->absolute ? MODIFIER_ABS : 0u) + (operand->negate ? 1u : 0u);
    operand->token = *count;
    tokens[(*count)++] = register_token(model, operand->reg, operand->number) | modifier << 24 |
                         vs_swizzle_pack(operand->swizzle) << 16 |
                         (operand->relative ? RELATIVE : 0);
    if (operand->relative && model != VS_MODEL_1)
        tokens[(*count)++] =
            register_token(model, VS_REG_ADDRESS, 0) | operand->address_lane * 0x55u << 16;
}

void vs_sm1_write(enum vs_model model, struct vs_statement *statement, uint32_t *tokens)
{
    size_t *count = &statement->token_count;
    if (statement->kind == VS_STATEMENT_END) {
        tokens[(*count)++] = END_TOKEN;
        return;
    }
    if (statement->kind == VS_STATEMENT_DCL) {
        tokens[(*count)++] = CODE_DCL;
        tokens[(*count)++] = PARAMETER | statement->values[1] << 16 | statement->values[0];
    } else {
        bool def = statement->kind == VS_STATEMENT_DEF;
        tokens[(*count)++] = def ? CODE_DEF : vs_opcodes[statement->opcode].sm1_code;
    }
    if (statement->operand_count > 0) {
        struct vs_operand *destination = &statement->operands[0];
        destination->token = *count;
        tokens[(*count)++] = register_token(model, destination->reg, destination->number) |
                             (uint32_t)destination->mask << 16 |
                             (statement->saturate ? SATURATE : 0);
    }
    for (uint32_t i = 1; i < statement->operand_count; i++)
        write_source(model, &statement->operands[i], tokens, count);
    for (int lane = 0; statement->kind == VS_STATEMENT_DEF && lane < 4; lane++)
        tokens[(*count)++] = statement->values[lane];
    if (model != VS_MODEL_1)
        tokens[0] |= (uint32_t)(*count - 1) << 24;
}
