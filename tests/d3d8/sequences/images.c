/* Steps on textures, surfaces, palettes, render targets and depth buffers. */
#include "steps.h"

#include <stdlib.h>
#include <string.h>

/* ---- Pixels ---- */

static RECT whole(const struct object *image)
{
    return (RECT){0, 0, (LONG)image->side, (LONG)image->side};
}

static RECT any_cells(struct sequence *sequence, UINT side)
{
    const UINT cells = side / CELL;
    const UINT width = 1 + below(sequence, cells), height = 1 + below(sequence, cells);
    const UINT x = below(sequence, cells - width + 1), y = below(sequence, cells - height + 1);
    return (RECT){(LONG)(x * CELL), (LONG)(y * CELL), (LONG)((x + width) * CELL),
                  (LONG)((y + height) * CELL)};
}

#define RECT_FORMAT "{%d, %d, %d, %d}"
#define RECT_FIELDS(rect) (int)(rect).left, (int)(rect).top, (int)(rect).right, (int)(rect).bottom

/* `x` and `y` count cells from the locked corner. The value is cut to the format's size. */
static void fill_cell(D3DLOCKED_RECT locked, D3DFORMAT format, size_t x, size_t y, uint32_t value)
{
    /* A DXT1 block whose indices are all 0 has its first colour. */
    const uint64_t unit = format == D3DFMT_DXT1 ? value & 0xffff : value;
    const size_t units = format == D3DFMT_DXT1 ? CELL / 4 : CELL;
    const size_t size = format == D3DFMT_DXT1     ? 8
                        : format == D3DFMT_P8     ? 1
                        : format == D3DFMT_R5G6B5 ? 2
                                                  : 4;
    for (size_t row = y * units; row < (y + 1) * units; row++)
        for (size_t column = x * units; column < (x + 1) * units; column++)
            memcpy((BYTE *)locked.pBits + row * locked.Pitch + column * size, &unit, size);
}

static bool is_emulated(const struct sequence *sequence, const struct object *image)
{
    return image->format == D3DFMT_P8 && sequence->plan->is_for_wine;
}

static void write_cells(struct sequence *sequence, struct object *image, RECT part, DWORD flags)
{
    const RECT all = whole(image);
    D3DLOCKED_RECT locked;
    trace(sequence, "%s->LockRect(" RECT_FORMAT ", %#x), write", image->name, RECT_FIELDS(part),
          (unsigned)flags);
    MUST(image->surface, LockRect, &locked, memcmp(&part, &all, sizeof(all)) ? &part : NULL, flags);
    for (LONG y = part.top / CELL; y < part.bottom / CELL; y++) {
        for (LONG x = part.left / CELL; x < part.right / CELL; x++) {
            const D3DCOLOR value = any_color(sequence);
            image->palette_indices[y][x] = (BYTE)value;
            if (!is_emulated(sequence, image))
                fill_cell(locked, image->format, x - part.left / CELL, y - part.top / CELL, value);
        }
    }
    MUST(image->surface, UnlockRect);
}

static void take_snapshot(struct sequence *sequence, IDirect3DSurface8 *surface, UINT side)
{
    struct sequence_result *result = &sequence->result;
    struct snapshot *all = realloc(result->snapshots, (result->snapshot_count + 1) * sizeof(*all));
    REQUIRE(all);
    result->snapshots = all;
    struct snapshot *snapshot = &all[result->snapshot_count++];
    snapshot->trace_length = result->trace_length;
    snapshot->side = side;

    D3DLOCKED_RECT locked;
    MUST(surface, LockRect, &locked, NULL, D3DLOCK_READONLY);
    for (size_t y = 0; y < side; y++)
        memcpy(snapshot->pixels[y], (BYTE *)locked.pBits + y * locked.Pitch,
               side * sizeof(D3DCOLOR));
    MUST(surface, UnlockRect);
}

void image_read(struct sequence *sequence, const struct object *image)
{
    IDirect3DSurface8 *copy;
    trace(sequence, "read %s by CopyRects", image->name);
    MUST(sequence->device, CreateImageSurface, image->side, image->side, image->format, &copy);
    MUST(sequence->device, CopyRects, image->surface, NULL, 0, copy, NULL);
    take_snapshot(sequence, copy, image->side);
    RELEASE(copy);
}

/* ---- Creating ---- */

static struct object *texture_create(struct sequence *sequence, struct object image)
{
    IDirect3DTexture8 *texture;
    MUST(sequence->device, CreateTexture, image.side, image.side, image.levels == 1, image.usage,
         is_emulated(sequence, &image) ? D3DFMT_A8R8G8B8 : image.format, image.pool, &texture);
    MUST(texture, GetSurfaceLevel, 0, &image.surface);
    RELEASE(image.surface);
    image.com = texture;
    return object_add(sequence, "texture", image);
}

static struct object *surface_create(struct sequence *sequence, struct object image)
{
    IDirect3DDevice8 *device = sequence->device;
    if (image.usage & D3DUSAGE_DEPTHSTENCIL)
        MUST(device, CreateDepthStencilSurface, image.side, image.side, image.format,
             D3DMULTISAMPLE_NONE, &image.surface);
    else if (image.usage & D3DUSAGE_RENDERTARGET)
        MUST(device, CreateRenderTarget, image.side, image.side, image.format, D3DMULTISAMPLE_NONE,
             image.is_lockable, &image.surface);
    else
        MUST(device, CreateImageSurface, image.side, image.side, image.format, &image.surface);
    image.com = image.surface;
    return object_add(sequence, image.usage & D3DUSAGE_DEPTHSTENCIL ? "depth" : "surface", image);
}

static struct object *image_create(struct sequence *sequence, struct object description)
{
    struct object *image =
        (description.levels ? texture_create : surface_create)(sequence, description);
    trace(sequence, "%s = new: side %u, levels %u, usage %#x, format %#x, pool %d", image->name,
          image->side, image->levels, (unsigned)image->usage, image->format, image->pool);
    return image;
}

/* A new image in system memory, with random cells, that can be copied to this one. */
static struct object *staging_create(struct sequence *sequence, const struct object *image,
                                     UINT levels)
{
    struct object *staging = image_create(sequence, (struct object){.side = image->side,
                                                                    .levels = levels,
                                                                    .format = image->format,
                                                                    .pool = D3DPOOL_SYSTEMMEM});
    write_cells(sequence, staging, whole(staging), 0);
    return staging;
}

static void copy_rect(struct sequence *sequence, const struct object *from, RECT part,
                      const struct object *to, POINT corner)
{
    trace(sequence, "CopyRects(%s, " RECT_FORMAT ", %s, {%d, %d})", from->name, RECT_FIELDS(part),
          to->name, (int)corner.x, (int)corner.y);
    MUST(sequence->device, CopyRects, from->surface, &part, 1, to->surface, &corner);
}

static void write_image(struct sequence *sequence, struct object *image, RECT part)
{
    if (image->is_lockable) {
        write_cells(sequence, image, part, 0);
        return;
    }
    struct object *staging = staging_create(sequence, image, 0);
    copy_rect(sequence, staging, part, image, (POINT){part.left, part.top});
    object_release(sequence, &staging);
}

static struct object any_description(struct sequence *sequence, size_t slot)
{
    enum { TARGET = D3DUSAGE_RENDERTARGET, TARGET_KINDS = 4 };
    static const struct object kinds[] = {
        {.levels = 1, .usage = TARGET},
        {.levels = 1, .usage = TARGET},
        {.usage = TARGET},
        {.usage = TARGET, .is_lockable = true},
        {.levels = 1},
        {.levels = 2},
        {.levels = 1, .usage = D3DUSAGE_DYNAMIC, .is_lockable = true},
        {.levels = 1, .pool = D3DPOOL_MANAGED, .is_lockable = true},
        {.levels = 2, .pool = D3DPOOL_MANAGED, .is_lockable = true},
        {.levels = 1, .pool = D3DPOOL_MANAGED, .is_lockable = true, .format = D3DFMT_R5G6B5},
        {.levels = 1, .pool = D3DPOOL_MANAGED, .is_lockable = true, .format = D3DFMT_DXT1},
        {.levels = 1, .format = D3DFMT_DXT1},
        {.pool = D3DPOOL_SYSTEMMEM, .is_lockable = true},
    };
    /* There is always a palettised texture, and a second render target. */
    struct object image = kinds[below(sequence, slot == 1 ? TARGET_KINDS : COUNT_OF(kinds))];
    if (slot == 2)
        image = (struct object){
            .levels = 1, .pool = D3DPOOL_MANAGED, .is_lockable = true, .format = D3DFMT_P8};
    if (!image.format)
        image.format = one_in(sequence, 6) ? D3DFMT_A8R8G8B8 : D3DFMT_X8R8G8B8;
    image.side = one_in(sequence, 2) ? LARGE_SIDE : SMALL_SIDE;
    if (image.levels > 1) /* all of them */
        image.levels = image.side == LARGE_SIDE ? 8 : 7;
    return image;
}

void images_fill_slots(struct sequence *sequence)
{
    for (size_t i = 1; i < IMAGES; i++) {
        if (sequence->images[i])
            continue;
        struct object *image = image_create(sequence, any_description(sequence, i));
        write_image(sequence, image, whole(image));
        sequence->images[i] = image;
    }
    for (size_t i = 1; i < DEPTHS; i++)
        if (!sequence->depths[i])
            sequence->depths[i] =
                image_create(sequence, (struct object){.side = i == 1 ? LARGE_SIDE : SMALL_SIDE,
                                                       .usage = D3DUSAGE_DEPTHSTENCIL,
                                                       .format = D3DFMT_D24S8});
}

void images_adopt_implicit(struct sequence *sequence)
{
    struct object color = {.side = LARGE_SIDE,
                           .usage = D3DUSAGE_RENDERTARGET,
                           .format = sequence->parameters.BackBufferFormat,
                           .is_lockable = sequence->parameters.Flags};
    struct object depth = {.side = LARGE_SIDE, .is_cleared = true};
    MUST(sequence->device, GetBackBuffer, 0, D3DBACKBUFFER_TYPE_MONO, &color.surface);
    MUST(sequence->device, GetDepthStencilSurface, &depth.surface);
    color.com = color.surface;
    depth.com = depth.surface;
    sequence->images[0] = object_add(sequence, "back_buffer", color);
    sequence->depths[0] = object_add(sequence, "auto_depth", depth);
}

void step_replace_image(struct sequence *sequence)
{
    struct object **slot = one_in(sequence, 6) ? &sequence->depths[1 + below(sequence, DEPTHS - 1)]
                                               : &sequence->images[1 + below(sequence, IMAGES - 1)];
    object_release(sequence, slot);
    images_fill_slots(sequence);
}

/* ---- Writing, reading and copying ---- */

static bool has_8_bit_channels(const struct object *image)
{
    return image->format == D3DFMT_X8R8G8B8 || image->format == D3DFMT_A8R8G8B8;
}

void step_write_image(struct sequence *sequence)
{
    struct object *image = ANY_OF(sequence, sequence->images);
    if (image->usage & D3DUSAGE_DYNAMIC && one_in(sequence, 2))
        write_cells(sequence, image, whole(image), D3DLOCK_DISCARD);
    else
        write_image(sequence, image,
                    one_in(sequence, 3) ? whole(image) : any_cells(sequence, image->side));
}

void step_read_image(struct sequence *sequence)
{
    const struct object *image = ANY_OF(sequence, sequence->images);
    if (!has_8_bit_channels(image))
        return;
    if (image->is_lockable) {
        trace(sequence, "read %s by LockRect", image->name);
        take_snapshot(sequence, image->surface, image->side);
    } else {
        image_read(sequence, image);
    }
}

void step_copy_rects(struct sequence *sequence)
{
    const struct object *from =
        one_in(sequence, 3) ? sequence->images[0] : ANY_OF(sequence, sequence->images);
    const size_t first = below(sequence, IMAGES);
    for (size_t i = 0; i < IMAGES; i++) {
        const struct object *to = sequence->images[(first + i) % IMAGES];
        if (to == from || to->format != from->format)
            continue;
        if (to->side == from->side && one_in(sequence, 3)) {
            trace(sequence, "CopyRects(%s, NULL, %s, NULL)", from->name, to->name);
            MUST(sequence->device, CopyRects, from->surface, NULL, 0, to->surface, NULL);
            return;
        }
        const RECT part = any_cells(sequence, min(from->side, to->side));
        const LONG x = (LONG)below(sequence, (to->side - (part.right - part.left)) / CELL + 1);
        const LONG y = (LONG)below(sequence, (to->side - (part.bottom - part.top)) / CELL + 1);
        copy_rect(sequence, from, part, to, (POINT){x * CELL, y * CELL});
        return;
    }
}

static void update_texture(struct sequence *sequence, const struct object *from,
                           const struct object *to)
{
    trace(sequence, "UpdateTexture(%s, %s)", from->name, to->name);
    MUST(sequence->device, UpdateTexture, from->com, to->com);
}

void step_update_texture(struct sequence *sequence)
{
    const size_t first = below(sequence, IMAGES);
    for (size_t i = 0; i < IMAGES; i++) {
        const struct object *to = sequence->images[(first + i) % IMAGES];
        if (!to->levels || to->pool != D3DPOOL_DEFAULT)
            continue;
        struct object *staging = staging_create(sequence, to, to->levels);
        update_texture(sequence, staging, to);
        if (one_in(sequence, 2)) {
            /* The rest is equal already, so it does not matter whether more is copied. */
            const bool is_target = to == sequence->target;
            if (!is_target)
                step_draw(sequence);
            write_cells(sequence, staging, any_cells(sequence, to->side), 0);
            update_texture(sequence, staging, to);
        }
        object_release(sequence, &staging);
        return;
    }
}

/* ---- Palettes ---- */

void palette_select(struct sequence *sequence, UINT palette)
{
    sequence->palette = palette;
    trace(sequence, "SetCurrentTexturePalette(%u)", palette);
    if (!sequence->plan->is_for_wine)
        MUST(sequence->device, SetCurrentTexturePalette, palette);
}

void palette_write(struct sequence *sequence, UINT palette)
{
    PALETTEENTRY entries[256];
    for (size_t i = 0; i < COUNT_OF(entries); i++) {
        const D3DCOLOR color = sequence->palettes[palette][i] = any_color(sequence) | BLACK;
        entries[i] = (PALETTEENTRY){(BYTE)(color >> 16), (BYTE)(color >> 8), (BYTE)color, 0xff};
    }
    trace(sequence, "SetPaletteEntries(%u)", palette);
    if (!sequence->plan->is_for_wine)
        MUST(sequence->device, SetPaletteEntries, palette, entries);
}

void step_change_palette(struct sequence *sequence)
{
    (one_in(sequence, 2) ? palette_select : palette_write)(sequence, below(sequence, PALETTES));
}

static void apply_palette(const struct sequence *sequence, const struct object *image)
{
    D3DLOCKED_RECT locked;
    IDirect3DTexture8 *texture = image->com;
    MUST(texture, LockRect, 0, &locked, NULL, 0);
    for (size_t y = 0; y < image->side / CELL; y++)
        for (size_t x = 0; x < image->side / CELL; x++)
            fill_cell(locked, D3DFMT_A8R8G8B8, x, y,
                      sequence->palettes[sequence->palette][image->palette_indices[y][x]]);
    MUST(texture, UnlockRect, 0);
}

/* ---- Binding ---- */

static void bind_texture(struct sequence *sequence, DWORD stage, const struct object *image)
{
    trace(sequence, "SetTexture(%u, %s)", (unsigned)stage, object_name(image));
    MUST(sequence->device, SetTexture, stage, image ? image->com : NULL);
}

void step_set_texture(struct sequence *sequence)
{
    const DWORD stage = one_in(sequence, 4);
    const struct object *image = sequence->images[1 + below(sequence, IMAGES - 1)];
    bind_texture(sequence, stage, image->levels ? image : NULL);
}

void images_prepare_draw(struct sequence *sequence)
{
    for (DWORD stage = 0; stage < STAGES; stage++) {
        IDirect3DBaseTexture8 *texture;
        MUST(sequence->device, GetTexture, stage, &texture);
        const struct object *image = object_returned(sequence, texture);
        if (image == sequence->target)
            bind_texture(sequence, stage, NULL);
        else if (image && is_emulated(sequence, image))
            apply_palette(sequence, image);
    }
}

static void clear_part(struct sequence *sequence, DWORD flags, const RECT *part)
{
    const D3DCOLOR color = any_color(sequence);
    /* No shape has this depth. */
    const float z = one_in(sequence, 2) ? 1 : (float)(33 + 8 * below(sequence, 4)) / 64;
    const DWORD stencil = below(sequence, 2);
    const RECT shown = part ? *part : whole(sequence->target);
    trace(sequence, "Clear(%d, " RECT_FORMAT ", flags %#x, %08x, %g, %u)", !!part,
          RECT_FIELDS(shown), (unsigned)flags, (unsigned)color, z, (unsigned)stencil);
    MUST(sequence->device, Clear, !!part, (const D3DRECT *)part, flags, color, z, stencil);
}

void step_clear(struct sequence *sequence)
{
    const DWORD flags = sequence->depth ? 1 + below(sequence, 7) : D3DCLEAR_TARGET;
    const RECT part = any_cells(sequence, sequence->target->side);
    viewport_make_valid(sequence);
    clear_part(sequence, flags, flags & D3DCLEAR_TARGET || one_in(sequence, 2) ? &part : NULL);
    if (one_in(sequence, 12))
        clear_part(sequence, flags, NULL);
}

void step_set_target(struct sequence *sequence)
{
    struct object *target = sequence->images[below(sequence, one_in(sequence, 2) ? 2 : IMAGES)];
    if (!(target->usage & D3DUSAGE_RENDERTARGET))
        target = sequence->images[0];
    struct object *depth = sequence->depths[one_in(sequence, 2) ? 0 : below(sequence, DEPTHS)];
    if (depth->side < target->side || one_in(sequence, 8))
        depth = NULL;

    trace(sequence, "SetRenderTarget(%s, %s)", target->name, object_name(depth));
    MUST(sequence->device, SetRenderTarget, target->surface, depth ? depth->surface : NULL);
    sequence->target = target;
    sequence->depth = depth;
    if (depth && !depth->is_cleared) {
        clear_part(sequence, D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL, NULL);
        depth->is_cleared = depth->side == target->side;
    }
}
