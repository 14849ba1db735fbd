#include "files.h"

#include "report.h"
#include "system.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static bool is_standard(const char *path)
{
    return strcmp(path, "-") == 0;
}

const char *input_name(const char *path)
{
    return is_standard(path) ? "<stdin>" : path;
}

FILE *input_open(const char *path)
{
    FILE *file = is_standard(path) ? stdin : system_open(path, false);
    if (!file)
        report(path, "cannot open: %s", strerror(errno));
    return file;
}

void input_close(FILE *file)
{
    if (file && file != stdin)
        fclose(file);
}

bool read_contents(FILE *file, struct contents *contents)
{
    *contents = (struct contents){0};
    for (size_t capacity = 0; contents->size == capacity && capacity <= VS_MAX_TEXT_BYTES;) {
        capacity = capacity < VS_MAX_TEXT_BYTES / 2 ? 2 * capacity + 4096 : VS_MAX_TEXT_BYTES + 1;
        char *bytes = realloc(contents->bytes, capacity);
        if (!bytes) {
            errno = ENOMEM;
            return false;
        }
        contents->bytes = bytes;
        contents->size += fread(bytes + contents->size, 1, capacity - contents->size, file);
    }
    return !ferror(file);
}

FILE *output_open(const char *path, const char *input)
{
    if (is_standard(path))
        return stdout;
    if (!is_standard(input) && system_same_file(path, input)) {
        report(path, "this is the input too, and would be lost");
        return NULL;
    }
    FILE *file = system_open(path, true);
    if (!file)
        report(path, "cannot create: %s", strerror(errno));
    return file;
}

bool output_close(FILE *file, const char *path)
{
    bool written = !ferror(file);
    /* main reports what standard output could not take. */
    if (file == stdout)
        return written;
    return (fclose(file) == 0 && written) || FAIL(path, "cannot write: %s", strerror(errno));
}

bool write_output(const char *path, const char *input, const void *bytes, size_t size)
{
    FILE *file = output_open(path, input);
    if (!file)
        return false;
    fwrite(bytes, 1, size, file);
    return output_close(file, path);
}
