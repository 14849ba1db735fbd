/* Guards for arithmetic that must neither depend on the caller's floating-point state nor change
 * it. Header-only, and shared by the DLL and the shader library.
 *
 * A compiler may move arithmetic across an enter or a leave, so keep it in a function that is not
 * inlined between them. */
#ifndef D3D8SW_COMMON_FLOAT_MODE_H
#define D3D8SW_COMMON_FLOAT_MODE_H

#include <stdint.h>
#include <xmmintrin.h>

/* MXCSR values. Both round to nearest and mask every exception. */
enum float_mode {
    FLOAT_MODE_IEEE = 0x1f80,   /* keeps denormals */
    FLOAT_MODE_SHADER = 0x9fc0, /* flushes denormals to zero, in and out (DAZ and FTZ) */
};

/* Returns the caller's MXCSR, for float_mode_leave. */
static inline uint32_t float_mode_enter(enum float_mode mode)
{
    const uint32_t callers = _mm_getcsr();

    if ((callers & ~(uint32_t)_MM_EXCEPT_MASK) != (uint32_t)mode)
        _mm_setcsr((uint32_t)mode);
    return callers;
}

static inline void float_mode_leave(uint32_t callers)
{
    _mm_setcsr(callers);
}

/* A 32-bit C function returns a float on the x87 stack, where a signalling NaN traps if the caller
 * has unmasked exceptions. Code that makes such calls needs this slower guard, which also masks the
 * x87's. */
struct float_state {
    uint32_t mxcsr;
#ifdef __i386__
    uint32_t x87_environment[7];
#endif
};

static inline void float_mode_enter_with_x87(enum float_mode mode, struct float_state *callers)
{
#ifdef __i386__
    static const uint16_t all_masked = 0x037f;
    __asm__ volatile("fnstenv %0\n\tfldcw %1"
                     : "=m"(callers->x87_environment)
                     : "m"(all_masked)
                     : "memory");
#endif
    callers->mxcsr = float_mode_enter(mode);
}

static inline void float_mode_leave_with_x87(const struct float_state *callers)
{
    float_mode_leave(callers->mxcsr);
#ifdef __i386__
    __asm__ volatile("fldenv %0" : : "m"(callers->x87_environment) : "memory");
#endif
}

#endif
