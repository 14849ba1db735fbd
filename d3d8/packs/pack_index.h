/* Which files in the folder of `replace_textures` are for which hash, by their names and by any
 * texmod.def. It reads no picture. */
#ifndef D3D8SW_PACKS_PACK_INDEX_H
#define D3D8SW_PACKS_PACK_INDEX_H

#include "base/files.h"
#include "base/map.h"

struct pack_file {
    struct pack_file *next;          /* for this hash, in reverse alphabetical order */
    struct pack_file *next_for_path; /* a texmod.def may give one file several hashes */
    uint32_t hash;
    char path[]; /* inside the folder. The file may be gone */
};

/* All zeros is an empty one. */
struct pack_index {
    const char *folder;
    struct watch *watch;
    struct map by_hash, by_path;
    bool lacks_listed_files; /* a texmod.def names a file that may yet come */
    bool has_long_hashes;
    bool is_quiet; /* faults have been reported already */
};

void pack_index_open(struct pack_index *index, const char *folder);
void pack_index_close(struct pack_index *index);

static inline const struct pack_file *pack_index_find(const struct pack_index *index, uint32_t hash)
{
    return map_get(&index->by_hash, hash);
}

/* A path inside the folder, as base/files.h takes it. */
void pack_index_full_path(const struct pack_index *index, const char *path,
                          char full[FILE_PATH_SIZE]);

typedef void pack_index_listener(void *context, uint32_t hash);

/* Call it for each frame. It names each hash whose files may have changed. */
void pack_index_poll(struct pack_index *index, pack_index_listener *changed, void *context);

#endif
