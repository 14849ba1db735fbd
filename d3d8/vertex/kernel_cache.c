#include "vertex/kernel_cache.h"

#include <string.h>

#include "base/call.h"
#include "base/random.h"
#include "base/settings.h"

/* Interpreting this many vertices takes about as long as compiling, for programs of any length. */
enum { VERTICES_WORTH_COMPILING = 256 };

/* ---- The two arrays of kernels ---- */

static void enter_array(struct kernel_cache *cache, struct kernel *kernel)
{
    if (kernel->is_interpreted)
        cache->interpreted[kernel->slot = cache->interpreted_count++] = kernel;
    else
        cache->compiled[kernel->slot = cache->compiled_count++] = kernel;
}

static void leave_array(struct kernel_cache *cache, const struct kernel *kernel)
{
    struct kernel **array = kernel->is_interpreted ? cache->interpreted : cache->compiled;
    uint32_t *count = kernel->is_interpreted ? &cache->interpreted_count : &cache->compiled_count;

    array[kernel->slot] = array[--*count];
    array[kernel->slot]->slot = kernel->slot;
}

static uint64_t key_of(uint64_t inputs, output_shape shape)
{
    return inputs ^ shape;
}

static void free_kernel(struct kernel *kernel)
{
    vs_prepared_free(kernel->prepared);
    vs_kernel_free(kernel->code);
    free(kernel);
}

/* For one that its program no longer lists. */
static void destroy_kernel(void *object)
{
    struct kernel *kernel = object;

    if (kernel->program->last_used == kernel)
        kernel->program->last_used = NULL;
    leave_array(kernel->program->cache, kernel);
    free_kernel(kernel);
}

static void evict(struct kernel *kernel)
{
    destroy_kernel(map_remove(&kernel->program->kernels, key_of(kernel->inputs, kernel->shape)));
}

/* ---- Programs ---- */

struct cached_program *kernel_cache_add_program(struct kernel_cache *cache, struct vs_program *code,
                                                uint32_t *tokens, bool may_share)
{
    const size_t count = vs_program_info(code)->token_count;
    const uint64_t hash = may_share ? vs_hash(tokens, count) : 0;
    struct cached_program *known = may_share ? map_get(&cache->shared, hash) : NULL;

    if (known && known->token_count == count &&
        !memcmp(known->tokens, tokens, count * sizeof(*tokens))) {
        vs_program_free(code);
        free(tokens);
        known->references++;
        return known;
    }

    struct cached_program *program = malloc(sizeof(*program));
    if (!program)
        return NULL;
    *program = (struct cached_program){.code = code,
                                       .tokens = tokens,
                                       .token_count = count,
                                       .hash = hash,
                                       .is_shared = may_share && !known,
                                       .references = 1,
                                       .cache = cache};
    if (!program->is_shared || map_add(&cache->shared, hash, program))
        return program;
    free(program);
    return NULL;
}

static void drop_reference(struct cached_program *program)
{
    if (--program->references)
        return;
    if (program->is_shared)
        map_remove(&program->cache->shared, program->hash);
    map_clear(&program->kernels, destroy_kernel);
    vs_program_free(program->code);
    free(program->tokens);
    free(program);
}

void cached_program_release(struct cached_program *program)
{
    struct kernel_cache *cache = program->cache;

    if (program->references > 1 || !program->is_shared) {
        drop_reference(program);
    } else if (cache->deleted_count < MAX_DELETED_PROGRAMS) {
        cache->deleted[cache->deleted_count++] = program;
    } else {
        const uint32_t victim = random_below(&cache->seed, MAX_DELETED_PROGRAMS);
        drop_reference(cache->deleted[victim]);
        cache->deleted[victim] = program;
    }
}

void kernel_cache_clear(struct kernel_cache *cache)
{
    while (cache->deleted_count)
        drop_reference(cache->deleted[--cache->deleted_count]);
}

/* ---- Kernels ---- */

static bool fits(const struct kernel *kernel, uint64_t inputs, output_shape shape)
{
    return kernel && kernel->inputs == inputs && kernel->shape == shape;
}

struct kernel *cached_program_find_kernel(struct cached_program *program, uint64_t inputs,
                                          output_shape shape)
{
    if (fits(program->last_used, inputs, shape))
        return program->last_used;

    struct kernel *kernel = map_get(&program->kernels, key_of(inputs, shape));
    return program->last_used = fits(kernel, inputs, shape) ? kernel : NULL;
}

static void lay_out_outputs(output_shape shape, struct vs_layout *layout)
{
    layout->output_stride = 0;
    for (UINT output = 0; output < VS_MAX_OUTPUTS; output++, shape >>= 4) {
        const uint16_t lanes = shape & 0xf;
        layout->outputs[output] =
            (struct vs_output_slot){lanes ? (uint16_t)layout->output_stride : 0, lanes};
        layout->output_stride += lanes * (uint32_t)sizeof(float);
    }
}

static void announce(struct kernel_cache *cache, enum vs_executor executor)
{
    if (cache->announced != executor)
        log_info("vertex shaders run on the %s executor", vs_executor_name(executor));
    cache->announced = executor;
}

/* Gives the kernel new code. A failure changes nothing. */
static bool build(struct kernel *kernel, bool interprets, struct vs_error *error)
{
    const enum vs_executor executor = interprets ? VS_EXECUTOR_REFERENCE : settings_get()->executor;
    struct vs_prepared *prepared;
    struct vs_kernel *code;

    if (vs_kernel_create(kernel->program->code, &kernel->layout, executor, &code, error) != VS_OK)
        return false;
    if (vs_prepared_create(code, &prepared, error) != VS_OK) {
        vs_kernel_free(code);
        return false;
    }
    vs_prepared_free(kernel->prepared);
    vs_kernel_free(kernel->code);
    kernel->prepared = prepared;
    kernel->code = code;
    if (!interprets)
        announce(kernel->program->cache, vs_kernel_executor(code));
    return true;
}

OUT_OF_LINE HRESULT cached_program_add_kernel(struct cached_program *program, uint64_t inputs,
                                              const struct vs_layout *layout, output_shape shape,
                                              struct kernel **added)
{
    struct kernel_cache *cache = program->cache;
    struct kernel *colliding = map_get(&program->kernels, key_of(inputs, shape));
    struct vs_error error;

    if (colliding)
        evict(colliding);
    if (cache->interpreted_count == MAX_INTERPRETED_KERNELS)
        evict(cache->interpreted[random_below(&cache->seed, MAX_INTERPRETED_KERNELS)]);

    struct kernel *kernel = malloc(sizeof(*kernel));
    if (!kernel)
        return NO_MEMORY();
    *kernel = (struct kernel){.inputs = inputs,
                              .shape = shape,
                              .is_interpreted = cache->compiled_count == MAX_COMPILED_KERNELS,
                              .layout = *layout,
                              .program = program};
    lay_out_outputs(shape, &kernel->layout);
    if (!build(kernel, kernel->is_interpreted, &error)) {
        free_kernel(kernel);
        return REFUSE(E_OUTOFMEMORY, "%s", error.message);
    }
    if (!map_add(&program->kernels, key_of(inputs, shape), kernel)) {
        free_kernel(kernel);
        return NO_MEMORY();
    }
    enter_array(cache, kernel);
    program->last_used = *added = kernel;
    return D3D_OK;
}

static OUT_OF_LINE void compile_if_worthwhile(struct kernel *kernel, uint32_t vertices)
{
    struct kernel_cache *cache = kernel->program->cache;

    kernel->interpreted_vertices += vertices;
    if (kernel->interpreted_vertices < VERTICES_WORTH_COMPILING)
        return;
    kernel->interpreted_vertices = 0;
    if (!build(kernel, false, NULL))
        return;
    if (cache->compiled_count == MAX_COMPILED_KERNELS)
        evict(cache->compiled[random_below(&cache->seed, MAX_COMPILED_KERNELS)]);
    leave_array(cache, kernel);
    kernel->is_interpreted = false;
    enter_array(cache, kernel);
}

void kernel_run(struct kernel *kernel, const struct vs_batch *batch)
{
    if (kernel->is_interpreted)
        compile_if_worthwhile(kernel, batch->count);
    vs_prepared_run(kernel->prepared, batch);
}
