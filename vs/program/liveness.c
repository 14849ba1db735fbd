#include "liveness.h"

#include <string.h>

/* Which of a source's lanes, after its swizzle, reach the lanes written. */
static uint32_t lanes_used(enum vs_opcode opcode, uint32_t source, uint32_t written)
{
    if (vs_opcodes[opcode].scalar)
        return 0x8;
    switch (opcode) {
    case VS_OP_DP3:
    case VS_OP_M3X4:
    case VS_OP_M3X3:
    case VS_OP_M3X2:
        return 0x7;
    case VS_OP_DP4:
    case VS_OP_M4X4:
    case VS_OP_M4X3:
        return 0xf;
    case VS_OP_LIT:
        return written & 0x4 ? 0xb : written >> 1 & 1;
    case VS_OP_DST:
        return written & (source == 0 ? 0x6 : 0xa);
    default:
        return written;
    }
}

uint8_t vs_lanes_read(enum vs_opcode opcode, uint32_t source, uint32_t row,
                      const uint8_t swizzle[4], uint32_t result)
{
    if (source == 1 && vs_opcodes[opcode].matrix_rows)
        result &= 1u << row;
    uint32_t used = result ? lanes_used(opcode, source, result) : 0;
    uint8_t lanes = 0;
    for (uint32_t lane = 0; lane < 4; lane++)
        lanes |= (uint8_t)((used >> lane & 1) << swizzle[lane]);
    return lanes;
}

/* The lanes that a later instruction still has a use for. */
struct needs {
    uint8_t temporaries[VS_MAX_TEMPORARIES];
    uint8_t address;
    uint8_t outputs[VS_MAX_OUTPUTS];
};

static void need_sources(struct needs *needs, const struct vs_instruction *instruction,
                         uint8_t result)
{
    const struct vs_opcode_info *opcode = &vs_opcodes[instruction->opcode];
    for (uint32_t n = 0; n < opcode->sources; n++) {
        const struct vs_source *source = &instruction->sources[n];
        uint32_t rows = n == 1 && opcode->matrix_rows ? opcode->matrix_rows : 1;
        for (uint32_t row = 0; row < rows; row++) {
            uint8_t lanes = vs_lanes_read(instruction->opcode, n, row, source->swizzle, result);
            if (source->file == VS_FILE_TEMPORARY)
                needs->temporaries[(uint32_t)source->index + row] |= lanes;
            if (source->relative && lanes)
                needs->address |= (uint8_t)(1u << source->address_lane);
        }
    }
}

void vs_find_live_lanes(const struct vs_program *program, uint8_t *live)
{
    struct needs needs = {0};
    memcpy(needs.outputs, program->info.lanes_written, sizeof needs.outputs);

    for (size_t i = program->instruction_count; i-- > 0;) {
        const struct vs_destination *to = &program->instructions[i].destination;
        uint8_t *needed = to->file == VS_FILE_OUTPUT    ? &needs.outputs[to->index]
                          : to->file == VS_FILE_ADDRESS ? &needs.address
                                                        : &needs.temporaries[to->index];
        live[i] = *needed & to->mask;
        *needed &= (uint8_t)~to->mask;
        need_sources(&needs, &program->instructions[i], live[i]);
    }
}
