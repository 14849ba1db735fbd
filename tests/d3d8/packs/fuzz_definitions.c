/* Whatever a texmod.def or a file's name holds, reading it ends, and stays inside the text. */
#include "packs/texmod.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    for (struct span text = {(const char *)data, size}; text.size;) {
        const struct span before = text;
        const struct texmod_line line = texmod_take_line(&text);
        if (text.size >= before.size)
            abort();
        if (line.kind != TEXMOD_ENTRY)
            continue;
        if (!line.path.size || line.path.start < before.start ||
            line.path.start + line.path.size > text.start)
            abort();

        char *name = calloc(1, line.path.size + 1);
        if (name)
            texmod_read_name(memcpy(name, line.path.start, line.path.size), &(uint32_t){0});
        free(name);
    }
    return 0;
}
