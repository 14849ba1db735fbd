#include "packs/replacements.h"

#include "base/log.h"
#include "base/watch.h"
#include "host/texture.h"
#include "packs/load.h"
#include "packs/picture_file.h"

#include <stdlib.h>

/* Textures with one hash share a replacement if they agree in this too. */
struct original_desc {
    D3DRESOURCETYPE type;
    D3DFORMAT format;
    UINT width, height, depth, levels;
};

enum replacement_state {
    REPLACEMENT_UNREAD,
    REPLACEMENT_LOADED,
    REPLACEMENT_EVICTED,
    REPLACEMENT_UNUSABLE,     /* until its files change */
    REPLACEMENT_HOST_REFUSED, /* until then, or a Reset */
};

struct replacement {
    struct replacement *next; /* for this hash */
    struct replacement *older, *newer;
    struct original_desc original;
    enum replacement_state state;
    struct host_texture *host;
    size_t bytes;
    uint32_t last_frame;
};

/* ---- The list of loaded ones ---- */

static void unlink_loaded(struct replacements *all, const struct replacement *replacement)
{
    *(replacement->older ? &replacement->older->newer : &all->oldest) = replacement->newer;
    *(replacement->newer ? &replacement->newer->older : &all->newest) = replacement->older;
    all->loaded_bytes -= replacement->bytes;
}

static void link_as_newest(struct replacements *all, struct replacement *replacement)
{
    replacement->last_frame = all->frame;
    replacement->older = all->newest;
    replacement->newer = NULL;
    *(all->newest ? &all->newest->newer : &all->oldest) = replacement;
    all->newest = replacement;
    all->loaded_bytes += replacement->bytes;
}

static void unload(struct replacements *all, struct replacement *replacement,
                   enum replacement_state state)
{
    if (replacement->state == REPLACEMENT_LOADED) {
        unlink_loaded(all, replacement);
        host_texture_destroy(&replacement->host);
        all->sampling->is_stale = true;
    }
    replacement->state = state;
}

/* One that was evicted before cannot displace what this frame or the last has drawn. Otherwise a
 * scene that does not fit would read its files again in every frame. */
static bool make_room(struct replacements *all, const struct replacement *wanted)
{
    while (all->oldest && all->loaded_bytes + wanted->bytes > all->most_bytes) {
        if (wanted->state == REPLACEMENT_EVICTED && all->frame - all->oldest->last_frame <= 1) {
            if (!all->has_been_full)
                log_alert("a scene's replacement textures take more than %u MiB, so some of the "
                          "game's own are drawn; see texture_pack_memory",
                          (unsigned)(all->most_bytes >> 20));
            all->has_been_full = true;
            return false;
        }
        unload(all, all->oldest, REPLACEMENT_EVICTED);
    }
    return true;
}

/* ---- Loading ---- */

struct request {
    struct replacements *all;
    struct replacement *replacement;
    struct texture *original;
    const struct palette *palette;
};

/* A failure with no words is not to be reported. */
static bool read_file(const struct pack_index *index, const struct pack_file *file,
                      struct mip_chain *chain, struct problem *problem)
{
    char path[FILE_PATH_SIZE];
    size_t size;

    pack_index_full_path(index, file->path, path);
    void *bytes = file_load(path, PICTURE_FILE_MAX_BYTES, &size);
    if (!bytes && GetLastError() == ERROR_SHARING_VIOLATION) {
        watch_retry(index->watch, file->path);
        return false;
    }
    if (!bytes)
        return !file_was_missing() && PROBLEM(problem, "%s", file_last_error().text);
    const bool is_decoded = picture_file_decode(bytes, size, chain, problem);
    free(bytes);
    return is_decoded;
}

static bool install(const struct request *request, struct mip_chain *chain, struct problem *problem)
{
    struct replacement *replacement = request->replacement;
    struct replacements *all = request->all;

    if (!load_adapt(chain, request->original, problem))
        return false;
    replacement->bytes = mip_chain_size(chain);
    if (replacement->bytes > all->most_bytes)
        return PROBLEM(problem, "%ux%u is too large for texture_pack_memory, which is %u MiB",
                       chain->width, chain->height, (unsigned)(all->most_bytes >> 20));
    make_room(all, replacement);

    const HRESULT result = load_upload(chain, request->original, &replacement->host);
    if (FAILED(result)) {
        replacement->state = REPLACEMENT_HOST_REFUSED;
        return result != D3DERR_DEVICELOST &&
               PROBLEM(problem, "Direct3D 9 refuses a texture of %ux%u, with error %#x",
                       chain->width, chain->height, (unsigned)result);
    }
    replacement->state = REPLACEMENT_LOADED;
    link_as_newest(all, replacement);
    return true;
}

/* The first file that exists and is not an unedited dump decides. */
static void load(const struct request *request, const struct pack_file *file)
{
    const struct pack_index *index = &request->all->index;
    const bool is_first_load = request->replacement->state == REPLACEMENT_UNREAD;

    request->replacement->state = REPLACEMENT_UNUSABLE;
    for (bool goes_on = true; file && goes_on; file = file->next) {
        struct mip_chain chain = {0};
        struct problem problem = {""};

        if (!watch_has(index->watch, file->path))
            continue;
        const bool is_read = read_file(index, file, &chain, &problem);
        goes_on = is_read && load_is_unedited_dump(&chain, request->original, request->palette);
        if (is_read && !goes_on && install(request, &chain, &problem) && is_first_load)
            log_info("texture 0x%08X is replaced by %s\\%s", file->hash, index->folder, file->path);
        if (problem.text[0])
            log_alert("%s\\%s: %s; the game's own texture is drawn", index->folder, file->path,
                      problem.text);
        mip_chain_free(&chain);
    }
}

static struct replacement *find_or_add(struct replacements *all, const struct texture *texture,
                                       uint32_t hash)
{
    const struct image *top = &texture->images[0];
    const struct original_desc desc = {
        texture->resource.class->type, top->format_code, top->width, top->height, top->depth,
        texture->level_count};
    struct replacement *last = NULL;

    for (struct replacement *next = map_get(&all->by_hash, hash); next; next = next->next) {
        if (same_words(&next->original, &desc, sizeof(desc)))
            return next;
        last = next;
    }
    struct replacement *added = calloc(1, sizeof(*added));
    if (!added || (!last && !map_add(&all->by_hash, hash, added))) {
        free(added);
        return NULL;
    }
    added->original = desc;
    if (last)
        last->next = added;
    return added;
}

const struct replacement *replacements_use(struct replacements *replacements,
                                           struct texture *texture, uint32_t hash,
                                           const struct palette *palette)
{
    const struct pack_file *file = pack_index_find(&replacements->index, hash);
    struct replacement *replacement = file ? find_or_add(replacements, texture, hash) : NULL;

    if (!replacement)
        return NULL;
    if (replacement->state == REPLACEMENT_LOADED) {
        unlink_loaded(replacements, replacement);
        link_as_newest(replacements, replacement);
    } else if (replacement->state == REPLACEMENT_UNREAD ||
               (replacement->state == REPLACEMENT_EVICTED &&
                make_room(replacements, replacement))) {
        load(&(struct request){replacements, replacement, texture, palette}, file);
    }
    return replacement;
}

struct host_texture *replacement_texture(const struct replacement *replacement)
{
    return replacement->host;
}

/* ---- All of them ---- */

void replacements_open(struct replacements *replacements, const char *folder, uint64_t most_bytes,
                       struct sampling *sampling)
{
    replacements->sampling = sampling;
    replacements->most_bytes = most_bytes;
    pack_index_open(&replacements->index, folder);
}

static void forget_files(void *context, uint32_t hash)
{
    struct replacements *all = context;

    for (struct replacement *next = map_get(&all->by_hash, hash); next; next = next->next)
        unload(all, next, REPLACEMENT_UNREAD);
}

void replacements_end_frame(struct replacements *replacements)
{
    replacements->frame++;
    pack_index_poll(&replacements->index, forget_files, replacements);
}

void replacements_unload(struct replacements *replacements)
{
    const struct map_entry *entry;

    for (size_t cursor = 0; (entry = map_next(&replacements->by_hash, &cursor));) {
        for (struct replacement *next = entry->value; next; next = next->next) {
            if (next->state != REPLACEMENT_UNUSABLE)
                unload(replacements, next, REPLACEMENT_UNREAD);
        }
    }
}

static void free_list(void *first)
{
    for (struct replacement *replacement = first, *next; replacement; replacement = next) {
        next = replacement->next;
        free(replacement);
    }
}

void replacements_close(struct replacements *replacements)
{
    replacements_unload(replacements);
    map_clear(&replacements->by_hash, free_list);
    pack_index_close(&replacements->index);
}
