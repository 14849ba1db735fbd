/* The numbers that the interpreter and the lowering share, so that both give the same bits. */
#ifndef VS_ARITHMETIC_H
#define VS_ARITHMETIC_H

#define VS_SIGN_BIT 0x80000000u
#define VS_EXPONENT_BITS 0x7f800000u
#define VS_FRACTION_BITS 0x007fffffu
#define VS_ONE_BITS 0x3f800000u
#define VS_SQRT_HALF_BITS 0x3f3504f3u
#define VS_FRACTION_WIDTH 23
#define VS_EXPONENT_BIAS 127

/* 2^23: every float this large is an integer, so adding it to a smaller one rounds that. */
#define VS_WHOLE_FROM 8388608.0f

/* 2^x is zero or infinite beyond these. */
#define VS_EXP_LOWEST (-127.0f)
#define VS_EXP_HIGHEST 128.0f

/* 2^f = 1 + C1 f + ... + C5 f^5, for f in [0, 1). */
#define VS_EXP_C1 0.693151363f
#define VS_EXP_C2 0.240164153f
#define VS_EXP_C3 0.0558004472f
#define VS_EXP_C4 0.00901668704f
#define VS_EXP_C5 0.00186718286f

/* log2(m) = C1 z + C3 z^3 + C5 z^5, where z = (m - 1) / (m + 1), for m in [sqrt(1/2), sqrt(2)). */
#define VS_LOG_C1 2.88539129f
#define VS_LOG_C3 0.961470632f
#define VS_LOG_C5 0.598973883f

#define VS_LIT_POWER_LIMIT 127.99609375f

#endif
