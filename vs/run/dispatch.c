/* Feeds a batch to compiled code. Its loops check no bounds, and take only whole blocks of vertices
 * that follow one another. Other vertices go to the direct function, or are copied into that shape.
 */
#include "kernel.h"

#include "common/float_mode.h"
#include "interpret.h"
#include "stage.h"

#include <string.h>

#define INLINE static inline __attribute__((always_inline))

enum {
    STAGE_SIZE = 8192,
    SHORT_OUTPUT_SIZE = 4096,
};

static uint32_t call_hasty(const struct vs_function *function, struct x86_call *call)
{
    uint32_t done = function->code(call);

    if (call->keeping == X86_START_KEEPING)
        call->keeping = X86_KEPT;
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

/* Up to `most` of the vertices left, such that the rest is nothing or at least a block. */
static uint32_t next_piece(const struct vs_kernel *kernel, uint32_t left, uint32_t most)
{
    if (left <= most)
        return left;
    return left - most < kernel->block ? most - kernel->block : most;
}

__attribute__((noinline)) static void
run_in_spells(const struct vs_kernel *kernel, struct x86_call *call, uint32_t count, bool hasty)
{
    for (;;) {
        uint32_t piece =
            next_piece(kernel, count, hasty ? kernel->hasty_spell : kernel->careful_spell);

        call->last = piece - kernel->block;
        uint32_t done = hasty ? call_hasty(&kernel->hasty, call) : kernel->careful.code(call);
        hasty = done == X86_FINISHED;
        if (hasty)
            done = piece;
        if (done == count)
            return;
        advance(kernel, call, done);
        count -= done;
    }
}

/* `count` is at least a block. Most batches take one call. */
INLINE void run_blocks(const struct vs_kernel *kernel, struct x86_call *call, uint32_t count)
{
    if (count > kernel->hasty_spell) {
        run_in_spells(kernel, call, count, true);
        return;
    }
    call->last = count - kernel->block;
    uint32_t done = call_hasty(&kernel->hasty, call);
    if (done != X86_FINISHED) {
        advance(kernel, call, done);
        run_in_spells(kernel, call, count - done, false);
    }
}

/* ---- Vertices where they lie ---- */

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

static bool run_in_order(const struct vs_kernel *kernel, const struct vs_batch *batch,
                         struct x86_call *call)
{
    if (batch->indices || batch->count < kernel->block ||
        !point_at_streams(kernel, batch, batch->count - 1, call))
        return false;
    run_blocks(kernel, call, batch->count);
    return true;
}

/* Spare lanes do the last vertex again. */
__attribute__((noinline)) static bool run_few(const struct vs_kernel *kernel,
                                              const struct vs_batch *batch, struct x86_call *call)
{
    uint32_t highest = 0;

#pragma GCC unroll 4
    for (uint32_t lane = 0; lane < X86_FEW_LANES; lane++) {
        uint32_t place = lane < batch->count ? lane : batch->count - 1;
        uint32_t number = batch->indices ? batch->indices[place] : place;

        call->few[lane].from = number;
        call->few[lane].to = place;
        highest = number > highest ? number : highest;
    }
    return highest <= UINT32_MAX / X86_MAX_STRIDE &&
           point_at_streams(kernel, batch, highest, call) &&
           call_hasty(&kernel->direct, call) == X86_FINISHED;
}

/* The batch is at least a block, and its kernel has one stream. */
static bool run_by_list(const struct vs_kernel *kernel, const struct vs_batch *batch,
                        struct x86_call *call)
{
    const struct vs_stream_use *use = kernel->streams;
    const struct vs_stream *stream = &batch->streams[use->stream];
    const struct vs_reach reach = vs_stream_reach(stream, batch->first, use->extent);

    call->bases[use->stream].start = reach.first;
    call->bases[use->stream].stride = stream->stride;
    call->bases[IR_BASE_CONSTANTS].start = batch->constants;
    call->output = batch->output;
    call->list = batch->indices;
    call->reach = reach.count;
    call->last = batch->count - kernel->block;
    return call_hasty(&kernel->direct, call) == X86_FINISHED;
}

/* ---- Vertices copied to a stage ---- */

static void interpret_cut_vertices(const struct vs_kernel *kernel, const struct vs_batch *batch)
{
    for (uint32_t place = 0; place < batch->count; place++) {
        bool cut = false;

        for (uint32_t i = 0; i < kernel->stream_count; i++)
            cut |= vs_stream_cuts(&batch->streams[kernel->streams[i].stream],
                                  vs_batch_vertex(batch, place), kernel->streams[i].extent);
        if (cut)
            vs_interpret(kernel->program, &kernel->layout, batch, place, place + 1);
    }
}

/* The batch must fit on the stage. A short one is filled up with copies of its first vertex. */
static void run_stage(const struct vs_kernel *kernel, const struct vs_batch *batch,
                      struct x86_call *call)
{
    _Alignas(16) uint8_t stage[STAGE_SIZE], short_output[SHORT_OUTPUT_SIZE];
    bool is_short = batch->count < kernel->block, exact = true;
    uint32_t count = is_short ? kernel->block : batch->count;
    uint8_t *staged = stage;

    for (uint32_t i = 0; i < kernel->stream_count; i++) {
        struct vs_stream_use use = kernel->streams[i];

        exact &= vs_stage(batch, &batch->streams[use.stream], use.extent, count, staged);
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
        interpret_cut_vertices(kernel, batch);
}

/* Enormous vertices, and numbers past 2^32, are left to the interpreter. */
__attribute__((noinline)) static void
run_staged(const struct vs_kernel *kernel, const struct vs_batch *batch, struct x86_call *call)
{
    uint32_t capacity = (STAGE_SIZE / (kernel->vertex_size + 1)) & ~(kernel->block - 1);
    bool takes_short = kernel->block * kernel->layout.output_stride <= SHORT_OUTPUT_SIZE;
    struct vs_batch piece = *batch;
    uint32_t done = 0;

    for (; capacity && done < batch->count; done += piece.count) {
        piece.count = batch->count - done < capacity ? batch->count - done : capacity;
        piece.output = (uint8_t *)batch->output + (size_t)done * kernel->layout.output_stride;
        if (batch->indices)
            piece.indices = batch->indices + done;
        else
            piece.first = batch->first + done;
        if (piece.first < batch->first || (piece.count < kernel->block && !takes_short))
            break;
        run_stage(kernel, &piece, call);
    }
    if (done < batch->count)
        vs_interpret(kernel->program, &kernel->layout, batch, done, batch->count);
}

/* In pieces, so that a NaN or a wild index sends only its neighbours to the stage. */
__attribute__((noinline)) static void run_listed(const struct vs_kernel *kernel,
                                                 const struct vs_batch *batch,
                                                 const struct vs_calls *calls)
{
    struct vs_batch piece = *batch;

    for (uint32_t left = batch->count; left; left -= piece.count) {
        piece.count = next_piece(kernel, left, kernel->hasty_spell);
        if (!run_by_list(kernel, &piece, calls->direct))
            run_staged(kernel, &piece, calls->hasty);
        piece.indices += piece.count;
        piece.output = (uint8_t *)piece.output + (size_t)piece.count * kernel->layout.output_stride;
    }
}

void vs_kernel_dispatch(const struct vs_kernel *kernel, const struct vs_batch *batch,
                        const struct vs_calls *calls)
{
    if (!batch->count)
        return;

    uint32_t callers_mode = float_mode_enter(FLOAT_MODE_SHADER);
    bool few = kernel->direct_walk == X86_FEW && batch->count <= X86_FEW_LANES;

    if (kernel->direct_walk == X86_BY_LIST && batch->indices && batch->count >= kernel->block)
        run_listed(kernel, batch, calls);
    else if (!(few && run_few(kernel, batch, calls->direct)) &&
             !run_in_order(kernel, batch, calls->hasty))
        run_staged(kernel, batch, calls->hasty);
    float_mode_leave(callers_mode);
}
