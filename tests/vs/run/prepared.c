/* Prepared state follows every change of a constant, and is told of none. */
#include "support/shader.h"

#include "program/error.h"
#include "run/kernel.h"

#include <math.h>
#include <string.h>

enum { MOST_VERTICES = 19, REGISTERS = 16 };

static const char *const texts[] = {
    /* Short enough for AoS, with a sum of two groups' constants. */
    "vs.1.1\nmov r0, c2\nadd r0, r0, c9\nmad oPos, v0, r0, c14",
    /* A matrix across two groups, work within one group, and work on three. */
    ("vs.1.1\nm4x4 r0, v0, c2\nmov r1, c8\nmul r1, r1, c9\nrsq r2, r1.x\nmad r3, r2, c0, r1\n"
     "add r3, r3, c15\ndp3 r0.x, r0, r3\nmad oPos, r0, r1, r3"),
    /* An a0 that only constants decide, and one from the vertex. */
    "vs.1.1\nmov a0.x, c1.y\nmul r0, v0, c[a0.x+2]\nmov a0.x, v0.x\nmad oPos, c[a0.x], v0, r0",
};

struct subject {
    struct vs_kernel *reference, *kernel;
    struct vs_prepared *prepared;
    const char *name;
};

static void expect_agreement(const struct subject *subject, const union vs_vector *constants,
                             uint32_t count, bool indexed)
{
    union vs_vector vertices[MOST_VERTICES], expected[MOST_VERTICES], found[MOST_VERTICES];
    uint32_t indices[MOST_VERTICES];

    for (uint32_t i = 0; i < MOST_VERTICES; i++) {
        vertices[i] = (union vs_vector){.f = {(float)(i % 7), 0, -3, (float)i}};
        indices[i] = i * 5 % MOST_VERTICES;
    }
    const struct vs_stream streams[VS_MAX_STREAMS] = {
        {vertices, sizeof(vertices), sizeof(vertices[0])}};
    struct vs_batch batch = {streams, constants, indexed ? indices : NULL, 0, count, expected};

    memset(expected, 0xcd, sizeof(expected));
    memset(found, 0xcd, sizeof(found));
    vs_kernel_run(subject->reference, &batch);
    batch.output = found;
    vs_prepared_run(subject->prepared, &batch);
    for (uint32_t i = 0; i < MOST_VERTICES * 4; i++) {
        const union vs_vector *a = &expected[i / 4], *b = &found[i / 4];
        if (a->bits[i % 4] != b->bits[i % 4] && !(isnan(a->f[i % 4]) && isnan(b->f[i % 4])))
            fail_msg("%s: vertex %u of %u differs", subject->name, i / 4, count);
    }
}

/* The counts take turns, so each of a kernel's functions misses changes that the other saw. */
static void change_each_word(const struct subject *subject)
{
    static const uint32_t counts[] = {1, 2, 3, 4, 5, 8, MOST_VERTICES};
    static const float values[] = {3, 0, -0.0f, INFINITY, 2};
    union vs_vector constants[2][VS_1_CONSTANTS] = {0};
    uint32_t step = 0;

    expect_agreement(subject, constants[0], MOST_VERTICES, false);
    for (uint32_t word = 0; word < REGISTERS * 4; word++)
        constants[0][word / 4].f[word % 4] = 1 + (float)word / 64;
    for (uint32_t word = 0; word < REGISTERS * 4; word++) {
        for (size_t i = 0; i < VS_COUNT(values); i++, step++) {
            constants[0][word / 4].f[word % 4] = values[i];
            memcpy(constants[1], constants[0], sizeof(constants[1]));
            expect_agreement(subject, constants[step % 3 % 2], counts[step % VS_COUNT(counts)],
                             step % 2);
        }
    }
}

static void every_change_reaches_the_next_run(void **state)
{
    const struct vs_layout layout = plain_layout(1, VS_OUTPUT_POSITION);
    struct variant variants[MAX_VARIANTS];

    (void)state;
    for (size_t t = 0; t < VS_COUNT(texts); t++) {
        struct vs_program *program = assemble(texts[t]);

        for (size_t v = list_variants(variants); v--;) {
            struct subject subject = {kernel_for(program, &layout, &variants[0]),
                                      kernel_for(program, &layout, &variants[v]),
                                      .name = variants[v].name};

            if (v)
                assert_int_equal(subject.kernel->direct_access, t ? X86_SMALL_BATCH : X86_INDEXED);
            assert_int_equal(vs_prepared_create(subject.kernel, &subject.prepared, NULL), VS_OK);
            change_each_word(&subject);
            vs_kernel_free(subject.reference);
            vs_kernel_free(subject.kernel);
            vs_prepared_free(subject.prepared);
        }
        vs_program_free(program);
    }
}

/* Calls the code itself, to see what it leaves in its cache. */
static void only_the_work_on_changed_constants_is_redone(void **state)
{
    enum { PAINT = 0x11, SLOT = 16, BEFORE = 256, AFTER = 1024 };
    static _Alignas(X86_CALL_ALIGNMENT) uint8_t storage[BEFORE + AFTER];
    struct vs_program *program = assemble("vs.1.1\ndp3 r0.x, v0, v0\nmov r0.yzw, v0\n"
                                          "mad r0, v0, c4, r0\nadd oPos, r0, c200.x");
    const struct vs_layout layout = plain_layout(1, VS_OUTPUT_POSITION);
    struct vs_kernel *kernel =
        kernel_for(program, &layout, &(struct variant){"sse2", VS_EXECUTOR_SSE2, 8});
    union vs_vector constants[VS_1_CONSTANTS] = {0}, vertex = {0}, output[4];
    struct x86_call *call = (struct x86_call *)(void *)(storage + BEFORE);
    uint8_t *cached = (uint8_t *)(call + 1);

    (void)state;
    assert_int_equal(kernel->fast_path.storage.before_call, 2 * SLOT);
    assert_in_range(kernel->fast_path.storage.from_call, sizeof(*call), AFTER);
    *call = (struct x86_call){.output = output, .cache_state = X86_CACHE_EMPTY};
    call->bases[0].start = &vertex;
    call->bases[IR_BASE_CONSTANTS].start = constants;
    assert_int_equal(kernel->fast_path.code(call), X86_FINISHED);
    call->cache_state = X86_CACHE_VALID;

    static const struct {
        uint32_t changed, redone;
    } cases[] = {{5, 0}, {4, 4}, {200, 1}, {201, 0}};
    const size_t size = kernel->fast_path.storage.from_call - sizeof(*call);
    for (size_t i = 0; i < VS_COUNT(cases); i++) {
        uint32_t redone = 0;

        memset(cached, PAINT, size);
        constants[cases[i].changed].f[0] = 1;
        kernel->fast_path.code(call);
        for (size_t at = 0; at < size; at += SLOT)
            redone += cached[at] != PAINT;
        assert_int_equal(redone, cases[i].redone);
    }
    vs_kernel_free(kernel);
    vs_program_free(program);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_change_reaches_the_next_run),
        cmocka_unit_test(only_the_work_on_changed_constants_is_redone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
