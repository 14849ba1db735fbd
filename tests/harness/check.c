#include "check.h"

#include "dll.h"
#include "strict_host.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

enum { REPORTS_PER_TEST = 25, EXIT_USAGE = 2, EXIT_CRASH = 3, EXIT_SKIPPED = 77 };
enum verdict { TEST_PASSED, TEST_FAILED, TEST_SKIPPED, VERDICTS };

static struct test *tests;
static bool allows_builtin, ignores_checks;

static struct {
    const struct test *test;
    const char *group;
    char case_name[128];
    const char *skip_reason;
    LONG checks, failures;
    jmp_buf end;
} running;

static const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool comes_before(const struct test *a, const struct test *b)
{
    int order = strcmp(a->file, b->file);
    return order ? order < 0 : a->line < b->line;
}

void test_register(struct test *test)
{
    struct test **link = &tests;
    while (*link && comes_before(*link, test))
        link = &(*link)->next;
    test->next = *link;
    *link = test;
}

void test_case(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(running.case_name, sizeof(running.case_name), format, arguments);
    va_end(arguments);
}

void test_group(const char *name)
{
    running.group = name;
    running.case_name[0] = 0;
}

static void print_context(void)
{
    if (running.group)
        printf("%s: ", running.group);
    if (running.case_name[0])
        printf("%s: ", running.case_name);
}

static void report_failure(const char *file, int line, const char *message)
{
    if (InterlockedIncrement(&running.failures) > REPORTS_PER_TEST)
        return;
    printf("%s:%d: ", base_name(file), line);
    print_context();
    puts(message);
    fflush(stdout);
}

void test_abandon(void)
{
    if (!running.failures)
        report_failure(running.test->file, running.test->line, "the test was abandoned");
    longjmp(running.end, 1);
}

void test_skip(const char *reason)
{
    running.skip_reason = reason;
    longjmp(running.end, 1);
}

unsigned test_number(const char *variable, unsigned otherwise)
{
    const char *text = getenv(variable);
    const unsigned number = text ? strtoul(text, NULL, 10) : 0;
    return number ? number : otherwise;
}

unsigned test_scaled(unsigned full)
{
    const unsigned percent = test_number("TEST_PERCENT", 100 / test_number("WINE_SLOWNESS", 1));
    return max((unsigned)((uint64_t)full * percent / 100), 1);
}

bool test_allows_builtin(void)
{
    return allows_builtin;
}

void test_count_check(void)
{
    InterlockedIncrement(&running.checks);
}

static bool is_in_harness(const char *file)
{
    static const char this_file[] = __FILE__;
    const size_t folder_length = base_name(this_file) - this_file;
    return !strncmp(file, this_file, folder_length) && !strchr(file + folder_length, '/');
}

bool check_at(const char *file, int line, bool holds, const char *format, ...)
{
    if (!running.checks && !is_in_harness(file))
        test_count_check();
    if (holds || ignores_checks)
        return holds;

    char message[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof(message), format, arguments);
    va_end(arguments);
    report_failure(file, line, message);
    return false;
}

bool check_equal_at(const char *file, int line, const char *text, uint64_t actual,
                    uint64_t expected)
{
    return check_at(file, line, actual == expected, "%s is %llu (%#llx), not %llu (%#llx)", text,
                    actual, actual, expected, expected);
}

bool check_near_at(const char *file, int line, const char *text, double actual, double expected,
                   double tolerance)
{
    return check_at(file, line, fabs(actual - expected) <= tolerance, "%s is %.9g, not %.9g", text,
                    actual, expected);
}

bool check_bytes_at(const char *file, int line, const char *text, const void *actual,
                    const void *expected, size_t size)
{
    const unsigned char *got = actual, *wanted = expected;
    for (size_t i = 0; i < size; i++)
        if (got[i] != wanted[i])
            return check_at(file, line, false, "byte %zu of %s is %#x, not %#x", i, text, got[i],
                            wanted[i]);
    return check_at(file, line, true, "%s", text);
}

bool check_result_at(const char *file, int line, const char *text, long actual, long expected)
{
    return check_at(file, line, actual == expected, "%s gave %#lx, not %#lx", text, actual,
                    expected);
}

void requirement_failed_at(const char *file, int line, const char *text)
{
    report_failure(file, line, text);
    test_abandon();
}

void require_success_at(const char *file, int line, const char *text, long result)
{
    if (!result)
        return;
    char message[128];
    snprintf(message, sizeof(message), "%s gave %#x, not 0", text, (unsigned)result);
    requirement_failed_at(file, line, message);
}

static LONG WINAPI report_crash(EXCEPTION_POINTERS *exception)
{
    const EXCEPTION_RECORD *record = exception->ExceptionRecord;
    MEMORY_BASIC_INFORMATION region = {0};
    char module[MAX_PATH] = "no module";
    if (VirtualQuery(record->ExceptionAddress, &region, sizeof(region)) && region.Type == MEM_IMAGE)
        GetModuleFileNameA(region.AllocationBase, module, sizeof(module));
    printf("CRASH %s: ", running.test ? running.test->name : "");
    print_context();
    printf("exception %#lx at %s+%#tx\n", record->ExceptionCode, module,
           (char *)record->ExceptionAddress - (char *)region.AllocationBase);
    fflush(stdout);
    TerminateProcess(GetCurrentProcess(), EXIT_CRASH);
    return EXCEPTION_EXECUTE_HANDLER;
}

static bool is_named(const struct test *test, const char *name)
{
    const char *file = base_name(test->file);
    size_t length = strlen(name);
    return !strcmp(test->name, name) ||
           (!strncmp(file, name, length) && !strcmp(file + length, ".c"));
}

static bool is_chosen(const struct test *test, char **names)
{
    for (char **name = names; *name; name++)
        if (is_named(test, *name))
            return true;
    return !*names;
}

static enum verdict run_test(const struct test *test)
{
    memset(&running, 0, sizeof(running));
    running.test = test;
    if (!setjmp(running.end)) {
        strict_host_before_test();
        test->run();
    }
    if (!setjmp(running.end))
        dll_restore_variables();
    strict_host_after_test();

    if (running.skip_reason && !running.failures) {
        printf("skip  %s: %s\n", test->name, running.skip_reason);
        return TEST_SKIPPED;
    }
    if (!running.checks && !running.failures)
        report_failure(test->file, test->line, "the test checks nothing");
    printf("%s %s\n", running.failures ? "FAIL " : "ok   ", test->name);
    return running.failures ? TEST_FAILED : TEST_PASSED;
}

static bool all_are_known(char **names)
{
    for (; *names; names++) {
        const struct test *test = tests;
        while (test && !is_named(test, *names))
            test = test->next;
        if (!test) {
            fprintf(stderr, "no test or topic is named %s; --list shows them\n", *names);
            return false;
        }
    }
    return true;
}

int main(int argc, char **argv)
{
    bool lists = false;
    char **names = argv + (argc > 0);
    for (; *names; names++) {
        if (!strcmp(*names, "--list"))
            lists = true;
        else if (!strcmp(*names, "--builtin"))
            allows_builtin = true;
        else if (!strcmp(*names, "--ignore-checks"))
            ignores_checks = true;
        else
            break;
    }
    if (!all_are_known(names))
        return EXIT_USAGE;

    SetUnhandledExceptionFilter(report_crash);
    unsigned counts[VERDICTS] = {0};
    for (const struct test *test = tests; test; test = test->next) {
        if (!is_chosen(test, names))
            continue;
        if (lists)
            printf("%s %s\n", base_name(test->file), test->name);
        else
            counts[run_test(test)]++;
        fflush(stdout);
    }
    if (counts[TEST_FAILED])
        return EXIT_FAILURE;
    /* Exiting with a live device kills the host's rendering thread, which can abort the process. */
    if (!dll_finish()) {
        puts("FAIL  a test left a device alive");
        return EXIT_FAILURE;
    }
    return counts[TEST_SKIPPED] ? EXIT_SKIPPED : EXIT_SUCCESS;
}
