#include "packs/picture_file.h"

#include "packs/dds.h"

#include <stb_image.h>
#include <stb_image_write.h>
#include <string.h>

enum { RGBA = 4, STB_READ_AHEAD = 128 };

/* stb takes zeros for what a TGA or BMP lacks, so we watch for a read past the end. */
struct source {
    const char *next;
    size_t left;
    bool ran_out;
};

static void skip_bytes(void *context, int count)
{
    struct source *source = context;
    const size_t skipped = (size_t)count < source->left ? (size_t)count : source->left;

    source->next += skipped;
    source->left -= skipped;
}

static int read_bytes(void *context, char *to, int wanted)
{
    struct source *source = context;
    const int count = (size_t)wanted < source->left ? wanted : (int)source->left;

    if (count < wanted && (!count || wanted != STB_READ_AHEAD))
        source->ran_out = true;
    memcpy(to, source->next, (size_t)count);
    skip_bytes(source, count);
    return count;
}

static int is_at_end(void *context)
{
    return !((struct source *)context)->left;
}

/* Between stb's order of bytes and Direct3D's. */
static void swap_red_and_blue(const struct mip_chain *chain)
{
    const uint8_t *end = chain->bytes + mip_chain_size(chain);

    for (uint8_t *texel = chain->bytes; texel < end; texel += RGBA) {
        const uint8_t first = texel[0];
        texel[0] = texel[2];
        texel[2] = first;
    }
}

bool picture_file_decode(const void *file, size_t size, struct mip_chain *chain,
                         struct problem *problem)
{
    static const stbi_io_callbacks callbacks = {read_bytes, skip_bytes, is_at_end};
    struct source source = {file, size, false};
    int width, height;

    *chain = (struct mip_chain){.depth = 1, .faces = 1, .levels = 1};
    if (!size)
        return PROBLEM(problem, "it is empty");
    if (dds_has_signature(file, size))
        return dds_read(file, size, chain, problem);
    if (!stbi_info_from_memory(file, (int)size, &width, &height, NULL))
        return PROBLEM(problem, "it has no valid PNG, TGA, BMP, JPEG or DDS header");

    /* A BMP that is stored from the top down has a negative height. */
    chain->width = (uint32_t)width;
    chain->height = height < 0 ? -(uint32_t)height : (uint32_t)height;
    if (!mip_chain_check_size(chain, problem))
        return false;
    chain->bytes = stbi_load_from_callbacks(&callbacks, &source, &width, &height, NULL, RGBA);
    if (source.ran_out) {
        mip_chain_free(chain);
        return PROBLEM(problem, "it is cut short");
    }
    if (!chain->bytes)
        return PROBLEM(problem, "it cannot be decoded: %s", stbi_failure_reason());
    chain->width = (uint32_t)width;
    chain->height = (uint32_t)height;
    swap_red_and_blue(chain);
    return true;
}

bool picture_file_encode(struct mip_chain *chain,
                         void (*write)(void *context, void *file, int size), void *context)
{
    swap_red_and_blue(chain);
    return stbi_write_png_to_func(write, context, (int)chain->width,
                                  (int)(chain->height * chain->depth * chain->faces), RGBA,
                                  chain->bytes, 0);
}
