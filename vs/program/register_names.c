/* What a program's text calls the registers that a run takes and gives. */
#include "profiles.h"

#include <string.h>

static bool name_buffer_element(const struct vs_program *program, uint32_t index,
                                char name[VS_REGISTER_NAME_SIZE])
{
    for (uint32_t buffer = 0; buffer < VS_CONSTANT_BUFFERS; buffer++) {
        if (index < program->buffer_sizes[buffer]) {
            vs_register_format(VS_REG_BUFFER, buffer, index, name);
            return true;
        }
        index -= program->buffer_sizes[buffer];
    }
    return false;
}

bool vs_program_register_name(const struct vs_program *program, enum vs_bank bank, uint32_t index,
                              char name[VS_REGISTER_NAME_SIZE])
{
    enum vs_profile profile = program->info.profile;
    enum vs_model model = vs_profiles[profile].model;
    enum vs_register_file file = bank == VS_BANK_INPUTS      ? VS_FILE_INPUT
                                 : bank == VS_BANK_CONSTANTS ? VS_FILE_CONSTANT
                                                             : VS_FILE_OUTPUT;
    if (file == VS_FILE_CONSTANT && model == VS_MODEL_4)
        return name_buffer_element(program, index, name);
    for (size_t i = 0; i < program->alias_count; i++) {
        if (program->aliases[i].file == file && program->aliases[i].index == index) {
            memcpy(name, program->aliases[i].name, VS_REGISTER_NAME_SIZE);
            return true;
        }
    }
    for (enum vs_register reg = 0; reg <= VS_REG_OUTPUT; reg++) {
        const struct vs_register_info *info = &vs_registers[reg];
        if (info->file == file && (info->models & model) && index >= info->first &&
            index - info->first < vs_register_count(reg, profile)) {
            vs_register_format(reg, index - info->first, 0, name);
            return true;
        }
    }
    return false;
}
