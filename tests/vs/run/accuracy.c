/* The instructions that approximate, against the C library in double precision. */
#include "support/shader.h"

#include <math.h>

enum { SAMPLES = 20000 };

struct sweep {
    const char *text; /* leaves the result in oPos.z */
    double (*exact)(double);
    double from, to;
    bool geometric;
    double relative, absolute; /* the error may reach either */
};

static void check_sweep(const struct sweep *sweep)
{
    static float inputs[SAMPLES];
    static union vs_vector outputs[SAMPLES];
    static const union vs_vector constants[VS_1_CONSTANTS] = {{.f = {1, 0, 0, 100}}};
    const struct vs_stream streams[VS_MAX_STREAMS] = {{inputs, sizeof(inputs), sizeof(float)}};
    struct vs_program *program = assemble(sweep->text);
    struct vs_layout layout = plain_layout(1, VS_OUTPUT_POSITION);
    struct variant variants[MAX_VARIANTS];

    layout.inputs[0].type = VS_INPUT_FLOAT1;
    for (int i = 0; i < SAMPLES; i++) {
        double part = (double)i / (SAMPLES - 1);
        inputs[i] = (float)(sweep->geometric ? sweep->from * pow(sweep->to / sweep->from, part)
                                             : sweep->from + (sweep->to - sweep->from) * part);
    }
    for (size_t v = list_variants(variants); v--;) {
        struct vs_kernel *kernel = kernel_for(program, &layout, &variants[v]);

        vs_kernel_run(kernel,
                      &(struct vs_batch){streams, constants, .count = SAMPLES, .output = outputs});
        for (int i = 0; i < SAMPLES; i++) {
            double exact = sweep->exact(inputs[i]), found = outputs[i].f[2];
            if (!(fabs(found - exact) <= fmax(sweep->absolute, sweep->relative * fabs(exact))))
                fail_msg("%s: %.9g gives %.9g, not %.9g", variants[v].name, (double)inputs[i],
                         found, exact);
        }
        vs_kernel_free(kernel);
    }
    vs_program_free(program);
}

static double reciprocal(double x)
{
    return 1 / x;
}

static double reciprocal_root(double x)
{
    return 1 / sqrt(x);
}

static double hundredth_power(double x)
{
    return pow(x, 100);
}

static void rcp_and_rsq_have_22_bits(void **state)
{
    (void)state;
    check_sweep(
        &(struct sweep){"vs.1.1\nrcp oPos, v0.x", reciprocal, 1e-37, 1e37, true, 0x1p-22, 0});
    check_sweep(
        &(struct sweep){"vs.1.1\nrsq oPos, v0.x", reciprocal_root, 1e-37, 1e38, true, 0x1p-22, 0});
}

static void exp_has_21_bits(void **state)
{
    (void)state;
    check_sweep(&(struct sweep){"vs.1.1\nexp oPos, v0.x", exp2, -126, 127.9999, false, 0x1p-21, 0});
    check_sweep(&(struct sweep){"vs.1.1\nexpp oPos, v0.x", exp2, -1, 1, false, 0x1p-21, 0});
}

static void log_has_21_bits(void **state)
{
    (void)state;
    check_sweep(
        &(struct sweep){"vs.1.1\nlog oPos, v0.x", log2, 2e-38, 3e38, true, 0x1p-21, 0x1p-21});
    check_sweep(&(struct sweep){"vs.1.1\nlogp oPos, v0.x", log2, 0.5, 2, false, 0, 0x1p-21});
}

static void lit_is_far_closer_than_a_colour_step(void **state)
{
    (void)state;
    check_sweep(&(struct sweep){"vs.1.1\nmov r0, c0\nmov r0.y, v0.x\nlit oPos, r0", hundredth_power,
                                0.001, 1, false, 0, 0x1p-18});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rcp_and_rsq_have_22_bits),
        cmocka_unit_test(exp_has_21_bits),
        cmocka_unit_test(log_has_21_bits),
        cmocka_unit_test(lit_is_far_closer_than_a_colour_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
