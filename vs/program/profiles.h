/* What each profile offers, and the registers of them all. */
#ifndef VS_PROGRAM_PROFILES_H
#define VS_PROGRAM_PROFILES_H

#include "program.h"

enum { VS_PROFILE_COUNT = VS_PROFILE_5_0 + 1, VS_STAGE_COUNT = 6, VS_STAGE_VERTEX = 1 };
enum { VS_CONSTANT_BUFFER_SIZE = 4096 };

struct vs_profile_info {
    const char *suffix; /* follows the stage in the profile's name */
    enum vs_model model;
    uint32_t major;
    uint32_t minor;
    uint32_t temporaries;
    uint32_t inputs;
    uint32_t outputs; /* o# */
    uint32_t constants;
    uint32_t slots;    /* 0 for no limit */
    uint32_t stages;   /* bit n: vs_stage_names[n] */
    bool limits_reads; /* one v# and one c# for each instruction */
};

extern const struct vs_profile_info vs_profiles[VS_PROFILE_COUNT];

/* In the order of Shader Model 4's version token. */
extern const char *const vs_stage_names[VS_STAGE_COUNT];

struct vs_version {
    enum vs_profile profile;
    uint32_t stage;
    char name[VS_PROFILE_NAME_SIZE];
};

/* Returns false if the profile has no such stage. */
bool vs_version_init(struct vs_version *version, enum vs_profile profile, uint32_t stage);

uint32_t vs_version_token(const struct vs_version *version);

static inline enum vs_model vs_version_model(const struct vs_version *version)
{
    return vs_profiles[version->profile].model;
}

enum vs_register {
    VS_REG_TEMPORARY,
    VS_REG_INPUT,
    VS_REG_CONSTANT,
    VS_REG_ADDRESS,
    VS_REG_POSITION,
    VS_REG_FOG,
    VS_REG_POINT_SIZE,
    VS_REG_COLOR,
    VS_REG_TEXCOORD,
    VS_REG_OUTPUT,
    VS_REG_BUFFER,
    VS_REG_IMMEDIATE,
    VS_REG_STREAM,
    /* From here on, each register is mapped onto an unused v# or o#: see struct vs_alias. */
    VS_REG_VERTEX_INPUT,
    VS_REG_CONTROL_POINT,
    VS_REG_PATCH_CONSTANT,
    VS_REG_PRIMITIVE_ID,
    VS_REG_CONTROL_POINT_ID,
    VS_REG_FORK_ID,
    VS_REG_JOIN_ID,
    VS_REG_DOMAIN,
    VS_REG_THREAD_ID,
    VS_REG_GROUP_ID,
    VS_REG_ID_IN_GROUP,
    VS_REG_FLAT_ID_IN_GROUP,
    VS_REG_COVERAGE,
    VS_REG_INSTANCE_ID,
    VS_REG_DEPTH,
    VS_REG_DEPTH_AT_LEAST,
    VS_REG_DEPTH_AT_MOST,
    VS_REG_SAMPLE_MASK,
    VS_REG_COUNT,
};

struct vs_register_info {
    const char *name;
    enum vs_register_file file;
    uint8_t models; /* enum vs_model */
    uint8_t sm1_type;
    uint8_t sm4_type;
    uint8_t indices; /* 0: oPos; 1: r3; 2: cb0[3] */
    uint8_t count;   /* where it is the same in every profile */
    uint8_t first;   /* the index of number 0 in the file */
    bool scalar;     /* has only x */
    bool declared_with_lane;
};

extern const struct vs_register_info vs_registers[VS_REG_COUNT];

/* The range of the register's first index in this profile. */
uint32_t vs_register_count(enum vs_register reg, enum vs_profile profile);

/* `number` and `element` are the register's indices, as far as it has them. */
void vs_register_format(enum vs_register reg, uint32_t number, uint32_t element,
                        char name[VS_REGISTER_NAME_SIZE]);

#endif
