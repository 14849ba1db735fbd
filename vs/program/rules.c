/* The rules of each profile that the decoder lets pass: a CPU can run a shader that breaks them,
 * and shipped games do break them. */
#include "liveness.h"
#include "tokens.h"

#include <inttypes.h>
#include <stdlib.h>

/* Lane masks, for the registers whose numbers have no second index. */
typedef uint8_t register_lanes[VS_REG_COUNT][VS_MAX_INPUTS];

struct checker {
    struct vs_reader reader;
    const struct vs_program_info *info;
    vs_rule_callback *on_rule;
    void *context;
    const uint8_t *live; /* from this instruction on: the lanes of each that reach an output */

    uint32_t slots;
    size_t last_statement;
    bool seen_instruction;
    bool seen_return;
    bool constant_read[2];   /* without and with _abs */
    register_lanes written;  /* or, once reported, read unwritten */
    register_lanes declared; /* or, once reported, used undeclared */
    uint32_t temporaries;    /* by dcl_temps */
    uint32_t buffer_sizes[VS_CONSTANT_BUFFERS];
    struct vs_operand position; /* its mask is 0 while a vs_3_0 shader has declared none */
    uint16_t semantics[2][32];  /* inputs, outputs; by usage; bit n: index n is declared */
};

#define REPORT(checker, token, ...)                                                                \
    do {                                                                                           \
        struct vs_error rule;                                                                      \
        vs_error_set(&rule, token, __VA_ARGS__);                                                   \
        (checker)->on_rule((checker)->context, &rule);                                             \
    } while (0)

static enum vs_model model_of(const struct checker *checker)
{
    return vs_version_model(&checker->reader.version);
}

/* ---- Declarations ---- */

static void check_semantic(struct checker *checker, const struct vs_statement *statement)
{
    const struct vs_operand *operand = &statement->operands[0];
    uint32_t usage = statement->values[0];
    uint32_t index = statement->values[1];
    uint16_t *indices = &checker->semantics[operand->reg == VS_REG_OUTPUT][usage];

    if (*indices >> index & 1)
        REPORT(checker, statement->token, "%s%" PRIu32 " is declared twice",
               vs_keyword(&vs_usages, usage), index);
    *indices |= (uint16_t)(1u << index);
    if (operand->reg == VS_REG_OUTPUT && usage == 0 && index == 0)
        checker->position = *operand;
}

static void check_declaration(struct checker *checker, const struct vs_statement *statement)
{
    const struct vs_operand *operand = &statement->operands[0];
    const struct vs_directive *directive = statement->directive;
    if (directive && directive->role == VS_ROLE_RETURN) {
        checker->seen_return = true;
        return;
    }
    if (checker->seen_instruction)
        REPORT(checker, statement->token, "%s must come before the first instruction",
               directive                             ? directive->name
               : statement->kind == VS_STATEMENT_DEF ? "def"
                                                     : "dcl");
    if (statement->kind == VS_STATEMENT_DCL)
        check_semantic(checker, statement);
    if (directive && directive->role == VS_ROLE_TEMPORARIES)
        checker->temporaries = statement->values[0];
    if (statement->operand_count == 0 || statement->kind == VS_STATEMENT_DEF)
        return;
    if (operand->reg == VS_REG_BUFFER) {
        checker->buffer_sizes[operand->number] = operand->element;
    } else if (vs_registers[operand->reg].indices < 2) {
        uint8_t *declared = &checker->declared[operand->reg][operand->number];
        if (*declared & operand->mask)
            REPORT(checker, operand->token, "%s is declared twice", vs_operand_name(operand).text);
        *declared |= operand->mask;
    }
}

static void check_declared(struct checker *checker, const struct vs_operand *operand, uint8_t lanes)
{
    const struct vs_register_info *info = &vs_registers[operand->reg];
    bool needs_dcl = operand->reg == VS_REG_OUTPUT || operand->reg >= VS_REG_VERTEX_INPUT ||
                     (operand->reg == VS_REG_INPUT && model_of(checker) != VS_MODEL_1);

    if (operand->reg == VS_REG_BUFFER && operand->element >= checker->buffer_sizes[operand->number])
        REPORT(checker, operand->token, "%s is outside what dcl_constantbuffer declares",
               vs_operand_name(operand).text);
    if (operand->reg == VS_REG_TEMPORARY && model_of(checker) == VS_MODEL_4 &&
        (uint32_t)operand->number >= checker->temporaries)
        REPORT(checker, operand->token, "%s is outside what dcl_temps declares",
               vs_operand_name(operand).text);
    if (!needs_dcl || info->indices == 2)
        return;
    uint8_t *declared = &checker->declared[operand->reg][operand->number];
    if (lanes & ~*declared)
        REPORT(checker, operand->token, "%s.%s is not declared", vs_operand_name(operand).text,
               vs_mask_letters(lanes & ~*declared).text);
    *declared |= lanes;
}

/* ---- Sources ---- */

static void check_written(struct checker *checker, const struct vs_operand *operand, uint8_t lanes)
{
    uint8_t *written = &checker->written[operand->reg][operand->number];
    if (lanes & ~*written)
        REPORT(checker, operand->token, "%s.%s is read before it is written",
               vs_operand_name(operand).text, vs_mask_letters(lanes & ~*written).text);
    *written |= lanes;
}

static void check_address(struct checker *checker, const struct vs_operand *operand)
{
    if (checker->info->profile == VS_PROFILE_1_0)
        REPORT(checker, operand->token, "vs.1.0 has no address register; use vs.1.1");
    if (operand->number < 0)
        REPORT(checker, operand->token, "Direct3D has no negative offsets; subtract before a0");
}

static void check_source(struct checker *checker, const struct vs_statement *statement,
                         uint32_t source)
{
    struct vs_operand operand = statement->operands[1 + source];
    uint8_t written = vs_lanes_written(&checker->reader.version, statement);

    if (operand.relative)
        check_address(checker, &operand);
    if (operand.reg == VS_REG_CONSTANT) {
        if (checker->constant_read[!operand.absolute] && !checker->constant_read[operand.absolute])
            REPORT(checker, operand.token, "_abs must be on every read of a constant, or on none");
        checker->constant_read[operand.absolute] = true;
    }
    for (uint32_t row = 0; row < vs_source_rows(statement, source); row++, operand.number++) {
        check_declared(checker, &operand,
                       vs_lanes_read(statement->opcode, source, row, operand.swizzle, written));

        /* Many a shader carries an unwritten lane along, and drops it before any output. */
        uint8_t live =
            vs_lanes_read(statement->opcode, source, row, operand.swizzle, *checker->live);
        if (operand.reg == VS_REG_TEMPORARY)
            check_written(checker, &operand, live);
        if (operand.relative && live && checker->info->profile != VS_PROFILE_1_0)
            check_written(checker,
                          &(struct vs_operand){.reg = VS_REG_ADDRESS, .token = operand.token},
                          (uint8_t)(1u << operand.address_lane));
    }
}

static bool same_register(const struct vs_operand *a, const struct vs_operand *b)
{
    return a->reg == b->reg && a->number == b->number && a->relative == b->relative &&
           a->address_lane == b->address_lane;
}

static void check_read_ports(struct checker *checker, const struct vs_statement *statement,
                             enum vs_register reg)
{
    const char *name = vs_opcodes[statement->opcode].name;
    const struct vs_operand *first = NULL;
    uint32_t reads = 0;
    for (uint32_t i = 1; i < statement->operand_count; i++) {
        const struct vs_operand *operand = &statement->operands[i];
        if (operand->reg != reg)
            continue;
        if (first && !same_register(first, operand)) {
            REPORT(checker, operand->token,
                   "%s reads two %s registers, %s and %s; move one to a temporary first", name,
                   reg == VS_REG_CONSTANT ? "constant" : "input", vs_operand_name(first).text,
                   vs_operand_name(operand).text);
            return;
        }
        first = operand;
        if (++reads == 3 && reg == VS_REG_CONSTANT && model_of(checker) == VS_MODEL_2)
            REPORT(checker, operand->token, "%s reads %s three times, and %s allows two", name,
                   vs_operand_name(operand).text, checker->reader.version.name);
    }
}

/* ---- Instructions ---- */

static void check_matrix(struct checker *checker, const struct vs_statement *statement)
{
    const struct vs_opcode_info *opcode = &vs_opcodes[statement->opcode];
    const struct vs_operand *destination = &statement->operands[0];
    const struct vs_operand *matrix = &statement->operands[2];
    uint32_t rows = (1u << opcode->matrix_rows) - 1;
    /* Direct3D 8's assemblers left a wider mask alone. */
    uint32_t mask = model_of(checker) == VS_MODEL_1 ? destination->mask & rows : destination->mask;

    if (mask != rows)
        REPORT(checker, destination->token, "%s needs the write mask .%s", opcode->name,
               vs_mask_letters(rows).text);
    if (matrix->negate || vs_swizzle_pack(matrix->swizzle) != VS_IDENTITY_SWIZZLE)
        REPORT(checker, matrix->token, "the matrix of %s takes no swizzle or negation",
               opcode->name);
    if (model_of(checker) != VS_MODEL_1 && same_register(destination, &statement->operands[1]))
        REPORT(checker, destination->token, "%s cannot write %s, which is also its first source",
               opcode->name, vs_operand_name(destination).text);
}

static void check_destination(struct checker *checker, const struct vs_statement *statement)
{
    const struct vs_operand *operand = &statement->operands[0];
    uint8_t lanes = vs_lanes_written(&checker->reader.version, statement);
    bool model_1 = model_of(checker) == VS_MODEL_1;

    if (operand->reg == VS_REG_ADDRESS) {
        check_address(checker, operand);
        if (!model_1 && statement->opcode == VS_OP_MOV)
            REPORT(checker, statement->token, "%s writes a0 with mova, not mov",
                   checker->reader.version.name);
        if (model_1 && operand->mask != 1)
            REPORT(checker, operand->token, "a0 has only x here; write a0.x");
    }
    if (vs_registers[operand->reg].scalar && operand->mask != 1 && operand->mask != VS_ALL_LANES)
        REPORT(checker, operand->token, "%s has only x", vs_operand_name(operand).text);
    if (statement->opcode == VS_OP_FRC && model_1 && (operand->mask | 1) != 0x3)
        REPORT(checker, operand->token, "frc needs the write mask .y or .xy");
    check_declared(checker, operand, lanes);
    checker->written[operand->reg][operand->number] |= lanes;
}

static void check_slots(struct checker *checker, const struct vs_statement *statement)
{
    uint32_t limit = checker->info->slot_limit;
    uint32_t before = checker->slots;
    checker->slots += vs_slots(&checker->reader.version, statement);
    if (limit && before <= limit && checker->slots > limit)
        REPORT(checker, statement->token,
               "the shader takes %" PRIu32 " slots, and passes %s's limit of %" PRIu32 " here",
               checker->info->slots, checker->reader.version.name, limit);
}

static void check_instruction(struct checker *checker, const struct vs_statement *statement)
{
    const struct vs_opcode_info *opcode = &vs_opcodes[statement->opcode];
    const struct vs_operand *first = &statement->operands[1];
    checker->seen_instruction = true;
    check_slots(checker, statement);
    if (statement->operand_count == 0)
        return;

    for (uint32_t source = 0; source < opcode->sources; source++)
        check_source(checker, statement, source);
    if (vs_profiles[checker->info->profile].limits_reads) {
        check_read_ports(checker, statement, VS_REG_CONSTANT);
        check_read_ports(checker, statement, VS_REG_INPUT);
    }
    if (opcode->scalar && model_of(checker) != VS_MODEL_1 &&
        vs_swizzle_pack(first->swizzle) != first->swizzle[0] * 0x55u)
        REPORT(checker, first->token, "%s needs a one-letter swizzle, such as .w", opcode->name);
    if (opcode->matrix_rows)
        check_matrix(checker, statement);
    check_destination(checker, statement);
}

static void check_end(struct checker *checker)
{
    size_t token = checker->info->token_count - 1;
    const struct vs_operand *position = &checker->position;
    uint32_t missing = VS_ALL_LANES & ~checker->written[position->reg][position->number];

    if (model_of(checker) == VS_MODEL_4) {
        if (!checker->seen_return)
            REPORT(checker, checker->last_statement, "the program must end with ret");
    } else if (position->mask == 0) {
        REPORT(checker, token, "no output is declared with dcl_position");
    } else if (missing) {
        REPORT(checker, token, "%s.%s is never written", vs_operand_name(position).text,
               vs_mask_letters(missing).text);
    }
}

static enum vs_status check_statements(struct checker *checker)
{
    if (model_of(checker) & VS_MODELS_1_TO_2)
        checker->position = (struct vs_operand){.reg = VS_REG_POSITION, .mask = VS_ALL_LANES};
    struct vs_statement statement;
    do {
        VS_TRY(vs_read_statement(&checker->reader, &statement));
        if (statement.kind == VS_STATEMENT_INSTRUCTION)
            check_instruction(checker, &statement);
        else if (statement.kind == VS_STATEMENT_END)
            check_end(checker);
        else if (statement.kind != VS_STATEMENT_COMMENT)
            check_declaration(checker, &statement);
        checker->live += statement.kind == VS_STATEMENT_INSTRUCTION;
        checker->last_statement = statement.token;
    } while (statement.kind != VS_STATEMENT_END);
    return VS_OK;
}

enum vs_status vs_check(const uint32_t *tokens, size_t available, vs_rule_callback *on_rule,
                        void *context, struct vs_error *error)
{
    if (!on_rule)
        return VS_FAIL(error, VS_ERROR_ARGUMENT, 0, "the callback is NULL");
    /* Decoding first leaves every register number in range. */
    struct vs_program *program;
    VS_TRY(vs_program_decode(tokens, available, &program, error));
    uint8_t *live = malloc(program->instruction_count + 1);
    struct checker checker = {
        .info = &program->info, .on_rule = on_rule, .context = context, .live = live};
    enum vs_status status = vs_reader_open(&checker.reader, tokens, available, error);
    if (!live)
        status = VS_FAIL(error, VS_ERROR_MEMORY, 0, "out of memory");
    if (status == VS_OK) {
        vs_find_live_lanes(program, live);
        status = check_statements(&checker);
    }
    free(live);
    vs_program_free(program);
    return status;
}
