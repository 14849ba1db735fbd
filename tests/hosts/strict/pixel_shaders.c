/* The rules of ps_1_1 to ps_1_4, from Direct3D 9's reference. It shares nothing with the DLL's own
 * reading of shaders, so that the two do not share a mistake. */
#include "hooks.h"
#include "report.h"
#include "tokens.h"

enum { RED_GREEN = 3, COLOR = 7, ALPHA = 8, ALL = 15 };
enum { FILES = D3DSPR_TEXTURE + 1, MOST_REGISTERS = 8, ARITHMETIC_SLOTS = 8, PAIR_PORTS = 3 };
enum { AS_IS = 0xe4, RED_ONLY = 0, GREEN_ONLY = 0x55, BLUE_ONLY = 0xaa, ALPHA_ONLY = 0xff };

/* By minor version, then r, v, c and t. */
static const unsigned register_counts[5][FILES] = {
    [1] = {2, 2, 8, 4}, [2] = {2, 2, 8, 4}, [3] = {2, 2, 8, 4}, [4] = {6, 2, 8, 6}};
static const int read_ports[5][FILES] = {
    [1] = {2, 2, 2, 2}, [2] = {2, 2, 2, 3}, [3] = {2, 2, 2, 3}, [4] = {3, 2, 2, 1}};

static const struct form {
    DWORD opcode;
    unsigned first_version, last_version, operand_count;
    bool is_arithmetic;
} forms[] = {
    {D3DSIO_MOV, 1, 4, 2, true},           {D3DSIO_ADD, 1, 4, 3, true},
    {D3DSIO_SUB, 1, 4, 3, true},           {D3DSIO_MUL, 1, 4, 3, true},
    {D3DSIO_MAD, 1, 4, 4, true},           {D3DSIO_LRP, 1, 4, 4, true},
    {D3DSIO_CND, 1, 4, 4, true},           {D3DSIO_CMP, 2, 4, 4, true},
    {D3DSIO_DP3, 1, 4, 3, true},           {D3DSIO_DP4, 2, 4, 3, true},
    {D3DSIO_BEM, 4, 4, 3, true},           {D3DSIO_TEX, 1, 3, 1, false},
    {D3DSIO_TEX, 4, 4, 2, false},          {D3DSIO_TEXCOORD, 1, 3, 1, false},
    {D3DSIO_TEXCOORD, 4, 4, 2, false},     {D3DSIO_TEXKILL, 1, 4, 1, false},
    {D3DSIO_TEXDEPTH, 4, 4, 1, false},     {D3DSIO_TEXBEM, 1, 3, 2, false},
    {D3DSIO_TEXBEML, 1, 3, 2, false},      {D3DSIO_TEXREG2AR, 1, 3, 2, false},
    {D3DSIO_TEXREG2GB, 1, 3, 2, false},    {D3DSIO_TEXREG2RGB, 2, 3, 2, false},
    {D3DSIO_TEXDP3, 2, 3, 2, false},       {D3DSIO_TEXDP3TEX, 2, 3, 2, false},
    {D3DSIO_TEXM3x2PAD, 1, 3, 2, false},   {D3DSIO_TEXM3x2TEX, 1, 3, 2, false},
    {D3DSIO_TEXM3x2DEPTH, 3, 3, 2, false}, {D3DSIO_TEXM3x3, 2, 3, 2, false},
    {D3DSIO_TEXM3x3PAD, 1, 3, 2, false},   {D3DSIO_TEXM3x3TEX, 1, 3, 2, false},
    {D3DSIO_TEXM3x3SPEC, 1, 3, 3, false},  {D3DSIO_TEXM3x3VSPEC, 1, 3, 2, false},
};

struct registers {
    unsigned char channels[FILES][MOST_REGISTERS];
};

struct walk {
    unsigned version;
    bool is_second_phase, has_read_color;
    unsigned arithmetic_slots, texture_slots, comparisons;
    /* The halves of a pair both read what was there before either wrote. */
    struct registers written, readable;
    /* The instruction before, while another can still join it. */
    struct instruction partner;
};

static const struct form *form_of(const struct walk *walk, const struct instruction *at)
{
    for (const struct form *form = forms; form < forms + ARRAYSIZE(forms); form++)
        if (form->opcode == at->opcode && form->operand_count == at->operand_count &&
            walk->version >= form->first_version && walk->version <= form->last_version)
            return form;
    return NULL;
}

static unsigned selector_of(DWORD source)
{
    return (source & D3DSP_SWIZZLE_MASK) >> D3DSP_SWIZZLE_SHIFT;
}

/* A bit for each register of the file that is a source. */
static unsigned registers_read(const struct instruction *at, DWORD file)
{
    unsigned bits = 0;
    for (unsigned i = 1; i < at->operand_count; i++)
        if (register_type(at->operands[i]) == file)
            bits |= 1u << register_number(at->operands[i]);
    return bits;
}

static unsigned channels_read(const struct instruction *at, DWORD source)
{
    const unsigned used = at->opcode == D3DSIO_DP3   ? COLOR
                          : at->opcode == D3DSIO_DP4 ? ALL
                          : at->opcode == D3DSIO_BEM ? RED_GREEN
                                                     : write_mask(at->operands[0]);
    unsigned channels = 0;
    for (unsigned i = 0; i < 4; i++)
        if (used >> i & 1)
            channels |= 1u << (selector_of(source) >> 2 * i & 3);
    return channels;
}

static HRESULT check_registers(const struct walk *walk, const struct instruction *at)
{
    for (unsigned i = 0; i < at->operand_count; i++) {
        const DWORD operand = at->operands[i], file = register_type(operand);
        DEMAND(PS_REGISTER, file < FILES && !(operand & D3DSHADER_ADDRESSMODE_MASK));
        DEMAND(PS_REGISTER, register_number(operand) < register_counts[walk->version][file]);
        if (file == D3DSPR_CONST && i)
            DEMAND(PS_CONSTANT_MODIFIER, !(operand & D3DSP_SRCMOD_MASK));
    }
    for (DWORD file = 0; file < FILES; file++)
        DEMAND(PS_READ_PORTS,
               __builtin_popcount(registers_read(at, file)) <= read_ports[walk->version][file]);
    return D3D_OK;
}

/* ---- Arithmetic ---- */

static HRESULT check_result(const struct walk *walk, const struct instruction *at)
{
    const DWORD result = at->operands[0], file = register_type(result);
    const unsigned mask = write_mask(result);
    /* 1 to 3 multiply, and 15 down to 13 divide. */
    const unsigned shift = (result & D3DSP_DSTSHIFT_MASK) >> D3DSP_DSTSHIFT_SHIFT;

    DEMAND(PS_MODIFIER, mask && !(result & D3DSP_DSTMOD_MASK & ~D3DSPDM_SATURATE));
    if (walk->version == 4) {
        DEMAND(PS_REGISTER, file == D3DSPR_TEMP);
        DEMAND(PS_MODIFIER, shift <= 3 || shift >= 13);
        DEMAND(PS_MODIFIER, at->opcode != D3DSIO_BEM || mask == RED_GREEN);
        return D3D_OK;
    }
    DEMAND(PS_REGISTER, file == D3DSPR_TEMP || file == D3DSPR_TEXTURE);
    DEMAND(PS_MODIFIER, shift <= 2 || shift == 15);
    DEMAND(PS_MODIFIER,
           mask == ALL || mask == COLOR || (mask == ALPHA && at->opcode != D3DSIO_DP3));
    if (at->opcode == D3DSIO_CMP)
        DEMAND(PS_REGISTER, !(registers_read(at, file) >> register_number(result) & 1));
    if (at->opcode == D3DSIO_CND)
        DEMAND(PS_REGISTER, register_type(at->operands[1]) == D3DSPR_TEMP &&
                                !register_number(at->operands[1]) &&
                                channels_read(at, at->operands[1]) == ALPHA);
    return D3D_OK;
}

static HRESULT check_source(struct walk *walk, const struct instruction *at, DWORD source)
{
    const DWORD file = register_type(source), modifier = source & D3DSP_SRCMOD_MASK;
    const unsigned selector = selector_of(source);

    if (walk->version == 4) {
        DEMAND(PS_REGISTER, file != D3DSPR_TEXTURE);
        DEMAND(PS_MODIFIER, modifier <= D3DSPSM_X2NEG);
        DEMAND(PS_MODIFIER, selector == AS_IS || selector == RED_ONLY || selector == GREEN_ONLY ||
                                selector == BLUE_ONLY || selector == ALPHA_ONLY);
    } else {
        DEMAND(PS_MODIFIER, modifier <= D3DSPSM_COMP);
        DEMAND(PS_MODIFIER, selector == AS_IS || selector == ALPHA_ONLY ||
                                (selector == BLUE_ONLY && write_mask(at->operands[0]) == ALPHA));
    }
    walk->has_read_color |= file == D3DSPR_INPUT;
    if (file == D3DSPR_TEMP || file == D3DSPR_TEXTURE)
        DEMAND(PS_UNWRITTEN, !(channels_read(at, source) &
                               ~walk->readable.channels[file][register_number(source)]));
    return D3D_OK;
}

static HRESULT check_pair(const struct instruction *first, const struct instruction *second)
{
    DEMAND(PS_PAIR, first->operand_count);
    const unsigned one = write_mask(first->operands[0]), other = write_mask(second->operands[0]);
    DEMAND(PS_PAIR, (one == ALPHA || other == ALPHA) && !(one & other));
    DEMAND(PS_PAIR, first->opcode != D3DSIO_DP4 && second->opcode != D3DSIO_DP4);
    DEMAND(PS_PAIR, first->opcode != D3DSIO_BEM && second->opcode != D3DSIO_BEM);
    for (DWORD file = 0; file < FILES; file++)
        DEMAND(PS_PAIR_READ_PORTS, __builtin_popcount(registers_read(first, file) |
                                                      registers_read(second, file)) <= PAIR_PORTS);
    return D3D_OK;
}

static unsigned slots_of(const struct walk *walk, const struct instruction *at)
{
    if (walk->version == 4)
        return at->opcode == D3DSIO_BEM ? 2 : 1;
    return at->opcode == D3DSIO_CMP || at->opcode == D3DSIO_DP4 ? 2 : 1;
}

static HRESULT check_arithmetic(struct walk *walk, const struct instruction *at)
{
    TRY(check_result(walk, at));
    if (at->token & D3DSI_COISSUE) {
        TRY(check_pair(&walk->partner, at));
        if (slots_of(walk, at) > slots_of(walk, &walk->partner))
            walk->arithmetic_slots++;
        walk->partner = (struct instruction){0};
    } else {
        walk->partner = *at;
        walk->readable = walk->written;
        walk->arithmetic_slots += slots_of(walk, at);
    }
    walk->comparisons += at->opcode == D3DSIO_CMP;
    DEMAND(PS_SLOTS, walk->comparisons <= 3 || walk->version == 4);
    DEMAND(PS_SLOTS, walk->arithmetic_slots <= ARITHMETIC_SLOTS);
    for (unsigned i = 1; i < at->operand_count; i++)
        TRY(check_source(walk, at, at->operands[i]));
    return D3D_OK;
}

/* ---- The rest ---- */

static HRESULT check_texture_instruction(struct walk *walk, const struct instruction *at)
{
    const DWORD home = walk->version == 4 ? D3DSPR_TEMP : D3DSPR_TEXTURE;

    DEMAND(PS_PAIR, !(at->token & D3DSI_COISSUE));
    DEMAND(PS_ORDER, !walk->arithmetic_slots || at->opcode == D3DSIO_TEXDEPTH);
    walk->partner = (struct instruction){0};
    walk->texture_slots++;
    DEMAND(PS_SLOTS, walk->texture_slots <= register_counts[walk->version][D3DSPR_TEXTURE]);
    DEMAND(PS_REGISTER, register_type(at->operands[0]) == home || at->opcode == D3DSIO_TEXKILL);
    DEMAND(PS_MODIFIER, !(at->operands[0] & (D3DSP_DSTMOD_MASK | D3DSP_DSTSHIFT_MASK)));
    if (at->operand_count > 1 && register_type(at->operands[1]) == home)
        DEMAND(PS_UNWRITTEN, walk->written.channels[home][register_number(at->operands[1])]);
    return D3D_OK;
}

/* Alpha does not last into the second phase. */
static HRESULT begin_second_phase(struct walk *walk)
{
    DEMAND(PS_INSTRUCTION, walk->version == 4 && !walk->is_second_phase);
    DEMAND(PS_REGISTER, !walk->has_read_color);
    *walk = (struct walk){.version = 4, .is_second_phase = true, .written = walk->written};
    for (unsigned i = 0; i < MOST_REGISTERS; i++)
        walk->written.channels[D3DSPR_TEMP][i] &= COLOR;
    return D3D_OK;
}

static HRESULT check_instruction(struct walk *walk, const struct instruction *at)
{
    if (at->opcode == D3DSIO_NOP)
        return D3D_OK;
    if (at->opcode == D3DSIO_PHASE)
        return begin_second_phase(walk);
    if (at->opcode == D3DSIO_DEF) {
        DEMAND(PS_REGISTER, register_type(at->operands[0]) == D3DSPR_CONST &&
                                register_number(at->operands[0]) < MOST_REGISTERS);
        return D3D_OK;
    }

    const struct form *form = form_of(walk, at);
    DEMAND(PS_INSTRUCTION, form);
    TRY(check_registers(walk, at));
    TRY(form->is_arithmetic ? check_arithmetic(walk, at) : check_texture_instruction(walk, at));
    const DWORD result = at->operands[0];
    if (at->opcode != D3DSIO_TEXKILL)
        walk->written.channels[register_type(result)][register_number(result)] |=
            write_mask(result);
    return D3D_OK;
}

static HRESULT check_version_1(const DWORD *cursor)
{
    struct walk walk = {.version = D3DSHADER_VERSION_MINOR(*cursor)};
    DEMAND(PS_INSTRUCTION, walk.version >= 1 && walk.version <= 4);
    cursor++;
    for (struct instruction at; (at = next_instruction(&cursor)).opcode != D3DSIO_END;)
        TRY(check_instruction(&walk, &at));
    DEMAND(PS_UNWRITTEN, walk.written.channels[D3DSPR_TEMP][0] == ALL);
    return D3D_OK;
}

HRESULT WINAPI device_create_pixel_shader(IDirect3DDevice9 *device, const DWORD *tokens,
                                          IDirect3DPixelShader9 **shader)
{
    *shader = NULL;
    if (D3DSHADER_VERSION_MAJOR(tokens[0]) == 1)
        TRY(check_version_1(tokens));
    return REAL(device, CreatePixelShader, tokens, shader);
}
