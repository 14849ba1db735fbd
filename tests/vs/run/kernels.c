/* Making kernels when the arguments are bad, or the system says no. The linker sends the library's
 * calls for memory through the functions here. */
#include "support/shader.h"

#include "program/error.h"

#include <errno.h>
#include <string.h>
#include <sys/mman.h>

static struct {
    bool refuses_code;
    unsigned failing_allocation; /* its number, from 1 */
    unsigned allocations, code_pages_made, writable_code_requests;
} system_;

void *__real_malloc(size_t size), *__wrap_malloc(size_t size);
void *__real_calloc(size_t count, size_t size), *__wrap_calloc(size_t count, size_t size);
void *__real_realloc(void *old, size_t size), *__wrap_realloc(void *old, size_t size);
void *__real_mmap(void *at, size_t size, int protection, int flags, int file, off_t offset);
void *__wrap_mmap(void *at, size_t size, int protection, int flags, int file, off_t offset);
int __real_mprotect(void *at, size_t size, int protection);
int __wrap_mprotect(void *at, size_t size, int protection);

static bool allocation_fails(void)
{
    return ++system_.allocations == system_.failing_allocation;
}

void *__wrap_malloc(size_t size)
{
    return allocation_fails() ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return allocation_fails() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *old, size_t size)
{
    return allocation_fails() ? NULL : __real_realloc(old, size);
}

static bool permits(int protection)
{
    if (!(protection & PROT_EXEC))
        return true;
    system_.writable_code_requests += (protection & PROT_WRITE) != 0;
    system_.code_pages_made += !system_.refuses_code;
    errno = EACCES;
    return !system_.refuses_code;
}

void *__wrap_mmap(void *at, size_t size, int protection, int flags, int file, off_t offset)
{
    if (allocation_fails() || !permits(protection))
        return MAP_FAILED;
    return __real_mmap(at, size, protection, flags, file, offset);
}

int __wrap_mprotect(void *at, size_t size, int protection)
{
    return permits(protection) ? __real_mprotect(at, size, protection) : -1;
}

static int reset_system(void **state)
{
    (void)state;
    memset(&system_, 0, sizeof(system_));
    return 0;
}

/* Each doubles v0. They are short, long with rows, and with a table of definitions. */
static const char *const doublers[] = {
    "vs.1.1\nmul oPos, v0, c1",
    "vs.1.1\nmov a0.x, v0.x\nmul r0, v0, c[a0.x]\nlit r1, v0\nmad oPos, r1, c0, r0",
    "vs.1.1\ndef c1, 2, 2, 2, 2\nmov a0.x, v0.x\nmul oPos, v0, c[a0.x]",
};

static void expect_doubling(const struct vs_kernel *kernel)
{
    static const union vs_vector constants[VS_1_CONSTANTS] = {[1] = {.f = {2, 2, 2, 2}}};
    static const float vertex[4] = {1, 2, 3, 4};
    static const uint32_t indices[9] = {0};
    const struct vs_stream streams[VS_MAX_STREAMS] = {{vertex, sizeof(vertex), 0}};
    struct vs_prepared *prepared;

    assert_int_equal(vs_prepared_create(kernel, &prepared, NULL), VS_OK);
    unsigned allocations = system_.allocations;
    for (uint32_t count = 1; count <= 9; count++) {
        union vs_vector outputs[2][9] = {0};
        struct vs_batch batch = {streams, constants, count % 2 ? indices : NULL,
                                 0,       count,     outputs[0]};

        vs_kernel_run(kernel, &batch);
        batch.output = outputs[1];
        vs_prepared_run(prepared, &batch);
        assert_int_equal(system_.allocations, allocations);
        expect_vector(&outputs[0][count - 1], "2 4 6 8", "the last vertex");
        expect_vector(&outputs[1][count - 1], "2 4 6 8", "the last vertex, prepared");
    }
    vs_prepared_free(prepared);
}

static void check_doubler(enum vs_executor expected)
{
    struct vs_program *program = assemble(doublers[1]);
    struct vs_layout layout = plain_layout(1, VS_OUTPUT_POSITION);
    struct vs_kernel *kernel;

    assert_int_equal(vs_kernel_create(program, &layout, VS_EXECUTOR_AUTO, &kernel, NULL), VS_OK);
    assert_int_equal(vs_kernel_executor(kernel), expected);
    expect_doubling(kernel);
    vs_kernel_free(kernel);
    vs_program_free(program);
}

static void code_is_never_writable_and_a_run_allocates_nothing(void **state)
{
    (void)state;
    check_doubler(vs_executor_available(VS_EXECUTOR_AVX2) ? VS_EXECUTOR_AVX2 : VS_EXECUTOR_SSE2);
    assert_int_equal(system_.code_pages_made, 1);
    assert_int_equal(system_.writable_code_requests, 0);
}

static void the_interpreter_takes_over_without_executable_memory(void **state)
{
    (void)state;
    system_.refuses_code = true;
    check_doubler(VS_EXECUTOR_REFERENCE);
}

/* Returns whether the allocation was reached. */
static bool create_failing(const struct vs_program *program, unsigned allocation)
{
    struct vs_layout layout = plain_layout(1, VS_OUTPUT_POSITION);
    struct vs_kernel *kernel;
    struct vs_error error;

    system_.allocations = 0;
    system_.failing_allocation = allocation;
    enum vs_status status = vs_kernel_create(program, &layout, VS_EXECUTOR_AUTO, &kernel, &error);
    bool reached = system_.allocations >= allocation;
    system_.failing_allocation = 0;
    if (status == VS_OK) {
        expect_doubling(kernel);
    } else {
        assert_int_equal(status, VS_ERROR_MEMORY);
        assert_non_null(strstr(error.message, "memory"));
        assert_null(kernel);
    }
    vs_kernel_free(kernel);
    return reached;
}

static void any_allocation_may_fail(void **state)
{
    (void)state;
    for (size_t i = 0; i < VS_COUNT(doublers); i++) {
        struct vs_program *program = assemble(doublers[i]);
        unsigned allocation = 1;

        while (create_failing(program, allocation))
            allocation++;
        assert_true(allocation > 10);
        vs_program_free(program);
    }
}

static void prepared_state_is_refused_without_memory_or_a_kernel(void **state)
{
    struct vs_program *program = assemble(doublers[0]);
    struct vs_layout layout = plain_layout(1, VS_OUTPUT_POSITION);
    struct vs_kernel *kernel;
    struct vs_prepared *prepared;
    struct vs_error error;

    (void)state;
    assert_int_equal(vs_kernel_create(program, &layout, VS_EXECUTOR_AUTO, &kernel, NULL), VS_OK);
    system_.failing_allocation = system_.allocations + 1;
    assert_int_equal(vs_prepared_create(kernel, &prepared, &error), VS_ERROR_MEMORY);
    assert_non_null(strstr(error.message, "memory"));
    assert_null(prepared);
    assert_int_equal(vs_prepared_create(NULL, &prepared, NULL), VS_ERROR_ARGUMENT);
    vs_kernel_free(kernel);
    vs_program_free(program);
}

static void a_bad_layout_is_refused_with_its_cause(void **state)
{
    static const struct {
        struct vs_layout layout;
        enum vs_status status;
        const char *message;
    } cases[] = {
        {{4, .inputs[2].stream = 16}, VS_ERROR_ARGUMENT, "input 2 names a stream past 15"},
        {{1, .inputs[0].type = 8}, VS_ERROR_ARGUMENT, "input 0 has an unknown type"},
        {{.output_stride = 6}, VS_ERROR_ARGUMENT, "output stride 6 is not a multiple of 4"},
        {{.output_stride = 65540},
         VS_ERROR_LIMIT,
         "output stride 65540 is past the limit of 65536"},
        {{.outputs[1] = {0, 5}, .output_stride = 32},
         VS_ERROR_ARGUMENT,
         "output 1 has more than 4 lanes"},
        {{.outputs[1] = {2, 1}, .output_stride = 32},
         VS_ERROR_ARGUMENT,
         "output 1 has an offset that is not a multiple of 4"},
        {{.outputs[3] = {20, 4}, .output_stride = 32},
         VS_ERROR_ARGUMENT,
         "output 3 ends past the output stride"},
        {{.outputs = {{12, 1}, {0, 4}}, .output_stride = 32},
         VS_ERROR_ARGUMENT,
         "output 1 overlaps an earlier output"},
    };
    struct vs_program *program = assemble(doublers[0]);
    struct vs_kernel *kernel;
    struct vs_error error;

    (void)state;
    for (size_t i = 0; i < VS_COUNT(cases); i++) {
        assert_int_equal(
            vs_kernel_create(program, &cases[i].layout, VS_EXECUTOR_AUTO, &kernel, &error),
            cases[i].status);
        assert_string_equal(error.message, cases[i].message);
        assert_null(kernel);
    }
    assert_int_equal(vs_kernel_create(program, NULL, VS_EXECUTOR_AUTO, &kernel, NULL),
                     VS_ERROR_ARGUMENT);
    assert_int_equal(
        vs_kernel_create(program, &(struct vs_layout){0}, (enum vs_executor)9, &kernel, NULL),
        VS_ERROR_UNSUPPORTED);
    vs_program_free(program);
}

static void executors_are_named_in_any_letter_case(void **state)
{
    enum vs_executor executor = VS_EXECUTOR_AUTO;

    (void)state;
    assert_true(vs_executor_from_name("Sse2", &executor));
    assert_string_equal(vs_executor_name(executor), "sse2");
    assert_true(vs_executor_from_name("REFERENCE", &executor));
    assert_false(vs_executor_from_name("avx", &executor));
    assert_false(vs_executor_from_name("avx22", &executor));
    assert_false(vs_executor_from_name("", &executor));
    assert_int_equal(executor, VS_EXECUTOR_REFERENCE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(code_is_never_writable_and_a_run_allocates_nothing, reset_system),
        cmocka_unit_test_setup(the_interpreter_takes_over_without_executable_memory, reset_system),
        cmocka_unit_test_setup(any_allocation_may_fail, reset_system),
        cmocka_unit_test_setup(prepared_state_is_refused_without_memory_or_a_kernel, reset_system),
        cmocka_unit_test(a_bad_layout_is_refused_with_its_cause),
        cmocka_unit_test(executors_are_named_in_any_letter_case),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
