/* Decides when a texture is hashed, and which are left alone because they keep changing. */
#include "packs/packs.h"

#include "base/clock.h"
#include "base/log.h"
#include "base/settings.h"
#include "host/device.h"
#include "packs/dump.h"
#include "packs/replacements.h"
#include "packs/texels.h"

#include <stdlib.h>

enum {
    /* What has not changed for both of these has settled. A film never does, at any frame rate. */
    SETTLING_FRAMES = 20,
    SETTLING_TIME = NANOSECONDS,
    /* A texture is left alone after this many changes with no settling in between. */
    MOST_QUICK_CHANGES = 8,
    /* Some players of films make a new texture for each frame. After this many frames in a row
     * with something new to dump, a texture must settle first. */
    MOST_FRAMES_OF_DUMPS = 30,
    /* A clock or a score changes slowly, but for ever. */
    MOST_DUMPS_OF_A_TEXTURE = 64,
    /* The default limit on replacements. A software renderer keeps them in the game's address
     * space. */
    AUTO_MEBIBYTES = 768,
};

struct moment {
    uint32_t frame;
    int64_t time;
};

/* A texture's `substitute_data`. */
struct pack_record {
    uint32_t revision, frame; /* at the last look */
    uint32_t hash;
    const struct replacement *replacement; /* or NULL */
    bool has_had_hash, hash_is_current, dump_is_due;
    unsigned writes_in_frame, quick_changes, dump_count;
    struct moment written, changed; /* a write may leave the hash as it was */
};

struct packs {
    struct resources *resources;
    struct replacements replacements;
    struct dumps dumps;
    uint32_t frame;
    unsigned frames_of_dumps;
    struct moment last_new_texture;
    bool dumps_are_due;
};

static struct moment now(const struct packs *packs)
{
    return (struct moment){packs->frame, clock_now()};
}

static bool has_settled(const struct packs *packs, struct moment since)
{
    return packs->frame - since.frame >= SETTLING_FRAMES &&
           clock_now() - since.time >= SETTLING_TIME;
}

/* ---- Dumping ---- */

static void dump_if_settled(struct packs *packs, struct texture *texture,
                            const struct palette *palette)
{
    struct pack_record *record = texture->substitute_data;

    if (!texels_are_readable(texture) ||
        (packs->frames_of_dumps > MOST_FRAMES_OF_DUMPS && !has_settled(packs, record->written))) {
        packs->dumps_are_due = true;
        return;
    }
    record->dump_is_due = false;
    if (++record->dump_count <= MOST_DUMPS_OF_A_TEXTURE)
        dump_texture(&packs->dumps, texture, record->hash, palette);
    else if (record->dump_count == MOST_DUMPS_OF_A_TEXTURE + 1)
        log_info("a texture of %ux%u has been dumped %d times, and is dumped no more",
                 texture->images[0].width, texture->images[0].height, MOST_DUMPS_OF_A_TEXTURE);
}

static void count_new_texture(struct packs *packs)
{
    if (has_settled(packs, packs->last_new_texture))
        packs->frames_of_dumps = 0;
    packs->frames_of_dumps += packs->last_new_texture.frame != packs->frame;
    packs->last_new_texture = now(packs);
}

/* For those that were not drawn again. A palettised one needs the palette of a draw. */
static void dump_settled_textures(struct packs *packs)
{
    struct resource *resource;

    packs->dumps_are_due = false;
    for (size_t cursor = 0; (resource = resource_next(packs->resources, &cursor));) {
        if (resource->class->kind != RESOURCE_TEXTURE)
            continue;
        struct texture *texture = (struct texture *)resource;
        const struct pack_record *record = texture->substitute_data;
        const struct image *top = &texture->images[0];
        if (record && record->dump_is_due && record->revision == top->revision &&
            top->format->kind != FORMAT_PALETTISED)
            dump_if_settled(packs, texture, NULL);
    }
}

/* ---- Hashing ---- */

static void note_write(const struct packs *packs, struct texture *texture)
{
    struct pack_record *record = texture->substitute_data;

    /* Each write between two draws costs a hash, even if it changes nothing. */
    record->writes_in_frame =
        record->written.frame == packs->frame ? record->writes_in_frame + 1 : 0;
    if (record->writes_in_frame >= MOST_QUICK_CHANGES)
        record->quick_changes = MOST_QUICK_CHANGES;
    record->revision = texture->images[0].revision;
    record->hash_is_current = record->dump_is_due = false;
    record->written = now(packs);
}

static void update_hash(struct packs *packs, struct texture *texture)
{
    struct pack_record *record = texture->substitute_data;
    uint32_t hash;

    if (record->quick_changes >= MOST_QUICK_CHANGES && !has_settled(packs, record->written))
        return;
    if (!texels_are_readable(texture) || !texels_hash(texture, &hash))
        return;

    if (has_settled(packs, record->changed))
        record->quick_changes = 0;
    else if (record->has_had_hash && hash != record->hash)
        record->quick_changes++;
    if (!record->has_had_hash || hash != record->hash)
        record->changed = now(packs);
    record->hash = hash;
    record->has_had_hash = record->hash_is_current = true;
    record->dump_is_due = dump_is_wanted(&packs->dumps, hash);
    if (record->dump_is_due)
        count_new_texture(packs);
}

/* Once in each frame that draws the texture, and after each write. */
static OUT_OF_LINE void examine(struct packs *packs, struct texture *texture,
                                const struct palette *palette)
{
    struct pack_record *record = texture->substitute_data;

    if (!record->frame || record->revision != texture->images[0].revision)
        note_write(packs, texture);
    record->frame = packs->frame;
    if (!record->hash_is_current)
        update_hash(packs, texture);
    if (record->dump_is_due)
        dump_if_settled(packs, texture, palette);
    record->replacement = record->hash_is_current ? replacements_use(&packs->replacements, texture,
                                                                     record->hash, palette)
                                                  : NULL;
}

/* ---- The moments ---- */

static struct host_texture *substitute(void *context, struct texture *texture,
                                       const struct palette *palette)
{
    struct packs *packs = context;

    if (!texture->substitute_data)
        texture->substitute_data = calloc(1, sizeof(struct pack_record));
    const struct pack_record *record = texture->substitute_data;
    if (!record)
        return NULL;
    if (record->frame != packs->frame || record->revision != texture->images[0].revision)
        examine(packs, texture, palette);
    return record->replacement ? replacement_texture(record->replacement) : NULL;
}

void packs_on_present(struct packs *packs)
{
    if (!packs)
        return;
    replacements_end_frame(&packs->replacements);
    packs->resources->sampling.is_stale = true;
    if (++packs->frame % SETTLING_FRAMES == 0 && packs->dumps_are_due)
        dump_settled_textures(packs);
}

static uint64_t memory_limit(struct host *host)
{
    const uint64_t asked = (uint64_t)settings_get()->texture_pack_memory << 20;

    return asked ? asked : min((uint64_t)AUTO_MEBIBYTES << 20, host_available_memory(host) / 2);
}

struct packs *packs_on_device_made(struct resources *resources)
{
    const struct settings *settings = settings_get();

    if (!settings->dump_textures[0] && !settings->replace_textures[0])
        return NULL;
    struct packs *packs = calloc(1, sizeof(*packs));
    if (!packs)
        return NULL;
    packs->resources = resources;
    packs->frame = 1;
    resources->sampling.has_choices = true;
    resources->sampling.substitute = substitute;
    resources->sampling.context = packs;
    if (settings->dump_textures[0])
        packs->dumps.folder = settings->dump_textures;
    if (settings->replace_textures[0])
        replacements_open(&packs->replacements, settings->replace_textures,
                          memory_limit(resources->host), &resources->sampling);
    return packs;
}

void packs_on_device_stopped(struct packs *packs)
{
    if (!packs)
        return;
    replacements_unload(&packs->replacements);
    packs->frame++;
}

void packs_on_device_ended(struct packs *packs)
{
    if (!packs)
        return;
    replacements_close(&packs->replacements);
    dumps_clear(&packs->dumps);
    free(packs);
}
