/* The fixed-function pipeline on seeded random states. An argument multiplies the seeds. */
#include "formulas.h"

#include "harness/random.h"
#include "unit.h"

#include <d3d8sw/vs_capture.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xmmintrin.h>

static uint64_t times = 1;
static struct scene scene;
static struct shaded shaded, other;
static struct fixed_constants constants;

/* Returns how many vertices it could judge. */
static int assert_follows_formulas(uint64_t number)
{
    int judged = 0;

    scene_shade(&scene, NULL, &shaded);
    for (int i = 0; i < SCENE_VERTICES; i++) {
        const struct expected expected = formulas_apply(&scene, i);

        assert_int_equal(shaded.key.outputs, expected.outputs);
        assert_int_equal(shaded.key.projected, expected.projected);
        if (expected.on_an_edge)
            continue;
        judged++;
        for (int n = 0; n < VS_OUTPUT_NAMED_COUNT; n++) {
            for (int lane = 0; (expected.outputs >> n & 1) && lane < 4; lane++) {
                const double right = expected.values[n].v[lane], got = shaded.outputs[i][n].f[lane];
                /* A tenth of a colour's last bit. */
                if (!(fabs(got - right) <= 4e-4 * fmax(1, fabs(right))))
                    fail_msg("seed %d, vertex %d, output %d.%d: %.9g, not %.9g", (int)number, i, n,
                             lane, got, right);
            }
        }
    }
    return judged;
}

TEST(random_states_follow_the_formulas)
{
    uint64_t judged = 0;

    for (uint64_t number = 0; number < 300 * times; number++) {
        uint64_t seed = number;
        scene_randomize(&scene, &seed, number % 8 ? 5 : 20);
        judged += assert_follows_formulas(number);
    }
    assert_true(judged > 295 * times * SCENE_VERTICES);
}

/* The counts that round up to the longest program, and eight lights past the limit. */
TEST(the_most_lights_follow_the_formulas)
{
    uint64_t seed = 1;

    scene_randomize(&scene, &seed, 0);
    scene.mode = FIXED_MODE_DRAW;
    scene.wanted = ALL_OUTPUTS;
    scene.render[LIGHTING] = scene.render[SPECULARENABLE] = scene.render[LOCALVIEWER] = 1;
    scene.render[NORMALIZENORMALS] = scene.render[INDEXEDVERTEXBLENDENABLE] = 1;
    scene.render[VERTEXBLEND] = 3;
    scene_add_input(&scene, FIXED_INPUT_NORMAL, VS_INPUT_FLOAT3);
    scene_add_input(&scene, FIXED_INPUT_INDICES, VS_INPUT_UBYTE4);
    scene.state.light_count = SCENE_LIGHTS;
    for (int n = 0; n < SCENE_LIGHTS; n++) {
        randomize_light(&scene.lights[n], &seed);
        scene.lights[n].type = n == 7 ? DIRECTIONAL : n % 9 ? SPOT : POINT;
    }
    assert_true(assert_follows_formulas(1) > SCENE_VERTICES / 2);
    assert_memory_equal(shaded.key.lights, ((const uint16_t[]){64, 64, 256}), 6);
}

static void change_one_thing(uint64_t *seed)
{
    static const uint32_t worlds[] = {0, 0, 1, 3, 40, 255};
    static struct scene source;
    uint32_t n;

    scene_randomize(&source, seed, 6);
    switch (random_below(seed, 9)) {
    case 0:
        n = WORLD + worlds[random_below(seed, COUNT_OF(worlds))];
        break;
    case 1:
        n = VIEW + random_below(seed, 2);
        break;
    case 2:
        n = TEXTURE0 + random_below(seed, 8);
        break;
    case 3:
        memcpy(scene.transforms[WORLD], source.transforms[WORLD], sizeof scene.transforms / 2);
        memcpy(scene.transforms[TEXTURE0], source.transforms[TEXTURE0], 8 * sizeof(float[16]));
        fixed_constants_invalidate(&constants,
                                   FIXED_CHANGED_WORLDS | FIXED_CHANGED_TEXTURE_MATRICES);
        return;
    case 4:
        scene.material = source.material;
        fixed_constants_invalidate(&constants, FIXED_CHANGED_MATERIAL);
        return;
    case 5:
        memcpy(scene.lights, source.lights, sizeof scene.lights);
        scene.state.light_count = source.state.light_count;
        fixed_constants_invalidate(&constants, FIXED_CHANGED_LIGHTS);
        return;
    case 6:
        memcpy(scene.render, source.render, sizeof scene.render);
        scene.state.viewport_height = source.state.viewport_height;
        fixed_constants_invalidate(&constants, FIXED_CHANGED_REST);
        return;
    default:
        memcpy(scene.stages, source.stages, sizeof scene.stages);
        memcpy(scene.vertices, source.vertices, sizeof scene.vertices);
        scene.inputs = source.inputs;
        scene.wanted = source.wanted;
        return;
    }
    randomize_matrix(scene.transforms[n], seed);
    fixed_constants_invalidate_transform(&constants, n);
}

TEST(loading_what_is_invalidated_equals_loading_everything)
{
    uint64_t seed = 2;

    memset(&constants, 0, sizeof constants);
    scene_randomize(&scene, &seed, 6);
    for (uint64_t step = 0; step < 200 * times; step++) {
        change_one_thing(&seed);
        scene_shade(&scene, &constants, &shaded);
        scene_shade(&scene, NULL, &other);
        assert_memory_equal(&shaded, &other, sizeof shaded);
    }
}

static void garble(void *words, size_t size, uint64_t *seed, uint32_t one_in)
{
    static const uint32_t hostile[] = {0,          0x80000000, 0x7f800000, 0xff800000, 0x7fc00000,
                                       0x7f800001, 0x7f7fffff, 0xffffffff, 1,          4,
                                       257,        0x50008,    0x4f800000, 0x00800000};

    for (size_t at = 0; at < size; at += sizeof *hostile)
        if (random_below(seed, one_in) == 0)
            memcpy((char *)words + at, &hostile[random_below(seed, COUNT_OF(hostile))], 4);
}

static void make_hostile_scene(uint64_t seed)
{
    scene_randomize(&scene, &seed, 6);
    garble(scene.render, sizeof scene.render, &seed, 4);
    garble(scene.stages, sizeof scene.stages, &seed, 3);
    garble(scene.transforms, sizeof scene.transforms, &seed, 30);
    garble(&scene.material, sizeof scene.material, &seed, 8);
    garble(scene.lights, sizeof scene.lights, &seed, 8);
    garble(scene.vertices, sizeof scene.vertices, &seed, 12);
    garble(&scene.state.viewport_height, 4, &seed, 3);
    garble(&scene.wanted, 4, &seed, 6);
    scene.inputs.from_streams ^= random_below(&seed, 8) == 0;
    for (int n = 0; n < FIXED_INPUT_COUNT; n++)
        if (random_below(&seed, 6) == 0)
            scene.inputs.inputs[n].type = random_below(&seed, VS_INPUT_TYPE_COUNT);
}

TEST(hostile_states_give_a_sound_program_and_the_same_bits_everywhere)
{
    for (uint64_t seed = 0; seed < 150 * times; seed++) {
        make_hostile_scene(seed);
        scene_shade(&scene, NULL, &shaded);
    }
}

struct loaded {
    struct fixed_constants constants;
    struct fixed_key key;
    float plane[4];
};

static void load_in_mode(struct loaded *loaded, uint32_t mxcsr, uint16_t x87)
{
    static const float plane[4] = {0.3f, -0.7f, 0.1f, 5};
    const uint32_t own_mxcsr = _mm_getcsr();
    uint16_t own_x87, x87_after;

    memset(loaded, 0, sizeof *loaded);
    __asm__ volatile("fnstcw %0\n\tfnclex\n\tfldcw %1" : "=m"(own_x87) : "m"(x87) : "memory");
    _mm_setcsr(mxcsr);
    scene_key(&scene, &loaded->key);
    fixed_constants_load(&loaded->constants, &loaded->key, &scene.state);
    fixed_clip_plane(&scene.state, plane, loaded->plane);
    const uint32_t mxcsr_after = _mm_getcsr();
    _mm_setcsr(own_mxcsr);
    __asm__ volatile("fnstcw %0\n\tfldcw %1" : "=m"(x87_after) : "m"(own_x87) : "memory");
    assert_int_equal(mxcsr_after, mxcsr);
    assert_int_equal(x87_after, x87);
}

TEST(the_callers_float_modes_neither_matter_nor_change)
{
    static struct loaded usual, odd;

    for (uint64_t seed = 0; seed < 100 * times; seed++) {
        make_hostile_scene(seed);
        load_in_mode(&usual, 0x1f80, 0x037f);
        /* Both round toward zero and trap on everything. SSE flushes, and the x87 has 24 bits. */
        load_in_mode(&odd, 0xe040, 0x0c40);
        assert_memory_equal(&usual, &odd, sizeof usual);
    }
}

/* ---- Captures ---- */

static bool write_file(void *file, const void *bytes, size_t size)
{
    return fwrite(bytes, 1, size, file) == size;
}

static size_t read_file(void *file, void *bytes, size_t size)
{
    return fread(bytes, 1, size, file);
}

/* `shaded` and `constants` must be the scene's. */
static void capture_scene(FILE *file)
{
    const struct vs_stream streams[VS_MAX_STREAMS] = {
        {scene.vertices, sizeof scene.vertices, sizeof *scene.vertices}};
    const struct vs_batch batch = {streams, constants.registers, .count = SCENE_VERTICES};
    struct vs_capture_writer *writer;
    struct vs_layout layout;
    size_t count;
    uint32_t *tokens = fixed_generate(&shaded.key, &count);

    fixed_lay_out(&shaded.key, &scene.inputs, &layout);
    assert_int_equal(vs_capture_begin_version(2, write_file, file, 1, &writer, NULL), VS_OK);
    assert_int_equal(
        vs_capture_add(writer, tokens, count, &layout, &batch, VS_PRIMITIVE_POINT_LIST, NULL),
        VS_OK);
    assert_int_equal(vs_capture_finish(writer, NULL), VS_OK);
    free(tokens);
}

TEST(a_capture_is_small_and_traces_to_the_same_bits)
{
    for (uint64_t seed = 0, round = 0; round < 60 * times; round++) {
        struct vs_capture_reader *reader;
        const struct vs_captured_draw *draw;
        FILE *file = tmpfile();

        assert_non_null(file);
        scene_randomize(&scene, &seed, 4);
        fixed_constants_invalidate(&constants, FIXED_CHANGED_ALL);
        scene_shade(&scene, &constants, &shaded);
        capture_scene(file);
        assert_in_range(ftell(file), 1, sizeof constants / 6);
        rewind(file);
        assert_int_equal(vs_capture_open(read_file, file, &reader, NULL), VS_OK);
        assert_int_equal(vs_capture_next(reader, &draw, NULL), VS_OK);
        for (uint32_t i = 0; i < SCENE_VERTICES; i++) {
            union vs_vector inputs[VS_MAX_INPUTS], outputs[VS_MAX_OUTPUTS];

            vs_capture_vertex(draw, i, inputs);
            vs_trace(draw->program, inputs, draw->constants, outputs, NULL, NULL);
            for (int n = 0; n < VS_OUTPUT_NAMED_COUNT; n++)
                for (int lane = 0; lane < 4; lane++)
                    if (vs_program_info(draw->program)->lanes_written[n] >> lane & 1)
                        assert_int_equal(outputs[n].bits[lane], shaded.outputs[i][n].bits[lane]);
        }
        vs_capture_close(reader);
        fclose(file);
    }
}

/* ---- How many keys there are ---- */

static struct fixed_key keys[1024];
static size_t key_count;

static void note_key(void)
{
    size_t i = 0;

    assert_true(key_count < COUNT_OF(keys));
    scene_key(&scene, &keys[key_count]);
    while (memcmp(&keys[i], &keys[key_count], sizeof *keys) != 0)
        i++;
    key_count += i == key_count;
}

static void start_counting(void)
{
    scene_init(&scene);
    scene_add_input(&scene, FIXED_INPUT_NORMAL, VS_INPUT_FLOAT3);
    scene.render[SPECULARENABLE] = 1;
    key_count = 0;
}

/* Past 16, one more than a multiple of 4 stands for the counts that round as it does. */
static uint32_t next_count(uint32_t count, uint32_t most)
{
    return count + (most > 16 && count > 16 ? 4 : 1);
}

static size_t count_keys(uint32_t most)
{
    start_counting();
    for (uint32_t spots = 0; spots <= most; spots = next_count(spots, most)) {
        for (uint32_t local = spots; local <= most;
             local = spots + next_count(local - spots, most)) {
            for (uint32_t n = 0; n < most; n++)
                scene.lights[n] = (struct fixed_light){n < spots   ? SPOT
                                                       : n < local ? POINT
                                                                   : DIRECTIONAL,
                                                       .falloff = 1};
            for (uint32_t all = local; all <= most; all = local + next_count(all - local, most)) {
                scene.state.light_count = all;
                note_key();
            }
        }
    }
    return key_count;
}

TEST(every_mix_of_lights_makes_few_keys)
{
    const size_t of_8 = count_keys(8), of_256 = count_keys(256);

    print_message("%zu keys for up to 8 lights, and %zu for up to 256\n", of_8, of_256);
    assert_int_equal(of_8, 78);
    assert_int_equal(of_256, 339);
}

TEST(a_game_that_switches_lights_for_every_object_stops_compiling)
{
    uint64_t seed = 3;

    start_counting();
    for (int object = 0; object < 50000; object++) {
        scene.state.light_count = random_below(&seed, 9);
        for (uint32_t n = 0; n < scene.state.light_count; n++)
            randomize_light(&scene.lights[n], &seed);
        randomize_matrix(scene.transforms[WORLD], &seed);
        scene.material.power = random_between(&seed, 0, 300);
        note_key();
    }
    print_message("%zu keys for 50,000 objects\n", key_count);
    assert_in_range(key_count, 35, 130);
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_states_follow_the_formulas),
        cmocka_unit_test(the_most_lights_follow_the_formulas),
        cmocka_unit_test(loading_what_is_invalidated_equals_loading_everything),
        cmocka_unit_test(hostile_states_give_a_sound_program_and_the_same_bits_everywhere),
        cmocka_unit_test(the_callers_float_modes_neither_matter_nor_change),
        cmocka_unit_test(a_capture_is_small_and_traces_to_the_same_bits),
        cmocka_unit_test(every_mix_of_lights_makes_few_keys),
        cmocka_unit_test(a_game_that_switches_lights_for_every_object_stops_compiling),
    };

    if (argc > 1)
        times = strtoul(argv[1], NULL, 10);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
