#include "base/profiles.h"

#include "base/settings_parse.h"

#include <stdio.h>
#include <string.h>

/* ---- Reading ---- */

bool profile_take(struct span *text, struct profile *profile)
{
    struct settings_line line = {.kind = SETTINGS_BLANK};

    while (text->size && line.kind != SETTINGS_SECTION)
        line = settings_take_line(text);
    if (line.kind != SETTINGS_SECTION)
        return false;

    *profile = (struct profile){line.name, *text};
    for (struct span rest = *text; rest.size && settings_take_line(&rest).kind != SETTINGS_SECTION;)
        *text = rest;
    profile->lines.size -= text->size;
    return true;
}

bool profile_is_own_key(struct span key)
{
    return span_is(key, "exe") || span_is(key, "reason") || span_is(key, "report") ||
           span_is(key, "dxvk_applies");
}

static struct span value_of(struct settings_line line)
{
    return span_trim(span_without_comment(line.value, true));
}

struct span profile_value(struct profile profile, const char *key)
{
    while (profile.lines.size) {
        const struct settings_line line = settings_take_line(&profile.lines);
        if (line.kind == SETTINGS_ASSIGNMENT && span_is(line.name, key))
            return value_of(line);
    }
    return span_of("");
}

/* ---- Matching ---- */

static char fold_path(char c)
{
    return span_fold((char)(c == '/' ? '\\' : c));
}

static bool matches_whole(struct span pattern, const char *path)
{
    size_t next = 0, after_star = 0;
    const char *star_end = NULL;

    while (*path) {
        if (next < pattern.size && pattern.start[next] == '*') {
            after_star = ++next;
            star_end = path;
        } else if (next < pattern.size && fold_path(pattern.start[next]) == fold_path(*path)) {
            next++;
            path++;
        } else if (star_end) {
            next = after_star;
            path = ++star_end;
        } else {
            return false;
        }
    }
    while (next < pattern.size && pattern.start[next] == '*')
        next++;
    return next == pattern.size;
}

/* A pattern starts at the start of a name, so that "c4.exe" is not "abc4.exe". */
static bool matches_end(struct span pattern, const char *path)
{
    for (const char *start = path; *start; start++)
        if ((start == path || fold_path(start[-1]) == '\\') && matches_whole(pattern, start))
            return true;
    return false;
}

bool profile_find(struct span text, const char *path, struct profile *profile)
{
    for (struct profile next; profile_take(&text, &next);) {
        for (struct span patterns = profile_value(next, "exe"); patterns.size;) {
            if (matches_end(span_take_item(&patterns, '|'), path)) {
                *profile = next;
                return true;
            }
        }
    }
    return false;
}

/* ---- Applying ---- */

void profile_apply(struct profile profile, struct settings *settings, char *applied, size_t size)
{
    applied[0] = 0;
    while (profile.lines.size) {
        const struct settings_line line = settings_take_line(&profile.lines);
        char problem[SETTINGS_PROBLEM_SIZE];
        if (line.kind != SETTINGS_ASSIGNMENT || profile_is_own_key(line.name) ||
            settings_is_given(settings, line.name) || !settings_apply_line(settings, line, problem))
            continue;

        const struct span value = value_of(line);
        const size_t used = strlen(applied);
        snprintf(applied + used, size - used, "%s%.*s = %.*s", used ? ", " : "",
                 (int)line.name.size, line.name.start, (int)value.size, value.start);
    }
}

bool profile_yield_to_dxvk(struct profile profile, struct settings *settings)
{
    bool changed = false;

    for (struct span keys = profile_value(profile, "dxvk_applies"); keys.size;)
        changed |= settings_switch_off(settings, span_take_item(&keys, '|'));
    return changed;
}
