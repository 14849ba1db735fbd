#include "compare.h"

#include "guarded.h"
#include "program/error.h"
#include "run/kernel.h"
#include "run/layout.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BATCHES = 4 };

size_t list_variants(struct variant variants[MAX_VARIANTS])
{
    static const struct variant all[MAX_VARIANTS] = {
        {"reference", VS_EXECUTOR_REFERENCE, 8},
        {"sse2 with 8 registers", VS_EXECUTOR_SSE2, 8},
        {"avx2 with 8 registers", VS_EXECUTOR_AVX2, 8},
        {"sse2", VS_EXECUTOR_SSE2, 16},
        {"avx2", VS_EXECUTOR_AVX2, 16},
    };
    size_t count = 0;

    for (size_t i = 0; i < MAX_VARIANTS; i++)
        if (all[i].registers <= VS_ALL_REGISTERS && vs_executor_available(all[i].executor))
            variants[count++] = all[i];
    return count;
}

struct vs_kernel *kernel_for(const struct vs_program *program, const struct vs_layout *layout,
                             const struct variant *variant)
{
    struct vs_kernel *kernel;
    struct vs_error error = {.message = "it fell back to the interpreter"};

    if (vs_kernel_create_limited(program, layout, variant->executor, variant->registers, &kernel,
                                 &error) != VS_OK ||
        vs_kernel_executor(kernel) != variant->executor) {
        fprintf(stderr, "no kernel for %s: %s\n", variant->name, error.message);
        abort();
    }
    return kernel;
}

struct trial {
    struct vs_stream streams[VS_MAX_STREAMS];
    struct vs_batch batch;
    bool repeats;
    struct guarded stream_buffers[VS_MAX_STREAMS], constants, indices, expected, found;
};

static struct guarded random_buffer(struct random *random, size_t size)
{
    struct guarded buffer =
        guarded_create(size, random_one_in(random, 4) ? GUARD_BEFORE : GUARD_AFTER);

    for (size_t at = 0; at < size; at += 4) {
        uint32_t bits = random_float_bits(random);
        memcpy(buffer.bytes + at, &bits, size - at < 4 ? size - at : 4);
    }
    return buffer;
}

/* Most words become those of the vertex before, so that whole blocks share a0 but not all else. */
static void repeat_words(struct random *random, uint8_t *bytes, const struct vs_stream *stream)
{
    for (uint64_t at = stream->stride; at + 4 <= stream->size; at += 4)
        if (!random_one_in(random, 60))
            memmove(bytes + at, bytes + at - stream->stride, 4);
}

/* Mostly just large enough for the vertices; else cut short, or missing. */
static void random_stream(struct random *random, struct trial *trial, uint32_t number,
                          uint32_t extent, uint32_t vertices)
{
    struct vs_stream *stream = &trial->streams[number];

    stream->stride = extent + 4 * random_below(random, 3);
    if (random_one_in(random, 8))
        stream->stride = random_one_in(random, 3) ? 0 : random_below(random, extent + 8);
    stream->size = (size_t)(vertices - 1) * stream->stride + extent;
    if (random_one_in(random, 12))
        stream->size = random_below(random, (uint32_t)stream->size);
    if (random_one_in(random, 40))
        stream->stride = UINT32_MAX >> random_below(random, 4);
    if (random_one_in(random, 40)) {
        stream->size = 0;
        return;
    }
    struct guarded buffer = random_buffer(random, stream->size);
    if (trial->repeats && stream->stride)
        repeat_words(random, buffer.bytes, stream);
    trial->stream_buffers[number] = buffer;
    stream->data = buffer.bytes;
}

static void random_indices(struct random *random, struct trial *trial, uint32_t limit)
{
    bool some_wild = random_one_in(random, 6);
    struct guarded buffer = guarded_create(trial->batch.count * sizeof(uint32_t), GUARD_AFTER);
    uint32_t *indices = (uint32_t *)buffer.bytes;

    for (uint32_t i = 0; i < trial->batch.count; i++) {
        indices[i] = random_below(random, limit);
        if (some_wild && random_one_in(random, 20))
            indices[i] = random_one_in(random, 2) ? limit : UINT32_MAX << random_below(random, 16);
    }
    trial->indices = buffer;
    trial->batch.indices = indices;
}

static void trial_create(struct trial *trial, struct random *random,
                         const struct vs_program_info *info, const struct vs_layout *layout,
                         uint32_t most_vertices)
{
    uint32_t count = random_below(random, 1 + (random_one_in(random, 3) ? 18 : most_vertices));
    uint32_t first = random_one_in(random, 2) ? 0 : random_below(random, 50);
    uint32_t used = count ? count : 1;

    *trial = (struct trial){.batch = {trial->streams, .first = first, .count = count}};
    trial->repeats = random_one_in(random, 3);
    if (random_one_in(random, 2)) {
        used = 1 + random_below(random, 2 * used);
        random_indices(random, trial, used);
    }
    if (random_one_in(random, 50))
        trial->batch.first = UINT32_MAX - random_below(random, used);
    for (uint32_t stream = 0; stream < VS_MAX_STREAMS; stream++) {
        uint32_t inputs = vs_layout_inputs_of(layout, info->inputs_read, stream);
        if (inputs)
            random_stream(random, trial, stream, vs_layout_extent(layout, inputs), first + used);
    }
    trial->constants = random_buffer(random, info->constant_count * sizeof(union vs_vector));
    trial->batch.constants = (const union vs_vector *)trial->constants.bytes;
    trial->expected = guarded_create((size_t)count * layout->output_stride, GUARD_AFTER);
    trial->found = guarded_create((size_t)count * layout->output_stride,
                                  random_one_in(random, 4) ? GUARD_BEFORE : GUARD_AFTER);
}

static void trial_destroy(struct trial *trial)
{
    for (int stream = 0; stream < VS_MAX_STREAMS; stream++)
        guarded_destroy(&trial->stream_buffers[stream]);
    guarded_destroy(&trial->constants);
    guarded_destroy(&trial->indices);
    guarded_destroy(&trial->expected);
    guarded_destroy(&trial->found);
}

static bool is_nan(uint32_t bits)
{
    return (bits & 0x7fffffff) > 0x7f800000;
}

/* Shader Model 4 does no arithmetic here, so there even a NaN's bits must be the same. */
static bool outputs_match(const struct trial *trial, const struct vs_layout *layout,
                          enum vs_profile profile, const char *name)
{
    for (size_t vertex = 0; vertex < trial->batch.count; vertex++) {
        for (int n = 0; n < VS_MAX_OUTPUTS; n++) {
            size_t at = vertex * layout->output_stride + layout->outputs[n].offset;

            for (int lane = 0; lane < layout->outputs[n].lanes; lane++) {
                uint32_t expected = ((const uint32_t *)(trial->expected.bytes + at))[lane];
                uint32_t found = ((const uint32_t *)(trial->found.bytes + at))[lane];
                if (expected == found ||
                    (profile < VS_PROFILE_4_0 && is_nan(expected) && is_nan(found)))
                    continue;
                fprintf(stderr, "%s: vertex %u of %u, output %d, lane %d: 0x%08x, not 0x%08x\n",
                        name, (unsigned)vertex, trial->batch.count, n, lane, found, expected);
                return false;
            }
        }
    }
    return true;
}

/* As between a game's draws, most registers stay as they were: all but a few words are `last`'s. */
static void keep_most_constants(struct random *random, struct guarded *constants,
                                const struct guarded *last, const struct vs_program_info *info)
{
    const uint32_t *old = (const uint32_t *)last->bytes;
    uint32_t *words = (uint32_t *)constants->bytes;
    uint32_t rarity = 2u << random_below(random, 8);

    for (uint32_t i = 0; i < info->constant_count * 4; i++)
        if (!random_one_in(random, rarity))
            words[i] = old[i];
}

static bool variant_agrees(const struct trial *trial, const struct vs_kernel *kernel,
                           struct vs_prepared *prepared, const char *name)
{
    const size_t size = (size_t)trial->batch.count * kernel->layout.output_stride;
    const enum vs_profile profile = vs_program_info(kernel->program)->profile;

    memset(trial->found.bytes, 0xcd, size);
    vs_kernel_run(kernel, &trial->batch);
    if (!outputs_match(trial, &kernel->layout, profile, name))
        return false;
    memset(trial->found.bytes, 0xcd, size);
    vs_prepared_run(prepared, &trial->batch);
    if (outputs_match(trial, &kernel->layout, profile, name))
        return true;
    fprintf(stderr, "that was with prepared state\n");
    return false;
}

bool executors_agree(struct random *random, const struct vs_program *program,
                     const struct vs_layout *layout, uint32_t most_vertices)
{
    const struct vs_program_info *info = vs_program_info(program);
    struct variant variants[MAX_VARIANTS];
    struct vs_kernel *kernels[MAX_VARIANTS] = {0};
    struct vs_prepared *prepared[MAX_VARIANTS] = {0};
    struct guarded last_constants = {0};
    size_t count = list_variants(variants);
    bool agree = count > 1;

    for (size_t i = 0; i < count; i++) {
        kernels[i] = kernel_for(program, layout, &variants[i]);
        agree &= vs_prepared_create(kernels[i], &prepared[i], NULL) == VS_OK;
    }
    for (int batch = 0; batch < BATCHES && agree; batch++) {
        struct trial trial;

        trial_create(&trial, random, info, layout, most_vertices);
        if (batch)
            keep_most_constants(random, &trial.constants, &last_constants, info);
        trial.batch.output = trial.expected.bytes;
        vs_prepared_run(prepared[0], &trial.batch);
        trial.batch.output = trial.found.bytes;
        for (size_t i = 1; i < count && agree; i++)
            agree = variant_agrees(&trial, kernels[i], prepared[i], variants[i].name);
        guarded_destroy(&last_constants);
        last_constants = trial.constants;
        trial.constants = (struct guarded){0};
        trial_destroy(&trial);
    }
    guarded_destroy(&last_constants);
    for (size_t i = 0; i < count; i++) {
        vs_kernel_free(kernels[i]);
        vs_prepared_free(prepared[i]);
    }
    return agree;
}

bool executors_agree_on_seed(uint64_t seed, uint32_t most_instructions, uint32_t most_vertices)
{
    struct random random = random_seeded(seed);
    struct vs_program *program =
        random_program(&random, 1 + random_below(&random, most_instructions));
    struct vs_layout layout = {0};

    random_inputs(&random, &layout);
    random_outputs(&random, program, &layout);
    bool agree = executors_agree(&random, program, &layout, most_vertices);
    if (!agree)
        fprintf(stderr, "the seed was %llu\n", (unsigned long long)seed);
    vs_program_free(program);
    return agree;
}
