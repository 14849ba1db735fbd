#include "validate.h"

#include <inttypes.h>

/* `format` starts with a %s for the operand's name. */
#define REFUSE(error, operand, format, ...)                                                        \
    VS_FAIL(error, VS_ERROR_MALFORMED, (operand)->token, format, vs_operand_name(operand).text,    \
            __VA_ARGS__)

/* Checks that the profile has the register, and the `rows - 1` after it. */
static enum vs_status validate_register(const struct vs_version *version,
                                        const struct vs_operand *operand, uint32_t rows,
                                        struct vs_error *error)
{
    const char *prefix = vs_registers[operand->reg].name;
    uint32_t count = vs_register_count(operand->reg, version->profile);
    uint32_t number = (uint32_t)operand->number;

    if (operand->relative) {
        if (operand->reg == VS_REG_CONSTANT)
            return VS_OK;
        return VS_FAIL(error, VS_ERROR_UNSUPPORTED, operand->token,
                       "relative addressing of %s# is not supported", prefix);
    }
    if (number >= count && operand->reg == VS_REG_TEMPORARY &&
        vs_version_model(version) == VS_MODEL_4)
        return VS_FAIL(error, VS_ERROR_LIMIT, operand->token,
                       "r%" PRIu32 " is past the limit of %" PRIu32 " temporaries", number, count);
    if (number >= count)
        return REFUSE(error, operand, "%s is out of range: the last in %s is %s%" PRIu32,
                      version->name, prefix, count - 1);
    if (rows > count - number)
        return REFUSE(error, operand,
                      "the %s matrix has %" PRIu32 " rows, which run past %s%" PRIu32, rows, prefix,
                      count - 1);
    return VS_OK;
}

static enum vs_status validate_element(const struct vs_operand *operand, bool is_size,
                                       struct vs_error *error)
{
    uint32_t count = operand->reg == VS_REG_BUFFER ? VS_CONSTANT_BUFFER_SIZE : VS_MAX_INPUTS;
    if (operand->element < count + is_size)
        return VS_OK;
    return REFUSE(error, operand, "%s is out of range: there are at most %" PRIu32 " elements",
                  count);
}

static enum vs_status validate_destination(const struct vs_version *version,
                                           const struct vs_statement *statement,
                                           struct vs_error *error)
{
    const struct vs_operand *operand = &statement->operands[0];
    const struct vs_opcode_info *opcode = &vs_opcodes[statement->opcode];
    enum vs_register_file file = vs_registers[operand->reg].file;
    bool moves = statement->opcode == VS_OP_MOV || statement->opcode == VS_OP_MOVA;

    VS_TRY(validate_register(version, operand, 1, error));
    if ((file != VS_FILE_TEMPORARY && file != VS_FILE_OUTPUT && file != VS_FILE_ADDRESS) ||
        operand->reg == VS_REG_STREAM)
        return REFUSE(error, operand, "%s is read-only, but %s writes it", opcode->name);
    if (file == VS_FILE_ADDRESS && !moves)
        return REFUSE(error, operand, "%s is written only by mov and mova, not by %s",
                      opcode->name);
    if (statement->opcode == VS_OP_MOVA && file != VS_FILE_ADDRESS)
        return REFUSE(error, operand, "%s cannot be written by %s, which is for a0", opcode->name);
    if (operand->mask == 0)
        return REFUSE(error, operand, "%s has an empty write mask in %s", opcode->name);
    if (operand->negate || operand->absolute)
        return REFUSE(error, operand, "%s is the destination of %s, and takes no modifier",
                      opcode->name);
    return VS_OK;
}

static enum vs_status validate_source(const struct vs_version *version,
                                      const struct vs_statement *statement, uint32_t source,
                                      struct vs_error *error)
{
    const struct vs_operand *operand = &statement->operands[1 + source];
    const struct vs_opcode_info *opcode = &vs_opcodes[statement->opcode];
    enum vs_register_file file = vs_registers[operand->reg].file;

    VS_TRY(validate_register(version, operand, vs_source_rows(statement, source), error));
    VS_TRY(validate_element(operand, false, error));
    if (file == VS_FILE_OUTPUT)
        return REFUSE(error, operand, "%s is write-only, but %s reads it", opcode->name);
    if (file == VS_FILE_ADDRESS)
        return REFUSE(error, operand, "%s can only index c[], but %s reads it", opcode->name);
    if (operand->absolute && (vs_version_model(version) & VS_MODELS_1_TO_2))
        return VS_FAIL(error, VS_ERROR_MALFORMED, operand->token,
                       "%s has no _abs modifier; it came with vs_3_0", version->name);
    if ((operand->absolute || operand->negate) && (opcode->bits_sources >> source & 1))
        return REFUSE(error, operand, "%s takes no modifier, since %s does not read it as a float",
                      opcode->name);
    return VS_OK;
}

static enum vs_status validate_instruction(const struct vs_version *version,
                                           const struct vs_statement *statement,
                                           struct vs_error *error)
{
    const struct vs_opcode_info *opcode = &vs_opcodes[statement->opcode];
    if (statement->saturate && (vs_version_model(version) & VS_MODELS_1_TO_2))
        return VS_FAIL(error, VS_ERROR_MALFORMED, statement->token,
                       "%s has no _sat modifier; it came with vs_3_0", version->name);
    if (statement->saturate && (opcode->bits_result || opcode->sources == 0 ||
                                statement->operands[0].reg == VS_REG_ADDRESS))
        return VS_FAIL(error, VS_ERROR_MALFORMED, statement->token,
                       "%s takes no _sat, since its result is not a float", opcode->name);
    if (statement->operand_count > 0)
        VS_TRY(validate_destination(version, statement, error));
    for (uint32_t source = 0; source < opcode->sources; source++)
        VS_TRY(validate_source(version, statement, source, error));
    return VS_OK;
}

static bool directive_takes(const struct vs_directive *directive, enum vs_register reg)
{
    if (directive->role == VS_ROLE_BUFFER)
        return reg == VS_REG_BUFFER;
    if (directive->role == VS_ROLE_STREAM || reg == VS_REG_STREAM)
        return directive->role == VS_ROLE_STREAM && reg == VS_REG_STREAM;
    return vs_registers[reg].file ==
           (directive->role == VS_ROLE_INPUT ? VS_FILE_INPUT : VS_FILE_OUTPUT);
}

enum vs_status vs_validate_statement(const struct vs_version *version,
                                     const struct vs_statement *statement, struct vs_error *error)
{
    const struct vs_operand *operand = &statement->operands[0];
    if (statement->kind == VS_STATEMENT_INSTRUCTION)
        return validate_instruction(version, statement, error);
    if (statement->operand_count == 0)
        return VS_OK;

    if (statement->kind == VS_STATEMENT_DEF && operand->reg != VS_REG_CONSTANT)
        return REFUSE(error, operand, "%s cannot be set by %s, which is for c#", "def");
    if (statement->kind == VS_STATEMENT_DCL && operand->reg != VS_REG_INPUT &&
        operand->reg != VS_REG_OUTPUT)
        return REFUSE(error, operand, "%s cannot be declared by %s", "dcl");
    if (statement->directive && !directive_takes(statement->directive, operand->reg))
        return REFUSE(error, operand, "%s cannot be declared by %s", statement->directive->name);
    VS_TRY(validate_element(operand, operand->reg == VS_REG_BUFFER, error));
    return validate_register(version, operand, 1, error);
}
