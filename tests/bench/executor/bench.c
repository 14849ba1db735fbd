/* Times the executor alone beside the same shaders written by hand, and prints both.
 * The contenders take turns, and each figure is the best of all the rounds. Ours keeps prepared
 * state, as it does in the DLL, except where a figure says `plain`. */
#include "layout.h"
#include "peer.h"
#include "run/kernel.h"

#include <d3d8sw/vs_text.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { ROUNDS = 60, SHORT_ROUND_DRAWS = 500, LAP_DRAWS = 100 };

enum contender {
    AVX2,
    AVX2_8_REGISTERS,
    AVX2_INDEXED,
    AVX2_PLAIN,
    SSE2,
    FIRST_PEER,
    CONTENDERS = FIRST_PEER + PEER_TUNINGS
};

static peer_shader *const *const peers[PEER_TUNINGS] = {peer_tuning_0, peer_tuning_1, peer_tuning_2,
                                                        peer_tuning_3, peer_tuning_4, peer_tuning_5,
                                                        peer_tuning_6, peer_tuning_7};

struct subject {
    enum workload_kind kind;
    struct vs_program *program;
    struct vs_layout layout;
    struct vs_kernel *kernels[FIRST_PEER];
    struct vs_prepared *prepared[FIRST_PEER];
};

struct shape {
    struct workload_mesh mesh;
    uint32_t vertices, draws;
    uint32_t *indices;
    float *output;
    _Alignas(64) float constants[VS_1_CONSTANTS][4];
    float changes[WORKLOAD_SMALL_DRAWS][4];
};

static void require(bool holds, const char *complaint)
{
    if (!holds) {
        fprintf(stderr, "bench_executor: %s\n", complaint);
        exit(1);
    }
}

static double nanoseconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

static struct vs_program *assemble(const char *text)
{
    struct vs_assembly *assembly;
    struct vs_text_error text_error;
    struct vs_program *program;
    struct vs_error error;
    size_t count;

    require(!vs_assemble(&(struct vs_file){NULL, text, strlen(text)}, NULL, &assembly, &text_error),
            text_error.message);
    const uint32_t *tokens = vs_assembly_tokens(assembly, &count);
    require(!vs_program_decode(tokens, count, &program, &error), error.message);
    vs_assembly_free(assembly);
    return program;
}

static struct vs_kernel *compile(const struct vs_program *program, const struct vs_layout *layout,
                                 enum contender contender)
{
    enum vs_executor executor = contender == SSE2 ? VS_EXECUTOR_SSE2 : VS_EXECUTOR_AVX2;
    struct vs_kernel *kernel;
    struct vs_error error;

    require(!vs_kernel_create_limited(program, layout, executor,
                                      contender == AVX2_8_REGISTERS ? 8 : VS_ALL_REGISTERS, &kernel,
                                      &error),
            error.message);
    require(vs_kernel_executor(kernel) == executor, "executable memory was refused");
    return kernel;
}

static void subject_create(struct subject *subject, enum workload_kind kind)
{
    *subject = (struct subject){.kind = kind, .program = assemble(workloads[kind].text)};
    require(!workload_layout(&workloads[kind], subject->program, &subject->layout),
            "a declaration is malformed");
    for (enum contender contender = 0; contender < FIRST_PEER; contender++) {
        subject->kernels[contender] = compile(subject->program, &subject->layout, contender);
        require(
            !vs_prepared_create(subject->kernels[contender], &subject->prepared[contender], NULL),
            "out of memory");
    }
}

static void subject_destroy(struct subject *subject)
{
    for (enum contender contender = 0; contender < FIRST_PEER; contender++) {
        vs_prepared_free(subject->prepared[contender]);
        vs_kernel_free(subject->kernels[contender]);
    }
    vs_program_free(subject->program);
}

static void shape_create(struct shape *shape, const struct subject *subject, uint32_t side,
                         uint32_t draws)
{
    *shape = (struct shape){.vertices = side * side, .draws = draws};
    shape->indices = malloc(shape->vertices * sizeof(uint32_t));
    shape->output = calloc(shape->vertices, subject->layout.output_stride);
    require(workload_mesh_create(&shape->mesh, &workloads[subject->kind], side) && shape->indices &&
                shape->output,
            "out of memory");
    for (uint32_t i = 0; i < shape->vertices; i++)
        shape->indices[i] = i;
    for (uint32_t draw = 0; draw < draws; draw++)
        workload_changed_constant(draw, shape->changes[draw]);
    workload_constants(shape->constants);
}

static void shape_destroy(struct shape *shape)
{
    workload_mesh_destroy(&shape->mesh);
    free(shape->indices);
    free(shape->output);
}

/* Returns the time of all the draws at the pace of the fastest lap, since on a busy machine only
 * short stretches run undisturbed. */
static double run(const struct subject *subject, struct shape *shape, int contender)
{
    uint32_t stride = workloads[subject->kind].stride;
    const struct vs_stream streams[VS_MAX_STREAMS] = {
        {shape->mesh.vertices, (size_t)shape->mesh.vertex_count * stride, stride}};
    const struct vs_batch batch = {streams,
                                   (const union vs_vector *)shape->constants,
                                   contender == AVX2_INDEXED ? shape->indices : NULL,
                                   0,
                                   shape->vertices,
                                   shape->output};
    const uint32_t lap = shape->draws < LAP_DRAWS ? shape->draws : LAP_DRAWS;
    double fastest = INFINITY;

    for (uint32_t first = 0; first < shape->draws; first += lap) {
        double start = nanoseconds();

        for (uint32_t draw = first; draw < first + lap; draw++) {
            memcpy(shape->constants[0], shape->changes[draw], sizeof(shape->constants[0]));
            if (contender == AVX2_PLAIN)
                vs_kernel_run(subject->kernels[contender], &batch);
            else if (contender < FIRST_PEER)
                vs_prepared_run(subject->prepared[contender], &batch);
            else
                peers[contender - FIRST_PEER][subject->kind](shape->mesh.vertices, shape->vertices,
                                                             (const float(*)[4])shape->constants,
                                                             shape->output);
        }
        fastest = fmin(fastest, nanoseconds() - start);
    }
    return fastest * shape->draws / lap;
}

/* Ours must be identical, and the peers differ by rounding alone. */
static void check_results(const struct subject *subject, struct shape *shape)
{
    size_t size = (size_t)shape->vertices * subject->layout.output_stride;
    float *expected = malloc(size);

    require(expected, "out of memory");
    run(subject, shape, AVX2);
    memcpy(expected, shape->output, size);
    for (int contender = AVX2 + 1; contender < CONTENDERS; contender++) {
        float tolerance = contender < FIRST_PEER ? 0 : 3e-5f;

        memset(shape->output, 0xff, size);
        run(subject, shape, contender);
        for (size_t i = 0; i < size / sizeof(float); i++)
            require(fabsf(shape->output[i] - expected[i]) <= tolerance, "the results differ");
    }
    free(expected);
}

static void race(const struct subject *subject, struct shape *shape, int contenders, double *best)
{
    for (int contender = 0; contender < contenders; contender++)
        best[contender] = INFINITY;
    for (int round = 0; round < ROUNDS; round++)
        for (int contender = 0; contender < contenders; contender++)
            best[contender] = fmin(best[contender], run(subject, shape, contender));
}

static void report_shape(const struct subject *subject, uint32_t side, uint32_t draws)
{
    struct shape shape;
    double best[CONTENDERS], peer = INFINITY, vertices = (double)side * side * draws;

    shape_create(&shape, subject, side, draws);
    check_results(subject, &shape);
    race(subject, &shape, CONTENDERS, best);
    for (int contender = FIRST_PEER; contender < CONTENDERS; contender++)
        peer = fmin(peer, best[contender]);
    printf("%-24s %5u %5u x %-5u %7.2f %7.2f %5.2fx %7.2f %5.2fx %7.2f %5.2fx %7.2f\n",
           workloads[subject->kind].name, vs_program_info(subject->program)->slots, draws,
           shape.vertices, peer / vertices, best[AVX2] / vertices, best[AVX2] / peer,
           best[AVX2_8_REGISTERS] / vertices, best[AVX2_8_REGISTERS] / best[AVX2],
           best[AVX2_INDEXED] / vertices, best[AVX2_INDEXED] / best[AVX2], best[SSE2] / vertices);
    shape_destroy(&shape);
}

static double compile_time(const struct vs_program *program, const struct vs_layout *layout)
{
    double best = INFINITY;

    for (int round = 0; round < ROUNDS; round++) {
        double start = nanoseconds();
        struct vs_kernel *kernel = compile(program, layout, AVX2);
        best = fmin(best, nanoseconds() - start);
        vs_kernel_free(kernel);
    }
    return best / 1000;
}

static void report_overheads(const struct subject *subject)
{
    static const uint32_t counts[] = {3, 4, 6, 8, 24, 36};
    struct shape shape;

    shape_create(&shape, subject, WORKLOAD_SMALL_SIDE, SHORT_ROUND_DRAWS);
    printf("%-24s", workloads[subject->kind].name);
    for (size_t i = 0; i < sizeof(counts) / sizeof(counts[0]); i++) {
        double best[SSE2];
        shape.vertices = counts[i];
        race(subject, &shape, SSE2, best);
        printf(" %4.0f /%4.0f ", best[AVX2] / shape.draws, best[AVX2_PLAIN] / shape.draws);
    }
    printf(" %13.0f\n", compile_time(subject->program, &subject->layout));
    shape_destroy(&shape);
}

/* Each repeat feeds the next, so that the compiler can drop none. */
static void report_compile_growth(const struct vs_layout *layout)
{
    static const char head[] = "vs_2_sw\ndcl_position v0\nmov r0, v0\n", tail[] = "mov oPos, r0\n";
    static const char eight_slots[] = "m4x4 r1, r0, c0\ndp3 r2.w, r1, r1\nrsq r2.w, r2.w\n"
                                      "mad r0, r1, r2.w, r0\nmax r0, r0, c4\n";
    static char text[sizeof(head) + 512 * sizeof(eight_slots) + sizeof(tail)];

    printf("\nMicroseconds to compile a program of");
    for (int repeats = 16; repeats <= 256; repeats *= 4) {
        char *end = stpcpy(text, head);
        for (int i = 0; i < repeats; i++)
            end = stpcpy(end, eight_slots);
        stpcpy(end, tail);

        struct vs_program *program = assemble(text);
        printf("  %u slots: %.0f", vs_program_info(program)->slots, compile_time(program, layout));
        vs_program_free(program);
    }
    printf("\n");
}

int main(void)
{
    struct subject subjects[WORKLOAD_COUNT];

    require(vs_executor_available(VS_EXECUTOR_AVX2) && __builtin_cpu_supports("fma"),
            "this CPU lacks AVX2 or FMA, which the hand-written shaders use");
    for (enum workload_kind kind = 0; kind < WORKLOAD_COUNT; kind++)
        subject_create(&subjects[kind], kind);

    printf("%-24s %5s %13s %7s %14s %14s %14s %7s\n", "Nanoseconds a vertex", "slots",
           "draws x size", "by hand", "avx2 / by hand", "8 regs / all", "listed / avx2", "sse2");
    for (enum workload_kind kind = 0; kind < WORKLOAD_COUNT; kind++) {
        report_shape(&subjects[kind], WORKLOAD_LARGE_SIDE, 1);
        report_shape(&subjects[kind], WORKLOAD_SMALL_SIDE, WORKLOAD_SMALL_DRAWS);
    }
    printf("\nNanoseconds a draw, prepared / plain\n%-19s %11s %11s %11s %11s %11s %11s %19s\n",
           "Vertices", "3", "4", "6", "8", "24", "36", "compile (us)");
    for (enum workload_kind kind = 0; kind < WORKLOAD_COUNT; kind++)
        report_overheads(&subjects[kind]);
    report_compile_growth(&subjects[WORKLOAD_TRANSFORM].layout);

    for (enum workload_kind kind = 0; kind < WORKLOAD_COUNT; kind++)
        subject_destroy(&subjects[kind]);
    return 0;
}
