/* Running a decoded shader over vertices.
 *
 * Every executor gives the same bits, NaN payloads aside. The caller's MXCSR and x87 control word
 * neither change a result nor are changed by a call. */
#ifndef D3D8SW_VS_RUN_H
#define D3D8SW_VS_RUN_H

#include "vs.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Executors ---- */

enum vs_executor {
    VS_EXECUTOR_AUTO, /* the fastest that this CPU runs */
    VS_EXECUTOR_REFERENCE,
    VS_EXECUTOR_SSE2,
    VS_EXECUTOR_AVX2,
};

/* "auto", "reference", "sse2" or "avx2". */
const char *vs_executor_name(enum vs_executor executor);

/* Takes any letter case. Returns false, and leaves *executor alone, for any other name. */
bool vs_executor_from_name(const char *name, enum vs_executor *executor);

bool vs_executor_available(enum vs_executor executor);

/* What VS_EXECUTOR_AUTO stands for on this CPU. */
enum vs_executor vs_executor_best(void);

/* ---- Kernels: one program, compiled for one layout ---- */

enum { VS_MAX_OUTPUT_STRIDE = 65536 };

/* Where one output goes in a shaded vertex: its first `lanes` floats, unclamped. Slots lie inside
 * the stride, and do not overlap. */
struct vs_output_slot {
    uint16_t offset; /* bytes, a multiple of 4 */
    uint16_t lanes;  /* 0 omits the output, and any code that only it needs */
};

/* Has no padding, so layouts compare with memcmp.
 *
 * Lanes that the program never writes come from (1, 1, 1, 1) for oD0 and oPts, from (0, 0, 0, 1)
 * for oPos and oT#, and are zero for every other output. */
struct vs_layout {
    uint32_t from_streams; /* bit n: inputs[n] is valid. Any other v# reads (0, 0, 0, 1) */
    struct vs_input inputs[VS_MAX_INPUTS];
    struct vs_output_slot outputs[VS_MAX_OUTPUTS];
    uint32_t output_stride; /* bytes, a multiple of 4. Those that no slot covers are undefined */
};

struct vs_kernel;

/* JIT-compiles the program for the layout. The program must outlive the kernel, which the caller
 * frees. If the system refuses executable memory, the kernel uses the interpreter. An executor that
 * the CPU lacks is VS_ERROR_UNSUPPORTED. */
enum vs_status vs_kernel_create(const struct vs_program *program, const struct vs_layout *layout,
                                enum vs_executor executor, struct vs_kernel **kernel,
                                struct vs_error *error);

/* Accepts NULL. */
void vs_kernel_free(struct vs_kernel *kernel);

/* The executor that really runs this kernel; never VS_EXECUTOR_AUTO. */
enum vs_executor vs_kernel_executor(const struct vs_kernel *kernel);

/* Nothing outside [data, data + size) is read: an element that does not lie wholly inside reads
 * as zero bytes. Any stride is legal, 0 too, and any alignment. */
struct vs_stream {
    const void *data;
    size_t size;
    uint32_t stride;
};

struct vs_batch {
    const struct vs_stream *streams;  /* VS_MAX_STREAMS of them; only those in use are read */
    const union vs_vector *constants; /* vs_program_info.constant_count of them */
    const uint32_t *indices;          /* `count` vertex numbers, or NULL for 0, 1, 2... */
    uint32_t first;                   /* added to each vertex number, without wrapping */
    uint32_t count;
    void *output; /* count * output_stride bytes. Only written, so it may be write-combined */
};

/* Allocates nothing and cannot fail. Several threads may run one kernel at once. The output must
 * not overlap anything that the batch reads. */
void vs_kernel_run(const struct vs_kernel *kernel, const struct vs_batch *batch);

/* ---- Prepared state: for a caller that runs one kernel on many small batches ---- */

/* Caches, between runs, the values that a kernel computes from constants alone.
 *
 * There is no need to invalidate it. Each run compares the constant registers that the program
 * names with a copy, bit for bit, and recomputes what depends on those that differ. So
 * vs_batch.constants may point elsewhere each time, and unused constants cost nothing. */
struct vs_prepared;

/* The kernel must outlive the last run. The caller frees *prepared, before or after the kernel. */
enum vs_status vs_prepared_create(const struct vs_kernel *kernel, struct vs_prepared **prepared,
                                  struct vs_error *error);

/* Accepts NULL. */
void vs_prepared_free(struct vs_prepared *prepared);

/* As vs_kernel_run(), with the same bits, but for one thread at a time. */
void vs_prepared_run(struct vs_prepared *prepared, const struct vs_batch *batch);

/* ---- Tracing one vertex ---- */

struct vs_step {
    size_t instruction; /* its number in the program, from 0 */
    uint32_t source_count;
    union vs_vector sources[3]; /* after swizzle and modifiers; of a matrix, its first row */
    uint8_t lanes_written;
    union vs_vector result; /* the whole destination afterwards; a0 as floats */
};

typedef void vs_step_callback(void *context, const struct vs_step *step);

/* Expands one vertex into v0.., as a kernel with this layout would. */
void vs_fetch(const struct vs_layout *layout, const struct vs_stream *streams, uint32_t vertex,
              union vs_vector inputs[VS_MAX_INPUTS]);

/* Interprets one vertex, and calls `on_step`, unless it is NULL, after each instruction. */
void vs_trace(const struct vs_program *program, const union vs_vector inputs[VS_MAX_INPUTS],
              const union vs_vector *constants, union vs_vector outputs[VS_MAX_OUTPUTS],
              vs_step_callback *on_step, void *context);

#ifdef __cplusplus
}
#endif

#endif
