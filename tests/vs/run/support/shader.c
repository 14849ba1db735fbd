#include "shader.h"

#include <d3d8sw/vs_text.h>

#include <math.h>
#include <string.h>

enum { ANY_NAN = 0x7fc00000 };

struct vs_program *assemble(const char *text)
{
    struct vs_assembly *assembly = NULL;
    struct vs_program *program = NULL;
    struct vs_text_error error;
    size_t count;

    if (vs_assemble(&(struct vs_file){NULL, text, strlen(text)}, NULL, &assembly, &error))
        fail_msg("%s\n%s", text, error.message);
    const uint32_t *tokens = vs_assembly_tokens(assembly, &count);
    assert_int_equal(vs_program_decode(tokens, count, &program, NULL), VS_OK);
    vs_assembly_free(assembly);
    return program;
}

union vs_vector parse_vector(const char *text)
{
    union vs_vector vector;
    uint32_t bits = 0;

    for (int i = 0; i < 4; i++) {
        size_t length = text ? strcspn(text, " ") : 0;
        if (length) {
            assert_true(vs_value_parse(text, length, &bits));
            text += length + strspn(text + length, " ");
        }
        vector.bits[i] = bits;
    }
    return vector;
}

void expect_vector(const void *found, const char *expected, const char *context)
{
    union vs_vector wanted = parse_vector(expected), got;

    memcpy(&got, found, sizeof(got));
    for (int i = 0; i < 4; i++)
        if (got.bits[i] != wanted.bits[i] && !(wanted.bits[i] == ANY_NAN && isnan(got.f[i])))
            fail_msg("%s: lane %d is %.9g (0x%08x); expected %s", context, i, (double)got.f[i],
                     got.bits[i], expected);
}

struct vs_layout plain_layout(uint32_t inputs, uint32_t output)
{
    struct vs_layout layout = {.from_streams = (1u << inputs) - 1, .output_stride = 16};

    for (uint32_t n = 0; n < inputs; n++)
        layout.inputs[n] = (struct vs_input){.type = VS_INPUT_FLOAT4, .offset = (uint16_t)(16 * n)};
    layout.outputs[output].lanes = 4;
    return layout;
}
