/* Whatever function the decoder accepts, every executor must run alike. */
#include "support/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    size_t count = size / sizeof(uint32_t);
    uint32_t *tokens = fuzz_tokens(data, count);
    struct vs_program *program;
    struct vs_error error;

    if (vs_program_decode(tokens, count, &program, &error) == VS_OK) {
        struct random random = random_seeded(vs_hash(tokens, count));
        struct vs_layout layout = {0};

        random_inputs(&random, &layout);
        random_outputs(&random, program, &layout);
        if (!executors_agree(&random, program, &layout, FUZZ_VERTICES))
            abort();
        vs_program_free(program);
    }
    free(tokens);
    return 0;
}
