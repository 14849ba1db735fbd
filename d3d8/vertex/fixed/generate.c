/* Key to program. The executor drops what no output needs, lane by lane, so this does not. */
#include "generator.h"

static void declare_inputs(struct emitter *code, const struct fixed_key *key)
{
    /* D3DDECLUSAGE_* and its index, which serve only those who read a trace. */
    static const uint8_t meanings[FIXED_INPUT_COUNT][2] = {
        {0, 0}, {1, 0}, {2, 0}, {3, 0}, {4, 0}, {10, 0}, {10, 1}, {5, 0}, {5, 1},
        {5, 2}, {5, 3}, {5, 4}, {5, 5}, {5, 6}, {5, 7},  {0, 1},  {3, 1},
    };

    for (uint32_t n = 0; n < FIXED_INPUT_COUNT; n++)
        if (key_reads(key, n))
            emit_dcl(code, meanings[n][0], meanings[n][1], input(program_register(n)));
}

static struct operand input_or(const struct fixed_key *key, uint32_t n, struct operand otherwise)
{
    return key_reads(key, n) ? input(n) : otherwise;
}

/* ---- Positions and normals ---- */

enum { R_MODEL_POSITION = R_SCRATCH, R_MODEL_NORMAL, R_WEIGHTS, R_PART, R_FRACTION };

/* The input, or where it has a second one, the two mixed in the temporary `into`. */
static struct operand tween(struct emitter *code, const struct fixed_key *key, uint32_t first,
                            uint32_t second, uint32_t into)
{
    const struct operand mixed = temporary(into), factors = constant(C_TWEEN);
    const struct operand from =
        input_or(key, first, swizzled(constant(C_LITERALS), LANE_X, LANE_X, LANE_X, LANE_Y));

    if (!key_reads(key, second))
        return from;
    EMIT(code, MOV, mixed, from);
    EMIT(code, MUL, xyz(mixed), mixed, lane(factors, LANE_X));
    EMIT(code, MAD, xyz(mixed), input(program_register(second)), lane(factors, LANE_Y), mixed);
    return mixed;
}

/* Fixed function takes w as 1, whatever the vertex holds. */
static struct operand model_position(struct emitter *code, const struct fixed_key *key)
{
    const struct operand position = temporary(R_MODEL_POSITION);

    EMIT(code, MOV, xyz(position),
         tween(code, key, FIXED_INPUT_POSITION, FIXED_INPUT_POSITION2, R_MODEL_POSITION));
    EMIT(code, MOV, lane(position, LANE_W), ONE);
    return position;
}

static void load_indices(struct emitter *code, const struct fixed_key *key)
{
    const struct operand scaled = temporary(R_PART), fraction = temporary(R_FRACTION);
    struct operand indices = input(FIXED_INPUT_INDICES);

    if (key->features & FIXED_WIDE_INDICES) {
        EMIT(code, MAX, scaled, indices, ZERO);
        EMIT(code, MIN, scaled, scaled, lane(constant(C_INDEXING), LANE_Y));
        EMIT(code, FRC, fraction, scaled);
        indices = EMIT(code, ADD, scaled, scaled, negated(fraction));
    }
    EMIT(code, MUL, scaled, indices, lane(constant(C_INDEXING), LANE_X));
    EMIT(code, MOVA, first_lanes(address(), key->weights + 1u), scaled);
}

/* The last matrix gets what the others leave of 1. */
static void load_weights(struct emitter *code, const struct fixed_key *key)
{
    const struct operand weights = temporary(R_WEIGHTS);
    struct operand left = ONE;

    EMIT(code, MOV, weights, input_or(key, FIXED_INPUT_WEIGHTS, ZERO));
    for (uint32_t i = 0; i < key->weights; i++)
        left = EMIT(code, ADD, lane(weights, key->weights), left, negated(lane(weights, i)));
}

/* `part` is MATRIX_POSITION or MATRIX_NORMAL. */
static void to_camera_space(struct emitter *code, const struct fixed_key *key, uint32_t part,
                            struct operand to, struct operand from)
{
    const enum opcode product = part == MATRIX_POSITION ? OP_M4X4 : OP_M3X3;
    struct operand term = key->weights ? temporary(R_PART) : to;

    term.mask = to.mask;
    for (uint32_t i = 0; i <= key->weights; i++) {
        const struct operand weight = lane(temporary(R_WEIGHTS), i);
        const struct operand matrix = key->features & FIXED_INDEXED
                                          ? constant_through(i, C_MATRICES + part)
                                          : constant(C_MATRICES + i * MATRIX_SIZE + part);

        emit_instruction(code, product, (const struct operand[]){term, from, matrix}, 3);
        if (i > 0)
            EMIT(code, MAD, to, term, weight, to);
        else if (key->weights)
            EMIT(code, MUL, to, term, weight);
    }
}

static void normalize(struct emitter *code, uint32_t into, struct operand vector)
{
    const struct operand scale = lane(temporary(R_PART), LANE_W);

    EMIT(code, DP3, scale, vector, vector);
    EMIT(code, RSQ, scale, scale);
    EMIT(code, MUL, xyz(temporary(into)), vector, scale);
}

static void generate_geometry(struct emitter *code, const struct fixed_key *key)
{
    const struct operand position = model_position(code, key);

    if (key->features & FIXED_INDEXED)
        load_indices(code, key);
    if (key->weights)
        load_weights(code, key);
    if (key_blends(key) || (key->features & FIXED_EYE_POSITION))
        to_camera_space(code, key, MATRIX_POSITION, temporary(R_POSITION), position);
    if (key_blends(key))
        EMIT(code, M4X4, output(VS_OUTPUT_POSITION), temporary(R_POSITION), constant(C_PROJECTION));
    else
        EMIT(code, M4X4, output(VS_OUTPUT_POSITION), position, constant(C_COMBINED));

    if (key_reads(key, FIXED_INPUT_NORMAL))
        to_camera_space(code, key, MATRIX_NORMAL, xyz(temporary(R_NORMAL)),
                        tween(code, key, FIXED_INPUT_NORMAL, FIXED_INPUT_NORMAL2, R_MODEL_NORMAL));
    if (key->features & FIXED_NORMALIZE)
        normalize(code, R_NORMAL, temporary(R_NORMAL));
    if (key->features & FIXED_LOCAL_VIEWER) {
        normalize(code, R_TO_VIEWER, temporary(R_POSITION));
        EMIT(code, MOV, xyz(temporary(R_TO_VIEWER)), negated(temporary(R_TO_VIEWER)));
    }
}

/* ---- Colours, fog and points ---- */

static void generate_colors(struct emitter *code, const struct fixed_key *key)
{
    if (key->features & FIXED_LIGHTING)
        generate_lighting(code, key);
    else if (key_writes(key, VS_OUTPUT_COLOR0))
        EMIT(code, MOV, output(VS_OUTPUT_COLOR0), input_or(key, FIXED_INPUT_DIFFUSE, ONE));
    if (key_writes(key, VS_OUTPUT_COLOR1) && !(key->features & FIXED_HIGHLIGHTS))
        EMIT(code, MOV, output(VS_OUTPUT_COLOR1), input_or(key, FIXED_INPUT_SPECULAR, ZERO));
}

/* Both are lanes of temporaries. */
static void measure_distance(struct emitter *code, struct operand distance, struct operand squared)
{
    EMIT(code, DP3, squared, temporary(R_POSITION), temporary(R_POSITION));
    EMIT(code, RSQ, distance, squared);
    EMIT(code, MUL, distance, distance, squared);
}

static void generate_fog(struct emitter *code, const struct fixed_key *key)
{
    const struct operand fog = lane(output(VS_OUTPUT_FOG), LANE_X), values = constant(C_FOG);
    const struct operand d = lane(temporary(R_SCRATCH), LANE_X);
    const struct operand z = lane(temporary(R_POSITION), LANE_Z);

    if (key->fog == FIXED_FOG_SPECULAR_ALPHA) {
        EMIT(code, MOV, fog,
             key_reads(key, FIXED_INPUT_SPECULAR) ? lane(input(FIXED_INPUT_SPECULAR), LANE_W)
                                                  : ONE);
        return;
    }
    if (key->features & FIXED_RANGE_FOG)
        measure_distance(code, d, lane(temporary(R_SCRATCH), LANE_Y));
    else
        EMIT(code, MAX, d, z, negated(z));

    if (key->fog == FIXED_FOG_LINEAR) {
        EMIT(code, ADD, d, lane(values, LANE_X), negated(d));
        EMIT(code, MUL, fog, d, lane(values, LANE_Y));
        return;
    }
    if (key->fog == FIXED_FOG_EXP2)
        EMIT(code, MUL, d, d, d);
    EMIT(code, MUL, d, d, lane(values, key->fog == FIXED_FOG_EXP2 ? LANE_W : LANE_Z));
    EMIT(code, EXP, fog, d);
}

static void generate_point_size(struct emitter *code, const struct fixed_key *key)
{
    const struct operand values = constant(C_POINT_SIZE), scale = constant(C_POINT_SCALE);
    const struct operand s = lane(temporary(R_SCRATCH), LANE_X);
    const struct operand squared = lane(temporary(R_SCRATCH), LANE_Y);
    struct operand size = lane(input_or(key, FIXED_INPUT_POINT_SIZE, values), LANE_X);

    if (key->features & FIXED_POINT_SCALE) {
        measure_distance(code, s, squared);
        EMIT(code, MAD, s, s, lane(scale, LANE_Y), lane(scale, LANE_X));
        EMIT(code, MAD, s, squared, lane(scale, LANE_Z), s);
        EMIT(code, RSQ, s, s);
        EMIT(code, MUL, s, s, lane(values, LANE_W));
        size = EMIT(code, MUL, s, s, size);
    }
    EMIT(code, MAX, s, size, lane(values, LANE_Y));
    EMIT(code, MIN, lane(output(VS_OUTPUT_POINT_SIZE), LANE_X), s, lane(values, LANE_Z));
}

/* ---- Texture coordinates ---- */

enum { R_GENERATED = R_SCRATCH, R_TRANSFORMED };

static struct operand camera_normal(const struct fixed_key *key)
{
    return key_reads(key, FIXED_INPUT_NORMAL) ? temporary(R_NORMAL) : ZERO;
}

static struct operand reflect(struct emitter *code, const struct fixed_key *key)
{
    const struct operand result = temporary(R_GENERATED), twice = lane(result, LANE_W);

    EMIT(code, DP3, twice, way_to_viewer(key), camera_normal(key));
    EMIT(code, ADD, twice, twice, twice);
    return EMIT(code, MAD, xyz(result), camera_normal(key), twice, negated(way_to_viewer(key)));
}

static struct operand map_to_sphere(struct emitter *code, struct operand reflection)
{
    const struct operand z = lane(reflection, LANE_Z), scale = lane(reflection, LANE_W);

    EMIT(code, ADD, z, z, negated(ONE));
    EMIT(code, DP3, scale, reflection, reflection);
    EMIT(code, RSQ, scale, scale);
    EMIT(code, MUL, scale, scale, HALF);
    EMIT(code, MAD, first_lanes(reflection, 2), reflection, scale, HALF);
    EMIT(code, MOV, z, ZERO);
    return reflection;
}

static struct operand stage_input(struct emitter *code, const struct fixed_key *key,
                                  const struct fixed_stage_key *stage)
{
    switch (stage->texgen) {
    case FIXED_TEXGEN_NORMAL:
        return EMIT(code, MOV, xyz(temporary(R_GENERATED)), camera_normal(key));
    case FIXED_TEXGEN_POSITION:
        return temporary(R_POSITION);
    case FIXED_TEXGEN_REFLECTION:
        return reflect(code, key);
    case FIXED_TEXGEN_SPHERE:
        return map_to_sphere(code, reflect(code, key));
    default:
        return input(stage->input);
    }
}

/* A 1 follows the last coordinate, so the row after theirs is the translation. */
static struct operand transform_coordinates(struct emitter *code, uint32_t n,
                                            const struct fixed_stage_key *stage,
                                            struct operand from)
{
    const struct operand result = first_lanes(temporary(R_TRANSFORMED), stage->lanes);

    for (uint32_t i = 0; i < stage->lanes; i++) {
        const struct operand column = constant(C_TEXTURE_MATRICES + 4 * n + i);
        const struct operand sum = lane(result, i);

        EMIT(code, MUL, sum, lane(from, LANE_X), lane(column, LANE_X));
        for (uint32_t row = 1; row < stage->input_lanes; row++)
            EMIT(code, MAD, sum, lane(from, row), lane(column, row), sum);
        if (stage->input_lanes < 4)
            EMIT(code, ADD, sum, sum, lane(column, stage->input_lanes));
    }
    return result;
}

static void generate_stage(struct emitter *code, const struct fixed_key *key, uint32_t n)
{
    const struct fixed_stage_key *stage = &key->stages[n];
    const struct operand to = output(VS_OUTPUT_TEXCOORD0 + n);
    struct operand value = stage_input(code, key, stage);

    if (key->transformed >> n & 1)
        value = transform_coordinates(code, n, stage, value);
    EMIT(code, MOV, first_lanes(to, stage->lanes), value);
    if ((key->projected >> n & 1) && stage->lanes < 4)
        EMIT(code, MOV, lane(to, LANE_W), lane(value, stage->lanes - 1u));
}

uint32_t *fixed_generate(const struct fixed_key *key, size_t *token_count)
{
    struct emitter code = {0};

    emit_version(&code);
    declare_inputs(&code, key);
    generate_geometry(&code, key);
    generate_colors(&code, key);
    if (key_writes(key, VS_OUTPUT_FOG))
        generate_fog(&code, key);
    if (key_writes(key, VS_OUTPUT_POINT_SIZE))
        generate_point_size(&code, key);
    for (uint32_t n = 0; n < FIXED_STAGES; n++)
        if (key_writes(key, VS_OUTPUT_TEXCOORD0 + n))
            generate_stage(&code, key, n);
    return emit_end(&code, token_count);
}
