#include "strict_host.h"

#include "check.h"
#include "patch.h"

#include <stdlib.h>
#include <windows.h>

static const struct strict_host *control;

static void fail_the_test(const char *message)
{
    CHECK_THAT(false, "%s", message);
}

const struct strict_host *strict_host(void)
{
    if (!control)
        test_skip("it needs the strict host");
    return control;
}

const struct strict_host *strict_host_if_any(void)
{
    return control;
}

void strict_host_excuse(enum strict_rule rule)
{
    if (control)
        control->expect(rule);
}

void strict_host_before_test(void)
{
    /* One test has no d3d9.dll at all. */
    HMODULE module = !control && getenv(STRICT_HOST_WRAPS) ? LoadLibraryA("d3d9.dll") : NULL;
    if (!module)
        return;
    any_function find = (any_function)GetProcAddress(module, STRICT_HOST_EXPORT);
    if (!find) {
        CHECK_THAT(false, "another d3d9.dll was loaded in place of the strict host");
        test_abandon();
    }
    control = ((strict_host_function *)find)();
    control->listen(fail_the_test);
}

void strict_host_after_test(void)
{
    if (!control)
        return;
    control->lose_at(0);
    control->allow_reset();
    control->end_expecting();
}
