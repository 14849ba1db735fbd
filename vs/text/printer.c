#include "printer.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void vs_line_add(struct vs_line *line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line->text + line->length, sizeof line->text - line->length, format, arguments);
    va_end(arguments);
    line->length += strlen(line->text + line->length);
}

/* ---- Values ---- */

static uint32_t exponent_of(uint32_t bits)
{
    return bits >> 23 & 0xff;
}

/* With `point`, a whole number ends in .0, or it would read as an integer. */
static void print_float(struct vs_line *line, uint32_t bits, bool point)
{
    char text[VS_VALUE_SIZE];
    vs_value_format(bits, text);
    if (strcmp(text, "nan") == 0)
        vs_line_add(line, "0x%08" PRIx32, bits);
    else
        vs_line_add(line, "%s%s", text, point && !strpbrk(text, ".ei") ? ".0" : "");
}

/* Only lt says what its immediates are. For mov and movc, the bits tell what is likely. */
static void print_immediate_lane(struct vs_line *line, enum vs_opcode opcode, uint32_t bits)
{
    enum { SMALL_INTEGER = 65536 };
    bool normal = exponent_of(bits) != 0 && exponent_of(bits) != 0xff;
    if (opcode == VS_OP_LT || (normal && opcode != VS_OP_ULT && opcode != VS_OP_AND))
        print_float(line, bits, true);
    else if (bits + SMALL_INTEGER <= 2 * SMALL_INTEGER)
        vs_line_add(line, "%" PRId32, (int32_t)bits);
    else
        vs_line_add(line, "0x%08" PRIx32, bits);
}

/* ---- Operands ---- */

static void print_swizzle(struct vs_line *line, const uint8_t swizzle[4], int letters)
{
    vs_line_add(line, ".");
    for (int lane = 0; lane < letters; lane++)
        vs_line_add(line, "%c", VS_LANE_LETTERS[swizzle[lane]]);
}

static void print_sm1_operand(struct vs_line *line, const struct vs_operand *operand)
{
    uint32_t swizzle = vs_swizzle_pack(operand->swizzle);
    vs_line_add(line, "%s%s%s", operand->negate ? "-" : "", vs_operand_name(operand).text,
                operand->absolute ? "_abs" : "");
    if (operand->selection == VS_SELECT_MASK && operand->mask != VS_ALL_LANES)
        vs_line_add(line, ".%s", vs_mask_letters(operand->mask).text);
    if (operand->selection != VS_SELECT_MASK && swizzle != VS_IDENTITY_SWIZZLE)
        print_swizzle(line, operand->swizzle, swizzle == operand->swizzle[0] * 0x55u ? 1 : 4);
}

static void print_sm4_operand(struct vs_line *line, const struct vs_statement *statement,
                              const struct vs_operand *operand)
{
    const char *bar = operand->absolute ? "|" : "";
    vs_line_add(line, "%s%s%s", operand->negate ? "-" : "", bar, vs_operand_name(operand).text);
    if (operand->reg == VS_REG_IMMEDIATE) {
        for (int lane = 0; lane < (operand->selection == VS_SELECT_SCALAR ? 1 : 4); lane++) {
            vs_line_add(line, "%s", lane == 0 ? "(" : ", ");
            print_immediate_lane(line, statement->opcode, operand->immediate.bits[lane]);
        }
        vs_line_add(line, ")");
    } else if (operand->selection == VS_SELECT_MASK && operand->mask) {
        vs_line_add(line, ".%s", vs_mask_letters(operand->mask).text);
    } else if (operand->selection == VS_SELECT_LANE) {
        print_swizzle(line, operand->swizzle, 1);
    } else if (operand->selection == VS_SELECT_SWIZZLE && !statement->directive) {
        print_swizzle(line, operand->swizzle, 4);
    }
    vs_line_add(line, "%s", bar);
}

/* ---- Statements ---- */

static void print_flags(struct vs_line *line, const struct vs_keywords *keywords, uint32_t flags)
{
    const char *separator = "";
    for (uint32_t flag = 0; flag < keywords->count; flag++) {
        if (flags >> flag & 1) {
            vs_line_add(line, "%s%s", separator, keywords->words[flag]);
            separator = " | ";
        }
    }
}

static void print_part(struct vs_line *line, const struct vs_statement *statement, int index)
{
    const struct vs_directive *directive = statement->directive;
    switch (directive->parts[index]) {
    case VS_PART_KEYWORD:
        vs_line_add(line, "%s", vs_keyword(directive->keywords, statement->control));
        break;
    case VS_PART_FLAGS:
        print_flags(line, directive->keywords, statement->control);
        break;
    case VS_PART_COUNT:
        vs_line_add(line, "%" PRIu32, statement->control);
        break;
    case VS_PART_OPERAND:
        print_sm4_operand(line, statement, &statement->operands[0]);
        break;
    case VS_PART_SYSTEM_VALUE:
        vs_line_add(line, "%s", vs_keyword(&vs_system_values, statement->values[index]));
        break;
    case VS_PART_NUMBER:
        vs_line_add(line, "%" PRIu32, statement->values[index]);
        break;
    default:
        vs_line_add(line, "l(");
        print_float(line, statement->values[index], true);
        vs_line_add(line, ")");
    }
}

static void print_directive(struct vs_line *line, const struct vs_statement *statement)
{
    const enum vs_part *parts = statement->directive->parts;
    vs_line_add(line, "%s", statement->directive->name);
    for (int i = 0; i < VS_MAX_PARTS && parts[i] != VS_PART_NONE; i++) {
        if (i > 0 && parts[i - 1] != VS_PART_KEYWORD)
            vs_line_add(line, ",");
        if (line->text[line->length - 1] != ' ')
            vs_line_add(line, " ");
        print_part(line, statement, i);
    }
}

static void print_name(struct vs_line *line, const struct vs_statement *statement)
{
    if (statement->kind == VS_STATEMENT_INSTRUCTION) {
        vs_line_add(line, "%s%s", vs_opcodes[statement->opcode].name,
                    statement->saturate ? "_sat" : "");
    } else if (statement->kind == VS_STATEMENT_DEF) {
        vs_line_add(line, "def");
    } else if (statement->kind == VS_STATEMENT_DCL) {
        vs_line_add(line, "dcl_%s", vs_keyword(&vs_usages, statement->values[0]));
        if (statement->values[1] > 0)
            vs_line_add(line, "%" PRIu32, statement->values[1]);
    }
}

void vs_print_statement(struct vs_line *line, const struct vs_version *version,
                        const struct vs_statement *statement)
{
    if (statement->directive) {
        print_directive(line, statement);
        return;
    }
    print_name(line, statement);
    for (uint32_t i = 0; i < statement->operand_count; i++) {
        vs_line_add(line, "%s", i == 0 ? " " : ", ");
        if (vs_version_model(version) == VS_MODEL_4)
            print_sm4_operand(line, statement, &statement->operands[i]);
        else
            print_sm1_operand(line, &statement->operands[i]);
    }
    for (int lane = 0; statement->kind == VS_STATEMENT_DEF && lane < 4; lane++) {
        vs_line_add(line, ", ");
        print_float(line, statement->values[lane], false);
    }
}
