#include "shader_file.h"

#include "capture_file.h"
#include "files.h"
#include "report.h"
#include "system.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* ---- Includes ---- */

struct includer {
    const struct strings *folders;
    char path[4096];
    struct contents contents;
};

static bool is_absolute(const char *name)
{
    return name[0] == '/' || name[0] == '\\' || (name[0] && name[1] == ':');
}

static size_t folder_length(const char *path)
{
    size_t length = strlen(path);
    while (length > 0 && path[length - 1] != '/' && path[length - 1] != '\\')
        length--;
    return length;
}

/* Shaders come from Windows, so a name may have backslashes, and any letter case. */
static FILE *open_in(struct includer *includer, const char *folder, size_t length, const char *name)
{
    bool separate = length > 0 && folder[length - 1] != '/' && folder[length - 1] != '\\';
    int needed = snprintf(includer->path, sizeof includer->path, "%.*s%s%s", (int)length, folder,
                          separate ? "/" : "", name);
    if (needed < 0 || (size_t)needed >= sizeof includer->path) {
        errno = ENAMETOOLONG;
        return NULL;
    }
    for (char *at = includer->path + length; (at = strchr(at, '\\'));)
        *at = '/';
    system_match_case(includer->path);
    return system_open(includer->path, false);
}

static FILE *find_include(struct includer *includer, const char *name, const char *from)
{
    if (is_absolute(name))
        return open_in(includer, "", 0, name);
    FILE *file = open_in(includer, from, folder_length(from), name);
    for (size_t i = 0;
         !file && (errno == ENOENT || errno == ENOTDIR) && i < includer->folders->count; i++) {
        const char *folder = includer->folders->items[i];
        file = open_in(includer, folder, strlen(folder), name);
    }
    return file;
}

static enum vs_status include(void *context, const char *name, const char *from,
                              struct vs_file *included, struct vs_error *error)
{
    struct includer *includer = context;
    free(includer->contents.bytes);
    includer->contents = (struct contents){0};

    FILE *file = find_include(includer, name, from);
    bool read = file && read_contents(file, &includer->contents);
    if (!read)
        snprintf(error->message, sizeof error->message, "%s",
                 errno == ENOENT ? "no such file beside this one, or in a folder given by -I"
                                 : strerror(errno));
    input_close(file);
    *included = (struct vs_file){includer->path, includer->contents.bytes, includer->contents.size};
    return read ? VS_OK : VS_ERROR_ARGUMENT;
}

/* ---- The shader ---- */

static bool load(struct shader *shader, const struct options *options, const void *bytes,
                 size_t size)
{
    struct includer includer = {.folders = &options->folders};
    struct vs_assemble_options assembler = {
        .defines = options->defines.items,
        .define_count = options->defines.count,
        .include = include,
        .context = &includer,
    };
    struct vs_text_error error;
    enum vs_status status = vs_load(&(struct vs_file){shader->name, bytes, size}, &assembler,
                                    &shader->assembly, &error);
    free(includer.contents.bytes);
    if (status != VS_OK)
        report_at(&error.place, error.message);
    return status == VS_OK;
}

static bool load_file(struct shader *shader, const struct options *options)
{
    FILE *file = input_open(options->input);
    if (!file)
        return false;
    struct contents contents;
    bool loaded = false;
    if (!read_contents(file, &contents))
        report(shader->name, "cannot read: %s", strerror(errno));
    else if (is_capture(contents.bytes, contents.size))
        report(shader->name, "this is a capture: use list, trace or nan, or --draw N for a shader");
    else
        loaded = load(shader, options, contents.bytes, contents.size);
    free(contents.bytes);
    input_close(file);
    return loaded;
}

static bool load_captured(struct shader *shader, const struct options *options)
{
    struct capture capture;
    bool loaded = capture_open(&capture, options->input) && capture_seek(&capture, options->draw) &&
                  load(shader, options, capture.draw->tokens,
                       vs_program_info(capture.draw->program)->token_count * sizeof(uint32_t));
    capture_close(&capture);
    return loaded;
}

bool shader_open(struct shader *shader, const struct options *options)
{
    *shader = (struct shader){.name = input_name(options->input)};
    if (!(options->given & OPTION_DRAW ? load_captured(shader, options)
                                       : load_file(shader, options)))
        return false;
    struct vs_error error;
    shader->tokens = vs_assembly_tokens(shader->assembly, &shader->count);
    return vs_program_decode(shader->tokens, shader->count, &shader->program, &error) == VS_OK ||
           FAIL(shader->name, "%s", error.message);
}

void shader_close(struct shader *shader)
{
    vs_program_free(shader->program);
    vs_assembly_free(shader->assembly);
}
