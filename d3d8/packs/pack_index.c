#include "packs/pack_index.h"

#include "base/log.h"
#include "base/text_file.h"
#include "base/watch.h"
#include "packs/texmod.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_REPORTS = 20 };

void pack_index_full_path(const struct pack_index *index, const char *path,
                          char full[FILE_PATH_SIZE])
{
    snprintf(full, FILE_PATH_SIZE, "%s\\%s", index->folder, path);
}

/* ---- The tables ---- */

/* FNV-1a, in any letter case. */
static uint64_t key_of(const char *path)
{
    wchar_t wide[FILE_PATH_SIZE];
    const int length = MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, FILE_PATH_SIZE);
    uint64_t key = 0xcbf29ce484222325;

    CharUpperBuffW(wide, (DWORD)length);
    for (int i = 0; i < length; i++)
        key = (key ^ wide[i]) * 0x100000001b3;
    return key;
}

static bool comes_after(const char *a, const char *b)
{
    for (; *a && span_fold(*a) == span_fold(*b); b++)
        a++;
    return (unsigned char)span_fold(*a) > (unsigned char)span_fold(*b);
}

static void add_file(struct pack_index *index, uint32_t hash, const char *path)
{
    const uint64_t key = key_of(path);
    struct pack_file *first = map_get(&index->by_hash, hash), *before = NULL;

    for (struct pack_file *other = first; other; other = other->next) {
        if (comes_after(other->path, path))
            before = other;
        else if (!comes_after(path, other->path))
            return;
        else
            break;
    }
    struct pack_file *file = calloc(1, sizeof(*file) + strlen(path) + 1);
    if (!file)
        return;
    file->hash = hash;
    memcpy(file->path, path, strlen(path) + 1);

    /* by_path owns the files. */
    struct pack_file *same_path = map_get(&index->by_path, key);
    if (same_path) {
        file->next_for_path = same_path->next_for_path;
        same_path->next_for_path = file;
    } else if (!map_add(&index->by_path, key, file)) {
        free(file);
        return;
    }
    file->next = before ? before->next : map_remove(&index->by_hash, hash);
    if (before)
        before->next = file;
    else
        map_add(&index->by_hash, hash, file);
}

static void free_files(void *first)
{
    for (struct pack_file *file = first, *next; file; file = next) {
        next = file->next_for_path;
        free(file);
    }
}

static void clear_tables(struct pack_index *index)
{
    map_clear(&index->by_hash, NULL);
    map_clear(&index->by_path, free_files);
}

/* Once, since a pack that has one has little else. */
static void report_long_hash(struct pack_index *index, const char *path)
{
    if (!index->has_long_hashes && !index->is_quiet)
        log_alert("%s\\%s has a 64-bit hash of uMod 2; only TexMod's 32-bit hashes are matched",
                  index->folder, path);
    index->has_long_hashes = true;
}

/* ---- texmod.def ---- */

static bool is_definitions(const char *path)
{
    return span_is(span_of(file_name_of(path)), "texmod.def");
}

/* Lists name files as they lay on their author's disk, so one may be beside the list instead. Only
 * a file that is in the folder is ever taken. */
static bool add_listed_file(struct pack_index *index, const char *list,
                            const struct texmod_line *line)
{
    const int folder_length = (int)(file_name_of(list) - list);
    char path[FILE_PATH_SIZE];

    snprintf(path, sizeof(path), "%.*s%.*s", folder_length, list, (int)line->path.size,
             line->path.start);
    for (char *slash = path; (slash = strchr(slash, '/'));)
        *slash = '\\';
    if (!watch_has(index->watch, path))
        memmove(path + folder_length, file_name_of(path), strlen(file_name_of(path)) + 1);
    if (!watch_has(index->watch, path))
        return false;
    add_file(index, line->hash, path);
    return true;
}

static void read_definitions(struct pack_index *index, const char *list)
{
    char full[FILE_PATH_SIZE];
    unsigned reports = 0;
    struct vs_text file;
    struct vs_error error;

    pack_index_full_path(index, list, full);
    if (text_file_load(full, VS_MAX_TEXT_BYTES, &file, &error) != TEXT_FILE_OK) {
        if (GetLastError() == ERROR_SHARING_VIOLATION)
            watch_retry(index->watch, list);
        else if (!index->is_quiet)
            log_alert("cannot read %s: %s", full, error.message);
        return;
    }
    struct span text = {file.utf8, file.length};
    for (unsigned number = 1; text.size; number++) {
        const struct texmod_line line = texmod_take_line(&text);
        if (line.kind == TEXMOD_NOTHING ||
            (line.kind == TEXMOD_ENTRY && add_listed_file(index, list, &line)))
            continue;
        if (line.kind == TEXMOD_LONG_HASH) {
            report_long_hash(index, list);
            continue;
        }
        index->lacks_listed_files |= line.kind == TEXMOD_ENTRY;
        if (++reports > MOST_REPORTS || index->is_quiet)
            continue;
        if (line.kind == TEXMOD_ENTRY)
            log_alert("%s:%u: there is no file %.*s", full, number, span_quoted_size(line.path),
                      line.path.start);
        else
            log_alert("%s:%u: a line is a hash, \"|\" and a file, as in 0xE740AF24|wall.dds", full,
                      number);
    }
    if (reports > MOST_REPORTS && !index->is_quiet)
        log_alert("%s: %u more lines are at fault", full, reports - MOST_REPORTS);
    vs_text_free(&file);
}

/* ---- The folder ---- */

static void take_file(void *context, const char *path)
{
    struct pack_index *index = context;
    struct span name = span_of(file_name_of(path));
    uint32_t hash;

    const enum texmod_kind kind = texmod_read_name(name.start, &hash);
    if (kind == TEXMOD_ENTRY)
        add_file(index, hash, path);
    else if (kind == TEXMOD_LONG_HASH)
        report_long_hash(index, path);
    else if (is_definitions(path))
        read_definitions(index, path);
    else if (!index->is_quiet &&
             (span_drop_suffix(&name, ".tpf") || span_drop_suffix(&name, ".zip")))
        log_alert("%s\\%s is not read: unpack it into the folder", index->folder, path);
}

void pack_index_open(struct pack_index *index, const char *folder)
{
    *index = (struct pack_index){.folder = folder, .watch = watch_open(folder)};
    if (!index->watch) {
        log_alert("cannot read the folder %s", folder);
        return;
    }
    watch_list(index->watch, take_file, index);
    log_info("textures that have a file in %s: %u", folder, (unsigned)index->by_hash.count);
}

void pack_index_close(struct pack_index *index)
{
    clear_tables(index);
    watch_close(index->watch);
    *index = (struct pack_index){0};
}

struct poll {
    struct pack_index *index;
    pack_index_listener *changed;
    void *context;
    bool lists_changed, has_other_files;
};

static void take_change(void *context, const char *path)
{
    struct poll *poll = context;
    struct pack_index *index = poll->index;

    if (is_definitions(path)) {
        poll->lists_changed = true;
        return;
    }
    const bool exists = watch_has(index->watch, path);
    poll->has_other_files |= exists && !map_get(&index->by_path, key_of(path));
    if (exists)
        take_file(index, path);
    for (const struct pack_file *file = map_get(&index->by_path, key_of(path)); file;
         file = file->next_for_path)
        poll->changed(poll->context, file->hash);
}

static bool are_same_files(const struct pack_file *a, const struct pack_file *b)
{
    for (; a && b && strcmp(a->path, b->path) == 0; b = b->next)
        a = a->next;
    return !a && !b;
}

static void report_differences(const struct poll *poll, const struct pack_index *one,
                               const struct pack_index *other)
{
    const struct map_entry *entry;

    for (size_t cursor = 0; (entry = map_next(&one->by_hash, &cursor));) {
        if (!are_same_files(entry->value, pack_index_find(other, (uint32_t)entry->key)))
            poll->changed(poll->context, (uint32_t)entry->key);
    }
}

void pack_index_poll(struct pack_index *index, pack_index_listener *changed, void *context)
{
    struct poll poll = {index, changed, context, false, false};

    if (!index->watch || !watch_poll(index->watch, take_change, &poll) ||
        !(poll.lists_changed || (poll.has_other_files && index->lacks_listed_files)))
        return;

    /* The lists are read again, and their faults are news only if they were edited. */
    struct pack_index old = *index;
    *index = (struct pack_index){
        .folder = old.folder, .watch = old.watch, .is_quiet = !poll.lists_changed};
    watch_list(index->watch, take_file, index);
    index->is_quiet = false;
    report_differences(&poll, &old, index);
    report_differences(&poll, index, &old);
    clear_tables(&old);
}
