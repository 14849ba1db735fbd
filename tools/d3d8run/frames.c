#include "frames.h"

#include <stb_image.h>
#include <stb_image_write.h>
#include <stdlib.h>

#include "files.h"
#include "output.h"

enum { CHANNELS = 3, MAX_PNG_BYTES = 1 << 28 };

static const char difference_suffix[] = "-difference";

static char *frame_path(const char *folder, uint32_t number, const char *suffix)
{
    return format_text("%s/frame-%05u%s.png", folder, number, suffix);
}

static void delete_frame(const char *folder, uint32_t number, const char *suffix)
{
    char *path = frame_path(folder, number, suffix);

    file_delete(path);
    free(path);
}

void frames_prepare(const struct options *options)
{
    if (options->golden && !folder_exists(options->golden))
        refuse("--golden: there is no folder %s", options->golden);
    if (!folder_create(options->out))
        refuse("--out: cannot create the folder %s: %s", options->out, last_error_text());
    if (options->golden && folders_are_same(options->golden, options->out))
        refuse("--out and --golden are the same folder; to update golden pictures, leave out "
               "--golden");

    /* Without --golden, --out may hold the golden pictures, which a failed run must not lose. */
    for (uint32_t i = 0; i < options->frame_count; i++) {
        if (options->golden)
            delete_frame(options->out, options->frames[i], "");
        delete_frame(options->out, options->frames[i], difference_suffix);
    }
}

/* stb hands over the whole file in one call. */
static void write_png(void *path, void *bytes, int size)
{
    if (!file_write(path, bytes, (size_t)size))
        refuse("cannot write %s: %s", (char *)path, last_error_text());
}

static void save(const struct picture *picture, const char *folder, uint32_t number,
                 const char *suffix)
{
    char *path = frame_path(folder, number, suffix);

    if (!stbi_write_png_to_func(write_png, path, picture->width, picture->height, CHANNELS,
                                picture->rgb, 0))
        refuse("cannot write %s: out of memory", path);
    free(path);
}

/* Returns the cause of a failure, or NULL. */
static const char *load(const char *path, struct picture *picture)
{
    size_t size;
    void *bytes = file_read(path, MAX_PNG_BYTES, &size);

    if (!bytes)
        return last_error_text();
    picture->rgb =
        stbi_load_from_memory(bytes, (int)size, &picture->width, &picture->height, NULL, CHANNELS);
    free(bytes);
    return picture->rgb ? NULL : "it is damaged, or no picture";
}

/* Turns `golden` into a dim copy with the pixels at fault in red, and counts those. */
static size_t paint_differences(struct picture *golden, const struct picture *frame, int levels)
{
    const size_t size = (size_t)golden->width * golden->height * CHANNELS;
    size_t count = 0;

    for (size_t at = 0; at < size; at += CHANNELS) {
        uint8_t *rgb = golden->rgb + at;
        const uint8_t grey = (uint8_t)((rgb[0] + rgb[1] + rgb[2]) / 8);
        bool differs = false;
        for (size_t i = 0; i < CHANNELS; i++)
            differs |= abs(rgb[i] - frame->rgb[at + i]) > levels;
        rgb[0] = differs ? 255 : grey;
        rgb[1] = rgb[2] = differs ? 0 : grey;
        count += differs;
    }
    return count;
}

static bool compare(const struct options *options, uint32_t number, const struct picture *frame,
                    struct picture *golden)
{
    const struct tolerance tolerance = options->tolerance;

    if (golden->width != frame->width || golden->height != frame->height) {
        say("frame %u: different: it is %dx%d, and the golden picture %dx%d", number, frame->width,
            frame->height, golden->width, golden->height);
        paint_differences(golden, golden, -1);
        save(golden, options->out, number, difference_suffix);
        return false;
    }

    /* The small addend keeps 0.1% of 1000 pixels from rounding down to 0. */
    const size_t allowed =
        (size_t)((double)frame->width * frame->height * tolerance.percent / 100 + 1e-6);
    const size_t count = paint_differences(golden, frame, tolerance.levels);
    if (count)
        say("frame %u: %s: %zu pixels are off by more than %d, and %zu may be", number,
            count > allowed ? "different" : "same", count, tolerance.levels, allowed);
    else
        say("frame %u: same", number);
    if (count > allowed)
        save(golden, options->out, number, difference_suffix);
    return count <= allowed;
}

bool frames_add(const struct options *options, uint32_t number, const struct picture *frame)
{
    save(frame, options->out, number, "");
    if (!options->golden) {
        say("frame %u: saved", number);
        return true;
    }

    struct picture golden = {0};
    char *path = frame_path(options->golden, number, "");
    const char *failure = load(path, &golden);
    if (failure)
        say("frame %u: different: cannot read %s: %s", number, path, failure);
    const bool same = golden.rgb && compare(options, number, frame, &golden);
    stbi_image_free(golden.rgb);
    free(path);
    return same;
}
