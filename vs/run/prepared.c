/* The storage for what compiled code computes from constants: on the stack for one run, or cached
 * between runs in a struct vs_prepared. */
#include "kernel.h"

#include "interpret.h"
#include "program/error.h"

#include <stdlib.h>

struct vs_prepared {
    const struct vs_kernel *kernel;
    struct vs_calls calls;
    uint8_t storage[];
};

/* Aligns the call, so `storage` needs X86_CALL_ALIGNMENT spare bytes. */
static struct x86_call *place_call(const struct vs_kernel *kernel, uint8_t *storage,
                                   enum x86_cache_state cache_state)
{
    struct x86_call *call =
        (struct x86_call *)(void *)(storage + -(uintptr_t)storage % X86_CALL_ALIGNMENT);

    call->cache_state = cache_state;
    call->bases[IR_BASE_DEFINITIONS].start = kernel->definitions;
    return call;
}

void vs_kernel_run(const struct vs_kernel *kernel, const struct vs_batch *batch)
{
    if (!kernel->layout.output_stride)
        return;
    if (!kernel->fast_path.code) {
        vs_interpret(kernel->program, &kernel->layout, batch, 0, batch->count);
        return;
    }
    /* With no cache, both functions can use one call. */
    uint32_t size = kernel->fast_path.storage.from_call > kernel->direct.storage.from_call
                        ? kernel->fast_path.storage.from_call
                        : kernel->direct.storage.from_call;
    struct x86_call *call =
        place_call(kernel, __builtin_alloca(X86_CALL_ALIGNMENT + size), X86_NO_CACHE);
    vs_kernel_dispatch(kernel, batch, &(struct vs_calls){call, call});
}

static size_t storage_size(const struct vs_function *function)
{
    return function->code
               ? function->storage.before_call + X86_CALL_ALIGNMENT + function->storage.from_call
               : 0;
}

static struct x86_call *prepare_call(const struct vs_kernel *kernel,
                                     const struct vs_function *function, uint8_t *storage)
{
    return function->code
               ? place_call(kernel, storage + function->storage.before_call, X86_CACHE_EMPTY)
               : NULL;
}

enum vs_status vs_prepared_create(const struct vs_kernel *kernel, struct vs_prepared **prepared,
                                  struct vs_error *error)
{
    if (!kernel || !prepared)
        return VS_FAIL(error, VS_ERROR_ARGUMENT, 0, "the kernel or the prepared state is NULL");

    size_t fast_path_size = storage_size(&kernel->fast_path);
    struct vs_prepared *made =
        malloc(sizeof(*made) + fast_path_size + storage_size(&kernel->direct));
    *prepared = made;
    if (!made)
        return VS_FAIL(error, VS_ERROR_MEMORY, 0, "out of memory for a kernel's prepared state");
    made->kernel = kernel;
    made->calls.fast_path = prepare_call(kernel, &kernel->fast_path, made->storage);
    made->calls.direct = prepare_call(kernel, &kernel->direct, made->storage + fast_path_size);
    return VS_OK;
}

void vs_prepared_free(struct vs_prepared *prepared)
{
    free(prepared);
}

void vs_prepared_run(struct vs_prepared *prepared, const struct vs_batch *batch)
{
    const struct vs_kernel *kernel = prepared->kernel;

    if (prepared->calls.fast_path && kernel->layout.output_stride)
        vs_kernel_dispatch(kernel, batch, &prepared->calls);
    else
        vs_kernel_run(kernel, batch);
}
