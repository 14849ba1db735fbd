/* The device, its frames, and the choice of each step. */
#include "steps.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_TRACE = 1 << 20 };

void trace(struct sequence *sequence, const char *format, ...)
{
    struct sequence_result *result = &sequence->result;
    char line[160];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof(line), format, arguments);
    va_end(arguments);
    REQUIRE(result->trace_length + sizeof(line) < MOST_TRACE);
    result->trace_length +=
        snprintf(result->trace + result->trace_length, sizeof(line) + 1, "%s\n", line);
}

D3DCOLOR any_color(struct sequence *sequence)
{
    static const D3DCOLOR alphas[] = {0x40000000, 0x80000000, 0xc0000000, 0xff000000};
    const D3DCOLOR alpha = ANY_OF(sequence, alphas);
    return alpha | below(sequence, 0x1000000);
}

struct object *object_add(struct sequence *sequence, const char *kind, struct object description)
{
    struct object *object = malloc(sizeof(*object));
    REQUIRE(object);
    *object = description;
    snprintf(object->name, sizeof(object->name), "%s%u", kind, sequence->object_count++);
    object->older = sequence->newest;
    return sequence->newest = object;
}

struct object *object_returned(struct sequence *sequence, void *com)
{
    if (!com)
        return NULL;
    RELEASE((IUnknown *)com);
    /* Newest first, since addresses are reused. */
    struct object *object = sequence->newest;
    while (object && object->com != com)
        object = object->older;
    REQUIRE(object);
    return object;
}

const char *object_name(const struct object *object)
{
    return object ? object->name : "NULL";
}

void object_release(struct sequence *sequence, struct object **slot)
{
    if (!*slot)
        return;
    trace(sequence, "%s->Release()", (*slot)->name);
    RELEASE((IUnknown *)(*slot)->com);
    *slot = NULL;
}

static void release_slots(struct sequence *sequence, struct object **slots, size_t count,
                          bool default_pool_only)
{
    for (size_t i = 0; i < count; i++)
        if (slots[i] && (!default_pool_only || slots[i]->pool == D3DPOOL_DEFAULT))
            object_release(sequence, &slots[i]);
}

static void release_objects(struct sequence *sequence, bool default_pool_only)
{
    blocks_delete(sequence);
    release_slots(sequence, sequence->images, IMAGES, default_pool_only);
    release_slots(sequence, sequence->depths, DEPTHS, default_pool_only);
    release_slots(sequence, sequence->vertex_buffers, VERTEX_BUFFERS, default_pool_only);
    release_slots(sequence, sequence->index_buffers, INDEX_BUFFERS, default_pool_only);
    release_slots(sequence, &sequence->large_vertices, 1, default_pool_only);
    release_slots(sequence, &sequence->large_indices, 1, default_pool_only);
}

static void choose_parameters(struct sequence *sequence)
{
    static HWND window;
    if (!window)
        window = window_create(0, LARGE_SIDE, LARGE_SIDE);
    D3DPRESENT_PARAMETERS *parameters = &sequence->parameters;
    *parameters = default_parameters();
    parameters->hDeviceWindow = window;
    parameters->BackBufferWidth = parameters->BackBufferHeight = LARGE_SIDE;
    parameters->SwapEffect = one_in(sequence, 2) ? D3DSWAPEFFECT_COPY : D3DSWAPEFFECT_DISCARD;
    parameters->Flags = one_in(sequence, 2) ? D3DPRESENTFLAG_LOCKABLE_BACKBUFFER : 0;
    trace(sequence, "parameters: swap effect %d, flags %#x", parameters->SwapEffect,
          (unsigned)parameters->Flags);
}

static void begin_scene(struct sequence *sequence)
{
    trace(sequence, "BeginScene()");
    MUST(sequence->device, BeginScene);
}

static void end_scene(struct sequence *sequence)
{
    trace(sequence, "EndScene()");
    MUST(sequence->device, EndScene);
}

/* Makes the back buffer the target, and gives it and the automatic depth buffer known contents. */
static void clear_implicit(struct sequence *sequence)
{
    const D3DCOLOR color = any_color(sequence);
    sequence->target = sequence->images[0];
    sequence->depth = sequence->depths[0];
    trace(sequence, "SetRenderTarget(%s, %s), Clear(all, %08x)", sequence->target->name,
          sequence->depth->name, (unsigned)color);
    MUST(sequence->device, SetRenderTarget, sequence->target->surface, sequence->depth->surface);
    MUST(sequence->device, Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL,
         color, 1, 0);
}

/* For a device that is new, or has just been reset. */
static void set_up(struct sequence *sequence)
{
    images_adopt_implicit(sequence);
    images_fill_slots(sequence);
    buffers_fill_slots(sequence);
    states_set_initial(sequence);
    clear_implicit(sequence);
    begin_scene(sequence);
}

static void read_targets(struct sequence *sequence)
{
    for (size_t i = 0; i < IMAGES; i++)
        if (sequence->images[i]->usage & D3DUSAGE_RENDERTARGET)
            image_read(sequence, sequence->images[i]);
}

static void step_restart_scene(struct sequence *sequence)
{
    end_scene(sequence);
    begin_scene(sequence);
}

static void step_present(struct sequence *sequence)
{
    const bool discards = sequence->parameters.SwapEffect == D3DSWAPEFFECT_DISCARD;
    end_scene(sequence);
    if (discards)
        read_targets(sequence);
    trace(sequence, "Present()");
    MUST(sequence->device, Present, NULL, NULL, NULL, NULL);
    if (discards)
        clear_implicit(sequence);
    else
        read_targets(sequence);
    begin_scene(sequence);
}

static void step_reset(struct sequence *sequence)
{
    /* Otherwise the last draws are still pending at the Reset. */
    if (one_in(sequence, 2))
        read_targets(sequence);
    end_scene(sequence);
    release_objects(sequence, true);
    choose_parameters(sequence);
    trace(sequence, "Reset()");
    MUST(sequence->device, Reset, &sequence->parameters);
    set_up(sequence);
}

static void step_evict(struct sequence *sequence)
{
    trace(sequence, "ResourceManagerDiscardBytes(0)");
    /* It must not show, but Wine 8 then draws black with a texture that stays bound. */
    if (!sequence->plan->is_for_wine)
        MUST(sequence->device, ResourceManagerDiscardBytes, 0);
}

static void take_step(struct sequence *sequence)
{
    static const struct {
        void (*take)(struct sequence *sequence);
        unsigned weight;
    } steps[] = {
        {step_draw, 120},
        {step_draw_large, 3},
        {step_rewrite_between_draws, 10},
        {step_set_texture, 30},
        {step_set_values, 20},
        {step_set_pixel_state, 9},
        {step_set_vertex_shader, 16},
        {step_set_pixel_shader, 4},
        {step_set_viewport, 4},
        {step_bind_buffer, 8},
        {step_write_buffer, 16},
        {step_write_image, 16},
        {step_change_palette, 8},
        {step_copy_rects, 12},
        {step_update_texture, 5},
        {step_read_image, 6},
        {step_set_target, 12},
        {step_clear, 8},
        {step_use_block, 10},
        {step_replace_image, 8},
        {step_replace_buffer, 5},
        {step_replace_shader, 3},
        {step_restart_scene, 3},
        {step_evict, 1},
        {step_present, 8},
        {step_reset, 1},
    };
    unsigned total = 0;
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        total += steps[i].weight;
    size_t chosen = 0;
    for (unsigned left = below(sequence, total); left >= steps[chosen].weight; chosen++)
        left -= steps[chosen].weight;
    steps[chosen].take(sequence);
}

/* Neighbouring states of the generator give related numbers, so the pair is hashed. */
static uint64_t step_seed(unsigned seed, unsigned step)
{
    uint64_t hash = (uint64_t)seed << 32 | step;
    for (int round = 0; round < 3; round++)
        hash = (hash ^ hash >> 31) * 0x9e3779b97f4a7c15u + 1;
    return hash;
}

struct sequence_result sequence_play(IDirect3D8 *d3d, const struct sequence_plan *plan)
{
    static const DWORD behaviors[] = {
        D3DCREATE_HARDWARE_VERTEXPROCESSING, D3DCREATE_HARDWARE_VERTEXPROCESSING,
        D3DCREATE_MIXED_VERTEXPROCESSING, D3DCREATE_SOFTWARE_VERTEXPROCESSING};
    struct sequence sequence = {.plan = plan,
                                .random = step_seed(plan->seed, SEQUENCE_STEPS),
                                .result.trace = calloc(MOST_TRACE, 1)};
    REQUIRE(sequence.result.trace);

    const DWORD behavior = ANY_OF(&sequence, behaviors);
    choose_parameters(&sequence);
    trace(&sequence, "CreateDevice(%#x)", (unsigned)behavior);
    MUST(d3d, CreateDevice, 0, D3DDEVTYPE_HAL, sequence.parameters.hDeviceWindow,
         behavior | D3DCREATE_FPU_PRESERVE, &sequence.parameters, &sequence.device);
    shaders_create(&sequence);
    set_up(&sequence);

    for (unsigned step = 0; step < SEQUENCE_STEPS; step++) {
        if (plan->omits[step])
            continue;
        test_case("seed %u, step %u", plan->seed, step);
        sequence.random = step_seed(plan->seed, step);
        take_step(&sequence);
    }

    test_case("seed %u", plan->seed);
    end_scene(&sequence);
    read_targets(&sequence);
    release_objects(&sequence, false);
    device_close(sequence.device);
    while (sequence.newest) {
        struct object *older = sequence.newest->older;
        free(sequence.newest);
        sequence.newest = older;
    }
    return sequence.result;
}

void sequence_result_free(struct sequence_result *result)
{
    free(result->trace);
    free(result->snapshots);
    *result = (struct sequence_result){0};
}
