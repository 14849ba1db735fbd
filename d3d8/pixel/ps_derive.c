#include "pixel/ps_derive.h"

static float modify(float value, uint8_t modifier)
{
    static const struct {
        float scale, offset;
    } forms[] = {
        [PS_PLAIN] = {1, 0},           [PS_NEGATE] = {-1, 0}, [PS_BIAS] = {1, -0.5f},
        [PS_BIAS_NEGATE] = {-1, 0.5f}, [PS_SIGN] = {2, -1},   [PS_SIGN_NEGATE] = {-2, 1},
        [PS_COMPLEMENT] = {-1, 1},     [PS_DOUBLE] = {2, 0},  [PS_DOUBLE_NEGATE] = {-2, 0},
    };
    float clamped = value > 1 ? 1 : value < -1 ? -1 : value;

    return clamped * forms[modifier].scale + forms[modifier].offset;
}

static float half_result(uint8_t opcode, const float sources[3])
{
    switch (opcode) {
    case PS_MAD:
        return (sources[0] * sources[1] + sources[2]) / 2;
    case PS_LRP:
        return (sources[0] * sources[1] + (1 - sources[0]) * sources[2]) / 2;
    case PS_CND:
        return sources[sources[0] > 0.5f ? 1 : 2] / 2;
    default:
        return sources[sources[0] >= 0 ? 1 : 2] / 2;
    }
}

/* Each of these instructions has its extremes where its sources have theirs. */
bool ps_can_fold(const struct ps_instruction *instruction)
{
    for (unsigned corner = 0; corner < 8; corner++) {
        float sources[3];
        for (unsigned n = 0; n < 3; n++)
            sources[n] = modify((float)(corner >> n & 1), instruction->sources[n].modifier);
        float half = half_result(instruction->info->opcode, sources);
        if (half < -1 || half > 1)
            return false;
    }
    return true;
}

struct ps_folded ps_fold(const struct ps_instruction *instruction)
{
    struct ps_folded folded = {.opcode = instruction->info->opcode};

    for (unsigned n = 0; n < 3; n++) {
        folded.source[n] = instruction->sources[n].index;
        folded.swizzle[n] = instruction->sources[n].swizzle;
        folded.modifier[n] = instruction->sources[n].modifier;
    }
    return folded;
}

static float derive_lane(const struct ps_derived_constants *derived, const union vs_vector *game,
                         unsigned index, unsigned lane)
{
    const struct ps_folded *folded = &derived->folded[index];
    float sources[3];

    if (!folded->opcode && lane == 3)
        return modify(game[derived->alpha_source[index]].f[3], derived->alpha_modifier[index]);
    if (!folded->opcode)
        return modify(game[derived->source[index]].f[lane], derived->modifier[index]);
    for (unsigned n = 0; n < 3; n++)
        sources[n] = modify(game[folded->source[n]].f[folded->swizzle[n] >> 2 * lane & 3],
                            folded->modifier[n]);
    return half_result(folded->opcode, sources);
}

void ps_derive_constants(const struct ps_derived_constants *derived,
                         const union vs_vector game[PS_CONSTANTS],
                         union vs_vector host[PS_CONSTANTS])
{
    for (unsigned i = 0; i < PS_CONSTANTS; i++) {
        host[i] = game[i];
        for (unsigned lane = 0; lane < 4 && derived->registers >> i & 1; lane++)
            host[i].f[lane] = derive_lane(derived, game, i, lane);
    }
}
