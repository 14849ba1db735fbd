/* Where compiled code keeps its work on constants: on the stack for one run, or in a
 * struct vs_prepared from run to run. */
#include "kernel.h"

#include "interpret.h"
#include "program/error.h"

#include <stdlib.h>

struct vs_prepared {
    const struct vs_kernel *kernel;
    struct vs_calls calls;
    uint8_t room[];
};

/* Needs X86_CALL_ALIGNMENT bytes of room, besides what it places. */
static struct x86_call *place_call(const struct vs_kernel *kernel, uint8_t *room,
                                   enum x86_keeping keeping)
{
    struct x86_call *call =
        (struct x86_call *)(void *)(room + -(uintptr_t)room % X86_CALL_ALIGNMENT);

    call->keeping = keeping;
    call->bases[IR_BASE_DEFINITIONS].start = kernel->definitions;
    return call;
}

void vs_kernel_run(const struct vs_kernel *kernel, const struct vs_batch *batch)
{
    if (!kernel->layout.output_stride)
        return;
    if (!kernel->hasty.code) {
        vs_interpret(kernel->program, &kernel->layout, batch, 0, batch->count);
        return;
    }
    /* Where nothing is kept, both functions can use one call. */
    uint32_t size = kernel->hasty.room.from_call > kernel->direct.room.from_call
                        ? kernel->hasty.room.from_call
                        : kernel->direct.room.from_call;
    struct x86_call *call =
        place_call(kernel, __builtin_alloca(X86_CALL_ALIGNMENT + size), X86_KEEP_NOTHING);
    vs_kernel_dispatch(kernel, batch, &(struct vs_calls){call, call});
}

static size_t room_size(const struct vs_function *function)
{
    return function->code
               ? function->room.before_call + X86_CALL_ALIGNMENT + function->room.from_call
               : 0;
}

static struct x86_call *prepare_call(const struct vs_kernel *kernel,
                                     const struct vs_function *function, uint8_t *room)
{
    return function->code ? place_call(kernel, room + function->room.before_call, X86_START_KEEPING)
                          : NULL;
}

enum vs_status vs_prepared_create(const struct vs_kernel *kernel, struct vs_prepared **prepared,
                                  struct vs_error *error)
{
    if (!kernel || !prepared)
        return VS_FAIL(error, VS_ERROR_ARGUMENT, 0, "the kernel or the prepared state is NULL");

    size_t hasty_size = room_size(&kernel->hasty);
    struct vs_prepared *made = malloc(sizeof(*made) + hasty_size + room_size(&kernel->direct));
    *prepared = made;
    if (!made)
        return VS_FAIL(error, VS_ERROR_MEMORY, 0, "out of memory for a kernel's prepared state");
    made->kernel = kernel;
    made->calls.hasty = prepare_call(kernel, &kernel->hasty, made->room);
    made->calls.direct = prepare_call(kernel, &kernel->direct, made->room + hasty_size);
    return VS_OK;
}

void vs_prepared_free(struct vs_prepared *prepared)
{
    free(prepared);
}

void vs_prepared_run(struct vs_prepared *prepared, const struct vs_batch *batch)
{
    const struct vs_kernel *kernel = prepared->kernel;

    if (prepared->calls.hasty && kernel->layout.output_stride)
        vs_kernel_dispatch(kernel, batch, &prepared->calls);
    else
        vs_kernel_run(kernel, batch);
}
