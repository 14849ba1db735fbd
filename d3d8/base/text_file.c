#include "base/text_file.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/files.h"

/* Notepad's "ANSI" is this system's code page, which the library cannot know. */
static enum vs_status decode(const void *bytes, size_t size, struct vs_text *text,
                             struct vs_error *error)
{
    enum vs_status status = vs_text_decode(bytes, size, text, error);
    wchar_t *wide = status == VS_OK && text->code_page ? malloc((size + 1) * sizeof *wide) : NULL;

    if (wide) {
        int length = MultiByteToWideChar(CP_ACP, 0, bytes, (int)size, wide + 1, (int)size);
        wide[0] = 0xfeff;
        vs_text_free(text);
        status = vs_text_decode(wide, ((size_t)length + 1) * sizeof *wide, text, error);
        text->code_page = true;
        free(wide);
    }
    return status;
}

enum text_file_result text_file_load(const char *path, size_t limit, struct vs_text *text,
                                     struct vs_error *error)
{
    size_t size;
    void *bytes = file_load(path, limit, &size);

    if (!bytes) {
        const bool is_missing = file_was_missing();
        snprintf(error->message, sizeof(error->message), "%s", file_last_error().text);
        return is_missing ? TEXT_FILE_MISSING : TEXT_FILE_FAILED;
    }
    const enum vs_status status = decode(bytes, size, text, error);
    free(bytes);
    if (status == VS_OK)
        return TEXT_FILE_OK;
    vs_text_free(text);
    return TEXT_FILE_FAILED;
}
