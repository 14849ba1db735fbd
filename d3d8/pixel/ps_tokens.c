/* Tokens to instructions, and back. */
#include "pixel/ps_program.h"

#include <stdlib.h>

#define VERSION_1_0 0xffff0100u
#define PARAMETER 0x80000000u
#define COISSUE 0x40000000u
#define RELATIVE 0x00002000u

enum { MOST_INSTRUCTION_TOKENS = 5 };

struct reader {
    const uint32_t *tokens;
    size_t available, next;
    struct ps_program *program;
    struct vs_error *error;
};

static enum vs_status take(struct reader *reader, uint32_t *token)
{
    *token = 0;
    if (reader->next >= PS_MAX_TOKENS) {
        ps_fail(reader->error, reader->next, "no end token within %d tokens", PS_MAX_TOKENS);
        return VS_ERROR_LIMIT;
    }
    if (reader->next >= reader->available)
        return ps_fail(reader->error, reader->available, "the shader stops before its end token");
    *token = reader->tokens[reader->next++];
    return VS_OK;
}

static enum vs_status take_register(struct reader *reader, uint32_t *token, uint8_t *file,
                                    uint8_t *index)
{
    size_t at = reader->next;
    enum vs_status status = take(reader, token);
    if (status)
        return status;

    unsigned type = *token >> 28 & 7, number = *token & 0x1fff;
    if (!(*token & PARAMETER))
        return ps_fail(reader->error, at, "0x%08x stands where a register should", *token);
    if (type >= PS_FILE_COUNT)
        return ps_fail(reader->error, at, "pixel shaders have no register of type %u", type);
    if (*token & RELATIVE)
        return ps_fail(reader->error, at, "pixel shaders have no relative addressing");
    if (number >= ps_register_count(reader->program, type))
        return ps_fail(reader->error, at, "ps.1.%u has no register %c%u", reader->program->minor,
                       "rvct"[type], number);
    *file = (uint8_t)type;
    *index = (uint8_t)number;
    return VS_OK;
}

static enum vs_status read_destination(struct reader *reader, struct ps_destination *destination)
{
    uint32_t token;
    enum vs_status status = take_register(reader, &token, &destination->file, &destination->index);
    destination->lanes = token >> 16 & 15;
    destination->modifier = token >> 20 & 15;
    destination->shift = token >> 24 & 15;
    return status;
}

static enum vs_status read_source(struct reader *reader, struct ps_source *source)
{
    uint32_t token;
    enum vs_status status = take_register(reader, &token, &source->file, &source->index);
    source->swizzle = token >> 16 & 255;
    source->modifier = token >> 24 & 15;
    return status;
}

static enum vs_status read_definition(struct reader *reader)
{
    struct ps_destination constant = {0};
    enum vs_status status = read_destination(reader, &constant);
    if (status)
        return status;
    if (constant.file != PS_CONSTANT)
        return ps_fail(reader->error, reader->next - 1, "def defines only constants");

    reader->program->definitions.registers |= (uint8_t)(1 << constant.index);
    for (unsigned lane = 0; lane < 4 && !status; lane++)
        status = take(reader, &reader->program->definitions.values[constant.index].bits[lane]);
    return status;
}

static enum vs_status read_instruction(struct reader *reader, uint32_t token)
{
    struct ps_program *program = reader->program;
    const struct ps_opcode_info *info = ps_find_opcode(token & 0xffff, program->minor);
    size_t at = reader->next - 1;

    if (!info)
        return ps_fail(reader->error, at, "ps.1.%u has no instruction with the opcode %u",
                       program->minor, token & 0xffff);
    if (program->count == PS_MAX_INSTRUCTIONS) {
        ps_fail(reader->error, at, "more than %d instructions", PS_MAX_INSTRUCTIONS);
        return VS_ERROR_LIMIT;
    }

    struct ps_instruction *instruction = &program->instructions[program->count++];
    *instruction = (struct ps_instruction){.info = info, .token = at, .coissued = token & COISSUE};
    if (info->kind == PS_MARKER)
        return VS_OK;
    enum vs_status status = read_destination(reader, &instruction->destination);
    for (unsigned i = 0; i < info->sources && !status; i++)
        status = read_source(reader, &instruction->sources[i]);
    return status;
}

enum vs_status ps_decode(const uint32_t *tokens, size_t available, struct ps_program *program,
                         struct vs_error *error)
{
    struct reader reader = {tokens, available, 0, program, error};
    uint32_t token;
    enum vs_status status = take(&reader, &token);

    if (status)
        return status;
    *program = (struct ps_program){.minor = token - VERSION_1_0};
    if (program->minor > 4)
        return ps_fail(error, 0, "0x%08x is not a version from ps.1.0 to ps.1.4", token);

    while (!status && !(status = take(&reader, &token)) && token != PS_END) {
        if (token & PARAMETER)
            status = ps_fail(error, reader.next - 1, "0x%08x is not an instruction", token);
        else if ((token & 0xffff) == PS_COMMENT)
            reader.next += token >> 16;
        else if ((token & 0xffff) == PS_DEF)
            status = read_definition(&reader);
        else
            status = read_instruction(&reader, token);
    }
    program->token_count = reader.next;
    return status;
}

static uint32_t register_token(uint32_t file, uint32_t index, uint32_t lanes, uint32_t top)
{
    return PARAMETER | file << 28 | top << 24 | lanes << 16 | index;
}

static uint32_t *write_instruction(uint32_t *next, const struct ps_instruction *instruction)
{
    const struct ps_destination *to = &instruction->destination;

    *next++ = instruction->info->opcode | (instruction->coissued ? COISSUE : 0);
    if (instruction->info->kind != PS_MARKER)
        *next++ = register_token(to->file, to->index, to->lanes | to->modifier << 4, to->shift);
    for (unsigned i = 0; i < instruction->info->sources; i++) {
        const struct ps_source *from = &instruction->sources[i];
        *next++ = register_token(from->file, from->index, from->swizzle, from->modifier);
    }
    return next;
}

uint32_t *ps_encode(const struct ps_program *program, size_t *count)
{
    size_t most = 2 + program->count * MOST_INSTRUCTION_TOKENS;
    uint32_t *tokens = malloc(most * sizeof *tokens), *next = tokens;
    if (!tokens)
        return NULL;

    /* D3D9 dropped ps.1.0, of which ps.1.1 is a superset. */
    *next++ = VERSION_1_0 + (program->minor ? program->minor : 1);
    for (size_t i = 0; i < program->count; i++)
        next = write_instruction(next, &program->instructions[i]);
    *next++ = PS_END;
    *count = (size_t)(next - tokens);
    return tokens;
}
