/* Feeds a batch to compiled code, which checks no bounds, and takes only whole blocks of vertices
 * that follow one another. Any other vertices are first copied into that shape. */
#include "kernel.h"

#include "float_mode.h"
#include "interpret.h"
#include "stage.h"

#include <string.h>

enum {
    STAGE_SIZE = 8192,
    SHORT_OUTPUT_SIZE = 4096,
};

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

/* `count` is at least a block. */
static void run_blocks(const struct vs_kernel *kernel, struct x86_call *call, uint32_t count)
{
    for (bool hasty = true;;) {
        uint32_t piece =
            next_piece(kernel, count, hasty ? kernel->hasty_spell : kernel->careful_spell);

        call->last = piece - kernel->block;
        uint32_t done = hasty ? kernel->hasty(call) : kernel->careful(call);
        hasty = done == X86_FINISHED;
        if (hasty)
            done = piece;
        if (done == count)
            return;
        advance(kernel, call, done);
        count -= done;
    }
}

/* ---- Vertices where they lie ---- */

static bool run_in_place(const struct vs_kernel *kernel, const struct vs_batch *batch,
                         struct x86_call *call)
{
    if (batch->indices || batch->count < kernel->block)
        return false;
    for (uint32_t i = 0; i < kernel->stream_count; i++) {
        const struct vs_stream_use *use = &kernel->streams[i];
        const struct vs_stream *stream = &batch->streams[use->stream];

        if (stream->stride > X86_MAX_STRIDE ||
            !vs_stream_holds(stream, (uint64_t)batch->first + batch->count - 1, use->extent))
            return false;
        call->bases[use->stream].start =
            (const uint8_t *)stream->data + (size_t)batch->first * stream->stride;
        call->bases[use->stream].stride = stream->stride;
    }
    call->output = batch->output;
    run_blocks(kernel, call, batch->count);
    return true;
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
    call->output = is_short ? short_output : batch->output;
    run_blocks(kernel, call, count);
    if (is_short)
        memcpy(batch->output, short_output, (size_t)batch->count * kernel->layout.output_stride);
    if (!exact)
        interpret_cut_vertices(kernel, batch);
}

/* Returns how many vertices it ran. Enormous vertices, and numbers past 2^32, stop it short. */
__attribute__((noinline)) static uint32_t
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
    return done;
}

void vs_kernel_dispatch(const struct vs_kernel *kernel, const struct vs_batch *batch)
{
    uint32_t mxcsr = _mm_getcsr();
    struct x86_call call;

    call.bases[IR_BASE_CONSTANTS].start = batch->constants;
    call.bases[IR_BASE_DEFINITIONS].start = kernel->definitions;
    _mm_setcsr(VS_MXCSR);
    if (!run_in_place(kernel, batch, &call))
        vs_interpret(kernel->program, &kernel->layout, batch, run_staged(kernel, batch, &call),
                     batch->count);
    _mm_setcsr(mxcsr);
}
