#include "profiles.h"

#include <inttypes.h>
#include <stdio.h>

/* clang-format off */
const struct vs_profile_info vs_profiles[VS_PROFILE_COUNT] = {
    /*                    suffix   model       version  r#  v#  o#    c# slots stages reads */
    [VS_PROFILE_1_0]  = {".1.0",  VS_MODEL_1, 1, 0,    12, 16,  0,  256, 128, 0x02, true},
    [VS_PROFILE_1_1]  = {".1.1",  VS_MODEL_1, 1, 1,    12, 16,  0,  256, 128, 0x02, true},
    [VS_PROFILE_2_0]  = {"_2_0",  VS_MODEL_2, 2, 0,    12, 16,  0,  256, 256, 0x02, true},
    [VS_PROFILE_2_X]  = {"_2_x",  VS_MODEL_2, 2, 1,    32, 16,  0,  256, 256, 0x02, true},
    [VS_PROFILE_2_SW] = {"_2_sw", VS_MODEL_2, 2, 0xff, 32, 16,  0, 8192,   0, 0x02, false},
    [VS_PROFILE_3_0]  = {"_3_0",  VS_MODEL_3, 3, 0,    32, 16, 12,  256, 512, 0x02, true},
    [VS_PROFILE_3_SW] = {"_3_sw", VS_MODEL_3, 3, 0xff, 32, 16, 16, 8192,   0, 0x02, false},
    [VS_PROFILE_4_0]  = {"_4_0",  VS_MODEL_4, 4, 0,    32, 32, 32,    0,   0, 0x27, false},
    [VS_PROFILE_4_1]  = {"_4_1",  VS_MODEL_4, 4, 1,    32, 32, 32,    0,   0, 0x27, false},
    [VS_PROFILE_5_0]  = {"_5_0",  VS_MODEL_4, 5, 0,    32, 32, 32,    0,   0, 0x3f, false},
};
/* clang-format on */

const char *const vs_stage_names[VS_STAGE_COUNT] = {"ps", "vs", "gs", "hs", "ds", "cs"};

bool vs_version_init(struct vs_version *version, enum vs_profile profile, uint32_t stage)
{
    if (stage >= VS_STAGE_COUNT || !(vs_profiles[profile].stages >> stage & 1))
        return false;
    version->profile = profile;
    version->stage = stage;
    snprintf(version->name, sizeof version->name, "%s%s", vs_stage_names[stage],
             vs_profiles[profile].suffix);
    return true;
}

uint32_t vs_version_token(const struct vs_version *version)
{
    const struct vs_profile_info *profile = &vs_profiles[version->profile];
    if (profile->model == VS_MODEL_4)
        return version->stage << 16 | profile->major << 4 | profile->minor;
    return 0xfffe0000 | profile->major << 8 | profile->minor;
}

#define NAMED_OUTPUT(text, type, index)                                                            \
    .name = (text), .file = VS_FILE_OUTPUT, .models = VS_MODELS_1_TO_2, .sm1_type = (type),        \
    .first = (index)
#define SM4(text, where, type)                                                                     \
    .name = (text), .file = VS_FILE_##where, .models = VS_MODEL_4, .sm4_type = (type)
#define NUMBERED(text, where, who, type1, type4)                                                   \
    .name = (text), .file = VS_FILE_##where, .models = (who), .sm1_type = (type1),                 \
    .sm4_type = (type4), .indices = 1

const struct vs_register_info vs_registers[VS_REG_COUNT] = {
    [VS_REG_TEMPORARY] = {NUMBERED("r", TEMPORARY, VS_MODELS_ALL, 0, 0)},
    [VS_REG_INPUT] = {NUMBERED("v", INPUT, VS_MODELS_ALL, 1, 1)},
    [VS_REG_CONSTANT] = {NUMBERED("c", CONSTANT, VS_MODELS_1_TO_3, 2, 0)},
    [VS_REG_ADDRESS] = {NUMBERED("a", ADDRESS, VS_MODELS_1_TO_3, 3, 0), .count = 1},
    [VS_REG_POSITION] = {NAMED_OUTPUT("oPos", 4, VS_OUTPUT_POSITION)},
    [VS_REG_FOG] = {NAMED_OUTPUT("oFog", 4, VS_OUTPUT_FOG), .scalar = true},
    [VS_REG_POINT_SIZE] = {NAMED_OUTPUT("oPts", 4, VS_OUTPUT_POINT_SIZE), .scalar = true},
    [VS_REG_COLOR] = {NAMED_OUTPUT("oD", 5, VS_OUTPUT_COLOR0), .indices = 1, .count = 2},
    [VS_REG_TEXCOORD] = {NAMED_OUTPUT("oT", 6, VS_OUTPUT_TEXCOORD0), .indices = 1, .count = 8},
    [VS_REG_OUTPUT] = {NUMBERED("o", OUTPUT, VS_MODEL_3 | VS_MODEL_4, 6, 2)},
    [VS_REG_BUFFER] = {SM4("cb", CONSTANT, 8), .indices = 2, .count = VS_CONSTANT_BUFFERS},
    [VS_REG_IMMEDIATE] = {SM4("l", IMMEDIATE, 4)},
    [VS_REG_STREAM] = {SM4("m", OUTPUT, 16), .indices = 1, .count = 4, .scalar = true},
    [VS_REG_VERTEX_INPUT] = {SM4("v", INPUT, 1), .indices = 2, .count = 33},
    [VS_REG_CONTROL_POINT] = {SM4("vicp", INPUT, 25), .indices = 2, .count = 33},
    [VS_REG_PATCH_CONSTANT] = {SM4("vpc", INPUT, 27), .indices = 1, .count = 32},
    [VS_REG_PRIMITIVE_ID] = {SM4("vPrim", INPUT, 11), .scalar = true},
    [VS_REG_CONTROL_POINT_ID] = {SM4("vOutputControlPointID", INPUT, 22), .scalar = true},
    [VS_REG_FORK_ID] = {SM4("vForkInstanceID", INPUT, 23), .scalar = true},
    [VS_REG_JOIN_ID] = {SM4("vJoinInstanceID", INPUT, 24), .scalar = true},
    [VS_REG_DOMAIN] = {SM4("vDomain", INPUT, 28)},
    [VS_REG_THREAD_ID] = {SM4("vThreadID", INPUT, 32)},
    [VS_REG_GROUP_ID] = {SM4("vThreadGroupID", INPUT, 33)},
    [VS_REG_ID_IN_GROUP] = {SM4("vThreadIDInGroup", INPUT, 34)},
    [VS_REG_FLAT_ID_IN_GROUP] = {SM4("vThreadIDInGroupFlattened", INPUT, 36), .scalar = true},
    [VS_REG_COVERAGE] = {SM4("vCoverage", INPUT, 35), .scalar = true, .declared_with_lane = true},
    [VS_REG_INSTANCE_ID] = {SM4("vGSInstanceID", INPUT, 37), .scalar = true},
    [VS_REG_DEPTH] = {SM4("oDepth", OUTPUT, 12), .scalar = true, .declared_with_lane = true},
    [VS_REG_DEPTH_AT_LEAST] = {SM4("oDepthGE", OUTPUT, 38), .scalar = true,
                               .declared_with_lane = true},
    [VS_REG_DEPTH_AT_MOST] = {SM4("oDepthLE", OUTPUT, 39), .scalar = true,
                              .declared_with_lane = true},
    [VS_REG_SAMPLE_MASK] = {SM4("oMask", OUTPUT, 15), .scalar = true},
};

uint32_t vs_register_count(enum vs_register reg, enum vs_profile profile)
{
    switch (reg) {
    case VS_REG_TEMPORARY:
        return vs_profiles[profile].temporaries;
    case VS_REG_INPUT:
        return vs_profiles[profile].inputs;
    case VS_REG_CONSTANT:
        return vs_profiles[profile].constants;
    case VS_REG_OUTPUT:
        return vs_profiles[profile].outputs;
    default:
        return vs_registers[reg].indices ? vs_registers[reg].count : 1;
    }
}

void vs_register_format(enum vs_register reg, uint32_t number, uint32_t element,
                        char name[VS_REGISTER_NAME_SIZE])
{
    const char *prefix = vs_registers[reg].name;
    if (vs_registers[reg].indices == 0)
        snprintf(name, VS_REGISTER_NAME_SIZE, "%s", prefix);
    else if (vs_registers[reg].indices == 1)
        snprintf(name, VS_REGISTER_NAME_SIZE, "%s%" PRIu32, prefix, number);
    else if (reg == VS_REG_BUFFER)
        snprintf(name, VS_REGISTER_NAME_SIZE, "%s%" PRIu32 "[%" PRIu32 "]", prefix, number,
                 element);
    else
        snprintf(name, VS_REGISTER_NAME_SIZE, "%s[%" PRIu32 "][%" PRIu32 "]", prefix, number,
                 element);
}
