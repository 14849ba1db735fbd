/* Shorthand for pixel shader tokens: `PS_MUL, TO(R0), NEG(C(1)), T(0)`. */
#ifndef TESTS_PIXEL_TOKENS_H
#define TESTS_PIXEL_TOKENS_H

#include "pixel/ps_program.h"

#define VERSION(minor) (0xffff0100u + (minor))
#define PAIRED(opcode) (0x40000000u | (opcode))

#define R(n) (0x80e40000u | (n))
#define V(n) (0x90e40000u | (n))
#define C(n) (0xa0e40000u | (n))
#define T(n) (0xb0e40000u | (n))
#define R0 R(0)
#define R1 R(1)

#define SELECT(source, swizzle) (((source)&0xff00ffffu) | (uint32_t)(swizzle) << 16)
#define ALPHA(source) SELECT(source, PS_SWIZZLE_ALPHA)
#define BLUE_OF(source) SELECT(source, PS_SWIZZLE_BLUE)
#define WITH(source, modifier) ((source) | (uint32_t)(modifier) << 24)
#define NEG(source) WITH(source, PS_NEGATE)
#define BX2(source) WITH(source, PS_SIGN)
#define INVERT(source) WITH(source, PS_COMPLEMENT)

#define TO_LANES(register, lanes) SELECT(register, lanes)
#define TO(register) TO_LANES(register, PS_RGBA)
#define TO_RGB(register) TO_LANES(register, PS_RGB)
#define TO_A(register) TO_LANES(register, PS_ALPHA)
#define SATURATED(destination) ((destination) | 1u << 20)
#define SCALED(destination, shift) WITH(destination, shift)

#define TEX(n) PS_TEX, TO(T(n))
#define ADD_V0 PS_ADD, TO(R0), R0, V(0)
#define SIX_ADDS ADD_V0, ADD_V0, ADD_V0, ADD_V0, ADD_V0, ADD_V0

enum { MOST_TOKENS = 64 };

#endif
