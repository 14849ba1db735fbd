#include "half.h"
#define AT(n) c[a0.x + (n) * 3]
#define JOIN(a, b) a##b
#if defined(AT) && !defined FOG || 1 << 2 >= 4
vs.1.1
#elif 0
#error no
#else
#endif
macro rows to, first
    dp4 %to.x, v0, %inc(%first) ; one
    dp4 %to.y, v0, %sub(%first, 2) /* two */
endm
def c9, 1.5e-3f, -(.5), nan, 0x3f800000
mov a0.x, JOIN(v, 1).b
rows oPos, AT(2)
m3x3 r0, -v2.zxy, c3[a0.x]
.tokens 0x0001fffe, 7
#pragma once
#undef AT
