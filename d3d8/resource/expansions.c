#include "resource/expansions.h"

#include "base/log.h"
#include "host/image.h"
#include "host/texture.h"
#include "resource/expand.h"
#include "resource/texture.h"

enum {
    /* They are managed, so the host keeps a copy of each in the game's address space. */
    MOST_EXTRA_BYTES = 64 << 20,
    /* Counting each as at least this keeps the lists short. */
    LEAST_BYTES = 32 << 10,
};

struct expansion {
    struct expansion *next;       /* of this texture */
    struct expansion *next_extra; /* of the device */
    struct texture *texture;
    struct host_texture *host;
    uint64_t palette_version; /* 0 until it is first used */
    uint64_t last_use;
    DWORD lod;
    struct dirty_region dirty[]; /* for each face */
};

static struct expansion *allocate(struct texture *texture)
{
    struct expansion *expansion =
        calloc(1, sizeof(*expansion) + texture->face_count * sizeof(*expansion->dirty));

    if (expansion)
        expansion->texture = texture;
    return expansion;
}

/* ---- Bringing one up to date ---- */

static void mark_dirty(struct expansion *expansion)
{
    const D3DBOX whole = image_whole_box(&expansion->texture->images[0]);

    for (UINT face = 0; face < expansion->texture->face_count; face++)
        dirty_region_add(&expansion->dirty[face], &whole);
}

static void pass_on_writes(struct texture *texture)
{
    for (UINT face = 0; face < texture->face_count; face++) {
        struct dirty_region *written = &texture_image(texture, face, 0)->dirty;
        for (; written->count; written->count--) {
            for (struct expansion *next = texture->expansions; next; next = next->next)
                dirty_region_add(&next->dirty[face], &written->boxes[written->count - 1]);
        }
    }
}

static HRESULT refresh_level(const struct expansion *expansion, UINT face, UINT level,
                             const struct palette *palette)
{
    const struct image *image = texture_image(expansion->texture, face, level);
    const struct dirty_region *dirty = &expansion->dirty[face];
    struct host_image *host;
    D3DLOCKED_BOX mapped;

    HRESULT result = host_texture_get_image(expansion->host, face, level, &host);
    for (UINT i = 0; SUCCEEDED(result) && i < dirty->count; i++) {
        const D3DBOX box = image_box_from_top_level(image, &dirty->boxes[i]);
        result = host_image_lock(host, image_is_covered_by(image, &box) ? NULL : &box, 0, &mapped);
        if (SUCCEEDED(result)) {
            expand_box(image, &box, palette, &mapped);
            result = host_image_unlock(host);
        }
    }
    host_image_destroy(&host);
    return result;
}

/* What fails stays dirty. */
static void refresh(struct expansion *expansion, const struct palette *palette)
{
    const struct texture *texture = expansion->texture;

    for (UINT face = 0; face < texture->face_count; face++) {
        HRESULT result = D3D_OK;
        if (!expansion->dirty[face].count)
            continue;
        for (UINT level = 0; SUCCEEDED(result) && level < texture->level_count; level++)
            result = refresh_level(expansion, face, level, palette);
        if (SUCCEEDED(result))
            expansion->dirty[face].count = 0;
    }
    if (expansion->lod != texture->lod)
        host_texture_set_lod(expansion->host, texture->lod);
    expansion->lod = texture->lod;
}

/* ---- Extra ones ---- */

static uint64_t bytes_of(const struct texture *texture)
{
    uint64_t bytes = 0;

    for (UINT i = 0; i < texture->face_count * texture->level_count; i++) {
        const struct image *image = &texture->images[i];
        bytes += (uint64_t)image->width * image->height * image->depth * sizeof(D3DCOLOR);
    }
    return max(bytes, LEAST_BYTES);
}

static void destroy_extra(struct expansion_cache *cache, struct expansion *extra)
{
    struct expansion **link = &extra->texture->expansions;

    while (*link != extra)
        link = &(*link)->next;
    *link = extra->next;
    for (link = &cache->extras; *link != extra;)
        link = &(*link)->next_extra;
    *link = extra->next_extra;
    cache->bytes -= bytes_of(extra->texture);
    host_texture_destroy(&extra->host);
    free(extra);
}

/* Only one that has been idle since `last_wanted` gives way. So when a frame needs more than fit,
 * those that fit stay, and do not evict each other in a circle. */
static bool make_room(struct expansion_cache *cache, uint64_t bytes, uint64_t last_wanted)
{
    while (cache->bytes + bytes > MOST_EXTRA_BYTES) {
        struct expansion *oldest = cache->extras;
        for (struct expansion *next = oldest; next; next = next->next_extra)
            oldest = next->last_use < oldest->last_use ? next : oldest;
        if (!oldest || oldest->last_use > last_wanted)
            return false;
        destroy_extra(cache, oldest);
    }
    return true;
}

static struct expansion *create_extra(struct expansion_cache *cache, struct texture *texture)
{
    struct expansion *extra = allocate(texture), *first = texture->expansions;

    if (!extra || FAILED(host_texture_create(texture->resource.resources->host,
                                             host_texture_describe(texture->host), &extra->host))) {
        free(extra);
        return NULL;
    }
    extra->next = first->next;
    first->next = extra;
    extra->next_extra = cache->extras;
    cache->extras = extra;
    cache->bytes += bytes_of(texture);
    return extra;
}

static uint64_t key_of(const struct texture *texture, uint64_t palette_version)
{
    return palette_version ^ (uintptr_t)texture;
}

/* The slot is scattered: in a ring, a cycle of more palettes than slots would never be seen. */
static void remember(struct expansion_cache *cache, const struct expansion *overwritten)
{
    const uint64_t key = key_of(overwritten->texture, overwritten->palette_version);
    const uint64_t scattered = (key ^ cache->uses) * 0x9e3779b97f4a7c15 >> 48;

    cache->forgotten[scattered % COUNT_OF(cache->forgotten)] =
        (struct forgotten_expansion){key, overwritten->last_use};
}

/* Returns when it was last used, or 0 if that is not known. */
static uint64_t recall(struct expansion_cache *cache, uint64_t key)
{
    for (size_t i = 0; i < COUNT_OF(cache->forgotten); i++) {
        if (cache->forgotten[i].key == key) {
            cache->forgotten[i].key = 0;
            return cache->forgotten[i].last_use;
        }
    }
    return 0;
}

/* A new palette overwrites the first expansion, so that a fade through many needs no others. */
static struct expansion *assign(struct expansion_cache *cache, struct texture *texture,
                                uint64_t palette_version)
{
    struct expansion *expansion = NULL;

    if (texture->expansions->palette_version) {
        const uint64_t last_use = recall(cache, key_of(texture, palette_version));
        if (last_use && make_room(cache, bytes_of(texture), last_use))
            expansion = create_extra(cache, texture);
        if (!expansion)
            remember(cache, texture->expansions);
    }
    if (!expansion)
        expansion = texture->expansions;
    expansion->palette_version = palette_version;
    mark_dirty(expansion);
    return expansion;
}

/* ---- A texture's ---- */

struct host_texture *expansions_use(struct expansion_cache *cache, struct texture *texture,
                                    const struct palette *palette)
{
    const uint64_t version = palette ? palette->version : UINT64_MAX;
    struct expansion *expansion = texture->expansions;

    while (expansion->next && expansion->palette_version != version)
        expansion = expansion->next;
    if (expansion->palette_version != version) {
        if (!palette && texture->images[0].format->kind == FORMAT_PALETTISED)
            IGNORED("a palettised texture's colours, since the current palette has no entries");
        expansion = assign(cache, texture, version);
    }
    expansion->last_use = ++cache->uses;
    pass_on_writes(texture);
    refresh(expansion, palette);
    return expansion->host;
}

bool expansions_start(struct texture *texture)
{
    if (!(texture->expansions = allocate(texture)))
        return false;
    texture->expansions->host = texture->host;
    texture->resource.resources->sampling.has_choices = true;
    return true;
}

void expansions_end(struct texture *texture)
{
    struct expansion *next = texture->expansions ? texture->expansions->next : NULL;

    for (struct expansion *extra = next; extra; extra = next) {
        next = extra->next;
        destroy_extra(&texture->resource.resources->sampling.expansions, extra);
    }
    free(texture->expansions);
    texture->expansions = NULL;
}
