#include "scene.h"

#include "harness/random.h"
#include "unit.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void scene_set_float(struct scene *scene, uint32_t render_state, float value)
{
    memcpy(&scene->render[render_state], &value, sizeof value);
}

void scene_add_input(struct scene *scene, enum fixed_input input, enum vs_input_type type)
{
    scene->inputs.from_streams |= 1u << input;
    scene->inputs.inputs[input] = (struct vs_input){0, type, input * sizeof(union vs_vector)};
}

void scene_set_input(struct scene *scene, enum fixed_input input, float x, float y, float z)
{
    scene_add_input(scene, input, VS_INPUT_FLOAT3);
    for (int i = 0; i < SCENE_VERTICES; i++)
        scene->vertices[i][input] = (union vs_vector){{x, y, z}};
}

struct fixed_light *scene_add_light(struct scene *scene, uint32_t type)
{
    struct fixed_light *light = &scene->lights[scene->state.light_count++];

    *light = (struct fixed_light){
        .type = type, .direction = {0, 0, 1}, .range = 100, .falloff = 1, .attenuation = {1}};
    return light;
}

void scene_init(struct scene *scene)
{
    *scene = (struct scene){
        .render = {[LIGHTING] = 1,
                   [COLORVERTEX] = 1,
                   [LOCALVIEWER] = 1,
                   [DIFFUSEMATERIALSOURCE] = 1,
                   [SPECULARMATERIALSOURCE] = 2},
        .state = {scene->render, scene->stages, scene->transforms, &scene->material, scene->enabled,
                  .viewport_height = 480},
        .wanted = ALL_OUTPUTS,
    };
    scene_set_float(scene, FOGEND, 1);
    scene_set_float(scene, FOGDENSITY, 1);
    scene_set_float(scene, POINTSIZE, 1);
    scene_set_float(scene, POINTSIZE_MAX, 64);
    scene_set_float(scene, POINTSCALE_A, 1);
    for (uint32_t n = 0; n < 8; n++)
        scene->stages[n][TEXCOORDINDEX] = n;
    for (size_t n = 0; n < COUNT_OF(scene->transforms); n++)
        for (int i = 0; i < 16; i += 5)
            scene->transforms[n][i] = 1;
    for (int n = 0; n < SCENE_LIGHTS; n++)
        scene->enabled[n] = &scene->lights[n];
    scene_add_input(scene, FIXED_INPUT_POSITION, VS_INPUT_FLOAT3);
}

/* ---- Random scenes ---- */

float random_between(uint64_t *seed, float low, float high)
{
    return low + (high - low) * (float)random_below(seed, 1 << 20) / (1 << 20);
}

static void fill(float *values, int count, uint64_t *seed, float low, float high)
{
    for (int i = 0; i < count; i++)
        values[i] = random_between(seed, low, high);
}

void randomize_matrix(float matrix[16], uint64_t *seed)
{
    const uint32_t turn = random_below(seed, 3);
    const float skew = random_below(seed, 8) ? 0 : 0.04f;

    fill(matrix, 12, seed, -0.25f, 0.25f);
    fill(matrix + 12, 3, seed, -1, 1);
    for (uint32_t row = 0; row < 3; row++) {
        matrix[4 * row + (row + turn) % 3] += random_below(seed, 2) ? 1 : -1;
        matrix[4 * row + 3] = random_between(seed, -skew, skew);
    }
    matrix[15] = 1 + random_between(seed, -skew, skew);
}

void randomize_light(struct fixed_light *light, uint64_t *seed)
{
    light->type = 1 + random_below(seed, 3);
    fill(light->diffuse, 4, seed, -0.1f, 1);
    fill(light->specular, 4, seed, 0, 1);
    fill(light->ambient, 4, seed, 0, 0.3f);
    fill(light->position, 3, seed, -4, 4);
    fill(light->direction, 3, seed, -2, 2);
    fill(light->attenuation, 3, seed, 0.05f, 0.6f);
    light->range = random_between(seed, 1, 12);
    light->falloff = random_below(seed, 3) ? 1 : random_between(seed, 0, 4);
    light->phi = random_between(seed, 0.5f, 3.14f);
    light->theta = light->phi * (random_below(seed, 8) ? random_between(seed, 0, 0.9f) : 1);
}

static void randomize_element(union vs_vector *element, enum fixed_input input,
                              enum vs_input_type type, uint64_t *seed)
{
    if (type > VS_INPUT_FLOAT4) {
        const uint32_t mask = type >= VS_INPUT_SHORT2 ? 0x00070007 : UINT32_MAX;
        element->bits[0] = random_below(seed, UINT32_MAX) & mask;
        element->bits[1] = random_below(seed, UINT32_MAX) & mask;
    } else if (input == FIXED_INPUT_INDICES) {
        fill(element->f, 4, seed, -20, 280);
    } else if (input == FIXED_INPUT_WEIGHTS) {
        fill(element->f, 4, seed, 0, 0.5f);
    } else if (input == FIXED_INPUT_NORMAL || input == FIXED_INPUT_NORMAL2) {
        fill(element->f, 4, seed, -0.7f, 0.7f);
    } else {
        fill(element->f, 4, seed, -2, 2);
    }
}

static enum vs_input_type random_type(enum fixed_input input, uint64_t *seed)
{
    const bool usual = random_below(seed, 4);

    switch (input) {
    case FIXED_INPUT_POSITION:
    case FIXED_INPUT_POSITION2:
        return usual ? VS_INPUT_FLOAT3 : VS_INPUT_FLOAT2 + random_below(seed, 3);
    case FIXED_INPUT_NORMAL:
    case FIXED_INPUT_NORMAL2:
        return VS_INPUT_FLOAT3;
    case FIXED_INPUT_WEIGHTS:
        return random_below(seed, 4);
    case FIXED_INPUT_INDICES:
        return usual ? VS_INPUT_COLOR + random_below(seed, 2) : random_below(seed, 8);
    case FIXED_INPUT_DIFFUSE:
    case FIXED_INPUT_SPECULAR:
        return usual ? VS_INPUT_COLOR : VS_INPUT_FLOAT4;
    default:
        return random_below(seed, usual ? 4 : 8);
    }
}

static void randomize_render_states(struct scene *scene, uint64_t *seed)
{
    static const uint32_t switches[] = {
        FOGENABLE,   SPECULARENABLE,   RANGEFOGENABLE,   COLORVERTEX,
        LOCALVIEWER, NORMALIZENORMALS, POINTSCALEENABLE, INDEXEDVERTEXBLENDENABLE};
    static const uint32_t fractions[] = {FOGSTART,     FOGDENSITY,   POINTSIZE,  POINTSIZE_MIN,
                                         POINTSCALE_B, POINTSCALE_C, TWEENFACTOR};
    static const uint32_t blends[] = {0, 0, 0, 1, 2, 3, TWEENING, NO_WEIGHTS};

    for (size_t i = 0; i < COUNT_OF(switches); i++)
        scene->render[switches[i]] = random_below(seed, 2) * 256;
    for (size_t i = 0; i < COUNT_OF(fractions); i++)
        scene_set_float(scene, fractions[i], random_between(seed, 0, 1));
    for (int i = DIFFUSEMATERIALSOURCE; i <= EMISSIVEMATERIALSOURCE; i++)
        scene->render[i] = random_below(seed, 3);
    scene->render[LIGHTING] = random_below(seed, 5);
    scene->render[AMBIENT] = random_below(seed, UINT32_MAX);
    scene->render[VERTEXBLEND] = blends[random_below(seed, COUNT_OF(blends))];
    scene->render[FOGVERTEXMODE] = random_below(seed, 4);
    scene->render[FOGTABLEMODE] = random_below(seed, 6) ? 0 : 3;
    scene_set_float(scene, FOGEND, random_between(seed, 2, 6));
    scene_set_float(scene, POINTSCALE_A, random_between(seed, 0.5f, 900));
    scene_set_float(scene, POINTSIZE_MAX, random_between(seed, 1, 100));
    scene->state.viewport_height = 1 + random_below(seed, 1000);
}

void scene_randomize(struct scene *scene, uint64_t *seed, uint32_t most_lights)
{
    scene_init(scene);
    randomize_render_states(scene, seed);
    for (int n = 0; n < 8; n++) {
        const uint32_t texgen = random_below(seed, 2) ? 0 : random_below(seed, 5);
        const uint32_t count = random_below(seed, 5);
        scene->stages[n][TEXCOORDINDEX] = texgen << 16 | random_below(seed, 8);
        scene->stages[n][TEXTURETRANSFORMFLAGS] = count | (random_below(seed, 3) ? 0 : PROJECTED);
        fill(scene->transforms[TEXTURE0 + n], 16, seed, -1, 1);
    }
    for (int n = 0; n < FIXED_MAX_MATRICES; n++)
        randomize_matrix(scene->transforms[WORLD + n], seed);
    randomize_matrix(scene->transforms[VIEW], seed);
    fill(scene->transforms[PROJECTION], 16, seed, -1, 1);

    fill(scene->material.diffuse, 4, seed, 0, 1);
    fill(scene->material.ambient, 4, seed, 0, 1);
    fill(scene->material.specular, 4, seed, 0, 1);
    fill(scene->material.emissive, 4, seed, 0, 0.3f);
    scene->material.power = random_below(seed, 8) ? random_between(seed, 0, 20) : 0;
    scene->state.light_count = random_below(seed, most_lights + 1);
    for (uint32_t n = 0; n < scene->state.light_count; n++)
        randomize_light(&scene->lights[n], seed);

    for (enum fixed_input input = 0; input < FIXED_INPUT_COUNT; input++) {
        const enum vs_input_type type = random_type(input, seed);
        if (input == FIXED_INPUT_POSITION || random_below(seed, 5))
            scene_add_input(scene, input, type);
        for (int i = 0; i < SCENE_VERTICES; i++)
            randomize_element(&scene->vertices[i][input], input, type, seed);
    }
    scene->wanted = random_below(seed, 2) ? ALL_OUTPUTS : random_below(seed, ALL_OUTPUTS);
    scene->mode = random_below(seed, 4) ? FIXED_MODE_DRAW : 1 + random_below(seed, 2);
}

/* ---- Shading ---- */

void scene_key(const struct scene *scene, struct fixed_key *key)
{
    fixed_key_build(&scene->state, &scene->inputs, scene->wanted, scene->mode, key);
}

static void refuse_rule(void *context, const struct vs_error *rule)
{
    (void)context;
    fail_msg("the program breaks a rule: %s", rule->message);
}

static void run(const struct vs_program *program, const struct vs_layout *layout,
                enum vs_executor executor, const struct scene *scene,
                const struct fixed_constants *constants, struct shaded *shaded)
{
    const struct vs_stream streams[VS_MAX_STREAMS] = {
        {scene->vertices, sizeof scene->vertices, sizeof *scene->vertices}};
    uint8_t packed[sizeof shaded->outputs];
    struct vs_kernel *kernel;

    assert_int_equal(vs_kernel_create(program, layout, executor, &kernel, NULL), VS_OK);
    assert_int_equal(vs_kernel_executor(kernel), executor);
    vs_kernel_run(kernel, &(struct vs_batch){streams, constants->registers, .count = SCENE_VERTICES,
                                             .output = packed});
    vs_kernel_free(kernel);

    for (size_t i = 0; i < SCENE_VERTICES; i++) {
        for (int n = 0; n < VS_OUTPUT_NAMED_COUNT; n++) {
            const struct vs_output_slot slot = layout->outputs[n];
            union vs_vector *value = &shaded->outputs[i][n];

            /* As a host fills in what a vertex lacks. */
            *value = (union vs_vector){{0, 0, 0, 1}};
            memcpy(value, packed + i * layout->output_stride + slot.offset,
                   slot.lanes * sizeof(float));
            for (int lane = 0; lane < 4; lane++)
                value->f[lane] = isnan(value->f[lane]) ? NAN : value->f[lane];
        }
    }
}

void scene_shade(const struct scene *scene, struct fixed_constants *constants,
                 struct shaded *shaded)
{
    static struct fixed_constants fresh;
    struct vs_program *program;
    struct vs_layout layout;
    struct vs_error error;
    size_t count;

    if (!constants) {
        constants = memset(&fresh, 0, sizeof fresh);
        /* Whatever the program reads must have been loaded. */
        memset(fresh.registers, 0x7e, sizeof fresh.registers);
    }
    scene_key(scene, &shaded->key);
    fixed_constants_load(constants, &shaded->key, &scene->state);
    fixed_lay_out(&shaded->key, &scene->inputs, &layout);

    uint32_t *tokens = fixed_generate(&shaded->key, &count);
    if (vs_program_decode(tokens, count, &program, &error) != VS_OK)
        fail_msg("%s", error.message);
    assert_int_equal(vs_program_info(program)->token_count, count);
    assert_int_equal(vs_program_info(program)->constant_count, FIXED_CONSTANT_COUNT);
    assert_int_equal(vs_check(tokens, count, refuse_rule, NULL, NULL), VS_OK);
    free(tokens);

    run(program, &layout, VS_EXECUTOR_REFERENCE, scene, constants, shaded);
    for (enum vs_executor executor = VS_EXECUTOR_SSE2; executor <= VS_EXECUTOR_AVX2; executor++) {
        struct shaded compiled;

        if (!vs_executor_available(executor))
            continue;
        run(program, &layout, executor, scene, constants, &compiled);
        assert_memory_equal(compiled.outputs, shaded->outputs, sizeof shaded->outputs);
    }
    vs_program_free(program);
}
