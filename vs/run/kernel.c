#include "kernel.h"

#include "ir/workspace.h"
#include "layout.h"
#include "program/error.h"

#include <stdlib.h>

enum vs_status vs_kernel_create_limited(const struct vs_program *program,
                                        const struct vs_layout *layout, enum vs_executor executor,
                                        unsigned registers, struct vs_kernel **kernel,
                                        struct vs_error *error)
{
    if (!program || !layout || !kernel)
        return VS_FAIL(error, VS_ERROR_ARGUMENT, 0, "the program, layout or kernel is NULL");
    *kernel = NULL;
    if (!vs_executor_available(executor))
        return VS_FAIL(error, VS_ERROR_UNSUPPORTED, 0, "this CPU cannot run the %s executor",
                       vs_executor_name(executor));
    VS_TRY(vs_layout_check(layout, error));

    struct vs_kernel *made = calloc(1, sizeof(*made));
    enum vs_status status = made ? VS_OK : VS_ERROR_MEMORY;
    if (made) {
        made->program = program;
        made->layout = *layout;
        made->executor = executor == VS_EXECUTOR_AUTO ? vs_executor_best() : executor;
        if (made->executor != VS_EXECUTOR_REFERENCE) {
            vs_workspace_enter();
            status = vs_kernel_compile(made, registers);
            vs_workspace_leave();
        }
    }
    if (status == VS_ERROR_MEMORY) {
        vs_kernel_free(made);
        return VS_FAIL(error, VS_ERROR_MEMORY, 0, "out of memory for a kernel");
    }
    if (status != VS_OK)
        made->executor = VS_EXECUTOR_REFERENCE;
    *kernel = made;
    return VS_OK;
}

enum vs_status vs_kernel_create(const struct vs_program *program, const struct vs_layout *layout,
                                enum vs_executor executor, struct vs_kernel **kernel,
                                struct vs_error *error)
{
    return vs_kernel_create_limited(program, layout, executor, VS_ALL_REGISTERS, kernel, error);
}

void vs_kernel_free(struct vs_kernel *kernel)
{
    if (!kernel)
        return;
    vs_code_memory_destroy(&kernel->memory);
    free(kernel->definitions);
    free(kernel);
}

enum vs_executor vs_kernel_executor(const struct vs_kernel *kernel)
{
    return kernel->executor;
}
