/* Shades one vertex with the installed library, and prints its version and the position. */
#include <d3d8sw/vs_run.h>
#include <stdio.h>

#if D3D8SW_VERSION_MAJOR == 0 && D3D8SW_VERSION_MINOR < 2
#error "the headers do not give their version"
#endif

int main(void)
{
    /* vs.1.1; add oPos, v0, c0 */
    static const uint32_t tokens[] = {0xfffe0101, 2, 0xc00f0000, 0x90e40000, 0xa0e40000, 0xffff};
    static const union vs_vector constants[VS_1_CONSTANTS] = {{.f = {10, 20, 30, 40}}};
    static const float vertex[3] = {1, 2, 3};
    float position[4];

    const struct vs_layout layout = {.from_streams = 1,
                                     .inputs = {{.type = VS_INPUT_FLOAT3}},
                                     .outputs = {[VS_OUTPUT_POSITION] = {.lanes = 4}},
                                     .output_stride = sizeof(position)};
    const struct vs_stream streams[VS_MAX_STREAMS] = {{vertex, sizeof(vertex), sizeof(vertex)}};
    const struct vs_batch batch = {
        .streams = streams, .constants = constants, .count = 1, .output = position};

    struct vs_program *program;
    struct vs_kernel *kernel;
    struct vs_error error;
    if (vs_program_decode(tokens, sizeof(tokens) / sizeof(*tokens), &program, &error) != VS_OK ||
        vs_kernel_create(program, &layout, VS_EXECUTOR_AUTO, &kernel, &error) != VS_OK) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    vs_kernel_run(kernel, &batch);
    printf("%s: %g %g %g %g\n", D3D8SW_VERSION_STRING, position[0], position[1], position[2],
           position[3]);
    vs_kernel_free(kernel);
    vs_program_free(program);
    return 0;
}
