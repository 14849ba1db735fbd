/* Whatever declaration the decoder accepts, every executor must fetch by alike. */
#include "support/fuzz.h"

/* Shows each input of the set, in the output of the same number. */
static bool inputs_agree(struct random *random, struct vs_layout *layout, uint32_t inputs)
{
    struct vs_instruction moves[VS_MAX_INPUTS];
    struct vs_program program = {.info = {VS_PROFILE_4_0, .inputs_read = inputs},
                                 .instructions = moves};

    for (uint32_t n = 0; n < VS_MAX_INPUTS; n++) {
        if (!(inputs >> n & 1))
            continue;
        moves[program.instruction_count++] = move_input(VS_FILE_OUTPUT, n);
        program.info.lanes_written[n] = 15;
    }
    random_outputs(random, &program, layout);
    return executors_agree(random, &program, layout, FUZZ_VERTICES);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    size_t count = size / sizeof(uint32_t);
    uint32_t *tokens = fuzz_tokens(data, count);
    struct vs_declaration declaration;
    struct vs_error error;

    if (vs_declaration_decode(tokens, count, &declaration, &error) == VS_OK) {
        struct random random = random_seeded(vs_hash(tokens, count));
        struct vs_layout layout = {.from_streams = declaration.from_streams};

        memcpy(layout.inputs, declaration.inputs, sizeof(layout.inputs));
        if (!inputs_agree(&random, &layout, layout.from_streams | declaration.generated_uvs))
            abort();
    }
    free(tokens);
    return 0;
}
