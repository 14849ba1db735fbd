/* Any file as a capture. Its checksums are mended first, or no change would get past them. */
#include "capture/format.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

struct input {
    const uint8_t *bytes;
    size_t size;
};

static size_t read_input(void *context, void *bytes, size_t size)
{
    struct input *input = context;
    size_t count = size < input->size ? size : input->size;
    memcpy(bytes, input->bytes, count);
    input->bytes += count;
    input->size -= count;
    return count;
}

static void mend_checksums(uint32_t *words, size_t count)
{
    enum { RECORD_HEADER = 2, CHECKSUM = 2 };
    size_t at = sizeof(struct vs_capture_header) / sizeof *words;
    while (at + RECORD_HEADER + CHECKSUM <= count &&
           words[at + 1] <= count - at - RECORD_HEADER - CHECKSUM) {
        size_t length = words[at + 1];
        uint64_t hash = vs_hash(&words[at + RECORD_HEADER], length);
        at += RECORD_HEADER + length;
        memcpy(&words[at], &hash, sizeof hash);
        at += CHECKSUM;
    }
}

static void shade(const struct vs_captured_draw *draw, uint32_t n)
{
    union vs_vector inputs[VS_MAX_INPUTS], outputs[VS_MAX_OUTPUTS];
    vs_capture_vertex(draw, n, inputs);
    vs_trace(draw->program, inputs, draw->constants, outputs, NULL, NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    uint32_t *words = malloc(size + 1);
    if (!words)
        abort();
    memcpy(words, data, size);
    mend_checksums(words, size / sizeof *words);

    struct input input = {(const uint8_t *)words, size};
    struct vs_capture_reader *reader;
    const struct vs_captured_draw *draw;
    if (vs_capture_open(read_input, &input, &reader, NULL) == VS_OK) {
        while (vs_capture_next(reader, &draw, NULL) == VS_OK && draw) {
            shade(draw, 0);
            shade(draw, draw->vertex_count - 1);
        }
    }
    vs_capture_close(reader);
    free(words);
    return 0;
}
