#include "program.h"

#include <stdlib.h>

void vs_program_free(struct vs_program *program)
{
    if (!program)
        return;
    free(program->instructions);
    free(program->definitions);
    free(program->aliases);
    free(program);
}

const struct vs_program_info *vs_program_info(const struct vs_program *program)
{
    return &program->info;
}

const char *vs_program_profile_name(const struct vs_program *program)
{
    return program->profile_name;
}

size_t vs_program_instruction_token(const struct vs_program *program, size_t instruction)
{
    return instruction < program->instruction_count ? program->instructions[instruction].token : 0;
}

uint64_t vs_hash(const uint32_t *tokens, size_t count)
{
    uint64_t hash = 0xcbf29ce484222325;
    for (size_t i = 0; i < count; i++) {
        for (int shift = 0; shift < 32; shift += 8)
            hash = (hash ^ (tokens[i] >> shift & 0xff)) * 0x100000001b3;
    }
    return hash;
}
