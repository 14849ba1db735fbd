/* Feeds a batch to compiled code. Its loops check no bounds, and take only whole blocks of
 * consecutive vertices. Other vertices go to the direct function, or through a staging buffer. */
#include "kernel.h"

#include "common/float_mode.h"
#include "interpret.h"
#include "staging.h"

#include <string.h>

#define INLINE static inline __attribute__((always_inline))

enum {
    STAGING_SIZE = 8192,
    SHORT_OUTPUT_SIZE = 4096,
};

static uint32_t call_fast_path(const struct vs_function *function, struct x86_call *call)
{
    uint32_t done = function->code(call);

    if (call->cache_state == X86_CACHE_EMPTY)
        call->cache_state = X86_CACHE_VALID;
    return done;
}

static void advance(const struct vs_kernel *kernel, struct x86_call *call, uint32_t vertices)
{
    call->output = (uint8_t *)call->output + (size_t)vertices * kernel->layout.output_stride;
    for (uint32_t i = 0; i < kernel->stream_count; i++) {
        uint32_t stream = kernel->streams[i].stream;
        call->bases[stream].start = (const uint8_t *)call->bases[stream].start +
                                    (size_t)vertices * call->bases[stream].stride;
    }
}

/* Up to `most` of the vertices left, such that none or at least a block remains. */
static uint32_t next_chunk(const struct vs_kernel *kernel, uint32_t left, uint32_t most)
{
    if (left <= most)
        return left;
    return left - most < kernel->block ? most - kernel->block : most;
}

__attribute__((noinline)) static void
run_in_chunks(const struct vs_kernel *kernel, struct x86_call *call, uint32_t count, bool fast_path)
{
    for (;;) {
        uint32_t chunk = next_chunk(kernel, count,
                                    fast_path ? kernel->fast_path_chunk : kernel->exact_path_chunk);

        call->last = chunk - kernel->block;
        uint32_t done =
            fast_path ? call_fast_path(&kernel->fast_path, call) : kernel->exact_path.code(call);
        fast_path = done == X86_FINISHED;
        if (fast_path)
            done = chunk;
        if (done == count)
            return;
        advance(kernel, call, done);
        count -= done;
    }
}

/* `count` is at least a block. Most batches take one call. */
INLINE void run_blocks(const struct vs_kernel *kernel, struct x86_call *call, uint32_t count)
{
    if (count > kernel->fast_path_chunk) {
        run_in_chunks(kernel, call, count, true);
        return;
    }
    call->last = count - kernel->block;
    uint32_t done = call_fast_path(&kernel->fast_path, call);
    if (done != X86_FINISHED) {
        advance(kernel, call, done);
        run_in_chunks(kernel, call, count - done, false);
    }
}

/* ---- Vertices read in place ---- */

INLINE bool point_at_stream(const struct vs_batch *batch, const struct vs_stream_use *use,
                            uint32_t last_vertex, struct x86_call *call)
{
    const struct vs_stream *stream = &batch->streams[use->stream];

    if (stream->stride > X86_MAX_STRIDE || !vs_stream_holds(stream, last_vertex, use->extent))
        return false;
    call->bases[use->stream].start =
        (const uint8_t *)stream->data + (size_t)batch->first * stream->stride;
    call->bases[use->stream].stride = stream->stride;
    return true;
}

/* Points at the batch's vertex 0, if each stream holds all up to `highest`. */
INLINE bool point_at_streams(const struct vs_kernel *kernel, const struct vs_batch *batch,
                             uint32_t highest, struct x86_call *call)
{
    uint32_t last_vertex = batch->first + highest;

    if (last_vertex < highest)
        return false;
    call->bases[IR_BASE_CONSTANTS].start = batch->constants;
    call->output = batch->output;
    if (kernel->stream_count == 1)
        return point_at_stream(batch, kernel->streams, last_vertex, call);
    for (uint32_t i = 0; i < kernel->stream_count; i++)
        if (!point_at_stream(batch, &kernel->streams[i], last_vertex, call))
            return false;
    return true;
}

static bool run_sequential(const struct vs_kernel *kernel, const struct vs_batch *batch,
                           struct x86_call *call)
{
    if (batch->indices || batch->count < kernel->block ||
        !point_at_streams(kernel, batch, batch->count - 1, call))
        return false;
    run_blocks(kernel, call, batch->count);
    return true;
}

/* Spare lanes do the last vertex again. */
__attribute__((noinline)) static bool
run_small_batch(const struct vs_kernel *kernel, const struct vs_batch *batch, struct x86_call *call)
{
    uint32_t highest = 0;

#pragma GCC unroll 4
    for (uint32_t lane = 0; lane < X86_SMALL_BATCH_LANES; lane++) {
        uint32_t position = lane < batch->count ? lane : batch->count - 1;
        uint32_t number = batch->indices ? batch->indices[position] : position;

        call->small_batch[lane].from = number;
        call->small_batch[lane].to = position;
        highest = number > highest ? number : highest;
    }
    return highest <= UINT32_MAX / X86_MAX_STRIDE &&
           point_at_streams(kernel, batch, highest, call) &&
           call_fast_path(&kernel->direct, call) == X86_FINISHED;
}

/* The batch is at least a block, and its kernel has one stream. */
static bool run_indexed_chunk(const struct vs_kernel *kernel, const struct vs_batch *batch,
                              struct x86_call *call)
{
    const struct vs_stream_use *use = kernel->streams;
    const struct vs_stream *stream = &batch->streams[use->stream];
    const struct vs_vertex_range range = vs_stream_range(stream, batch->first, use->extent);

    call->bases[use->stream].start = range.first;
    call->bases[use->stream].stride = stream->stride;
    call->bases[IR_BASE_CONSTANTS].start = batch->constants;
    call->output = batch->output;
    call->indices = batch->indices;
    call->range = range.count;
    call->last = batch->count - kernel->block;
    return call_fast_path(&kernel->direct, call) == X86_FINISHED;
}

/* ---- Vertices copied to a staging buffer ---- */

static void interpret_truncated_vertices(const struct vs_kernel *kernel,
                                         const struct vs_batch *batch)
{
    for (uint32_t position = 0; position < batch->count; position++) {
        bool truncated = false;

        for (uint32_t i = 0; i < kernel->stream_count; i++)
            truncated |=
                vs_stream_truncates(&batch->streams[kernel->streams[i].stream],
                                    vs_batch_vertex(batch, position), kernel->streams[i].extent);
        if (truncated)
            vs_interpret(kernel->program, &kernel->layout, batch, position, position + 1);
    }
}

/* The batch must fit in the staging buffer. One shorter than a block is padded with its first
 * vertex. */
static void run_staged_chunk(const struct vs_kernel *kernel, const struct vs_batch *batch,
                             struct x86_call *call)
{
    _Alignas(16) uint8_t staging[STAGING_SIZE], short_output[SHORT_OUTPUT_SIZE];
    bool is_short = batch->count < kernel->block, exact = true;
    uint32_t count = is_short ? kernel->block : batch->count;
    uint8_t *staged = staging;

    for (uint32_t i = 0; i < kernel->stream_count; i++) {
        struct vs_stream_use use = kernel->streams[i];

        exact &= vs_copy_to_staging(batch, &batch->streams[use.stream], use.extent, count, staged);
        call->bases[use.stream].start = staged;
        call->bases[use.stream].stride = use.extent;
        staged += (size_t)count * use.extent;
    }
    call->bases[IR_BASE_CONSTANTS].start = batch->constants;
    call->output = is_short ? short_output : batch->output;
    run_blocks(kernel, call, count);
    if (is_short)
        memcpy(batch->output, short_output, (size_t)batch->count * kernel->layout.output_stride);
    if (!exact)
        interpret_truncated_vertices(kernel, batch);
}

/* Enormous vertices, and numbers past 2^32, are left to the interpreter. */
__attribute__((noinline)) static void
run_staged(const struct vs_kernel *kernel, const struct vs_batch *batch, struct x86_call *call)
{
    uint32_t capacity = (STAGING_SIZE / (kernel->vertex_size + 1)) & ~(kernel->block - 1);
    bool takes_short = kernel->block * kernel->layout.output_stride <= SHORT_OUTPUT_SIZE;
    struct vs_batch chunk = *batch;
    uint32_t done = 0;

    for (; capacity && done < batch->count; done += chunk.count) {
        chunk.count = batch->count - done < capacity ? batch->count - done : capacity;
        chunk.output = (uint8_t *)batch->output + (size_t)done * kernel->layout.output_stride;
        if (batch->indices)
            chunk.indices = batch->indices + done;
        else
            chunk.first = batch->first + done;
        if (chunk.first < batch->first || (chunk.count < kernel->block && !takes_short))
            break;
        run_staged_chunk(kernel, &chunk, call);
    }
    if (done < batch->count)
        vs_interpret(kernel->program, &kernel->layout, batch, done, batch->count);
}

/* In chunks, so that a NaN or a wild index sends only its neighbours through staging. */
__attribute__((noinline)) static void run_indexed(const struct vs_kernel *kernel,
                                                  const struct vs_batch *batch,
                                                  const struct vs_calls *calls)
{
    struct vs_batch chunk = *batch;

    for (uint32_t left = batch->count; left; left -= chunk.count) {
        chunk.count = next_chunk(kernel, left, kernel->fast_path_chunk);
        if (!run_indexed_chunk(kernel, &chunk, calls->direct))
            run_staged(kernel, &chunk, calls->fast_path);
        chunk.indices += chunk.count;
        chunk.output = (uint8_t *)chunk.output + (size_t)chunk.count * kernel->layout.output_stride;
    }
}

void vs_kernel_dispatch(const struct vs_kernel *kernel, const struct vs_batch *batch,
                        const struct vs_calls *calls)
{
    if (!batch->count)
        return;

    uint32_t callers_mode = float_mode_enter(FLOAT_MODE_SHADER);
    bool small_batch =
        kernel->direct_access == X86_SMALL_BATCH && batch->count <= X86_SMALL_BATCH_LANES;

    if (kernel->direct_access == X86_INDEXED && batch->indices && batch->count >= kernel->block)
        run_indexed(kernel, batch, calls);
    else if (!(small_batch && run_small_batch(kernel, batch, calls->direct)) &&
             !run_sequential(kernel, batch, calls->fast_path))
        run_staged(kernel, batch, calls->fast_path);
    float_mode_leave(callers_mode);
}
