/* Files that may hold text, bare tokens, or a DXBC container. */
#include "assembly.h"
#include "program/profiles.h"

#include <stdlib.h>
#include <string.h>

enum { DXBC_CHUNK_COUNT = 28, DXBC_CHUNK_OFFSETS = 32, CHUNK_HEADER = 8 };

static uint32_t word_at(const struct vs_file *file, size_t offset)
{
    const uint8_t *bytes = (const uint8_t *)file->bytes + offset;
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static bool has_tag(const struct vs_file *file, size_t offset, const char *tag)
{
    return memcmp((const uint8_t *)file->bytes + offset, tag, 4) == 0;
}

/* Takes in versions that we do not run, so that the decoder can name them. */
static bool is_version(uint32_t token)
{
    bool sm1 = token >> 16 >= 0xfffe && (token >> 8 & 0xff) <= 9;
    uint32_t sm4 = token & 0xffff;
    return sm1 || (token >> 16 < VS_STAGE_COUNT && (sm4 | 0x11) == 0x51);
}

static bool find_program_chunk(const struct vs_file *file, struct vs_file *chunk)
{
    if (file->size < DXBC_CHUNK_OFFSETS)
        return false;
    size_t count = word_at(file, DXBC_CHUNK_COUNT);
    for (size_t i = 0; i < count && i < (file->size - DXBC_CHUNK_OFFSETS) / 4; i++) {
        size_t start = word_at(file, DXBC_CHUNK_OFFSETS + 4 * i);
        if (start > file->size - CHUNK_HEADER ||
            !(has_tag(file, start, "SHDR") || has_tag(file, start, "SHEX")))
            continue;
        chunk->bytes = (const uint8_t *)file->bytes + start + CHUNK_HEADER;
        chunk->size = word_at(file, start + 4);
        return chunk->size <= file->size - start - CHUNK_HEADER;
    }
    return false;
}

static enum vs_status load_tokens(const struct vs_file *file, struct vs_assembly **assembly,
                                  struct vs_text_error *error)
{
    /* What lies past the limit is never read. */
    size_t count =
        file->size / 4 < VS_MAX_FUNCTION_TOKENS ? file->size / 4 : VS_MAX_FUNCTION_TOKENS;
    struct vs_assembly *loaded = calloc(1, sizeof *loaded);
    if (loaded)
        loaded->tokens = calloc(count + 1, sizeof *loaded->tokens);
    if (!loaded || !loaded->tokens) {
        vs_assembly_free(loaded);
        return VS_OUT_OF_MEMORY(error);
    }
    for (size_t i = 0; i < count; i++)
        loaded->tokens[i] = word_at(file, 4 * i);

    struct vs_program *program;
    struct vs_error cause;
    enum vs_status status = vs_program_decode(loaded->tokens, count, &program, &cause);
    if (status != VS_OK) {
        vs_assembly_free(loaded);
        return vs_fail_file(error, status, file, cause.message);
    }
    loaded->count = program->info.token_count;
    vs_program_free(program);
    *assembly = loaded;
    return VS_OK;
}

enum vs_status vs_load(const struct vs_file *file, const struct vs_assemble_options *options,
                       struct vs_assembly **assembly, struct vs_text_error *error)
{
    if (!file || !assembly || !file->bytes || file->size < 4)
        return vs_assemble(file, options, assembly, error);
    *assembly = NULL;
    if (is_version(word_at(file, 0)))
        return load_tokens(file, assembly, error);
    if (!has_tag(file, 0, "DXBC"))
        return vs_assemble(file, options, assembly, error);

    struct vs_file chunk = {.path = file->path};
    if (!find_program_chunk(file, &chunk))
        return vs_fail_file(error, VS_ERROR_MALFORMED, file,
                            "the DXBC container has no whole SHDR or SHEX chunk");
    return load_tokens(&chunk, assembly, error);
}
