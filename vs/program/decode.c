/* Bytecode to a validated program, in two passes: the first validates and measures, the second
 * fills in arrays of the exact size. */
#include "tokens.h"
#include "validate.h"

#include <stdlib.h>
#include <string.h>

struct decoder {
    struct vs_reader reader;
    struct vs_program *program;
    size_t instructions;
    size_t definitions;
    size_t statements;
    bool has_aliases;
    bool returned;
    uint32_t inputs_taken; /* bit n: v<n> is named, or taken by an alias */
    uint32_t outputs_taken;
};

static uint32_t larger(uint32_t a, uint32_t b)
{
    return a > b ? a : b;
}

/* ---- Measuring ---- */

static void measure_operand(struct decoder *decoder, const struct vs_operand *operand,
                            bool declared)
{
    if (operand->reg == VS_REG_BUFFER) {
        uint32_t *size = &decoder->program->buffer_sizes[operand->number];
        *size = larger(*size, declared ? operand->element : operand->element + 1);
    } else if (operand->reg == VS_REG_INPUT) {
        decoder->inputs_taken |= 1u << operand->number;
    } else if (operand->reg == VS_REG_OUTPUT) {
        decoder->outputs_taken |= 1u << operand->number;
    } else if (operand->reg >= VS_REG_VERTEX_INPUT) {
        decoder->has_aliases = true;
    }
}

static enum vs_status measure(struct decoder *decoder, const struct vs_statement *statement)
{
    struct vs_error *error = decoder->reader.error;
    if (decoder->returned)
        return VS_FAIL(error, VS_ERROR_UNSUPPORTED, statement->token,
                       "code after ret is not supported: programs run in a straight line");
    if (++decoder->statements > VS_MAX_INSTRUCTIONS)
        return VS_FAIL(error, VS_ERROR_LIMIT, statement->token,
                       "the function has more than the limit of %d instructions",
                       VS_MAX_INSTRUCTIONS);
    VS_TRY(vs_validate_statement(&decoder->reader.version, statement, error));

    decoder->instructions += statement->kind == VS_STATEMENT_INSTRUCTION;
    decoder->definitions += statement->kind == VS_STATEMENT_DEF;
    decoder->returned = statement->directive && statement->directive->role == VS_ROLE_RETURN;
    for (uint32_t i = 0; i < statement->operand_count; i++)
        measure_operand(decoder, &statement->operands[i], statement->directive != NULL);
    return VS_OK;
}

static enum vs_status allocate(struct decoder *decoder)
{
    struct vs_program *program = decoder->program;
    /* One spare element each, since calloc may return NULL for none. */
    size_t aliases = decoder->has_aliases ? VS_MAX_INPUTS + VS_MAX_OUTPUTS : 1;
    program->instructions = calloc(decoder->instructions + 1, sizeof *program->instructions);
    program->definitions = calloc(decoder->definitions + 1, sizeof *program->definitions);
    program->aliases = calloc(aliases, sizeof *program->aliases);
    if (!program->instructions || !program->definitions || !program->aliases)
        return VS_FAIL(decoder->reader.error, VS_ERROR_MEMORY, 0, "out of memory");
    return VS_OK;
}

/* ---- Filling in ---- */

static uint32_t buffer_start(const struct vs_program *program, int32_t buffer)
{
    uint32_t start = 0;
    for (int32_t i = 0; i < buffer; i++)
        start += program->buffer_sizes[i];
    return start;
}

static enum vs_status find_alias(struct decoder *decoder, const struct vs_operand *operand,
                                 uint32_t *index)
{
    struct vs_program *program = decoder->program;
    struct vs_alias alias = {.file = vs_registers[operand->reg].file};
    memcpy(alias.name, vs_operand_name(operand).text, sizeof alias.name);
    for (size_t i = 0; i < program->alias_count; i++) {
        if (strcmp(program->aliases[i].name, alias.name) == 0) {
            *index = program->aliases[i].index;
            return VS_OK;
        }
    }
    uint32_t *taken =
        alias.file == VS_FILE_INPUT ? &decoder->inputs_taken : &decoder->outputs_taken;
    if (*taken == UINT32_MAX)
        return VS_FAIL(decoder->reader.error, VS_ERROR_LIMIT, operand->token,
                       "%s is past the limit of %d inputs and %d outputs", alias.name,
                       VS_MAX_INPUTS, VS_MAX_OUTPUTS);
    /* From the top, so that the low numbers keep their usual names. */
    alias.index = 31 - (uint32_t)__builtin_clz(~*taken);
    *taken |= 1u << alias.index;
    program->aliases[program->alias_count++] = alias;
    *index = alias.index;
    return VS_OK;
}

static enum vs_status find_index(struct decoder *decoder, const struct vs_operand *operand,
                                 uint32_t *index)
{
    if (operand->reg >= VS_REG_VERTEX_INPUT)
        return find_alias(decoder, operand, index);
    if (operand->reg == VS_REG_BUFFER)
        *index = buffer_start(decoder->program, operand->number) + operand->element;
    else
        *index = vs_registers[operand->reg].first + (uint32_t)operand->number;
    return VS_OK;
}

static enum vs_status fill_destination(struct decoder *decoder,
                                       const struct vs_statement *statement,
                                       struct vs_destination *destination)
{
    const struct vs_operand *operand = &statement->operands[0];
    destination->file = vs_registers[operand->reg].file;
    destination->mask = vs_lanes_written(&decoder->reader.version, statement);
    destination->saturate = statement->saturate;
    VS_TRY(find_index(decoder, operand, &destination->index));
    if (destination->file == VS_FILE_OUTPUT)
        decoder->program->info.lanes_written[destination->index] |= destination->mask;
    return VS_OK;
}

static enum vs_status fill_source(struct decoder *decoder, const struct vs_operand *operand,
                                  uint32_t rows, struct vs_source *source)
{
    struct vs_program_info *info = &decoder->program->info;
    uint32_t index;
    VS_TRY(find_index(decoder, operand, &index));
    *source = (struct vs_source){
        .file = vs_registers[operand->reg].file,
        .index = (int32_t)index,
        .absolute = operand->absolute,
        .negate = operand->negate,
        .relative = operand->relative,
        .address_lane = operand->address_lane,
        .immediate = operand->immediate,
    };
    memcpy(source->swizzle, operand->swizzle, sizeof source->swizzle);

    if (source->relative)
        info->reads_relative = true;
    else if (source->file == VS_FILE_CONSTANT)
        info->constants_named = larger(info->constants_named, index + rows);
    else if (source->file == VS_FILE_INPUT)
        info->inputs_read |= ((1u << rows) - 1) << index;
    return VS_OK;
}

static enum vs_status fill_instruction(struct decoder *decoder,
                                       const struct vs_statement *statement)
{
    struct vs_program *program = decoder->program;
    struct vs_instruction *instruction = &program->instructions[program->instruction_count++];
    const struct vs_opcode_info *opcode = &vs_opcodes[statement->opcode];

    program->info.slots += vs_slots(&decoder->reader.version, statement);
    instruction->opcode = statement->opcode;
    instruction->token = statement->token;
    if (statement->operand_count > 0)
        VS_TRY(fill_destination(decoder, statement, &instruction->destination));
    for (uint32_t i = 0; i < opcode->sources; i++)
        VS_TRY(fill_source(decoder, &statement->operands[1 + i], vs_source_rows(statement, i),
                           &instruction->sources[i]));
    return VS_OK;
}

/* Of two defs of one register, the later holds. */
static void fill_definition(struct vs_program *program, const struct vs_statement *statement)
{
    uint32_t index = (uint32_t)statement->operands[0].number;
    size_t i = 0;
    while (i < program->definition_count && program->definitions[i].index < index)
        i++;
    if (i == program->definition_count || program->definitions[i].index != index) {
        memmove(&program->definitions[i + 1], &program->definitions[i],
                (program->definition_count - i) * sizeof *program->definitions);
        program->definition_count++;
    }
    program->definitions[i].index = index;
    memcpy(program->definitions[i].value.bits, statement->values, sizeof statement->values);
    program->info.constants_named = larger(program->info.constants_named, index + 1);
}

static enum vs_status fill(struct decoder *decoder, const struct vs_statement *statement)
{
    if (statement->kind == VS_STATEMENT_INSTRUCTION)
        return fill_instruction(decoder, statement);
    if (statement->kind == VS_STATEMENT_DEF)
        fill_definition(decoder->program, statement);
    return VS_OK;
}

/* ---- The passes ---- */

typedef enum vs_status visitor(struct decoder *decoder, const struct vs_statement *statement);

static enum vs_status visit_statements(struct decoder *decoder, size_t first, visitor *visit)
{
    decoder->reader.next = first;
    for (;;) {
        struct vs_statement statement;
        VS_TRY(vs_read_statement(&decoder->reader, &statement));
        if (statement.kind == VS_STATEMENT_END)
            return VS_OK;
        if (statement.kind != VS_STATEMENT_COMMENT)
            VS_TRY(visit(decoder, &statement));
    }
}

static enum vs_status decode(struct decoder *decoder)
{
    struct vs_program *program = decoder->program;
    const struct vs_version *version = &decoder->reader.version;
    size_t first = decoder->reader.next;

    VS_TRY(visit_statements(decoder, first, measure));
    VS_TRY(allocate(decoder));
    VS_TRY(visit_statements(decoder, first, fill));

    memcpy(program->profile_name, version->name, sizeof program->profile_name);
    program->info.profile = version->profile;
    program->info.slot_limit = vs_profiles[version->profile].slots;
    program->info.token_count = decoder->reader.next;
    program->info.constant_count =
        vs_profiles[version->profile].constants + buffer_start(program, VS_CONSTANT_BUFFERS);
    return VS_OK;
}

enum vs_status vs_program_build(const uint32_t *tokens, size_t available,
                                struct vs_program **program, struct vs_error *error)
{
    struct decoder decoder = {0};
    *program = NULL;
    VS_TRY(vs_reader_open(&decoder.reader, tokens, available, error));
    decoder.program = calloc(1, sizeof *decoder.program);
    if (!decoder.program)
        return VS_FAIL(error, VS_ERROR_MEMORY, 0, "out of memory");

    enum vs_status status = decode(&decoder);
    if (status == VS_OK)
        *program = decoder.program;
    else
        vs_program_free(decoder.program);
    return status;
}

enum vs_status vs_program_decode(const uint32_t *tokens, size_t available,
                                 struct vs_program **program, struct vs_error *error)
{
    if (program)
        *program = NULL;
    if (!tokens || !program)
        return VS_FAIL(error, VS_ERROR_ARGUMENT, 0, "the tokens or the program is NULL");
    enum vs_status status = vs_program_build(tokens, available, program, error);
    if (status != VS_OK && status != VS_ERROR_MEMORY) {
        struct vs_reader reader;
        vs_reader_open(&reader, tokens, available, NULL);
        vs_error_name_token(error, tokens, reader.end);
    }
    return status;
}
