#include "sm4_tokens.h"

#include "unsupported.h"

#include <inttypes.h>

enum { CONTROL_SHIFT = 11, CONTROL_MASK = 0x1fff, SATURATE = 1 << 13 };
enum { LANES_NONE, LANES_ONE, LANES_FOUR };
enum { EXTENSION_MODIFIER = 1, NEGATE = 1 << 6, ABSOLUTE = 1 << 7 };

#define EXTENDED 0x80000000u

static enum vs_status read_selection(struct vs_reader *reader, uint32_t token,
                                     struct vs_operand *operand)
{
    uint32_t lanes = token & 3;
    uint32_t mode = token >> 2 & 3;
    if (lanes > LANES_FOUR || (lanes == LANES_FOUR && mode > VS_SELECT_LANE))
        return VS_FAIL(reader->error, VS_ERROR_MALFORMED, operand->token,
                       "the operand picks its lanes in no known way");

    if (lanes != LANES_FOUR) {
        operand->selection = lanes == LANES_ONE ? VS_SELECT_SCALAR : VS_SELECT_NOTHING;
        operand->mask = 1;
        return VS_OK;
    }
    operand->selection = mode;
    if (mode == VS_SELECT_MASK) {
        operand->mask = token >> 4 & VS_ALL_LANES;
        vs_swizzle_unpack(VS_IDENTITY_SWIZZLE, operand->swizzle);
    } else {
        vs_swizzle_unpack(mode == VS_SELECT_LANE ? (token >> 4 & 3) * 0x55 : token >> 4,
                          operand->swizzle);
    }
    return VS_OK;
}

static enum vs_status find_register(struct vs_reader *reader, uint32_t token,
                                    struct vs_operand *operand)
{
    uint32_t type = token >> 12 & 0xff;
    uint32_t indices = token >> 20 & 3;
    if (token >> 22 & 0x1ff)
        return VS_FAIL(reader->error, VS_ERROR_UNSUPPORTED, operand->token,
                       "relative addressing is not supported in %s", reader->version.name);
    for (enum vs_register reg = 0; reg < VS_REG_COUNT; reg++) {
        const struct vs_register_info *info = &vs_registers[reg];
        if ((info->models & VS_MODEL_4) && info->sm4_type == type && info->indices == indices) {
            operand->reg = reg;
            return VS_OK;
        }
    }
    const char *name = vs_unsupported_register_name(VS_MODEL_4, type);
    if (name)
        return VS_FAIL(reader->error, VS_ERROR_UNSUPPORTED, operand->token,
                       "the register %s is not supported", name);
    return VS_FAIL(reader->error, VS_ERROR_MALFORMED, operand->token,
                   "no register has type %" PRIu32 " and %" PRIu32 " indices", type, indices);
}

static enum vs_status read_modifier(struct vs_reader *reader, struct vs_operand *operand)
{
    uint32_t token;
    VS_TRY(vs_read_token(reader, "an operand's modifier", &token));
    if ((token & ~(uint32_t)(NEGATE | ABSOLUTE)) != EXTENSION_MODIFIER)
        return VS_FAIL(reader->error, VS_ERROR_UNSUPPORTED, reader->next - 1,
                       "the only operand extensions supported are - and absolute value");
    operand->negate = token & NEGATE;
    operand->absolute = token & ABSOLUTE;
    return VS_OK;
}

static enum vs_status read_immediate(struct vs_reader *reader, struct vs_operand *operand)
{
    uint32_t *bits = operand->immediate.bits;
    for (int lane = 0; lane < 4; lane++) {
        if (lane > 0 && operand->selection == VS_SELECT_SCALAR)
            bits[lane] = bits[0];
        else
            VS_TRY(vs_read_token(reader, "an immediate value", &bits[lane]));
    }
    return VS_OK;
}

static enum vs_status read_operand(struct vs_reader *reader, struct vs_operand *operand)
{
    uint32_t token;
    operand->token = reader->next;
    VS_TRY(vs_read_token(reader, "an operand", &token));
    VS_TRY(read_selection(reader, token, operand));
    VS_TRY(find_register(reader, token, operand));
    if (token & EXTENDED)
        VS_TRY(read_modifier(reader, operand));
    if (operand->reg == VS_REG_IMMEDIATE)
        return read_immediate(reader, operand);

    uint32_t indices[2] = {0, 0};
    for (uint32_t i = 0; i < 2 && i < vs_registers[operand->reg].indices; i++) {
        VS_TRY(vs_read_token(reader, "a register's index", &indices[i]));
        if (indices[i] > INT32_MAX)
            return VS_FAIL(reader->error, VS_ERROR_MALFORMED, reader->next - 1,
                           "a register's index is negative");
    }
    operand->number = (int32_t)indices[0];
    operand->element = indices[1];
    return VS_OK;
}

static enum vs_status check_keyword(struct vs_reader *reader, const struct vs_keywords *keywords,
                                    uint32_t value, size_t token)
{
    if (vs_keyword(keywords, value))
        return VS_OK;
    return VS_FAIL(reader->error, VS_ERROR_UNSUPPORTED, token, "%s %" PRIu32 " is not supported",
                   keywords->what, value);
}

static enum vs_status read_directive(struct vs_reader *reader, struct vs_statement *statement)
{
    const struct vs_directive *directive = statement->directive;
    statement->kind = VS_STATEMENT_DIRECTIVE;
    for (int i = 0; i < VS_MAX_PARTS; i++) {
        enum vs_part part = directive->parts[i];
        if (part == VS_PART_OPERAND)
            VS_TRY(read_operand(reader, &statement->operands[statement->operand_count++]));
        else if (part > VS_PART_OPERAND)
            VS_TRY(vs_read_token(reader, "a declaration's value", &statement->values[i]));

        if (part == VS_PART_KEYWORD)
            VS_TRY(
                check_keyword(reader, directive->keywords, statement->control, statement->token));
        if (part == VS_PART_SYSTEM_VALUE)
            VS_TRY(
                check_keyword(reader, &vs_system_values, statement->values[i], reader->next - 1));
    }
    return VS_OK;
}

static enum vs_status read_body(struct vs_reader *reader, uint32_t token,
                                struct vs_statement *statement)
{
    uint32_t code = token & ((1 << CONTROL_SHIFT) - 1);
    for (size_t i = 0; i < vs_directive_count && !statement->directive; i++) {
        if (vs_directives[i].code == code)
            statement->directive = &vs_directives[i];
    }
    if (!statement->directive)
        VS_TRY(vs_read_opcode(reader, code, statement));
    if (token & EXTENDED)
        return VS_FAIL(reader->error, VS_ERROR_UNSUPPORTED, statement->token,
                       "extended opcodes are not supported");
    if (statement->directive) {
        statement->control = token >> CONTROL_SHIFT & CONTROL_MASK;
        return read_directive(reader, statement);
    }
    statement->saturate = token & SATURATE;
    for (uint32_t i = 0; i < statement->operand_count; i++)
        VS_TRY(read_operand(reader, &statement->operands[i]));
    return VS_OK;
}

enum vs_status vs_sm4_read(struct vs_reader *reader, struct vs_statement *statement)
{
    if (reader->next == reader->end) {
        statement->kind = VS_STATEMENT_END;
        return VS_OK;
    }
    uint32_t token;
    VS_TRY(vs_read_token(reader, "an instruction", &token));
    VS_TRY(read_body(reader, token, statement));
    size_t length = reader->next - statement->token;
    if (length != (token >> 24 & 0x7f))
        return VS_FAIL(reader->error, VS_ERROR_MALFORMED, statement->token,
                       "the instruction's length is %" PRIu32 ", but it takes %zu tokens",
                       token >> 24 & 0x7f, length);
    return VS_OK;
}

/* ---- Writing ---- */

static uint32_t selection_bits(const struct vs_operand *operand)
{
    uint32_t four_lanes = LANES_FOUR | (uint32_t)operand->selection << 2;
    switch (operand->selection) {
    case VS_SELECT_MASK:
        return four_lanes | (uint32_t)operand->mask << 4;
    case VS_SELECT_SWIZZLE:
        return four_lanes | vs_swizzle_pack(operand->swizzle) << 4;
    case VS_SELECT_LANE:
        return four_lanes | (uint32_t)operand->swizzle[0] << 4;
    case VS_SELECT_SCALAR:
        return LANES_ONE;
    default:
        return LANES_NONE;
    }
}

static void write_operand(struct vs_operand *operand, uint32_t *tokens, size_t *count)
{
    const struct vs_register_info *info = &vs_registers[operand->reg];
    uint32_t modifiers = (operand->negate ? NEGATE : 0u) | (operand->absolute ? ABSOLUTE : 0u);
    operand->token = *count;
    tokens[(*count)++] = selection_bits(operand) | (uint32_t)info->sm4_type << 12 |
                         (uint32_t)info->indices << 20 | (modifiers ? EXTENDED : 0);
    if (modifiers)
        tokens[(*count)++] = EXTENSION_MODIFIER | modifiers;
    if (info->indices > 0)
        tokens[(*count)++] = (uint32_t)operand->number;
    if (info->indices > 1)
        tokens[(*count)++] = operand->element;
    if (operand->reg != VS_REG_IMMEDIATE)
        return;
    for (int lane = 0; lane < (operand->selection == VS_SELECT_SCALAR ? 1 : 4); lane++)
        tokens[(*count)++] = operand->immediate.bits[lane];
}

void vs_sm4_write(struct vs_statement *statement, uint32_t *tokens)
{
    size_t *count = &statement->token_count;
    if (statement->kind == VS_STATEMENT_END)
        return;
    if (statement->kind == VS_STATEMENT_INSTRUCTION) {
        tokens[(*count)++] =
            vs_opcodes[statement->opcode].sm4_code | (statement->saturate ? SATURATE : 0u);
        for (uint32_t i = 0; i < statement->operand_count; i++)
            write_operand(&statement->operands[i], tokens, count);
    } else {
        tokens[(*count)++] = statement->directive->code | statement->control << CONTROL_SHIFT;
        for (int i = 0; i < VS_MAX_PARTS; i++) {
            if (statement->directive->parts[i] == VS_PART_OPERAND)
                write_operand(&statement->operands[0], tokens, count);
            else if (statement->directive->parts[i] > VS_PART_OPERAND)
                tokens[(*count)++] = statement->values[i];
        }
    }
    tokens[0] |= (uint32_t)*count << 24;
}
