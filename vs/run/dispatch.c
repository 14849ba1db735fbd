/* Feeds a batch to compiled code, which checks no bounds and knows only whole turns of its loop.
 * A vertex that lies partly outside a stream goes to the interpreter. */
#include "kernel.h"

#include "float_mode.h"
#include "interpret.h"

#include <emmintrin.h>
#include <string.h>

enum {
    CHUNK = 1024,       /* vertices in one call at most */
    CAREFUL_SPELL = 64, /* vertices that the careful code takes before the hasty code tries again */
    LONGEST_TURN = 32,
    SHORT_OUTPUT_SIZE = 4096,
};

#define FROM_4(n) (n), (n) + 1, (n) + 2, (n) + 3
#define FROM_16(n) FROM_4(n), FROM_4((n) + 4), FROM_4((n) + 8), FROM_4((n) + 12)
#define FROM_64(n) FROM_16(n), FROM_16((n) + 16), FROM_16((n) + 32), FROM_16((n) + 48)
#define FROM_256(n) FROM_64(n), FROM_64((n) + 64), FROM_64((n) + 128), FROM_64((n) + 192)

static const uint32_t in_order[CHUNK] = {FROM_256(0), FROM_256(256), FROM_256(512), FROM_256(768)};

/* Stands in for a stream with nothing in it: games declare streams that they never set. */
static const uint8_t empty_vertex[1024];

/* Vertices first + indices[0 .. count). */
struct span {
    uint64_t first;
    const uint32_t *indices;
    uint32_t count;
    uint8_t *output;
};

static struct span part_of(const struct vs_kernel *kernel, struct span span, uint32_t start,
                           uint32_t count)
{
    return (struct span){span.first, span.indices + start, count,
                         span.output + (size_t)start * kernel->layout.output_stride};
}

/* Points the call at the streams. Returns false unless each holds vertices first to first + last.
 */
static bool bind_streams(const struct vs_kernel *kernel, const struct vs_stream *streams,
                         uint64_t first, uint32_t last, struct x86_call *call)
{
    for (uint32_t i = 0; i < kernel->stream_count; i++) {
        const struct vs_stream_use *use = &kernel->streams[i];
        struct vs_stream stream = streams[use->stream];

        if (!stream.data || !stream.size)
            stream = (struct vs_stream){empty_vertex, sizeof(empty_vertex), 0};

        uint64_t start = first * stream.stride, reach = (uint64_t)last * stream.stride;
        if (first > UINT32_MAX || reach > UINT32_MAX || start > stream.size ||
            reach + use->extent > stream.size - start)
            return false;
        call->bases[use->stream] = (const uint8_t *)stream.data + start;
        call->strides[use->stream] = stream.stride;
    }
    return true;
}

static uint32_t call_function(x86_function *function, struct x86_call *call, struct span span)
{
    call->indices = span.indices;
    call->output = span.output;
    call->count = span.count;
    return function(call);
}

static void run_whole_turns(const struct vs_kernel *kernel, struct x86_call *call, struct span span)
{
    for (;;) {
        uint32_t done = call_function(kernel->hasty, call, span);
        if (done >= span.count)
            return;

        uint32_t left = span.count - done;
        uint32_t spell = left < CAREFUL_SPELL + kernel->turn ? left : CAREFUL_SPELL;
        call_function(kernel->careful, call, part_of(kernel, span, done, spell));
        if (spell == left)
            return;
        span = part_of(kernel, span, done + spell, left - spell);
    }
}

static void interpret(const struct vs_kernel *kernel, const struct vs_batch *batch,
                      struct span span)
{
    for (uint32_t i = 0; i < span.count; i++)
        vs_interpret_vertex(kernel->program, &kernel->layout, batch, span.first + span.indices[i],
                            part_of(kernel, span, i, 1).output);
}

/* Fills one turn with copies of the first vertex, and keeps the results that were asked for. */
__attribute__((noinline)) static void run_short(const struct vs_kernel *kernel,
                                                struct x86_call *call, struct span span)
{
    uint32_t indices[LONGEST_TURN];
    uint8_t output[SHORT_OUTPUT_SIZE];

    for (uint32_t i = 0; i < kernel->turn; i++)
        indices[i] = span.indices[i < span.count ? i : 0];
    run_whole_turns(kernel, call, (struct span){span.first, indices, kernel->turn, output});
    memcpy(span.output, output, (size_t)span.count * kernel->layout.output_stride);
}

/* The call must be bound to the span's vertices. */
static void run_bound(const struct vs_kernel *kernel, const struct vs_batch *batch,
                      struct x86_call *call, struct span span)
{
    if (span.count >= kernel->turn)
        run_whole_turns(kernel, call, span);
    else if (kernel->turn * kernel->layout.output_stride <= SHORT_OUTPUT_SIZE)
        run_short(kernel, call, span);
    else
        interpret(kernel, batch, span);
}

/* Cuts the span into runs that lie inside the streams, and vertices that do not. */
__attribute__((noinline)) static void run_ragged(const struct vs_kernel *kernel,
                                                 const struct vs_batch *batch,
                                                 struct x86_call *call, struct span span)
{
    for (uint32_t start = 0, end; start < span.count; start = end + 1) {
        for (end = start; end < span.count; end++)
            if (!bind_streams(kernel, batch->streams, span.first, span.indices[end], call))
                break;
        if (end > start)
            run_bound(kernel, batch, call, part_of(kernel, span, start, end - start));
        if (end < span.count)
            interpret(kernel, batch, part_of(kernel, span, end, 1));
    }
}

static uint32_t highest(const uint32_t *indices, uint32_t count)
{
    uint32_t found = 0;

    for (uint32_t i = 0; i < count; i++)
        if (indices[i] > found)
            found = indices[i];
    return found;
}

void vs_kernel_dispatch(const struct vs_kernel *kernel, const struct vs_batch *batch)
{
    struct x86_call call;

    uint32_t mxcsr = _mm_getcsr();
    _mm_setcsr(VS_MXCSR);
    call.bases[IR_BASE_CONSTANTS] = batch->constants;
    call.bases[IR_BASE_DEFINITIONS] = kernel->definitions;
    for (uint32_t done = 0, count; done < batch->count; done += count) {
        count = batch->count - done < CHUNK ? batch->count - done : CHUNK;

        uint8_t *output = (uint8_t *)batch->output + (size_t)done * kernel->layout.output_stride;
        struct span span = {(uint64_t)batch->first + done, in_order, count, output};
        uint32_t last = count - 1;
        if (batch->indices) {
            span = (struct span){batch->first, batch->indices + done, count, output};
            last = highest(span.indices, count);
        }
        if (bind_streams(kernel, batch->streams, span.first, last, &call))
            run_bound(kernel, batch, &call, span);
        else
            run_ragged(kernel, batch, &call, span);
    }
    _mm_setcsr(mxcsr);
}
