#include "inspect/shader_files.h"

#include <d3d8sw/vs_text.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/call.h"
#include "base/files.h"
#include "base/settings_text.h"

enum { HASH_DIGITS = 16 };

struct shader_file_name shader_file_name(uint64_t hash)
{
    struct shader_file_name name;

    snprintf(name.text, sizeof(name.text), "%016" PRIx64 ".vsh", hash);
    return name;
}

bool shader_file_name_hash(const char *name, uint64_t *hash)
{
    struct span stem = span_of(name);

    if (strspn(name, "0123456789abcdefABCDEF") != HASH_DIGITS || !span_drop_suffix(&stem, ".vsh"))
        return false;
    *hash = strtoull(name, NULL, 16);
    return true;
}

enum { INPUT_LINE_SIZE = 48 };

/* The text alone does not say what its inputs are. */
static size_t describe_inputs(const struct vs_layout *declaration, char *text)
{
    static const char *const types[VS_INPUT_TYPE_COUNT] = {
        "FLOAT1", "FLOAT2", "FLOAT3", "FLOAT4", "D3DCOLOR", "UBYTE4", "SHORT2", "SHORT4"};
    size_t size = 0;

    for (unsigned n = 0; n < VS_MAX_INPUTS; n++) {
        const struct vs_input *input = &declaration->inputs[n];
        if (declaration->from_streams >> n & 1)
            size +=
                (size_t)snprintf(text + size, INPUT_LINE_SIZE, "; v%u: %s, stream %u, offset %u\n",
                                 n, types[input->type], input->stream, input->offset);
    }
    return size;
}

void shader_files_dump(const struct vertex_shader *shader)
{
    static bool alerted;
    const char *folder = settings_get()->dump_shaders;
    char path[SHADER_PATH_SIZE];
    struct vs_text text;

    if (!folder[0])
        return;
    snprintf(path, sizeof(path), "%s\\%s", folder,
             shader_file_name(vs_hash(shader->function, shader->function_count)).text);
    /* One that is there may have been edited. */
    if (file_exists(path))
        return;

    char *bytes = NULL;
    if (vs_disassemble(shader->function, shader->function_count, &text, NULL) == VS_OK)
        bytes = malloc((size_t)VS_MAX_INPUTS * INPUT_LINE_SIZE + text.length);
    if (bytes) {
        const size_t header = describe_inputs(&shader->declared, bytes);
        memcpy(bytes + header, text.utf8, text.length);
        if (!file_save(path, bytes, header + text.length) && !alerted) {
            alerted = true;
            log_alert("cannot write %s: %s", path, file_last_error().text);
        }
    } else {
        log_alert("cannot write %s: out of memory", path);
    }
    free(bytes);
    vs_text_free(&text);
}
