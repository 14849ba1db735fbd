/* The program's lights, one after another. */
#include "generator.h"

enum {
    R_BASE = R_SCRATCH,
    R_AMBIENT,
    R_DIFFUSE,
    R_SPECULAR,
    R_TO_LIGHT,
    R_HALFWAY,
    R_DISTANCE,
    R_FACTORS,
    R_POWER,
};

/* A colour that grows by a product at a time. */
struct sum {
    uint32_t temporary;
    bool started;
    struct operand value;
};

struct lighting {
    struct emitter *code;
    const struct fixed_key *key;
    /* Light that the loader has multiplied by the material goes straight into `base`. */
    struct sum base, ambient, diffuse, specular;
};

static void add_product(struct emitter *code, struct sum *sum, struct operand a, struct operand b)
{
    const struct operand to = xyz(temporary(sum->temporary));

    sum->value = sum->started ? EMIT(code, MAD, to, a, b, sum->value) : EMIT(code, MUL, to, a, b);
    sum->started = true;
}

/* base ^ exponent where `gate` is positive, and otherwise 0. lit would stop the exponent at 128. */
static struct operand gated_power(struct emitter *code, struct operand gate, struct operand base,
                                  struct operand exponent)
{
    const struct operand power = lane(temporary(R_POWER), LANE_X);
    const struct operand open = lane(temporary(R_POWER), LANE_Y);

    EMIT(code, SLT, open, ZERO, gate);
    EMIT(code, LOG, power, base);
    EMIT(code, MUL, power, power, exponent);
    EMIT(code, EXP, power, power);
    return EMIT(code, MUL, power, power, open);
}

/* The y of lit is the executor's cheapest max(value, 0). */
static struct operand positive_part(struct emitter *code, struct operand value)
{
    return EMIT(code, LIT, lane(temporary(R_POWER), LANE_Y), value);
}

/* Sets R_TO_LIGHT, and returns how much of the light arrives. */
static struct operand attenuate(struct emitter *code, uint32_t light)
{
    const struct operand place = constant(light + LIGHT_PLACE), to_light = temporary(R_TO_LIGHT);
    const struct operand terms = constant(light + LIGHT_ATTENUATION);
    const struct operand distance = lane(temporary(R_DISTANCE), LANE_X);
    const struct operand squared = lane(temporary(R_DISTANCE), LANE_Y);
    const struct operand inverse = lane(temporary(R_DISTANCE), LANE_Z);
    const struct operand in_range = lane(temporary(R_DISTANCE), LANE_W);
    const struct operand share = lane(temporary(R_FACTORS), LANE_X);

    EMIT(code, ADD, xyz(to_light), place, negated(temporary(R_POSITION)));
    EMIT(code, DP3, squared, to_light, to_light);
    EMIT(code, RSQ, inverse, squared);
    EMIT(code, MUL, xyz(to_light), to_light, inverse);
    EMIT(code, MUL, distance, squared, inverse);
    EMIT(code, MAD, share, distance, lane(terms, LANE_Y), lane(terms, LANE_X));
    EMIT(code, MAD, share, squared, lane(terms, LANE_Z), share);
    EMIT(code, RCP, share, share);
    EMIT(code, SGE, in_range, lane(place, LANE_W), squared);
    return EMIT(code, MUL, share, share, in_range);
}

static struct operand spot_factor(const struct lighting *lighting, uint32_t light)
{
    struct emitter *code = lighting->code;
    const struct operand cone = constant(light + LIGHT_CONE);
    const struct operand inside = lane(temporary(R_FACTORS), LANE_Y);

    EMIT(code, DP3, inside, temporary(R_TO_LIGHT), constant(light + LIGHT_AXIS));
    EMIT(code, ADD, inside, inside, negated(lane(cone, LANE_X)));
    EMIT(code, MUL, inside, inside, lane(cone, LANE_Y));
    EMIT(code, MIN, inside, inside, ONE);
    if (lighting->key->features & FIXED_FALLOFF)
        return gated_power(code, inside, inside, lane(cone, LANE_Z));
    return positive_part(code, inside);
}

static struct operand highlight(const struct lighting *lighting, enum fixed_light_kind kind,
                                uint32_t light, struct operand to_light, struct operand facing)
{
    struct emitter *code = lighting->code;
    const struct operand halfway = temporary(R_HALFWAY), scale = lane(halfway, LANE_W);
    const struct operand cosine = lane(temporary(R_FACTORS), LANE_W);

    if (kind == FIXED_DIRECTIONAL && !(lighting->key->features & FIXED_LOCAL_VIEWER)) {
        EMIT(code, DP3, cosine, temporary(R_NORMAL), constant(light + LIGHT_AXIS));
    } else {
        EMIT(code, ADD, xyz(halfway), to_light, way_to_viewer(lighting->key));
        EMIT(code, DP3, scale, halfway, halfway);
        EMIT(code, RSQ, scale, scale);
        EMIT(code, DP3, cosine, temporary(R_NORMAL), halfway);
        EMIT(code, MUL, cosine, cosine, scale);
    }
    const struct operand lesser = EMIT(code, MIN, scale, facing, cosine);
    return gated_power(code, lesser, cosine, lane(constant(C_SPECULAR), LANE_X));
}

static void add_light(struct lighting *lighting, enum fixed_light_kind kind, uint32_t light)
{
    struct emitter *code = lighting->code;
    const struct fixed_key *key = lighting->key;
    const struct operand facing = lane(temporary(R_FACTORS), LANE_Z);
    const bool local = kind != FIXED_DIRECTIONAL;
    const struct operand to_light = local ? temporary(R_TO_LIGHT) : constant(light + LIGHT_PLACE);
    const struct operand share = local ? attenuate(code, light) : ONE;

    if (kind == FIXED_SPOT) {
        const struct operand factor = spot_factor(lighting, light);
        EMIT(code, MUL, share, share, factor);
    }
    if (local)
        add_product(code, key->sources[FIXED_AMBIENT] ? &lighting->ambient : &lighting->base, share,
                    constant(light + LIGHT_AMBIENT));
    if (!key_reads(key, FIXED_INPUT_NORMAL))
        return;

    EMIT(code, DP3, facing, temporary(R_NORMAL), to_light);
    struct operand amount = positive_part(code, facing);
    if (local)
        EMIT(code, MUL, amount, amount, share);
    add_product(code, key->sources[FIXED_DIFFUSE] ? &lighting->diffuse : &lighting->base, amount,
                constant(light + LIGHT_DIFFUSE));
    if (!(key->features & FIXED_HIGHLIGHTS))
        return;

    amount = highlight(lighting, kind, light, to_light, facing);
    if (local)
        EMIT(code, MUL, amount, amount, share);
    add_product(code, &lighting->specular, amount, constant(light + LIGHT_SPECULAR));
}

static void write_diffuse(struct lighting *lighting)
{
    struct emitter *code = lighting->code;
    const uint8_t *sources = lighting->key->sources;
    const struct operand to = output(VS_OUTPUT_COLOR0);
    const struct operand alpha =
        sources[FIXED_DIFFUSE] ? input(sources[FIXED_DIFFUSE]) : constant(C_BASE_COLOR);

    if (sources[FIXED_AMBIENT])
        add_product(code, &lighting->base, lighting->ambient.value, input(sources[FIXED_AMBIENT]));
    if (lighting->diffuse.started)
        add_product(code, &lighting->base, lighting->diffuse.value, input(sources[FIXED_DIFFUSE]));
    if (sources[FIXED_EMISSIVE])
        EMIT(code, ADD, xyz(to), lighting->base.value, input(sources[FIXED_EMISSIVE]));
    else
        EMIT(code, MOV, xyz(to), lighting->base.value);
    EMIT(code, MOV, lane(to, LANE_W), lane(alpha, LANE_W));
}

static void write_specular(const struct lighting *lighting)
{
    struct emitter *code = lighting->code;
    const uint8_t source = lighting->key->sources[FIXED_SPECULAR];
    const struct operand to = output(VS_OUTPUT_COLOR1);
    const struct operand light = lighting->specular.started ? lighting->specular.value : ZERO;

    if (source)
        EMIT(code, MUL, xyz(to), light, input(source));
    else
        EMIT(code, MOV, xyz(to), light);
    EMIT(code, MOV, lane(to, LANE_W), lane(source ? input(source) : constant(C_SPECULAR), LANE_W));
}

void generate_lighting(struct emitter *code, const struct fixed_key *key)
{
    struct lighting lighting = {
        code,
        key,
        .base = {R_BASE, true, constant(C_BASE_COLOR)},
        .ambient = {R_AMBIENT, true, constant(C_AMBIENT)},
        .diffuse = {.temporary = R_DIFFUSE},
        .specular = {.temporary = R_SPECULAR},
    };
    uint32_t light = C_LIGHTS;

    for (enum fixed_light_kind kind = 0; kind < FIXED_LIGHT_KINDS; kind++)
        for (uint32_t i = 0; i < key->lights[kind]; i++, light += LIGHT_SIZE)
            add_light(&lighting, kind, light);
    if (key_writes(key, VS_OUTPUT_COLOR0))
        write_diffuse(&lighting);
    if (key->features & FIXED_HIGHLIGHTS)
        write_specular(&lighting);
}
