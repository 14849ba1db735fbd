#include "inspect/replace.h"

#include <d3d8sw/vs_text.h>
#include <stdio.h>
#include <string.h>

#include "base/call.h"
#include "base/files.h"
#include "base/game_memory.h"
#include "base/map.h"
#include "inspect/includes.h"
#include "inspect/shader_files.h"
#include "inspect/shader_folder.h"

enum { PROBLEM_SIZE = 1024 };

/* What replaces one of the game's functions. It exists even if no file does. */
struct replacement {
    uint64_t hash;
    struct vertex_shader *shaders; /* all that have this function */
    struct included_file **includes;
    size_t include_count;
    bool has_changed_file;
    uint32_t *last_good;

    char *problem;
    struct replacement *older_broken;
};

static struct map replacements; /* by hash */
static struct replacement *newest_broken;

/* ---- Reading ---- */

struct reading {
    struct replacement *replacement;
    char path[SHADER_PATH_SIZE], included_path[SHADER_PATH_SIZE];
    void *included;

    bool is_missing;              /* or only an unedited dump */
    struct vs_assembly *assembly; /* NULL if the file is missing or broken */
    struct vs_text_error error;
};

/* A missing file is watched too, since the modder may be about to make it. */
static void *load_include(struct replacement *replacement, const char *path, size_t *size)
{
    struct included_file *file = includes_watch(path);
    struct included_file **includes = realloc(
        replacement->includes, (replacement->include_count + 1) * sizeof(struct included_file *));

    if (includes) {
        replacement->includes = includes;
        includes[replacement->include_count++] = file;
    }
    void *bytes = file_load(path, VS_MAX_TEXT_BYTES, size);
    if (!bytes && GetLastError() == ERROR_SHARING_VIOLATION)
        includes_retry(file);
    return bytes;
}

static size_t folder_length(const char *path)
{
    return (size_t)(file_name_of(path) - path);
}

static enum vs_status include_file(void *context, const char *name, const char *from,
                                   struct vs_file *file, struct vs_error *error)
{
    struct reading *reading = context;
    char path[SHADER_PATH_SIZE];

    snprintf(path, sizeof(path), "%.*s%s",
             file_path_is_absolute(name) ? 0 : (int)folder_length(from), from, name);
    memcpy(reading->included_path, path, sizeof(path));
    free(reading->included);
    reading->included = load_include(reading->replacement, path, &file->size);
    if (!reading->included) {
        snprintf(error->message, sizeof(error->message), "%s", file_last_error().text);
        return VS_ERROR_ARGUMENT;
    }
    file->path = reading->included_path;
    file->bytes = reading->included;
    return VS_OK;
}

static bool is_unedited(const struct reading *reading)
{
    const struct vertex_shader *shader = reading->replacement->shaders;
    size_t count;
    const uint32_t *tokens = vs_assembly_tokens(reading->assembly, &count);

    return shader && count == shader->function_count &&
           !memcmp(tokens, shader->function, count * sizeof(*tokens));
}

static void read_file(struct replacement *replacement, const char *name, struct reading *reading)
{
    const struct vs_assemble_options options = {.include = include_file, .context = reading};
    size_t size;

    *reading = (struct reading){.replacement = replacement};
    snprintf(reading->path, sizeof(reading->path), "%s\\%s", settings_get()->replace_shaders, name);
    void *bytes = file_load(reading->path, VS_MAX_TEXT_BYTES, &size);
    if (bytes) {
        vs_load(&(struct vs_file){reading->path, bytes, size}, &options, &reading->assembly,
                &reading->error);
    } else if (!(reading->is_missing = file_was_missing())) {
        const bool is_held = GetLastError() == ERROR_SHARING_VIOLATION;
        snprintf(reading->error.message, sizeof(reading->error.message), "%s",
                 file_last_error().text);
        if (is_held)
            shader_folder_retry(name);
    }
    free(reading->included);
    free(bytes);
    if (reading->assembly && is_unedited(reading)) {
        vs_assembly_free(reading->assembly);
        reading->assembly = NULL;
        reading->is_missing = true;
    }
}

/* Reads the first of its files that is there and is no unedited dump. The caller frees the
 * assembly. Returns the files that come after that one. */
static const struct shader_file *read_replacement(struct replacement *replacement,
                                                  struct reading *reading)
{
    const struct shader_file *file = shader_folder_other_files(replacement->hash);

    replacement->include_count = 0;
    read_file(replacement, shader_file_name(replacement->hash).text, reading);
    for (; file && reading->is_missing; file = file->next)
        read_file(replacement, file->path, reading);
    return file;
}

/* ---- Problems ---- */

static void forget_problem(struct replacement *replacement)
{
    struct replacement **link = &newest_broken;

    if (!replacement->problem)
        return;
    while (*link != replacement)
        link = &(*link)->older_broken;
    *link = replacement->older_broken;
    free(replacement->problem);
    replacement->problem = NULL;
}

/* Some games make a shader anew for each frame, so a problem is told only when it is new. */
static void report(const struct reading *reading, const char *outcome)
{
    struct replacement *replacement = reading->replacement;
    const struct vs_place *place = &reading->error.place;
    const char *path = place->line ? place->path : reading->path;
    const size_t folder = folder_length(path);
    char position[32] = "", problem[PROBLEM_SIZE];

    if (place->line)
        snprintf(position, sizeof(position), ":%u:%u", place->line, place->column);
    snprintf(problem, sizeof(problem), "%.512s%s: %s", path + folder, position,
             reading->error.message);
    if (replacement->problem && !strcmp(replacement->problem, problem))
        return;

    log_alert("%.*s%s; %s", (int)folder, path, problem, outcome);
    forget_problem(replacement);
    if ((replacement->problem = malloc(strlen(problem) + 1))) {
        memcpy(replacement->problem, problem, strlen(problem) + 1);
        replacement->older_broken = newest_broken;
        newest_broken = replacement;
    }
}

const char *replace_problem(void)
{
    return newest_broken ? newest_broken->problem : "";
}

/* ---- Replacing ---- */

static bool runs(const struct vertex_shader *shader, const uint32_t *tokens, size_t count)
{
    return shader->program.token_count == count &&
           !memcmp(shader->program.tokens, tokens, count * sizeof(*tokens));
}

static bool is_replaced(const struct vertex_shader *shader)
{
    return !runs(shader, shader->function, shader->function_count);
}

/* Shaders that share a function may differ in their inputs, so it can suit one and not another. */
static bool adopt(struct reading *reading, struct vertex_shader *shader)
{
    struct vs_error error;
    size_t count;

    if (!reading->assembly)
        return false;
    const uint32_t *tokens = vs_assembly_tokens(reading->assembly, &count);
    if (!runs(shader, tokens, count) &&
        vertex_shader_load(shader, (const DWORD *)tokens, &error) != VS_OK) {
        vs_assembly_explain(reading->assembly, &error, &reading->error);
        return false;
    }
    return true;
}

static void keep_as_last_good(const struct reading *reading)
{
    struct replacement *replacement = reading->replacement;
    size_t count;
    const uint32_t *tokens = vs_assembly_tokens(reading->assembly, &count);

    free(replacement->last_good);
    replacement->last_good = game_memory_copy_tokens((const DWORD *)tokens, count);
}

static void withdraw(struct replacement *replacement)
{
    struct vs_error error;

    forget_problem(replacement);
    if (!replacement->last_good)
        return;
    free(replacement->last_good);
    replacement->last_good = NULL;
    log_info("%s has no edited file any more; the game's own shader runs",
             shader_file_name(replacement->hash).text);
    for (struct vertex_shader *shader = replacement->shaders; shader; shader = shader->next)
        if (vertex_shader_load(shader, (const DWORD *)shader->function, &error) != VS_OK)
            log_alert("the last replacement for %s still runs: %s",
                      shader_file_name(replacement->hash).text, error.message);
}

static void log_adoption(const char *path, const struct shader_file *passed_over)
{
    log_info("%s runs in place of the game's shader", path);
    for (; passed_over; passed_over = passed_over->next)
        log_info("%s\\%s is for the same shader, and is not used", settings_get()->replace_shaders,
                 passed_over->path);
}

static bool writes_position(const struct vertex_shader *shader)
{
    return vs_program_info(shader->program.code)->lanes_written[VS_OUTPUT_POSITION];
}

/* For the first shader alone, which is new, or for all of them. */
static void refresh(struct replacement *replacement, bool for_all)
{
    struct vertex_shader *shader = replacement->shaders, *adopter = NULL, *refused = NULL;
    struct reading reading;
    const struct shader_file *passed_over = read_replacement(replacement, &reading);

    if (reading.is_missing) {
        withdraw(replacement);
        return;
    }
    for (; shader; shader = for_all ? shader->next : NULL)
        *(adopt(&reading, shader) ? &adopter : &refused) = shader;
    if (adopter) {
        if (for_all || !replacement->last_good)
            log_adoption(reading.path, passed_over);
        keep_as_last_good(&reading);
    }
    if (refused && !for_all && replacement->last_good)
        vertex_shader_load(refused, (const DWORD *)replacement->last_good, &(struct vs_error){0});

    if (refused || !reading.assembly) {
        const bool runs_last_good = refused ? is_replaced(refused) : replacement->last_good != NULL;
        report(&reading,
               runs_last_good ? "the last good version runs" : "the game's own shader runs");
    } else if (adopter && !writes_position(adopter)) {
        reading.error = (struct vs_text_error){.message = "warning: it writes no oPos"};
        report(&reading, "it runs, but its triangles have no position");
    } else if (for_all || !replacement->shaders->next) {
        forget_problem(replacement);
    }
    vs_assembly_free(reading.assembly);
}

static struct replacement *find_replacement(uint64_t hash)
{
    struct replacement *replacement = map_get(&replacements, hash);

    if (replacement || !(replacement = calloc(1, sizeof(*replacement))))
        return replacement;
    replacement->hash = hash;
    if (map_add(&replacements, hash, replacement))
        return replacement;
    free(replacement);
    return NULL;
}

void replace_shader(struct vertex_shader *shader)
{
    if (!settings_get()->replace_shaders[0])
        return;

    struct replacement *replacement =
        find_replacement(vs_hash(shader->function, shader->function_count));
    if (!replacement) {
        log_alert("replace_shaders: out of memory; the game's own shader runs");
        return;
    }
    vertex_shader_enlist(shader, &replacement->shaders);
    refresh(replacement, false);
}

static void note_changed_file(uint64_t hash)
{
    struct replacement *replacement = map_get(&replacements, hash);

    if (replacement)
        replacement->has_changed_file = true;
}

static bool take_changes(struct replacement *replacement)
{
    bool has_changed = replacement->has_changed_file;

    replacement->has_changed_file = false;
    for (size_t i = 0; i < replacement->include_count; i++)
        has_changed |= includes_has_changed(replacement->includes[i]);
    return has_changed;
}

void replace_catch_up(void)
{
    const bool has_changed_includes = includes_poll();
    const struct map_entry *entry;

    if (!shader_folder_poll(note_changed_file) && !has_changed_includes)
        return;
    for (size_t cursor = 0; (entry = map_next(&replacements, &cursor));)
        if (take_changes(entry->value))
            refresh(entry->value, true);
}

static void destroy_replacement(void *object)
{
    struct replacement *replacement = object;

    free(replacement->problem);
    free(replacement->last_good);
    free(replacement->includes);
    free(replacement);
}

void replace_tidy(void)
{
    const struct map_entry *entry;

    for (size_t cursor = 0; (entry = map_next(&replacements, &cursor));)
        if (((const struct replacement *)entry->value)->shaders)
            return;
    newest_broken = NULL;
    map_clear(&replacements, destroy_replacement);
    shader_folder_close();
    includes_stop();
}
