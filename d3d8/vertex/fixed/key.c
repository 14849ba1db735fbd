/* State to key. No float is worked with here, so the caller's modes do not matter. */
#include "registers.h"

#include <string.h>

_Static_assert(sizeof(struct fixed_key) == 56, "a key must have no padding");

struct builder {
    const struct fixed_state *state;
    const uint32_t *render;
    const struct vs_layout *inputs;
    enum fixed_mode mode;
    struct fixed_key *key;
};

static bool has(const struct builder *builder, uint32_t input)
{
    return builder->inputs->from_streams >> input & 1;
}

/* Returns whether the vertex has it. */
static bool read_input(const struct builder *builder, uint32_t input)
{
    builder->key->inputs |= builder->inputs->from_streams & 1u << input;
    return has(builder, input);
}

static void add_feature(const struct builder *builder, enum fixed_feature feature, bool wanted)
{
    builder->key->features |= wanted ? feature : 0;
}

static void add_output(const struct builder *builder, uint32_t output)
{
    builder->key->outputs |= 1u << output;
}

static bool copies(const struct builder *builder)
{
    return builder->mode != FIXED_MODE_PROCESS_NO_COPY;
}

/* ---- Positions and normals ---- */

static void choose_blending(const struct builder *builder)
{
    const uint32_t blend = builder->render[RS_VERTEXBLEND];

    read_input(builder, FIXED_INPUT_POSITION);
    add_output(builder, VS_OUTPUT_POSITION);
    if (blend == VBF_TWEENING)
        read_input(builder, FIXED_INPUT_POSITION2);
    if (blend == 0 || (blend > VBF_3WEIGHTS && blend != VBF_0WEIGHTS))
        return;

    if (blend != VBF_0WEIGHTS) {
        builder->key->weights = (uint8_t)blend;
        read_input(builder, FIXED_INPUT_WEIGHTS);
    }
    if (builder->render[RS_INDEXEDVERTEXBLENDENABLE] && read_input(builder, FIXED_INPUT_INDICES)) {
        const uint8_t type = builder->inputs->inputs[FIXED_INPUT_INDICES].type;
        add_feature(builder, FIXED_INDEXED, true);
        add_feature(builder, FIXED_WIDE_INDICES, type != VS_INPUT_UBYTE4 && type != VS_INPUT_COLOR);
    }
}

static void read_normal(const struct builder *builder)
{
    if (!read_input(builder, FIXED_INPUT_NORMAL))
        return;
    add_feature(builder, FIXED_NORMALIZE, builder->render[RS_NORMALIZENORMALS]);
    if (builder->render[RS_VERTEXBLEND] == VBF_TWEENING)
        read_input(builder, FIXED_INPUT_NORMAL2);
}

static void choose_viewer(const struct builder *builder)
{
    add_feature(builder, FIXED_LOCAL_VIEWER | FIXED_EYE_POSITION, builder->render[RS_LOCALVIEWER]);
}

/* ---- Colours ---- */

static bool is_one(const float *value)
{
    uint32_t bits;

    memcpy(&bits, value, sizeof bits);
    return bits == 0x3f800000;
}

/* Up to four lights are counted exactly. Past that, each kind's count is rounded up to a multiple
 * of a quarter of the power of two that holds them all, which leaves a few dozen keys for each
 * doubling. Returns the total. */
static uint32_t count_lights(const struct builder *builder)
{
    uint32_t counts[FIXED_LIGHT_KINDS + 1] = {0}, step = 1;

    for (uint32_t i = 0; i < lights_in_use(builder->state); i++) {
        const struct fixed_light *light = builder->state->lights[i];
        counts[light_kind(light)]++;
        add_feature(builder, FIXED_FALLOFF, light->type == LIGHT_SPOT && !is_one(&light->falloff));
    }
    /* All that these give without a normal is ambient light, which the loader sums. */
    if (!has(builder, FIXED_INPUT_NORMAL))
        counts[FIXED_DIRECTIONAL] = 0;

    const uint32_t total = counts[FIXED_DIRECTIONAL] + counts[FIXED_POINT] + counts[FIXED_SPOT];
    while (step * 4 < total)
        step *= 2;
    for (int kind = 0; kind < FIXED_LIGHT_KINDS; kind++)
        builder->key->lights[kind] = (uint16_t)((counts[kind] + step - 1) & ~(step - 1));
    add_feature(builder, FIXED_EYE_POSITION, total > counts[FIXED_DIRECTIONAL]);
    return total;
}

static void choose_source(const struct builder *builder, enum fixed_color color)
{
    const uint32_t source = builder->render[RS_DIFFUSEMATERIALSOURCE + color];
    const uint8_t input = source == MCS_COLOR1 ? FIXED_INPUT_DIFFUSE : FIXED_INPUT_SPECULAR;

    if (builder->render[RS_COLORVERTEX] && (source == MCS_COLOR1 || source == MCS_COLOR2) &&
        read_input(builder, input))
        builder->key->sources[color] = input;
}

static void choose_lighting(const struct builder *builder, bool diffuse, bool highlights)
{
    const bool shaded = count_lights(builder) && has(builder, FIXED_INPUT_NORMAL);

    add_feature(builder, FIXED_LIGHTING, true);
    if (shaded)
        read_normal(builder);
    if (diffuse) {
        add_output(builder, VS_OUTPUT_COLOR0);
        choose_source(builder, FIXED_DIFFUSE);
        choose_source(builder, FIXED_AMBIENT);
        choose_source(builder, FIXED_EMISSIVE);
    }
    if (highlights) {
        add_output(builder, VS_OUTPUT_COLOR1);
        add_feature(builder, FIXED_HIGHLIGHTS, true);
        choose_source(builder, FIXED_SPECULAR);
        if (shaded)
            choose_viewer(builder);
    }
}

static void choose_colors(const struct builder *builder, bool diffuse, bool specular)
{
    const bool lit = builder->render[RS_LIGHTING];
    const bool highlights = specular && lit && builder->render[RS_SPECULARENABLE];

    if (lit && (diffuse || highlights))
        choose_lighting(builder, diffuse, highlights);
    if (diffuse && !lit && copies(builder)) {
        add_output(builder, VS_OUTPUT_COLOR0);
        read_input(builder, FIXED_INPUT_DIFFUSE);
    }
    if (specular && !highlights && copies(builder) &&
        (read_input(builder, FIXED_INPUT_SPECULAR) || builder->mode != FIXED_MODE_DRAW))
        add_output(builder, VS_OUTPUT_COLOR1);
}

/* ---- Fog and points ---- */

static bool is_fog_mode(uint32_t mode)
{
    return mode >= FIXED_FOG_EXP && mode <= FIXED_FOG_LINEAR;
}

static void choose_fog(const struct builder *builder)
{
    const uint32_t mode = builder->render[RS_FOGVERTEXMODE];

    if (!builder->render[RS_FOGENABLE] || is_fog_mode(builder->render[RS_FOGTABLEMODE]))
        return;
    if (is_fog_mode(mode)) {
        add_output(builder, VS_OUTPUT_FOG);
        builder->key->fog = (uint8_t)mode;
        add_feature(builder, FIXED_EYE_POSITION, true);
        add_feature(builder, FIXED_RANGE_FOG, builder->render[RS_RANGEFOGENABLE]);
    } else if (copies(builder)) {
        add_output(builder, VS_OUTPUT_FOG);
        read_input(builder, FIXED_INPUT_SPECULAR);
    }
}

static void choose_point_size(const struct builder *builder)
{
    const bool scaled = builder->render[RS_POINTSCALEENABLE];

    if (!scaled && !copies(builder))
        return;
    add_output(builder, VS_OUTPUT_POINT_SIZE);
    read_input(builder, FIXED_INPUT_POINT_SIZE);
    add_feature(builder, FIXED_POINT_SCALE | FIXED_EYE_POSITION, scaled);
}

/* ---- Texture coordinates ---- */

static uint8_t lanes_of(uint8_t type)
{
    return type <= VS_INPUT_FLOAT4 ? type + 1 : type == VS_INPUT_SHORT2 ? 2 : 4;
}

static void choose_texgen(const struct builder *builder, enum fixed_texgen texgen)
{
    if (texgen == FIXED_TEXGEN_POSITION)
        add_feature(builder, FIXED_EYE_POSITION, true);
    else
        read_normal(builder);
    if (texgen >= FIXED_TEXGEN_REFLECTION)
        choose_viewer(builder);
}

static void choose_stage(const struct builder *builder, uint32_t n)
{
    const uint32_t index = builder->state->stages[n][TSS_TEXCOORDINDEX];
    const uint32_t flags = builder->state->stages[n][TSS_TEXTURETRANSFORMFLAGS];
    const uint32_t count = flags & ~(uint32_t)TTFF_PROJECTED;
    /* As on NVIDIA's Windows drivers and on our hosts, D3DTTFF_COUNT1 applies no matrix. */
    const bool transformed = count >= 2 && count <= 4;
    struct fixed_stage_key stage = {.texgen = index >> 16 <= FIXED_TEXGEN_SPHERE ? index >> 16 : 0};

    if (stage.texgen) {
        choose_texgen(builder, stage.texgen);
        stage.input_lanes = 3;
    } else {
        const uint32_t set = builder->mode == FIXED_MODE_DRAW || transformed ? index & 0xffff : n;
        if (set >= FIXED_STAGES || (!transformed && !copies(builder)) ||
            !read_input(builder, FIXED_INPUT_TEXCOORD0 + set))
            return;
        stage.input = (uint8_t)(FIXED_INPUT_TEXCOORD0 + set);
        stage.input_lanes = lanes_of(builder->inputs->inputs[stage.input].type);
    }
    stage.lanes = transformed ? (uint8_t)count : stage.input_lanes;

    builder->key->stages[n] = stage;
    add_output(builder, VS_OUTPUT_TEXCOORD0 + n);
    if (transformed)
        builder->key->transformed |= 1u << n;
    if ((flags & TTFF_PROJECTED) && builder->mode == FIXED_MODE_DRAW)
        builder->key->projected |= 1u << n;
}

void fixed_key_build(const struct fixed_state *state, const struct vs_layout *inputs,
                     uint32_t wanted, enum fixed_mode mode, struct fixed_key *key)
{
    const struct builder builder = {state, state->render_states, inputs, mode, key};

    *key = (struct fixed_key){0};
    choose_blending(&builder);
    choose_colors(&builder, wanted >> VS_OUTPUT_COLOR0 & 1, wanted >> VS_OUTPUT_COLOR1 & 1);
    if (wanted >> VS_OUTPUT_FOG & 1)
        choose_fog(&builder);
    if (wanted >> VS_OUTPUT_POINT_SIZE & 1)
        choose_point_size(&builder);
    for (uint32_t stages = wanted >> VS_OUTPUT_TEXCOORD0 & 0xff; stages; stages &= stages - 1)
        choose_stage(&builder, (uint32_t)__builtin_ctz(stages));
}
