#include "pixel/ps_program.h"

#include <stdarg.h>
#include <stdio.h>

/* ps.1.0 runs as ps.1.1, so it is allowed all that ps.1.1 has. */
static const struct ps_opcode_info opcodes[] = {
#define OPCODE(text, code, class, first, last, count)                                              \
    .name = (text), .opcode = PS_##code, .kind = PS_##class, .first_minor = (first),               \
    .last_minor = (last), .sources = (count)
#define AFTER(rows, code) .pad_rows = (rows), .pad = PS_##code
    {OPCODE("nop", NOP, MARKER, 0, 4, 0)},
    {OPCODE("phase", PHASE, MARKER, 4, 4, 0)},
    {OPCODE("mov", MOV, ARITHMETIC, 0, 4, 1)},
    {OPCODE("add", ADD, ARITHMETIC, 0, 4, 2)},
    {OPCODE("sub", SUB, ARITHMETIC, 0, 4, 2)},
    {OPCODE("mad", MAD, ARITHMETIC, 0, 4, 3)},
    {OPCODE("mul", MUL, ARITHMETIC, 0, 4, 2)},
    {OPCODE("dp3", DP3, ARITHMETIC, 0, 4, 2)},
    {OPCODE("dp4", DP4, ARITHMETIC, 2, 4, 2)},
    {OPCODE("lrp", LRP, ARITHMETIC, 0, 4, 3)},
    {OPCODE("cnd", CND, ARITHMETIC, 0, 4, 3)},
    {OPCODE("cmp", CMP, ARITHMETIC, 2, 4, 3)},
    {OPCODE("bem", BEM, ARITHMETIC, 4, 4, 2)},
    {OPCODE("texcoord", TEXCOORD, ADDRESSING, 0, 3, 0)},
    {OPCODE("texcrd", TEXCOORD, ADDRESSING, 4, 4, 1)},
    {OPCODE("texkill", TEXKILL, ADDRESSING, 0, 4, 0)},
    {OPCODE("tex", TEX, ADDRESSING, 0, 3, 0)},
    {OPCODE("texld", TEX, ADDRESSING, 4, 4, 1)},
    {OPCODE("texbem", TEXBEM, ADDRESSING, 0, 3, 1)},
    {OPCODE("texbeml", TEXBEML, ADDRESSING, 0, 3, 1)},
    {OPCODE("texreg2ar", TEXREG2AR, ADDRESSING, 0, 3, 1)},
    {OPCODE("texreg2gb", TEXREG2GB, ADDRESSING, 0, 3, 1)},
    {OPCODE("texreg2rgb", TEXREG2RGB, ADDRESSING, 2, 3, 1)},
    {OPCODE("texdp3", TEXDP3, ADDRESSING, 2, 3, 1)},
    {OPCODE("texdp3tex", TEXDP3TEX, ADDRESSING, 2, 3, 1)},
    {OPCODE("texdepth", TEXDEPTH, ADDRESSING, 4, 4, 0)},
    {OPCODE("texm3x2pad", TEXM3X2PAD, ADDRESSING, 0, 3, 1)},
    {OPCODE("texm3x2tex", TEXM3X2TEX, ADDRESSING, 0, 3, 1), AFTER(1, TEXM3X2PAD)},
    {OPCODE("texm3x2depth", TEXM3X2DEPTH, ADDRESSING, 3, 3, 1), AFTER(1, TEXM3X2PAD)},
    {OPCODE("texm3x3pad", TEXM3X3PAD, ADDRESSING, 0, 3, 1)},
    {OPCODE("texm3x3", TEXM3X3, ADDRESSING, 2, 3, 1), AFTER(2, TEXM3X3PAD)},
    {OPCODE("texm3x3tex", TEXM3X3TEX, ADDRESSING, 0, 3, 1), AFTER(2, TEXM3X3PAD)},
    {OPCODE("texm3x3spec", TEXM3X3SPEC, ADDRESSING, 0, 3, 2), AFTER(2, TEXM3X3PAD)},
    {OPCODE("texm3x3vspec", TEXM3X3VSPEC, ADDRESSING, 0, 3, 1), AFTER(2, TEXM3X3PAD)},
};

const struct ps_opcode_info *ps_find_opcode(uint32_t opcode, uint32_t minor)
{
    for (size_t i = 0; i < sizeof opcodes / sizeof *opcodes; i++) {
        const struct ps_opcode_info *info = &opcodes[i];
        if (info->opcode == opcode && minor >= info->first_minor && minor <= info->last_minor)
            return info;
    }
    return NULL;
}

uint32_t ps_register_count(const struct ps_program *program, enum ps_file file)
{
    static const uint8_t counts[2][PS_FILE_COUNT] = {{2, 2, 8, 4}, {6, 2, 8, 6}};
    return counts[program->minor == 4][file];
}

/* The lanes of a swizzled source that go into the result. */
static uint8_t lanes_used(const struct ps_instruction *instruction)
{
    if (instruction->info->opcode == PS_DP4)
        return PS_RGBA;
    if (instruction->info->opcode == PS_DP3)
        return PS_RGB;
    /* How many coordinates a texture takes is not known until the draw; each takes two. */
    return instruction->info->kind == PS_ADDRESSING ? 3 : instruction->destination.lanes;
}

uint8_t ps_lanes_read(const struct ps_instruction *instruction, const struct ps_source *source)
{
    uint8_t used = lanes_used(instruction), read = 0;
    for (unsigned lane = 0; lane < 4; lane++)
        if (used >> lane & 1)
            read |= (uint8_t)(1 << (source->swizzle >> 2 * lane & 3));
    return read;
}

uint8_t ps_lanes_written(const struct ps_instruction *instruction)
{
    const struct ps_opcode_info *info = instruction->info;
    bool only_reads = info->opcode == PS_TEXKILL || info->opcode == PS_TEXDEPTH;
    return info->kind == PS_MARKER || only_reads ? 0 : instruction->destination.lanes;
}

uint32_t ps_registers_read(const struct ps_instruction *instruction, enum ps_file file)
{
    uint32_t registers = 0;
    for (unsigned i = 0; i < instruction->info->sources; i++)
        if (instruction->sources[i].file == file)
            registers |= 1u << instruction->sources[i].index;
    return registers;
}

bool ps_reads_three_values(const struct ps_instruction *instruction)
{
    for (unsigned i = 0; i < 3; i++) {
        const struct ps_source *a = &instruction->sources[i],
                               *b = &instruction->sources[(i + 1) % 3];
        if (a->file != PS_CONSTANT || (a->index == b->index && a->modifier == b->modifier))
            return false;
    }
    return true;
}

size_t ps_step_end(const struct ps_program *program, size_t first)
{
    return first + 1 + (first + 1 < program->count && program->instructions[first + 1].coissued);
}

bool ps_source_depends(const struct ps_instruction *reader, const struct ps_source *source,
                       const struct ps_instruction *writer)
{
    return source->file == writer->destination.file && source->index == writer->destination.index &&
           ps_lanes_read(reader, source) & ps_lanes_written(writer);
}

bool ps_depends(const struct ps_instruction *reader, const struct ps_instruction *writer)
{
    for (unsigned i = 0; i < reader->info->sources; i++)
        if (ps_source_depends(reader, &reader->sources[i], writer))
            return true;
    return false;
}

enum vs_status ps_fail(struct vs_error *error, size_t token, const char *format, ...)
{
    if (error) {
        va_list arguments;
        int used = snprintf(error->message, sizeof error->message, "token %u: ", (unsigned)token);
        va_start(arguments, format);
        vsnprintf(error->message + used, sizeof error->message - (size_t)used, format, arguments);
        va_end(arguments);
        error->token = token;
    }
    return VS_ERROR_MALFORMED;
}
