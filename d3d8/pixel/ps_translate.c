#include "pixel/ps_rewrite.h"

static uint32_t texcoords_read(const struct ps_instruction *instruction, uint32_t minor)
{
    const struct ps_destination *to = &instruction->destination;
    enum ps_opcode opcode = instruction->info->opcode;

    /* These three take their coordinates from a colour that was sampled before. */
    if (instruction->info->kind != PS_ADDRESSING || opcode == PS_TEXREG2AR ||
        opcode == PS_TEXREG2GB || opcode == PS_TEXREG2RGB)
        return 0;
    /* Before ps.1.4 a t register names its coordinates as a destination, a colour as a source. */
    return (to->file == PS_TEXTURE ? 1u << to->index : 0) |
           (minor == 4 ? ps_registers_read(instruction, PS_TEXTURE) : 0);
}

static void find_inputs(const struct ps_program *program, struct ps_translation *translation)
{
    for (size_t i = 0; i < program->count; i++) {
        const struct ps_instruction *instruction = &program->instructions[i];
        translation->texcoords_read |= (uint8_t)texcoords_read(instruction, program->minor);
        translation->colors_read |= (uint8_t)ps_registers_read(instruction, PS_COLOR);
    }
}

enum vs_status ps_translate(const uint32_t *tokens, size_t available,
                            struct ps_translation *translation, struct vs_error *error)
{
    struct ps_program program;

    *translation = (struct ps_translation){0};
    if (!tokens) {
        ps_fail(error, 0, "there is no shader");
        return VS_ERROR_ARGUMENT;
    }

    enum vs_status status = ps_decode(tokens, available, &program, error);
    if (status || (status = ps_validate(&program, error)))
        return status;
    find_inputs(&program, translation);
    translation->definitions = program.definitions;
    translation->broken_rule = ps_rewrite(&program, &translation->derived);

    translation->tokens = ps_encode(&program, &translation->token_count);
    if (!translation->tokens) {
        ps_fail(error, 0, "out of memory");
        return VS_ERROR_MEMORY;
    }
    translation->original_token_count = program.token_count;
    translation->version = tokens[0];
    return VS_OK;
}
