/* Callers as games are: any floating-point mode, a stack aligned to 4 bytes, several threads. */
#include "support/guarded.h"
#include "support/shader.h"

#include "program/error.h"

#include <pthread.h>
#include <string.h>
#include <xmmintrin.h>

enum { VERTICES = 19 };

/* An inexact quotient, a denormal product, zero times infinity, and a division by zero. */
static const char text[] = "vs.1.1\nrcp oPos.x, v0.x\nmul oPos.yz, v0, v1\nrcp oPos.w, v0.w\n"
                           "mov oD0, v1";
static const char expected[] = "0x3eaaaaab 0 0 inf";
static const union vs_vector vertex[2] = {{.f = {3, 1e-20f, 0, 0}},
                                          {.bits = {0x7f800001, 0x1e3ce508, 0x7f800000, 1}}};
static const union vs_vector constants[VS_1_CONSTANTS];
static const struct vs_stream streams[VS_MAX_STREAMS] = {{vertex, sizeof(vertex), 0}};

struct mode {
    uint32_t mxcsr;
    uint16_t x87_control, x87_status;
};

static struct mode get_mode(void)
{
    struct mode mode = {.mxcsr = _mm_getcsr()};

    __asm__ volatile("fnstcw %0\n\tfnstsw %1" : "=m"(mode.x87_control), "=m"(mode.x87_status));
    return mode;
}

static void set_mode(struct mode mode)
{
    _mm_setcsr(mode.mxcsr);
    __asm__ volatile("fnclex\n\tfldcw %0" : : "m"(mode.x87_control));
}

static const struct mode hostile_modes[] = {
    {0x0000, 0x0040, 0}, /* every exception unmasked; the x87 at 24 bits */
    {0x7f80, 0x0c7f, 0}, /* towards zero */
    {0x3fbf, 0x047f, 0}, /* down, with every flag raised */
    {0xdfc0, 0x0b7f, 0}, /* up, and flushing */
};

static void a_run_neither_heeds_nor_changes_the_callers_mode(void **state)
{
    struct vs_program *program = assemble(text);
    struct vs_layout layout = plain_layout(2, VS_OUTPUT_POSITION);
    struct variant variants[MAX_VARIANTS];
    const struct mode usual = get_mode();

    (void)state;
    for (size_t v = list_variants(variants); v--;) {
        for (size_t i = 0; i < VS_COUNT(hostile_modes); i++) {
            union vs_vector output[VERTICES];

            set_mode(hostile_modes[i]);
            struct mode before = get_mode();
            struct vs_kernel *kernel = kernel_for(program, &layout, &variants[v]);
            vs_kernel_run(kernel, &(struct vs_batch){streams, constants, .count = VERTICES,
                                                     .output = output});
            struct vs_prepared *prepared;
            union vs_vector few[3] = {0};
            if (vs_prepared_create(kernel, &prepared, NULL) == VS_OK)
                vs_prepared_run(prepared,
                                &(struct vs_batch){streams, constants, .count = 3, .output = few});
            struct mode after = get_mode();
            set_mode(usual);

            assert_memory_equal(&before, &after, sizeof(before));
            expect_vector(&output[VERTICES - 1], expected, variants[v].name);
            expect_vector(&few[2], expected, variants[v].name);
            vs_prepared_free(prepared);
            vs_kernel_free(kernel);
        }
    }
    vs_program_free(program);
}

static void note_mode(void *context, const struct vs_step *step)
{
    (void)step;
    *(struct mode *)context = get_mode();
}

static void a_trace_calls_back_in_the_callers_mode(void **state)
{
    struct vs_program *program = assemble(text);
    struct vs_layout layout = plain_layout(2, VS_OUTPUT_POSITION);
    union vs_vector inputs[VS_MAX_INPUTS], outputs[VS_MAX_OUTPUTS];
    const struct mode usual = get_mode();

    (void)state;
    for (size_t i = 0; i < VS_COUNT(hostile_modes); i++) {
        struct mode seen;

        set_mode(hostile_modes[i]);
        struct mode before = get_mode();
        vs_fetch(&layout, streams, 0, inputs);
        vs_trace(program, inputs, constants, outputs, note_mode, &seen);
        set_mode(usual);

        assert_memory_equal(&before, &seen, sizeof(before));
        expect_vector(&outputs[VS_OUTPUT_POSITION], expected, "oPos");
        assert_memory_equal(&outputs[VS_OUTPUT_COLOR0], &vertex[1], sizeof(vertex[1]));
    }
    vs_program_free(program);
}

#ifdef __i386__

static void run_with_stack_offset(const struct vs_kernel *kernel, const struct vs_batch *batch,
                                  uint32_t offset)
{
    __asm__ volatile("mov %%esp, %%esi\n\tand $-32, %%esp\n\tsub %2, %%esp\n\t"
                     "push %1\n\tpush %0\n\tcall *%3\n\tmov %%esi, %%esp"
                     : "+a"(kernel), "+d"(batch), "+c"(offset)
                     : "D"(vs_kernel_run)
                     : "esi", "memory", "cc", "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5",
                       "xmm6", "xmm7");
}

static void the_stack_may_be_aligned_to_4_bytes(void **state)
{
    struct vs_program *program = assemble(text);
    struct vs_layout layout = plain_layout(2, VS_OUTPUT_POSITION);
    struct variant variants[MAX_VARIANTS];

    (void)state;
    for (size_t v = list_variants(variants); v--;) {
        struct vs_kernel *kernel = kernel_for(program, &layout, &variants[v]);

        for (uint32_t offset = 0; offset < 32; offset += 4) {
            union vs_vector output[VERTICES] = {0};
            uint32_t count = offset % 8 ? 1 : VERTICES;

            run_with_stack_offset(
                kernel, &(struct vs_batch){streams, constants, .count = count, .output = output},
                offset);
            expect_vector(&output[count - 1], expected, variants[v].name);
        }
        vs_kernel_free(kernel);
    }
    vs_program_free(program);
}

#else /* The 32-bit tests run in an emulator, where they keep to one thread. */

enum { THREADS = 4, RUNS = 2000, STACK_SIZE = 1 << 20, STACK_PAINT = 0xa5, STACK_LIMIT = 32768 };

struct worker {
    const struct vs_kernel *kernel;
    struct guarded stack;
    float value;
    unsigned wrong;
    size_t stack_used;
};

static void *work(void *context)
{
    static const uint32_t indices[VERTICES];
    struct worker *worker = context;
    union vs_vector own_constants[VS_1_CONSTANTS] = {[3] = {.f = {worker->value}}};
    const uint8_t *deepest = worker->stack.bytes;

    for (int run = 0; run < RUNS; run++) {
        union vs_vector output[VERTICES] = {0};

        vs_kernel_run(worker->kernel,
                      &(struct vs_batch){streams, own_constants, run % 2 ? indices : NULL, 0,
                                         VERTICES, output});
        for (int i = 0; i < VERTICES; i++)
            worker->wrong += output[i].f[0] != 3 * worker->value;
    }
    while (*deepest == STACK_PAINT)
        deepest++;
    worker->stack_used = (size_t)((const uint8_t *)__builtin_frame_address(0) - deepest);
    return NULL;
}

static void threads_share_a_kernel_and_need_little_stack(void **state)
{
    struct vs_program *program = assemble("vs.1.1\nmov a0.x, v0.x\nmul oPos, v0, c[a0.x]");
    struct vs_layout layout = plain_layout(2, VS_OUTPUT_POSITION);
    struct worker workers[THREADS];
    pthread_t threads[THREADS];
    struct vs_kernel *kernel;

    (void)state;
    assert_int_equal(vs_kernel_create(program, &layout, VS_EXECUTOR_AUTO, &kernel, NULL), VS_OK);
    for (int i = 0; i < THREADS; i++) {
        pthread_attr_t attributes;

        workers[i] = (struct worker){kernel, guarded_create(STACK_SIZE, GUARD_BEFORE),
                                     .value = (float)i + 1};
        memset(workers[i].stack.bytes, STACK_PAINT, STACK_SIZE);
        pthread_attr_init(&attributes);
        pthread_attr_setstack(&attributes, workers[i].stack.bytes, STACK_SIZE);
        assert_int_equal(pthread_create(&threads[i], &attributes, work, &workers[i]), 0);
        pthread_attr_destroy(&attributes);
    }
    for (int i = 0; i < THREADS; i++) {
        assert_int_equal(pthread_join(threads[i], NULL), 0);
        assert_int_equal(workers[i].wrong, 0);
        assert_in_range(workers[i].stack_used, 1, STACK_LIMIT);
        guarded_destroy(&workers[i].stack);
    }
    vs_kernel_free(kernel);
    vs_program_free(program);
}

#endif

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_neither_heeds_nor_changes_the_callers_mode),
        cmocka_unit_test(a_trace_calls_back_in_the_callers_mode),
#ifdef __i386__
        cmocka_unit_test(the_stack_may_be_aligned_to_4_bytes),
#else
        cmocka_unit_test(threads_share_a_kernel_and_need_little_stack),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
