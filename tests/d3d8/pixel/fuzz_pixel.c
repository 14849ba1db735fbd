/* Whatever is accepted must translate to a valid shader that gives the same colour. */
#include "pixel_model.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    size_t count = size / sizeof(uint32_t);
    uint32_t *tokens = count ? malloc(count * sizeof *tokens) : NULL;
    struct ps_translation translation;
    struct vs_error error = {0};
    const char *fault;

    if (!tokens)
        return 0;
    memcpy(tokens, data, count * sizeof *tokens);
    if (ps_translate(tokens, count, &translation, &error) == VS_OK)
        fault = translation_fault(tokens, &translation);
    else
        fault = error.message[0] ? NULL : "a refusal has no message";
    if (fault) {
        fprintf(stderr, "%s\n", fault);
        abort();
    }
    free(translation.tokens);
    free(tokens);
    return 0;
}
