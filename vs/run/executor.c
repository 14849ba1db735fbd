/* The executors' names, and which of them this CPU runs. */
#include <d3d8sw/vs_run.h>

static const char *const names[] = {
    [VS_EXECUTOR_AUTO] = "auto",
    [VS_EXECUTOR_REFERENCE] = "reference",
    [VS_EXECUTOR_SSE2] = "sse2",
    [VS_EXECUTOR_AVX2] = "avx2",
};

enum { EXECUTOR_COUNT = sizeof(names) / sizeof(names[0]) };

const char *vs_executor_name(enum vs_executor executor)
{
    return (unsigned)executor < EXECUTOR_COUNT ? names[executor] : "unknown";
}

/* Not strcasecmp, which follows the game's locale. */
static bool equals_ignoring_case(const char *text, const char *lower_case)
{
    for (; *lower_case; text++, lower_case++) {
        int letter = *text >= 'A' && *text <= 'Z' ? *text - 'A' + 'a' : *text;
        if (letter != *lower_case)
            return false;
    }
    return !*text;
}

bool vs_executor_from_name(const char *name, enum vs_executor *executor)
{
    for (unsigned i = 0; name && i < EXECUTOR_COUNT; i++) {
        if (equals_ignoring_case(name, names[i])) {
            *executor = (enum vs_executor)i;
            return true;
        }
    }
    return false;
}

bool vs_executor_available(enum vs_executor executor)
{
    /* The compiler's check also asks whether the system saves the AVX registers. */
    __builtin_cpu_init();
    if (executor == VS_EXECUTOR_AVX2)
        return __builtin_cpu_supports("avx2");
    if (executor == VS_EXECUTOR_SSE2)
        return __builtin_cpu_supports("sse2");
    return executor == VS_EXECUTOR_AUTO || executor == VS_EXECUTOR_REFERENCE;
}

enum vs_executor vs_executor_best(void)
{
    if (vs_executor_available(VS_EXECUTOR_AVX2))
        return VS_EXECUTOR_AVX2;
    return vs_executor_available(VS_EXECUTOR_SSE2) ? VS_EXECUTOR_SSE2 : VS_EXECUTOR_REFERENCE;
}
