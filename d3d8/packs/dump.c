#include "packs/dump.h"

#include "base/files.h"
#include "base/log.h"
#include "packs/picture_file.h"
#include "packs/texels.h"

#include <stdio.h>

enum { MOST_DUMPS = 20000 };

struct dump_file {
    char path[FILE_PATH_SIZE];
    bool is_saved;
    struct file_error error;
};

/* TexMod names a file after the program, in capitals. */
static void name_file(const struct dumps *dumps, uint32_t hash, struct dump_file *file)
{
    static char program[MAX_PATH];
    char path[FILE_PATH_SIZE];

    if (!program[0] && file_program_path(path, sizeof(path))) {
        snprintf(program, sizeof(program), "%.*s", MAX_PATH - 1, file_name_of(path));
        for (char *letter = program; *letter; letter++)
            *letter = (char)(*letter >= 'a' && *letter <= 'z' ? *letter - 'a' + 'A' : *letter);
    }
    snprintf(file->path, sizeof(file->path), "%s\\%s_0x%08X.png", dumps->folder, program, hash);
}

static void mark_done(struct dumps *dumps, uint32_t hash)
{
    map_add(&dumps->done, hash, dumps);
}

bool dump_is_wanted(struct dumps *dumps, uint32_t hash)
{
    struct dump_file file;

    if (!dumps->folder || map_get(&dumps->done, hash))
        return false;
    name_file(dumps, hash, &file);
    if (!file_exists(file.path))
        return true;
    mark_done(dumps, hash);
    return false;
}

static void save(void *context, void *bytes, int size)
{
    struct dump_file *file = context;

    file->is_saved = file_save(file->path, bytes, (size_t)size);
    if (!file->is_saved)
        file->error = file_last_error();
}

void dump_texture(struct dumps *dumps, struct texture *texture, uint32_t hash,
                  const struct palette *palette)
{
    struct dump_file file;
    struct mip_chain chain;

    if (!dump_is_wanted(dumps, hash))
        return;
    name_file(dumps, hash, &file);
    mark_done(dumps, hash);
    const bool is_encoded =
        texels_read(texture, palette, &chain) && picture_file_encode(&chain, save, &file);
    mip_chain_free(&chain);

    if (!is_encoded) {
        log_alert("cannot write %s: there is not enough memory for %ux%u", file.path,
                  texture->images[0].width, texture->images[0].height);
    } else if (!file.is_saved) {
        log_alert("cannot write %s: %s; no more textures are dumped", file.path, file.error.text);
        dumps->folder = NULL;
    } else if (++dumps->written == MOST_DUMPS) {
        log_alert("%d textures have been dumped; start the game again for more", MOST_DUMPS);
        dumps->folder = NULL;
    }
}

void dumps_clear(struct dumps *dumps)
{
    map_clear(&dumps->done, NULL);
}
