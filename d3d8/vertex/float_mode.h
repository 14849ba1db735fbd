/* Arithmetic that neither depends on the game's MXCSR nor changes it. */
#ifndef D3D8SW_VERTEX_FLOAT_MODE_H
#define D3D8SW_VERTEX_FLOAT_MODE_H

#include <stdint.h>
#include <xmmintrin.h>

/* IEEE's default mode, which most callers are in already. A compiler may move arithmetic across
 * these two, so keep it in a function that is not inlined between them. */
static inline uint32_t float_mode_enter(void)
{
    const uint32_t callers = _mm_getcsr();

    if ((callers & ~(uint32_t)_MM_EXCEPT_MASK) != _MM_MASK_MASK)
        _mm_setcsr(_MM_MASK_MASK);
    return callers;
}

static inline void float_mode_leave(uint32_t callers)
{
    _mm_setcsr(callers);
}

#endif
