#include "statement.h"

#include <inttypes.h>
#include <stdio.h>

uint32_t vs_swizzle_pack(const uint8_t swizzle[4])
{
    return (uint32_t)(swizzle[0] | swizzle[1] << 2 | swizzle[2] << 4 | swizzle[3] << 6);
}

void vs_swizzle_unpack(uint32_t bits, uint8_t swizzle[4])
{
    for (uint32_t lane = 0; lane < 4; lane++)
        swizzle[lane] = bits >> 2 * lane & 3;
}

struct vs_name vs_operand_name(const struct vs_operand *operand)
{
    struct vs_name name;
    const char *prefix = vs_registers[operand->reg].name;
    char lane = VS_LANE_LETTERS[operand->address_lane];
    if (!operand->relative)
        vs_register_format(operand->reg, (uint32_t)operand->number, operand->element, name.text);
    else if (operand->number == 0)
        snprintf(name.text, sizeof name.text, "%s[a0.%c]", prefix, lane);
    else
        snprintf(name.text, sizeof name.text, "%s[a0.%c%+" PRId32 "]", prefix, lane,
                 operand->number);
    return name;
}

struct vs_name vs_mask_letters(uint32_t mask)
{
    struct vs_name name = {""};
    for (uint32_t lane = 0, length = 0; lane < 4; lane++) {
        if (mask >> lane & 1)
            name.text[length++] = VS_LANE_LETTERS[lane];
    }
    return name;
}

uint32_t vs_slots(const struct vs_version *version, const struct vs_statement *statement)
{
    const struct vs_opcode_info *opcode = &vs_opcodes[statement->opcode];
    bool later = vs_version_model(version) != VS_MODEL_1;
    return later && opcode->later_slots ? opcode->later_slots : opcode->slots;
}

uint32_t vs_source_rows(const struct vs_statement *statement, uint32_t source)
{
    uint32_t rows = vs_opcodes[statement->opcode].matrix_rows;
    return source == 1 && rows ? rows : 1;
}

uint8_t vs_lanes_written(const struct vs_version *version, const struct vs_statement *statement)
{
    const struct vs_operand *operand = &statement->operands[0];
    uint32_t rows = vs_opcodes[statement->opcode].matrix_rows;
    uint32_t lanes = rows ? (1u << rows) - 1 : VS_ALL_LANES;
    if (vs_registers[operand->reg].scalar ||
        (operand->reg == VS_REG_ADDRESS && vs_version_model(version) == VS_MODEL_1))
        lanes = 1;
    return (uint8_t)(operand->mask & lanes);
}
