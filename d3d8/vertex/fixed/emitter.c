#include "emitter.h"

#include <stdlib.h>

enum {
    TYPE_TEMPORARY,
    TYPE_INPUT,
    TYPE_CONSTANT,
    TYPE_ADDRESS,
    TYPE_RASTER,
    TYPE_COLOR,
    TYPE_TEXCOORD,
    TYPE_SECOND_BANK = 11,
};

enum { BANK_SIZE = 2048, IN_ORDER = 0xe4, ALL_LANES = 0xf, OP_DCL = 31 };

/* ---- Operands ---- */

static struct operand whole(uint32_t type, uint32_t number)
{
    return (struct operand){(uint8_t)type, IN_ORDER, ALL_LANES, .number = (uint16_t)number};
}

struct operand temporary(uint32_t number)
{
    return whole(TYPE_TEMPORARY, number);
}

struct operand input(uint32_t number)
{
    return whole(TYPE_INPUT, number);
}

struct operand constant(uint32_t number)
{
    const uint32_t bank = number / BANK_SIZE;

    return whole(bank ? TYPE_SECOND_BANK + bank - 1 : TYPE_CONSTANT, number % BANK_SIZE);
}

struct operand constant_through(enum lane address_lane, uint32_t number)
{
    struct operand operand = constant(number);

    operand.relative = true;
    operand.address_lane = (uint8_t)address_lane;
    return operand;
}

struct operand address(void)
{
    return whole(TYPE_ADDRESS, 0);
}

struct operand output(enum vs_output which)
{
    if (which >= VS_OUTPUT_TEXCOORD0)
        return whole(TYPE_TEXCOORD, which - VS_OUTPUT_TEXCOORD0);
    if (which >= VS_OUTPUT_COLOR0)
        return whole(TYPE_COLOR, which - VS_OUTPUT_COLOR0);
    return whole(TYPE_RASTER, which);
}

struct operand negated(struct operand operand)
{
    operand.negated = !operand.negated;
    return operand;
}

struct operand swizzled(struct operand operand, enum lane x, enum lane y, enum lane z, enum lane w)
{
    operand.swizzle = (uint8_t)(x | y << 2 | z << 4 | w << 6);
    return operand;
}

struct operand lane(struct operand operand, enum lane which)
{
    operand.mask = (uint8_t)(1u << which);
    return swizzled(operand, which, which, which, which);
}

struct operand first_lanes(struct operand operand, uint32_t count)
{
    operand.mask = (uint8_t)((1u << count) - 1);
    return operand;
}

/* ---- Tokens ---- */

static void put(struct emitter *emitter, uint32_t token)
{
    if (emitter->count == emitter->capacity && !emitter->failed) {
        const size_t capacity = emitter->capacity ? emitter->capacity * 2 : 256;
        uint32_t *tokens = realloc(emitter->tokens, capacity * sizeof *tokens);

        emitter->failed = !tokens;
        if (tokens) {
            emitter->tokens = tokens;
            emitter->capacity = capacity;
        }
    }
    if (!emitter->failed)
        emitter->tokens[emitter->count++] = token;
}

static uint32_t register_token(struct operand operand)
{
    return 0x80000000u | (operand.type & 7u) << 28 | (operand.type & 0x18u) << 8 | operand.number;
}

static void put_destination(struct emitter *emitter, struct operand operand)
{
    put(emitter, register_token(operand) | (uint32_t)operand.mask << 16);
}

static uint32_t source_token(struct operand operand)
{
    return register_token(operand) | (uint32_t)operand.relative << 13 |
           (uint32_t)operand.swizzle << 16 | (uint32_t)operand.negated << 24;
}

void emit_version(struct emitter *emitter)
{
    put(emitter, 0xfffe02ff);
}

void emit_dcl(struct emitter *emitter, uint32_t usage, uint32_t index, struct operand input)
{
    put(emitter, OP_DCL | 2u << 24);
    put(emitter, 0x80000000u | index << 16 | usage);
    put_destination(emitter, input);
}

struct operand emit_instruction(struct emitter *emitter, enum opcode opcode,
                                const struct operand *operands, size_t count)
{
    uint32_t length = (uint32_t)count;

    for (size_t i = 1; i < count; i++)
        length += operands[i].relative;
    put(emitter, opcode | length << 24);
    put_destination(emitter, operands[0]);
    for (size_t i = 1; i < count; i++) {
        put(emitter, source_token(operands[i]));
        if (operands[i].relative)
            put(emitter, source_token(lane(address(), operands[i].address_lane)));
    }
    return operands[0];
}

uint32_t *emit_end(struct emitter *emitter, size_t *count)
{
    put(emitter, 0xffff);
    if (emitter->failed) {
        free(emitter->tokens);
        *emitter = (struct emitter){0};
    }
    *count = emitter->count;
    return emitter->tokens;
}
