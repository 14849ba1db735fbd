/* The floating-point mode that shaders run in, whatever the caller's is.
 *
 * A compiler may move arithmetic across these calls, so keep it in a function that is not
 * inlined between them. */
#ifndef VS_FLOAT_MODE_H
#define VS_FLOAT_MODE_H

#include <stdint.h>
#include <xmmintrin.h>

/* Round to nearest, denormals as zero both in and out, every exception masked. */
#define VS_MXCSR 0x9fc0u

struct vs_float_mode {
    uint32_t mxcsr;
#ifdef __i386__
    /* 32-bit C returns floats on the x87 stack, where the caller may have unmasked exceptions. */
    uint32_t x87[7];
#endif
};

static inline void vs_float_mode_enter(struct vs_float_mode *saved)
{
#ifdef __i386__
    static const uint16_t all_masked = 0x037f;
    __asm__ volatile("fnstenv %0\n\tfldcw %1" : "=m"(saved->x87) : "m"(all_masked) : "memory");
#endif
    saved->mxcsr = _mm_getcsr();
    _mm_setcsr(VS_MXCSR);
}

static inline void vs_float_mode_leave(const struct vs_float_mode *saved)
{
    _mm_setcsr(saved->mxcsr);
#ifdef __i386__
    __asm__ volatile("fldenv %0" : : "m"(saved->x87) : "memory");
#endif
}

#endif
