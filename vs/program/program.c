#include "program.h"

#include <stdlib.h>

void vs_program_free(struct vs_program *program)
{
    if (!program)
        return;
    free(program->instructions);
    free(program->definitions);
    free(program);
}

const struct vs_program_info *vs_program_info(const struct vs_program *program)
{
    return &program->info;
}
