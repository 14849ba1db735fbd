#include "base/settings_parse.h"

#include "base/settings_suggest.h"
#include "base/settings_values.h"

#include <stdio.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { MOST_VIDEO_MEMORY = 4095 };

/* ---- Keys ---- */

/* What a key takes besides its words. */
enum kind {
    KIND_SWITCH,
    KIND_CHOICE,
    KIND_WHOLE,
    KIND_FRACTION,
    KIND_PCI_NUMBER,
    KIND_KEYBOARD,
    KIND_TEXT,
    KIND_DECLARATION,
    KIND_EXECUTOR,
    KIND_WINDOW_SIZE,
};

struct key {
    const char *name;
    size_t offset, size;
    enum kind kind;
    const char *takes;          /* completes "<key> takes ..." */
    struct value_word words[7]; /* for text, those that stand for none */
    struct value_range range;
};

static const struct value_unit times[] = {{"x", 1000}, {"\u00d7", 1000}, {0}};
static const struct value_unit scales[] = {{"x", 1000}, {"\u00d7", 1000}, {"%", 10}, {0}};
static const struct value_unit rates[] = {{"fps", 1000}, {"hz", 1000}, {0}};
static const struct value_unit mebibytes[] = {
    {"mib", 1000},   {"mb", 1000},   {"m", 1000}, {"gib", 1024000},
    {"gb", 1024000}, {"g", 1024000}, {0}};

#define KEY(field, its_kind, what)                                                                 \
    .name = #field, .offset = offsetof(struct settings, field),                                    \
    .size = sizeof((struct settings *)0)->field, .kind = (its_kind), .takes = (what)
#define SWITCH(field) KEY(field, KIND_SWITCH, "on or off"), .words = {{"off", 0}, {"on", 1}}
#define PATH(field) KEY(field, KIND_TEXT, "a path of at most 1023 bytes"), .words = {{"off", 0}}
#define HOTKEY(field)                                                                              \
    KEY(field, KIND_KEYBOARD, "off or the name of one key, such as F12, K or Scroll Lock"),        \
        .words = {{"off", 0}}
#define CHOICE(field, a, b, c)                                                                     \
    KEY(field, KIND_CHOICE, a ", " b " or " c), .words = {{a, 0}, {b, 1}, {c, 2}}

static const struct key keys[] = {
    {KEY(executor, KIND_EXECUTOR, "auto, reference, sse2 or avx2")},
    {KEY(log, KIND_CHOICE, "off, errors or calls"),
     .words = {{"off", LOG_OFF}, {"errors", LOG_ERRORS}, {"on", LOG_ERRORS}, {"calls", LOG_CALLS}}},
    {PATH(log_file)},
    {SWITCH(merge_draws)},
    {CHOICE(fixed_function, "auto", "software", "host")},

    {KEY(frame_limit, KIND_FRACTION, "off or a number from 1 to 1000"),
     .words = {{"off", 0}, {"game", 0}, {"unlimited", 0}}, .range = {1, 1000, rates}},
    {CHOICE(vsync, "game", "on", "off")},
    {KEY(anisotropy, KIND_WHOLE, "game, off or a whole number up to 16"),
     .words = {{"game", 0}, {"off", 1}}, .range = {1, 16, times}},
    {KEY(antialiasing, KIND_WHOLE, "game, off or a whole number up to 16"),
     .words = {{"game", 0}, {"off", 0}}, .range = {1, 16, times}},
    {CHOICE(window, "game", "windowed", "borderless")},
    {KEY(window_size, KIND_WINDOW_SIZE,
         "game, screen, a factor from 1 to 16, or a size such as 1280x960"),
     .words = {{"game", WINDOW_SIZE_GAME},
               {"off", WINDOW_SIZE_GAME},
               {"screen", WINDOW_SIZE_SCREEN}},
     .range = {1, 16, scales}},
    {KEY(aspect, KIND_CHOICE, "keep or stretch"),
     .words = {{"keep", ASPECT_KEEP}, {"stretch", ASPECT_STRETCH}}},
    {CHOICE(scaling, "smooth", "sharp", "integer")},
    {CHOICE(on_focus_loss, "tell", "hide", "lose_device")},
    {KEY(render_scale, KIND_FRACTION, "off, screen, or a number from 1 to 8 (100% to 800%)"),
     .words = {{"off", 0}, {"game", 0}, {"screen", RENDER_SCALE_SCREEN}}, .range = {1, 8, scales}},
    {KEY(refresh_rate, KIND_WHOLE, "game, desktop, or a whole number from 20 to 1000"),
     .words = {{"game", 0}, {"off", 0}, {"desktop", REFRESH_RATE_DESKTOP}},
     .range = {20, 1000, rates}},
    {SWITCH(n_patches)},
    {SWITCH(hud)},
    {KEY(hud_corner, KIND_CHOICE, "top_left, top_right, bottom_left or bottom_right"),
     .words = {{"top_left", HUD_TOP_LEFT},
               {"top_right", HUD_TOP_RIGHT},
               {"bottom_left", HUD_BOTTOM_LEFT},
               {"bottom_right", HUD_BOTTOM_RIGHT}}},
    {HOTKEY(hud_key)},
    {HOTKEY(screenshot_key)},
    {PATH(screenshot_folder)},

    {KEY(profile, KIND_SWITCH, "on or off"), .words = {{"off", 0}, {"on", 1}, {"auto", 1}}},
    {SWITCH(shadow_scale)},
    {SWITCH(shadow_divide)},
    {SWITCH(force_reset)},
    {SWITCH(mend_presentation)},
    {SWITCH(mend_viewport)},
    {SWITCH(undeclared_inputs)},
    {KEY(shader_inputs, KIND_DECLARATION, "off or a list such as v0 float3, v5 color"),
     .words = {{"off", 0}}},
    {KEY(mode_limit, KIND_WHOLE, "off or a whole number up to 256"), .words = {{"off", 0}},
     .range = {1, 256, NULL}},
    {KEY(video_memory, KIND_WHOLE, "auto or a whole number of MiB from 16 to 65536"),
     .words = {{"auto", 0}, {"off", 0}}, .range = {16, 65536, mebibytes}},
    {KEY(gpu_name, KIND_TEXT, "auto or a name of at most 511 bytes"),
     .words = {{"auto", 0}, {"off", 0}}},
    {KEY(gpu_vendor, KIND_PCI_NUMBER, "auto, nvidia, amd, intel or four hexadecimal digits"),
     .words = {{"auto", 0},
               {"off", 0},
               {"nvidia", 0x10de},
               {"amd", 0x1002},
               {"ati", 0x1002},
               {"intel", 0x8086}}},
    {KEY(gpu_device, KIND_PCI_NUMBER, "auto or four hexadecimal digits"),
     .words = {{"auto", 0}, {"off", 0}}},

    {PATH(plugins)},
    {PATH(dump_shaders)},
    {PATH(replace_shaders)},
    {PATH(dump_textures)},
    {PATH(replace_textures)},
    {KEY(texture_pack_memory, KIND_WHOLE, "auto or a whole number of MiB up to 65536"),
     .words = {{"auto", 0}}, .range = {1, 65536, mebibytes}},
    {KEY(capture_frame, KIND_WHOLE, "off or a whole number up to 999999999"), .words = {{"off", 0}},
     .range = {1, 999999999, NULL}},
    {HOTKEY(capture_key)},
    {PATH(capture_file)},
};

_Static_assert(sizeof(enum log_level) == sizeof(int32_t), "choices are stored as numbers");
_Static_assert(COUNT(keys) <= SETTINGS_MAX_KEYS, "each key has a bit in settings.given");

/* These two say where a file goes, not whether there is one, so "off" gives the default too. */
static void set_default_paths(struct settings *settings)
{
    static const char capture_file[] = "d3d8sw.capture", screenshot_folder[] = "screenshots";

    if (!settings->capture_file[0])
        memcpy(settings->capture_file, capture_file, sizeof capture_file);
    if (!settings->screenshot_folder[0])
        memcpy(settings->screenshot_folder, screenshot_folder, sizeof screenshot_folder);
}

void settings_set_defaults(struct settings *settings)
{
    memset(settings, 0, sizeof *settings);
    settings->merge_draws = settings->profile = true;
    set_default_paths(settings);
}

const char *settings_key(size_t index)
{
    return index < COUNT(keys) ? keys[index].name : NULL;
}

static const struct key *find_key(struct span name)
{
    for (size_t i = 0; i < COUNT(keys); i++)
        if (span_is(name, keys[i].name))
            return &keys[i];
    return NULL;
}

bool settings_is_given(const struct settings *settings, struct span name)
{
    const struct key *key = find_key(name);
    return key && (settings->given >> (key - keys) & 1);
}

bool settings_switch_off(struct settings *settings, struct span name)
{
    const struct key *key = find_key(name);
    if (!key || key->kind != KIND_SWITCH)
        return false;

    bool *field = (bool *)((char *)settings + key->offset);
    const bool was_on = *field;
    *field = false;
    return was_on;
}

void settings_finish(struct settings *settings)
{
    if (settings->log_file[0] && !settings_is_given(settings, span_of("log")))
        settings->log = LOG_ERRORS;
    if (settings->video_memory > MOST_VIDEO_MEMORY)
        settings->video_memory = MOST_VIDEO_MEMORY;
    set_default_paths(settings);
}

/* ---- Values ---- */

static bool copy_text(char *text, size_t size, struct span value)
{
    if (value.size >= size || memchr(value.start, 0, value.size))
        return false;
    memset(text, 0, size);
    memcpy(text, value.start, value.size);
    return true;
}

static bool store_fraction(float *field, const struct key *key, struct span value)
{
    uint64_t thousandths;
    int32_t word;

    if (value_read_thousandths(value, key->range, &thousandths))
        *field = (float)thousandths / 1000;
    else if (value_read_word(value, key->words, &word))
        *field = (float)word;
    else
        return false;
    return true;
}

static bool store_window_size(struct window_size *field, const struct key *key, struct span value)
{
    struct window_size size = {WINDOW_SIZE_GAME, 0, 0, 0};
    uint64_t thousandths;
    int32_t word;

    if (value_read_size(value, (struct value_range){16, 16384, NULL}, &size.width, &size.height)) {
        size.mode = WINDOW_SIZE_PIXELS;
    } else if (value_read_thousandths(value, key->range, &thousandths)) {
        size.mode = thousandths ? WINDOW_SIZE_FACTOR : WINDOW_SIZE_GAME;
        size.factor = (float)thousandths / 1000;
    } else if (value_read_word(value, key->words, &word)) {
        size.mode = word;
    } else {
        return false;
    }
    *field = size;
    return true;
}

/* Numbers come before words, since "0" is also a way to say "off". */
static bool read_integer(const struct key *key, struct span value, int32_t *number)
{
    uint64_t thousandths;

    if (key->kind == KIND_WHOLE && value_read_thousandths(value, key->range, &thousandths)) {
        *number = (int32_t)(thousandths / 1000);
        return thousandths % 1000 == 0;
    }
    return (key->kind == KIND_PCI_NUMBER && value_read_pci_number(value, number)) ||
           (key->kind == KIND_KEYBOARD && value_read_virtual_key(value, number)) ||
           value_read_word(value, key->words, number);
}

static bool store(void *field, const struct key *key, struct span value)
{
    char name[16];
    int32_t number;

    if (key->kind == KIND_TEXT)
        return copy_text(field, key->size,
                         value_read_word(value, key->words, &number) ? span_of("") : value);
    if (key->kind == KIND_EXECUTOR)
        return copy_text(name, sizeof name, value) && vs_executor_from_name(name, field);
    if (key->kind == KIND_DECLARATION)
        return value_read_word(value, key->words, &number)
                   ? copy_text(field, key->size, span_of(""))
                   : value_read_declaration(value, field);
    if (key->kind == KIND_FRACTION)
        return store_fraction(field, key, value);
    if (key->kind == KIND_WINDOW_SIZE)
        return store_window_size(field, key, value);
    if (!read_integer(key, value, &number))
        return false;
    if (key->kind == KIND_SWITCH)
        *(bool *)field = number;
    else
        memcpy(field, &number, sizeof number);
    return true;
}

static void explain_unknown_key(struct span name, char problem[SETTINGS_PROBLEM_SIZE])
{
    const char *nearest = settings_nearest_key(name, settings_key);
    const int size = snprintf(problem, SETTINGS_PROBLEM_SIZE, "unknown key \"%.*s\"",
                              span_quoted_size(name), name.start);

    if (nearest)
        snprintf(problem + size, SETTINGS_PROBLEM_SIZE - (size_t)size, "; did you mean %s?",
                 nearest);
}

static struct span bare_value(const struct key *key, struct span value, bool may_have_comment)
{
    if (may_have_comment)
        value = span_without_comment(value, key->kind == KIND_TEXT);
    return span_unquote(span_trim(value));
}

static bool assign(struct settings *settings, struct span name, struct span value,
                   bool may_have_comment, char problem[SETTINGS_PROBLEM_SIZE])
{
    const struct key *key = find_key(name);
    if (!key) {
        explain_unknown_key(name, problem);
        return false;
    }
    value = bare_value(key, value, may_have_comment);
    if (!store((char *)settings + key->offset, key, value)) {
        snprintf(problem, SETTINGS_PROBLEM_SIZE, "%s takes %s, not \"%.*s\"", key->name, key->takes,
                 span_quoted_size(value), value.start);
        return false;
    }
    settings->given |= (uint64_t)1 << (key - keys);
    return true;
}

bool settings_assign(struct settings *settings, const char *key, const char *value,
                     char problem[SETTINGS_PROBLEM_SIZE])
{
    return assign(settings, span_of(key), span_of(value), false, problem);
}

/* ---- Lines ---- */

bool settings_apply_line(struct settings *settings, struct settings_line line,
                         char problem[SETTINGS_PROBLEM_SIZE])
{
    if (line.kind == SETTINGS_MALFORMED) {
        snprintf(problem, SETTINGS_PROBLEM_SIZE, "expected \"key = value\", not \"%.*s\"",
                 span_quoted_size(line.name), line.name.start);
        return false;
    }
    return line.kind != SETTINGS_ASSIGNMENT ||
           assign(settings, line.name, line.value, true, problem);
}

struct parser {
    const struct settings_listener *listener;
    unsigned line, problems;
    unsigned set_at[COUNT(keys)]; /* the last line that set each key, or 0 */
};

static void report(struct parser *parser, const char *problem)
{
    if (parser->problems == SETTINGS_MAX_PROBLEMS)
        problem = "this line is bad too, and later ones are not reported";
    if (parser->problems++ <= SETTINGS_MAX_PROBLEMS)
        parser->listener->on_problem(parser->listener->context, parser->line, problem);
}

static void note_assignment(struct parser *parser, const struct key *key, struct span value)
{
    const struct settings_assignment assignment = {(size_t)(key - keys),
                                                   bare_value(key, value, true)};
    char problem[SETTINGS_PROBLEM_SIZE];

    if (parser->set_at[assignment.key]) {
        snprintf(problem, sizeof problem, "%s is set again, so line %u has no effect", key->name,
                 parser->set_at[assignment.key]);
        report(parser, problem);
    }
    parser->set_at[assignment.key] = parser->line;
    if (parser->listener->on_assignment)
        parser->listener->on_assignment(parser->listener->context, parser->line, assignment);
}

void settings_parse(struct settings *settings, const char *text, size_t size,
                    const struct settings_listener *listener)
{
    struct parser parser = {.listener = listener, .line = 1};

    for (struct span rest = {text, size}; rest.size; parser.line++) {
        const struct settings_line line = settings_take_line(&rest);
        const struct key *key = line.kind == SETTINGS_ASSIGNMENT ? find_key(line.name) : NULL;
        char problem[SETTINGS_PROBLEM_SIZE] = "";

        /* Looking for the nearest key is slow, and a file of another kind has thousands. */
        if (!key && parser.problems > SETTINGS_MAX_PROBLEMS)
            continue;
        if (!settings_apply_line(settings, line, problem))
            report(&parser, problem);
        else if (key)
            note_assignment(&parser, key, line.value);
    }
}
