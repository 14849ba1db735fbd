#include "base/call.h"
#include "base/settings.h"
#include "device/device.h"

enum { MAX_KERNELS = 512 };

static void unlink_shader(struct kernel_cache *cache, struct vertex_shader *shader)
{
    *(shader->newer ? &shader->newer->older : &cache->newest) = shader->older;
    *(shader->older ? &shader->older->newer : &cache->oldest) = shader->newer;
    cache->count--;
}

static void link_as_newest(struct kernel_cache *cache, struct vertex_shader *shader)
{
    shader->newer = NULL;
    shader->older = cache->newest;
    *(cache->newest ? &cache->newest->newer : &cache->oldest) = shader;
    cache->newest = shader;
    cache->count++;
}

void kernel_cache_drop(struct vertex_shader *shader)
{
    if (!shader->kernel)
        return;
    unlink_shader(&shader->device->kernels, shader);
    vs_kernel_free(shader->kernel);
    shader->kernel = NULL;
}

static HRESULT compile(struct kernel_cache *cache, struct vertex_shader *shader)
{
    enum vs_executor executor = settings_get()->executor;
    struct vs_error error;

    if (!vs_executor_available(executor))
        executor = VS_EXECUTOR_AUTO;
    if (cache->count >= MAX_KERNELS)
        kernel_cache_drop(cache->oldest);
    if (vs_kernel_create(shader->program, &shader->layout, executor, &shader->kernel, &error) !=
        VS_OK) {
        shader->kernel = NULL;
        return REFUSE(E_OUTOFMEMORY, "%s", error.message);
    }

    executor = vs_kernel_executor(shader->kernel);
    if (cache->announced != executor)
        log_info("vertex shaders run on the %s executor", vs_executor_name(executor));
    cache->announced = executor;
    return D3D_OK;
}

HRESULT kernel_cache_use(struct vertex_shader *shader)
{
    struct kernel_cache *cache = &shader->device->kernels;

    if (cache->newest == shader)
        return D3D_OK;
    if (shader->kernel) {
        unlink_shader(cache, shader);
    } else {
        const HRESULT result = compile(cache, shader);
        if (FAILED(result))
            return result;
    }
    link_as_newest(cache, shader);
    return D3D_OK;
}
