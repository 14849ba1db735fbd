#include "base/settings_suggest.h"

#include <string.h>

enum { NAME_SIZE = 48, SHORTEST_PART = 3 };

/* What other wrappers and games' own menus call some of our keys. */
static const struct {
    const char *name, *key;
} synonyms[] = {
    {"fps", "frame_limit"},       {"fpslimit", "frame_limit"},
    {"maxfps", "frame_limit"},    {"maxframerate", "frame_limit"},
    {"framerate", "frame_limit"}, {"showfps", "hud"},
    {"aa", "antialiasing"},       {"msaa", "antialiasing"},
    {"af", "anisotropy"},         {"anisotropicfiltering", "anisotropy"},
    {"fullscreen", "window"},     {"borderless", "window"},
    {"upscale", "render_scale"},  {"resolution", "render_scale"},
    {"vram", "video_memory"},     {"debug", "log"},
};

/* In lower case, and without what separates words. */
struct name {
    char text[NAME_SIZE];
    size_t size;
};

static struct name simplify(struct span span)
{
    struct name name = {"", 0};

    for (size_t i = 0; i < span.size && name.size < NAME_SIZE - 1; i++)
        if (!strchr("_-. ", span.start[i]))
            name.text[name.size++] = span_fold(span.start[i]);
    return name;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Letters to add, drop, change, or swap with their neighbours: optimal string alignment. */
static size_t edit_distance(const struct name *a, const struct name *b)
{
    unsigned char table[NAME_SIZE][NAME_SIZE];

    for (size_t i = 0; i <= a->size; i++) {
        for (size_t j = 0; j <= b->size; j++) {
            size_t edits = i + j;
            if (i && j)
                edits = least(least(table[i - 1][j], table[i][j - 1]) + 1,
                              (size_t)table[i - 1][j - 1] + (a->text[i - 1] != b->text[j - 1]));
            if (i > 1 && j > 1 && a->text[i - 1] == b->text[j - 2] &&
                a->text[i - 2] == b->text[j - 1])
                edits = least(edits, (size_t)table[i - 2][j - 2] + 1);
            table[i][j] = (unsigned char)edits;
        }
    }
    return table[a->size][b->size];
}

static bool is_near(const struct name *a, const struct name *b, size_t distance)
{
    return 5 * distance <= 2 * (a->size > b->size ? a->size : b->size) ||
           (a->size >= SHORTEST_PART && (strstr(a->text, b->text) || strstr(b->text, a->text)));
}

const char *settings_nearest_key(struct span name, const char *(*key)(size_t number))
{
    const char *nearest = NULL;
    size_t shortest = NAME_SIZE;

    span_drop_prefix(&name, "d3d8sw");
    const struct name typed = simplify(name);
    for (size_t i = 0; i < sizeof synonyms / sizeof *synonyms; i++)
        if (!strcmp(typed.text, synonyms[i].name))
            return synonyms[i].key;

    for (size_t number = 0; key(number); number++) {
        const struct name real = simplify(span_of(key(number)));
        const size_t distance = edit_distance(&typed, &real);
        if (distance < shortest && is_near(&typed, &real, distance)) {
            shortest = distance;
            nearest = key(number);
        }
    }
    return nearest;
}
