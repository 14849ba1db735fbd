#include "vertex/fixed_function.h"

#include <string.h>

#include "base/call.h"
#include "base/random.h"

enum { MAX_PROGRAMS = 2 * MAX_COMPILED_KERNELS };

_Static_assert(sizeof(struct fixed_light) == sizeof(D3DLIGHT8), "it is read in place");
_Static_assert(sizeof(struct fixed_material) == sizeof(D3DMATERIAL8), "it is read in place");

OUT_OF_LINE void fixed_function_invalidate(struct fixed_function *fixed, struct state_name changed)
{
    switch (changed.kind) {
    case STATE_TRANSFORM:
        fixed_constants_invalidate_transform(&fixed->constants, changed.index);
        break;
    case STATE_MATERIAL:
        fixed_constants_invalidate(&fixed->constants, FIXED_CHANGED_MATERIAL);
        break;
    case STATE_LIGHT:
        fixed_constants_invalidate(&fixed->constants, FIXED_CHANGED_LIGHTS);
        fixed->lights_are_listed = fixed->key_is_current = false;
        break;
    case STATE_RENDER:
    case STATE_VIEWPORT:
        fixed_constants_invalidate(&fixed->constants, FIXED_CHANGED_REST);
        fixed->key_is_current = false;
        break;
    case STATE_STAGE:
        fixed->key_is_current = false;
        break;
    default:
        break;
    }
}

static void list_lights(struct fixed_function *fixed, const struct state *state)
{
    const struct light *light = state->first_enabled;
    uint32_t count = 0;

    for (; light && count < FIXED_MAX_LIGHTS; light = light->next)
        fixed->lights[count++] = (const struct fixed_light *)&light->parameters;
    if (light)
        IGNORED("lights past the first %d that are enabled", FIXED_MAX_LIGHTS);
    fixed->view.light_count = count;
    fixed->lights_are_listed = true;
}

static void begin_use(struct fixed_function *fixed, const struct state *state)
{
    fixed->is_used = true;
    fixed->view = (struct fixed_state){
        .render_states = (const uint32_t *)state->render,
        .stages = (const uint32_t(*)[32])state->stages,
        .transforms = (const float(*)[16])state->transforms,
        .material = (const struct fixed_material *)&state->material,
        .lights = fixed->lights,
    };
}

static void destroy_program(void *object)
{
    struct fixed_program *program = object;

    program_release(&program->program);
    free(program);
}

/* At random, for the reason in kernel_cache.h. */
static void evict_program(struct fixed_function *fixed)
{
    const struct map_entry *entry;

    do
        entry = &fixed->programs
                     .entries[random_below(&fixed->seed, (uint32_t)fixed->programs.capacity)];
    while (!entry->value);
    destroy_program(map_remove(&fixed->programs, entry->key));
}

static HRESULT add_program(struct fixed_function *fixed, uint64_t hash, const struct fixed_key *key)
{
    size_t count = 0;

    if (fixed->programs.count >= MAX_PROGRAMS)
        evict_program(fixed);
    struct fixed_program *program = calloc(1, sizeof(*program));
    if (!program)
        return NO_MEMORY();
    program->key = *key;

    uint32_t *tokens = fixed_generate(key, &count);
    HRESULT result = program_init_generated(&program->program, tokens, count);
    if (SUCCEEDED(result) && !map_add(&fixed->programs, hash, program))
        result = NO_MEMORY();
    if (FAILED(result))
        destroy_program(program);
    else
        fixed->current = program;
    return result;
}

static HRESULT select_program(struct fixed_function *fixed, const struct fixed_key *key)
{
    uint32_t words[sizeof(*key) / sizeof(uint32_t)];

    if (fixed->current && same_words(&fixed->current->key, key, sizeof(*key)))
        return D3D_OK;
    memcpy(words, key, sizeof(words));
    uint64_t hash = vs_hash(words, COUNT_OF(words));
    while ((fixed->current = map_get(&fixed->programs, hash)) &&
           !same_words(&fixed->current->key, key, sizeof(*key)))
        hash++;
    return fixed->current ? D3D_OK : add_program(fixed, hash, key);
}

HRESULT fixed_function_prepare(struct fixed_function *fixed, const struct state *state,
                               const struct fixed_request *request)
{
    if (!fixed->key_is_current || fixed->current_inputs != request->format->identity ||
        fixed->current_wanted != request->wanted || fixed->current_mode != request->mode) {
        struct fixed_key key;

        if (!fixed->is_used)
            begin_use(fixed, state);
        if (!fixed->lights_are_listed)
            list_lights(fixed, state);
        fixed->view.viewport_height = state->viewport.Height;
        fixed_key_build(&fixed->view, &request->format->inputs, request->wanted, request->mode,
                        &key);
        const HRESULT result = select_program(fixed, &key);
        fixed->key_is_current = SUCCEEDED(result);
        if (FAILED(result))
            return result;
        fixed->current_inputs = request->format->identity;
        fixed->current_wanted = request->wanted;
        fixed->current_mode = request->mode;
    }
    fixed_constants_load(&fixed->constants, &fixed->current->key, &fixed->view);
    return D3D_OK;
}

void fixed_function_clear(struct fixed_function *fixed)
{
    map_clear(&fixed->programs, destroy_program);
    fixed->current = NULL;
    fixed->key_is_current = false;
}
