#include "interpret.h"
#include "layout.h"

#include <stdio.h>
#include <stdlib.h>

struct vs_kernel {
    const struct vs_program *program;
    struct vs_layout layout;
    enum vs_executor executor;
};

static enum vs_status fail(struct vs_error *error, enum vs_status status, const char *message)
{
    if (error) {
        error->token = 0;
        snprintf(error->message, sizeof(error->message), "%s", message);
    }
    return status;
}

enum vs_status vs_kernel_create(const struct vs_program *program, const struct vs_layout *layout,
                                enum vs_executor executor, struct vs_kernel **kernel,
                                struct vs_error *error)
{
    if (!program || !layout || !kernel)
        return fail(error, VS_ERROR_ARGUMENT, "a kernel needs a program, a layout and a place");
    *kernel = NULL;
    if (!vs_executor_available(executor))
        return fail(error, VS_ERROR_UNSUPPORTED, "this CPU cannot run that executor");
    enum vs_status status = vs_layout_check(layout, error);
    if (status != VS_OK)
        return status;
    *kernel = malloc(sizeof(**kernel));
    if (!*kernel)
        return fail(error, VS_ERROR_MEMORY, "out of memory");
    **kernel = (struct vs_kernel){program, *layout, VS_EXECUTOR_REFERENCE};
    return VS_OK;
}

void vs_kernel_free(struct vs_kernel *kernel)
{
    free(kernel);
}

enum vs_executor vs_kernel_executor(const struct vs_kernel *kernel)
{
    return kernel->executor;
}

void vs_kernel_run(const struct vs_kernel *kernel, const struct vs_batch *batch)
{
    vs_interpret(kernel->program, &kernel->layout, batch);
}
