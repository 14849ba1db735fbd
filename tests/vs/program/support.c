#include "support.h"

#include <stdio.h>

void assert_contains(const char *text, const char *part)
{
    if (!strstr(text, part))
        fail_msg("\"%s\" does not contain \"%s\"", text, part);
}

static void *allocate(size_t size)
{
    void *memory = malloc(size ? size : 1);
    if (!memory)
        abort();
    return memory;
}

void *exact_copy(const void *bytes, size_t size)
{
    return memcpy(allocate(size), bytes, size);
}

char *repeat(const char *before, const char *middle, size_t count, const char *after)
{
    const char *number = strstr(middle, "%d");
    char *text =
        allocate(strlen(before) + count * (strlen(middle) + (number ? 10 : 0)) + strlen(after) + 1);
    char *end = stpcpy(text, before);
    for (size_t i = 0; i < count; i++) {
        if (number)
            end += sprintf(end, "%.*s%zu%s", (int)(number - middle), middle, i, number + 2);
        else
            end = stpcpy(end, middle);
    }
    stpcpy(end, after);
    return text;
}

static enum vs_status include(void *context, const char *name, const char *from,
                              struct vs_file *file, struct vs_error *error)
{
    for (const struct included *at = context; at->path; at++) {
        if (strcmp(at->path, name) == 0) {
            *file = (struct vs_file){at->path, at->text, strlen(at->text)};
            return VS_OK;
        }
    }
    snprintf(error->message, sizeof error->message, "nothing of that name beside %s", from);
    return VS_ERROR_MALFORMED;
}

struct vs_assemble_options including(const struct included *files)
{
    return (struct vs_assemble_options){.include = include, .context = (void *)files};
}

struct vs_assembly *assemble(const char *text, const struct vs_assemble_options *options)
{
    struct vs_assembly *assembly;
    struct vs_text_error error;
    if (vs_assemble(&(struct vs_file){"main", text, strlen(text)}, options, &assembly, &error) !=
        VS_OK)
        fail_msg("%u:%u: %s\n%s", error.place.line, error.place.column, error.message,
                 error.place.excerpt);
    return assembly;
}

struct vs_program *program_of(const char *text)
{
    struct vs_assembly *assembly = assemble(text, NULL);
    size_t count;
    const uint32_t *tokens = vs_assembly_tokens(assembly, &count);
    struct vs_program *program;
    assert_int_equal(vs_program_decode(tokens, count, &program, NULL), VS_OK);
    vs_assembly_free(assembly);
    return program;
}

static void assert_gives(const char *text, const struct vs_assemble_options *options,
                         const uint32_t *expected, size_t expected_count)
{
    struct vs_assembly *assembly = assemble(text, options);
    size_t count;
    const uint32_t *tokens = vs_assembly_tokens(assembly, &count);
    for (size_t i = 0; i < count && i < expected_count; i++) {
        if (tokens[i] != expected[i])
            fail_msg("token %zu is 0x%08x, not 0x%08x, in\n%.500s", i, tokens[i], expected[i],
                     text);
    }
    assert_int_equal(count, expected_count);
    vs_assembly_free(assembly);
}

void assert_tokens(const char *text, const uint32_t *tokens, size_t count)
{
    assert_gives(text, NULL, tokens, count);
}

void assert_same_shader(const char *text, const struct vs_assemble_options *options,
                        const char *plain)
{
    struct vs_assembly *expected = assemble(plain, NULL);
    size_t count;
    const uint32_t *tokens = vs_assembly_tokens(expected, &count);
    assert_gives(text, options, tokens, count);
    vs_assembly_free(expected);
}

void assert_refused(const struct refusal *refusal, const struct vs_assemble_options *options,
                    enum vs_status status)
{
    struct vs_file file = {"main", refusal->text, strlen(refusal->text)};
    struct vs_assembly *assembly;
    struct vs_text_error error = {0};
    enum vs_status actual = vs_assemble(&file, options, &assembly, &error);
    char place[sizeof error.place.path + 32];
    snprintf(place, sizeof place, "%s:%u:%u", error.place.path, error.place.line,
             error.place.column);
    if (actual != status || (refusal->place && strcmp(place, refusal->place) != 0) ||
        !strstr(error.message, refusal->message))
        fail_msg("status %d at %s: %s\nwanted %d at %s: %s\nin %.300s", actual, place,
                 error.message, status, refusal->place ? refusal->place : "any place",
                 refusal->message, refusal->text);
    assert_null(assembly);
}

bool memory_write(void *context, const void *bytes, size_t size)
{
    struct memory_file *file = context;
    if (size > (file->room ? file->room : sizeof file->bytes) - file->size)
        return false;
    memcpy(file->bytes + file->size, bytes, size);
    file->size += size;
    return true;
}

size_t memory_read(void *context, void *bytes, size_t size)
{
    struct memory_file *file = context;
    if (size > file->size - file->read)
        size = file->size - file->read;
    memcpy(bytes, file->bytes + file->read, size);
    file->read += size;
    return size;
}
