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

    /* Always: skipping it when the mode is right made short draws 40 ns slower on Zen 3. */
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

/* For calls into code that is not ours. Delphi programs run with floating-point exceptions
 * unmasked, and drivers raise them freely. This guard masks them and leaves the rest of the mode
 * alone. It changes nothing for a caller that has them masked. */
struct float_traps {
    uint32_t mxcsr;
    uint16_t x87_control;
};

enum { X87_EXCEPTION_MASKS = 0x3f };

static inline uint16_t x87_get_control(void)
{
    uint16_t control;

    __asm__ volatile("fnstcw %0" : "=m"(control));
    return control;
}

/* Drops pending exceptions, which would otherwise trap at the next x87 instruction. */
static inline void x87_set_control(uint16_t control)
{
    __asm__ volatile("fnclex\n\tfldcw %0" : : "m"(control) : "memory");
}

static inline struct float_traps float_traps_disable(void)
{
    const struct float_traps callers = {_mm_getcsr(), x87_get_control()};

    if (~callers.x87_control & X87_EXCEPTION_MASKS)
        x87_set_control(callers.x87_control | X87_EXCEPTION_MASKS);
    if (~callers.mxcsr & _MM_MASK_MASK)
        _mm_setcsr(callers.mxcsr | _MM_MASK_MASK);
    return callers;
}

static inline void float_traps_restore(const struct float_traps *callers)
{
    if (~callers->x87_control & X87_EXCEPTION_MASKS)
        x87_set_control(callers->x87_control);
    if (~callers->mxcsr & _MM_MASK_MASK)
        _mm_setcsr(callers->mxcsr);
}

/* Until the enclosing block ends. */
#define MASK_FLOAT_TRAPS()                                                                         \
    __attribute__((cleanup(float_traps_restore), unused)) const struct float_traps callers_traps = \
        float_traps_disable()

#endif
