/* What only Windows can get wrong: its calling convention, its stack, and its address space. */
#include "support/compare.h"

#include <stdio.h>
#include <windows.h>

enum { SEEDS = 40, KERNELS = 300, MOST_BYTES_EACH = 32768 };

struct memory_use {
    size_t reserved, code, writable_code;
};

static struct memory_use measure(void)
{
    struct memory_use use = {0};
    MEMORY_BASIC_INFORMATION region;

    for (const char *at = NULL; VirtualQuery(at, &region, sizeof(region));
         at += region.RegionSize) {
        if (region.State == MEM_FREE || region.Type != MEM_PRIVATE)
            continue;
        /* Whatever its size, an allocation keeps others out of its last 64 KB. */
        use.reserved += region.RegionSize + (region.AllocationBase == at ? 0x8000 : 0);
        use.code += region.Protect == PAGE_EXECUTE_READ ? region.RegionSize : 0;
        use.writable_code += region.Protect == PAGE_EXECUTE_READWRITE ? region.RegionSize : 0;
    }
    return use;
}

static bool check(bool holds, const char *what)
{
    printf("%s: %s\n", holds ? "passed" : "FAILED", what);
    return holds;
}

static bool kernels_take_little_address_space(void)
{
    static struct vs_kernel *kernels[KERNELS];
    const struct variant variant = {"sse2", VS_EXECUTOR_SSE2, 8};
    struct random random = random_seeded(1);
    struct vs_program *program = random_program(&random, 4);
    struct vs_layout layout = {0};

    random_inputs(&random, &layout);
    random_outputs(&random, program, &layout);
    struct memory_use before = measure();
    for (int i = 0; i < KERNELS; i++)
        kernels[i] = kernel_for(program, &layout, &variant);
    struct memory_use during = measure();
    for (int i = 0; i < KERNELS; i++)
        vs_kernel_free(kernels[i]);
    vs_program_free(program);

    bool passed = check(during.reserved - before.reserved < (size_t)KERNELS * MOST_BYTES_EACH,
                        "a small kernel takes far less than 64 KB of address space");
    passed &= check(during.code > before.code && during.writable_code == before.writable_code,
                    "code is executable, and not writable");
    return check(measure().code == before.code, "freed code is no longer executable") && passed;
}

/* A new thread's stack grows only by its guard page, which a large frame must not jump. */
static DWORD WINAPI agree(void *passed)
{
    *(bool *)passed = executors_agree_on_seed(0, VS_MAX_INSTRUCTIONS, 20);
    for (uint64_t seed = 1; seed < SEEDS; seed++)
        *(bool *)passed &= executors_agree_on_seed(seed, 64, 40);
    return 0;
}

int main(void)
{
    /* First, because after the longest program the heap grows in steps larger than the limit. */
    bool small = kernels_take_little_address_space(), agreed = false;
    HANDLE thread = CreateThread(NULL, 0, agree, &agreed, 0, NULL);

    if (thread)
        WaitForSingleObject(thread, INFINITE);
    check(agreed, "compiled code gives the interpreter's bits");
    return small && agreed ? 0 : 1;
}
