/* Named tests and their checks, for Windows programs. The harness supplies main():
 *
 *     program [--list] [--builtin] [--ignore-checks] [NAME]...
 *
 * A NAME is a test, or a topic: a source file's name without ".c". With none, every test runs.
 * --builtin lets the tests run on the system's d3d8.dll, to compare it with ours.
 * --ignore-checks is for a fake host, which draws nothing: only REQUIRE and MUST can fail a test.
 *
 * The exit status is 1 if any test failed, or else 77 if any was skipped. A test fails if it makes
 * no check: REQUIRE and MUST do not count, nor do the checks inside the harness's functions. */
#ifndef TESTS_CHECK_H
#define TESTS_CHECK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

struct test {
    const char *name;
    const char *file;
    int line;
    void (*run)(void);
    struct test *next;
};

void test_register(struct test *test);

/* `TEST(slt_is_false_for_nan) { ... }` */
#define TEST(name)                                                                                 \
    static void name(void);                                                                        \
    __attribute__((constructor)) static void register_##name(void)                                 \
    {                                                                                              \
        static struct test test = {#name, __FILE__, __LINE__, name, NULL};                         \
        test_register(&test);                                                                      \
    }                                                                                              \
    static void name(void)

/* Names the case of a table in each later failure of this test. */
void test_case(const char *format, ...) __attribute__((format(gnu_printf, 1, 2)));

/* The same for an outer loop. It forgets the case, and keeps the pointer. */
void test_group(const char *name);

/* These end the test, from the main thread only. */
_Noreturn void test_abandon(void);
_Noreturn void test_skip(const char *reason);

/* The value of an environment variable, unless it is unset or 0. */
unsigned test_number(const char *variable, unsigned otherwise);

/* The length of a long test: `full`, scaled by the variable TEST_PERCENT or else divided by
 * WINE_SLOWNESS, and at least 1. */
unsigned test_scaled(unsigned full);

bool test_allows_builtin(void);

/* For a function of the harness whose purpose is to check: counts as a check of the test's own. */
void test_count_check(void);

/* Counts a check, and reports it if it failed. Any thread may call it. Returns `holds`. */
bool check_at(const char *file, int line, bool holds, const char *format, ...)
    __attribute__((format(gnu_printf, 4, 5)));
bool check_equal_at(const char *file, int line, const char *text, uint64_t actual,
                    uint64_t expected);
bool check_near_at(const char *file, int line, const char *text, double actual, double expected,
                   double tolerance);
bool check_bytes_at(const char *file, int line, const char *text, const void *actual,
                    const void *expected, size_t size);
bool check_result_at(const char *file, int line, const char *text, long actual, long expected);

/* These end the test. */
_Noreturn void requirement_failed_at(const char *file, int line, const char *text);
void require_success_at(const char *file, int line, const char *text, long result);

#define HERE __FILE__, __LINE__

#define CHECK(condition) check_at(HERE, (condition), "%s", #condition)
#define CHECK_THAT(condition, ...) check_at(HERE, (condition), __VA_ARGS__)
#define CHECK_EQUAL(actual, expected) check_equal_at(HERE, #actual, (actual), (expected))
#define CHECK_SAME(actual, expected)                                                               \
    check_equal_at(HERE, #actual, (uintptr_t)(actual), (uintptr_t)(expected))
#define CHECK_NEAR(actual, expected, tolerance)                                                    \
    check_near_at(HERE, #actual, (actual), (expected), (tolerance))
#define CHECK_BYTES(actual, expected, size)                                                        \
    check_bytes_at(HERE, #actual, (actual), (expected), (size))
#define CHECK_RESULT(actual, expected) check_result_at(HERE, #actual, (actual), (expected))

/* A precondition: the test ends unless it holds. */
#define REQUIRE(condition) ((condition) ? (void)0 : requirement_failed_at(HERE, #condition))

/* COM calls: `OK(device, SetRenderState, D3DRS_LIGHTING, FALSE)`. The object is evaluated twice. */
#define CALL(object, method, ...) (object)->lpVtbl->method(object, ##__VA_ARGS__)
#define GIVES(result, object, method, ...)                                                         \
    check_result_at(HERE, #method, CALL(object, method, ##__VA_ARGS__), (result))
#define OK(object, method, ...) GIVES(0, object, method, ##__VA_ARGS__)
#define INVALID(object, method, ...) GIVES(D3DERR_INVALIDCALL, object, method, ##__VA_ARGS__)
#define MUST(object, method, ...)                                                                  \
    require_success_at(HERE, #method, CALL(object, method, ##__VA_ARGS__))
#define RELEASE(object) CALL(object, Release)

#endif
