#include "raw_call.h"

#include "check.h"

#ifdef __i386__

struct frame {
    any_function function;
    const uintptr_t *arguments;
    size_t misalignment;
    size_t popped;
};

uintptr_t raw_call(any_function function, const uintptr_t arguments[RAW_CALL_ARGUMENTS],
                   size_t count, size_t misalignment)
{
    struct frame frame = {function, arguments, misalignment, 0};
    uintptr_t result;
    /* ebx, esi and edi cross the call, so a function that clobbers them fails too. */
    __asm__ volatile("mov %%esp, %%edi\n"
                     "and $-16, %%esp\n"
                     "sub 8(%%ebx), %%esp\n"
                     "mov 4(%%ebx), %%edx\n"
                     "mov %[words], %%ecx\n"
                     "1: push -4(%%edx, %%ecx, 4)\n"
                     "loop 1b\n"
                     "mov %%esp, %%esi\n"
                     "call *(%%ebx)\n"
                     "mov %%esp, 12(%%ebx)\n"
                     "sub %%esi, 12(%%ebx)\n"
                     "mov %%edi, %%esp\n"
                     : "=a"(result)
                     : "b"(&frame), [words] "i"(RAW_CALL_ARGUMENTS)
                     : "ecx", "edx", "esi", "edi", "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5",
                       "xmm6", "xmm7", "memory", "cc");
    CHECK_EQUAL(frame.popped, (uint64_t)count * sizeof(uintptr_t));
    return result;
}

#else

/* Here the caller pops, and the stack is always aligned. */
uintptr_t raw_call(any_function function, const uintptr_t arguments[RAW_CALL_ARGUMENTS],
                   size_t count, size_t misalignment)
{
    typedef uintptr_t word;
    const word *a = arguments;
    (void)count;
    (void)misalignment;
    return ((word(*)(word, word, word, word, word, word, word, word, word, word))function)(
        a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9]);
}

#endif
