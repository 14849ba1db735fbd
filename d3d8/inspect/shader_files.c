#include "inspect/shader_files.h"

#include <d3d8sw/vs_text.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/call.h"
#include "base/files.h"
#include "base/settings.h"

enum { PATH_SIZE = 2 * SETTINGS_PATH_SIZE };

static void name_file(const struct vertex_shader *shader, const char *folder, char path[PATH_SIZE])
{
    snprintf(path, PATH_SIZE, "%s\\%016" PRIx64 ".vsh", folder,
             vs_hash(shader->function, shader->function_count));
}

/* ---- Dumping ---- */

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
    char path[PATH_SIZE];
    struct vs_text text;

    if (!folder[0])
        return;
    name_file(shader, folder, path);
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

/* ---- Replacing ---- */

struct included_file {
    char path[PATH_SIZE];
    void *bytes;
};

static enum vs_status include_file(void *context, const char *name, const char *from,
                                   struct vs_file *file, struct vs_error *error)
{
    struct included_file *included = context;
    char path[PATH_SIZE];
    size_t folder = file_path_is_absolute(name) ? 0 : strlen(from);

    while (folder && !strchr("\\/", from[folder - 1]))
        folder--;
    snprintf(path, sizeof(path), "%.*s%s", (int)folder, from, name);
    memcpy(included->path, path, sizeof(path));
    free(included->bytes);
    included->bytes = file_load(path, VS_MAX_TEXT_BYTES, &file->size);
    if (!included->bytes) {
        snprintf(error->message, sizeof(error->message), "%s", file_last_error().text);
        return VS_ERROR_ARGUMENT;
    }
    file->path = included->path;
    file->bytes = included->bytes;
    return VS_OK;
}

static void report(const char *path, const struct vs_place *place, const char *problem)
{
    static const char outcome[] = "the game's own shader runs";

    if (place->line)
        log_alert("%s:%u:%u: %s; %s", place->path, place->line, place->column, problem, outcome);
    else
        log_alert("%s: %s; %s", path, problem, outcome);
}

static void adopt(struct vertex_shader *shader, const char *path, struct vs_assembly *assembly)
{
    const DWORD *tokens = (const DWORD *)vs_assembly_tokens(assembly, &(size_t){0});
    struct vs_error error;

    if (vertex_shader_load(shader, tokens, &error) == VS_OK)
        log_info("%s runs in place of the game's shader", path);
    else
        report(path, &(struct vs_place){.line = 0}, error.message);
    vs_assembly_free(assembly);
}

void shader_files_replace(struct vertex_shader *shader)
{
    const char *folder = settings_get()->replace_shaders;
    char path[PATH_SIZE];
    size_t size;

    if (!folder[0])
        return;
    name_file(shader, folder, path);
    void *bytes = file_load(path, VS_MAX_TEXT_BYTES, &size);
    if (!bytes) {
        static bool alerted;
        if (!file_was_missing()) {
            report(path, &(struct vs_place){.line = 0}, file_last_error().text);
        } else if (!alerted && !file_exists(folder)) {
            alerted = true;
            log_alert("replace_shaders: there is no folder %s", folder);
        }
        return;
    }

    struct included_file included = {.bytes = NULL};
    const struct vs_assemble_options options = {.include = include_file, .context = &included};
    struct vs_assembly *assembly;
    struct vs_text_error error;
    if (vs_load(&(struct vs_file){path, bytes, size}, &options, &assembly, &error) == VS_OK)
        adopt(shader, path, assembly);
    else
        report(path, &error.place, error.message);
    free(included.bytes);
    free(bytes);
}
