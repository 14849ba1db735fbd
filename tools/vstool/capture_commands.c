/* list, trace and nan. */
#include "capture_file.h"
#include "commands.h"
#include "report.h"
#include "trace.h"

#include <inttypes.h>
#include <math.h>

/* One draw, with registers that hold its constants. */
struct visit {
    const struct options *options;
    const struct capture *capture;
    const struct vs_captured_draw *draw;
    struct registers registers;
    uint64_t findings; /* over all draws */
};

typedef bool draw_action(struct visit *visit);

static bool visit_draw(struct visit *visit, draw_action *act)
{
    visit->draw = visit->capture->draw;
    bool succeeded = registers_init(&visit->registers, visit->draw->program, visit->draw->constants,
                                    visit->options) &&
                     act(visit);
    registers_free(&visit->registers);
    return succeeded;
}

/* The draw that --draw names, or else all of them. */
static bool visit_draws(struct capture *capture, struct visit *visit, draw_action *act)
{
    visit->capture = capture;
    if (visit->options->given & OPTION_DRAW)
        return capture_seek(capture, visit->options->draw) && visit_draw(visit, act);
    while (capture_next(capture)) {
        if (!visit_draw(visit, act))
            return false;
    }
    return !capture->failed;
}

static uint64_t draw_number(const struct visit *visit)
{
    return visit->capture->draws - 1;
}

/* The game's number for the n-th of the draw's vertices. */
static uint64_t vertex_number(const struct vs_captured_draw *draw, uint32_t n)
{
    return (uint64_t)draw->first + (draw->vertex_indices ? draw->vertex_indices[n] : n);
}

static uint32_t readable_constants(const struct vs_program_info *info)
{
    return info->reads_relative ? info->constant_count : info->constants_named;
}

/* ---- list ---- */

static void print_row(const struct visit *visit)
{
    const struct vs_captured_draw *draw = visit->draw;
    printf("%4" PRIu64 "  %016" PRIx64 "  %5" PRIu32 "  %-14s  %10" PRIu32 "  %-7s  %8" PRIu32,
           draw_number(visit), draw_shader_hash(draw), vs_program_info(draw->program)->slots,
           draw_primitive_name(draw), draw_primitive_count(draw), draw->indices ? "yes" : "no",
           draw->vertex_count);
    if (draw->vertex_count > 0)
        printf("  %" PRIu64 "..%" PRIu64, vertex_number(draw, 0),
               vertex_number(draw, draw->vertex_count - 1));
    putchar('\n');
}

static void print_layout(const struct vs_captured_draw *draw)
{
    static const char *const types[VS_INPUT_TYPE_COUNT] = {
        "FLOAT1", "FLOAT2", "FLOAT3", "FLOAT4", "D3DCOLOR", "UBYTE4", "SHORT2", "SHORT4"};
    for (int reg = 0; reg < VS_MAX_INPUTS; reg++) {
        struct vs_input input = draw->layout.inputs[reg];
        if (draw->layout.from_streams >> reg & 1)
            printf("v%d: %s, stream %d, offset %d, stride %" PRIu32 "\n", reg, types[input.type],
                   input.stream, input.offset, draw->strides[input.stream]);
    }
}

static void print_constants(const struct registers *registers)
{
    const struct vs_program_info *info = vs_program_info(registers->program);
    for (uint32_t i = 0; i < readable_constants(info); i++) {
        const uint32_t *bits = registers->constants[i].bits;
        if (bits[0] | bits[1] | bits[2] | bits[3])
            print_register(registers, VS_BANK_CONSTANTS, i);
    }
}

static void print_indices(const struct vs_captured_draw *draw)
{
    enum { IN_A_LINE = 12 };
    for (uint32_t i = 0; i < draw->count; i++) {
        printf("%s %" PRIu64,
               i % IN_A_LINE ? "" : "vertices:", (uint64_t)draw->first + draw->indices[i]);
        if ((i + 1) % IN_A_LINE == 0 || i + 1 == draw->count)
            putchar('\n');
    }
}

static bool list_draw(struct visit *visit)
{
    if (visit->findings++ == 0)
        puts("draw  shader            slots  type            primitives  indexed  vertices  range");
    print_row(visit);
    if (visit->options->given & OPTION_DRAW) {
        print_layout(visit->draw);
        print_constants(&visit->registers);
        if (visit->draw->indices)
            print_indices(visit->draw);
    }
    return true;
}

bool command_list(const struct options *options)
{
    struct capture capture;
    struct visit visit = {.options = options};
    bool listed =
        capture_open(&capture, options->input) && visit_draws(&capture, &visit, list_draw);
    if (listed && !(options->given & OPTION_DRAW))
        printf("frame %" PRIu32 ": %" PRIu64 " shaded draw%s\n", vs_capture_frame(capture.reader),
               capture.draws, capture.draws == 1 ? "" : "s");
    capture_close(&capture);
    return listed;
}

/* ---- trace ---- */

static bool load_vertex(struct visit *visit, uint64_t number)
{
    const struct vs_captured_draw *draw = visit->draw;
    for (uint32_t n = 0; n < draw->vertex_count; n++) {
        if (vertex_number(draw, n) == number) {
            vs_capture_vertex(draw, n, visit->registers.inputs);
            return true;
        }
    }
    return FAIL(visit->capture->name,
                "draw %" PRIu64 " does not use vertex %" PRIu64 "; list --draw %" PRIu64
                " shows those that it does",
                draw_number(visit), number, draw_number(visit));
}

static bool trace_vertex(struct visit *visit)
{
    struct registers *registers = &visit->registers;
    if (!load_vertex(visit, visit->options->vertex) ||
        !registers_set(registers, &visit->options->sets) ||
        !registers_run(registers, visit->options))
        return false;
    print_inputs(registers);
    print_trace(registers, visit->draw->tokens);
    print_outputs(registers);
    return true;
}

bool command_trace(const struct options *options)
{
    struct capture capture;
    struct visit visit = {.options = options};
    bool traced =
        capture_open(&capture, options->input) && visit_draws(&capture, &visit, trace_vertex);
    capture_close(&capture);
    return traced;
}

/* ---- nan ---- */

struct first_nan {
    bool found;
    bool reaches_output;
    uint32_t n; /* which of the draw's vertices */
    struct vs_step step;
};

static bool has_nan(const union vs_vector *vector, uint32_t mask)
{
    bool found = false;
    for (int lane = 0; lane < 4; lane++)
        found |= (mask >> lane & 1) && isnan(vector->f[lane]);
    return found;
}

static void watch_for_nan(void *context, const struct vs_step *step)
{
    struct first_nan *nan = context;
    if (!nan->found && has_nan(&step->result, step->lanes_written)) {
        nan->found = true;
        nan->step = *step;
    }
}

static struct first_nan watch_vertex(struct visit *visit, uint32_t n)
{
    struct registers *registers = &visit->registers;
    struct first_nan nan = {.n = n};
    vs_capture_vertex(visit->draw, n, registers->inputs);
    vs_trace(registers->program, registers->inputs, registers->constants, registers->outputs,
             watch_for_nan, &nan);
    for (uint32_t i = 0; nan.found && i < VS_MAX_OUTPUTS; i++)
        nan.reaches_output |=
            has_nan(&registers->outputs[i], vs_program_info(registers->program)->lanes_written[i]);
    return nan;
}

/* An instruction may only have passed on one of these. */
static void print_given_nans(const struct registers *registers)
{
    const struct vs_program_info *info = vs_program_info(registers->program);
    for (uint32_t i = 0; i < VS_MAX_INPUTS; i++) {
        if ((info->inputs_read >> i & 1) && has_nan(&registers->inputs[i], ALL_LANES)) {
            fputs("from the game: ", stdout);
            print_register(registers, VS_BANK_INPUTS, i);
        }
    }
    for (uint32_t i = 0; i < readable_constants(info); i++) {
        if (has_nan(&registers->constants[i], ALL_LANES)) {
            fputs("from the game: ", stdout);
            print_register(registers, VS_BANK_CONSTANTS, i);
        }
    }
}

static bool find_nan(struct visit *visit)
{
    struct first_nan shown = {0};
    uint32_t vertices = 0, in_outputs = 0;
    for (uint32_t n = 0; n < visit->draw->vertex_count; n++) {
        struct first_nan nan = watch_vertex(visit, n);
        vertices += nan.found;
        in_outputs += nan.reaches_output;
        /* A NaN that nothing uses is seldom the one that is sought. */
        if (nan.found + nan.reaches_output > shown.found + shown.reaches_output)
            shown = nan;
    }
    if (!shown.found)
        return true;
    visit->findings++;
    printf("draw %" PRIu64 ", shader %016" PRIx64 ": a NaN in %" PRIu32 " of %" PRIu32
           " vertices, and in the outputs of %" PRIu32 "\n",
           draw_number(visit), draw_shader_hash(visit->draw), vertices, visit->draw->vertex_count,
           in_outputs);
    printf("vertex %" PRIu64 " first has one at instruction %zu:\n",
           vertex_number(visit->draw, shown.n), shown.step.instruction);
    print_step(&visit->registers, visit->draw->tokens, &shown.step);
    vs_capture_vertex(visit->draw, shown.n, visit->registers.inputs);
    print_given_nans(&visit->registers);
    return true;
}

bool command_nan(const struct options *options)
{
    struct capture capture;
    struct visit visit = {.options = options};
    bool searched =
        capture_open(&capture, options->input) && visit_draws(&capture, &visit, find_nan);
    if (searched && visit.findings == 0)
        puts("no instruction gives a NaN");
    capture_close(&capture);
    return searched;
}
