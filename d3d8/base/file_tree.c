#include "base/file_tree.h"

#include <stdlib.h>
#include <string.h>
#include <wchar.h>

/* A scan takes stack for each level, on a thread of the game's. */
enum { MAX_DEPTH = 32 };

/* ---- Entries ---- */

static uint64_t hash_path(const wchar_t *path, size_t length)
{
    uint64_t hash = 0xcbf29ce484222325;

    for (size_t i = 0; i < length; i++) {
        wchar_t letter = path[i] == '/' ? '\\' : path[i];
        if (letter >= 0x80)
            CharUpperBuffW(&letter, 1);
        else if (letter >= 'a' && letter <= 'z')
            letter -= 'a' - 'A';
        hash = (hash ^ letter) * 0x100000001b3;
    }
    return hash;
}

struct tree_entry *file_tree_find(const struct file_tree *tree, const wchar_t *path, size_t length)
{
    return map_get(&tree->entries, hash_path(path, length));
}

static char *to_utf8(const wchar_t *text, size_t length)
{
    const int size = WideCharToMultiByte(CP_UTF8, 0, text, (int)length, NULL, 0, NULL, NULL);
    char *utf8 = calloc((size_t)size + 1, 1);

    if (utf8)
        WideCharToMultiByte(CP_UTF8, 0, text, (int)length, utf8, size, NULL, NULL);
    return utf8;
}

static void destroy_entry(void *object)
{
    struct tree_entry *entry = object;

    free(entry->path);
    free(entry);
}

static struct tree_entry *find_or_add(struct file_tree *tree, const wchar_t *path, size_t length)
{
    const uint64_t key = hash_path(path, length);
    struct tree_entry *entry = map_get(&tree->entries, key);

    if (entry || tree->entries.count >= FILE_TREE_MAX_ENTRIES ||
        !(entry = calloc(1, sizeof(*entry))))
        return entry;
    entry->key = key;
    if ((entry->path = to_utf8(path, length)) && map_add(&tree->entries, key, entry))
        return entry;
    destroy_entry(entry);
    return NULL;
}

void file_tree_clear(struct file_tree *tree)
{
    map_clear(&tree->entries, destroy_entry);
    tree->changed = NULL;
    tree->changed_count = 0;
}

/* ---- Changes ---- */

void file_tree_list_as_changed(struct file_tree *tree, struct tree_entry *entry)
{
    if (entry->is_changed)
        return;
    entry->is_changed = true;
    entry->next_changed = tree->changed;
    tree->changed = entry;
    tree->changed_count++;
}

void file_tree_mark_changed(struct file_tree *tree, const wchar_t *path, size_t length)
{
    struct tree_entry *entry = find_or_add(tree, path, length);

    if (entry)
        file_tree_list_as_changed(tree, entry);
}

bool file_tree_take_changes(struct file_tree *tree, void (*report)(void *, const char *),
                            void *context)
{
    struct tree_entry *next = tree->changed;
    bool has_files = false;

    tree->changed = NULL;
    tree->changed_count = 0;
    for (struct tree_entry *entry; (entry = next);) {
        /* What came and went between two reports may have been read meanwhile. */
        const bool is_news = entry->kind == TREE_FILE || entry->reported_kind == TREE_FILE ||
                             (entry->kind == TREE_ABSENT && entry->reported_kind == TREE_ABSENT);
        next = entry->next_changed;
        entry->is_changed = false;
        entry->reported_kind = entry->kind;
        if (is_news && report)
            report(context, entry->path);
        has_files |= is_news;
        /* The report may have listed it again. */
        if (entry->kind == TREE_ABSENT && !entry->is_changed)
            destroy_entry(map_remove(&tree->entries, entry->key));
    }
    return has_files;
}

static uint64_t join_halves(DWORD high, DWORD low)
{
    return (uint64_t)high << 32 | low;
}

/* Returns whether anything differs. A folder's own size and time do not count. */
static bool update(struct tree_entry *entry, DWORD attributes, uint64_t size, FILETIME written)
{
    const enum tree_entry_kind kind =
        attributes & FILE_ATTRIBUTE_DIRECTORY ? TREE_FOLDER : TREE_FILE;
    const uint64_t write_time = join_halves(written.dwHighDateTime, written.dwLowDateTime);
    const bool differs =
        entry->kind != kind ||
        (kind == TREE_FILE && (entry->size != size || entry->write_time != write_time));

    entry->kind = kind;
    entry->size = size;
    entry->write_time = write_time;
    return differs;
}

bool file_tree_refresh(struct file_tree *tree, struct tree_entry *entry)
{
    const bool was_folder = entry->kind == TREE_FOLDER;
    const size_t start = wcslen(tree->root);
    wchar_t path[FILE_PATH_SIZE];
    WIN32_FILE_ATTRIBUTE_DATA found;

    wmemcpy(path, tree->root, start);
    if (MultiByteToWideChar(CP_UTF8, 0, entry->path, -1, path + start,
                            (int)(FILE_PATH_SIZE - start)) &&
        GetFileAttributesExW(path, GetFileExInfoStandard, &found))
        update(entry, found.dwFileAttributes, join_halves(found.nFileSizeHigh, found.nFileSizeLow),
               found.ftLastWriteTime);
    else
        entry->kind = TREE_ABSENT;
    return !tree->has_subfolders || (!was_folder && entry->kind != TREE_FOLDER);
}

/* ---- Scanning ---- */

HANDLE file_tree_open_folder(const wchar_t *path, uint64_t *identity)
{
    BY_HANDLE_FILE_INFORMATION found;
    HANDLE handle =
        CreateFileW(path, FILE_LIST_DIRECTORY | FILE_READ_ATTRIBUTES,
                    FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL, OPEN_EXISTING,
                    FILE_FLAG_BACKUP_SEMANTICS | FILE_FLAG_OVERLAPPED, NULL);

    *identity = 0;
    if (handle == INVALID_HANDLE_VALUE)
        return NULL;
    if (GetFileInformationByHandle(handle, &found) && (found.nFileIndexHigh | found.nFileIndexLow))
        *identity =
            join_halves(found.nFileIndexHigh ^ found.dwVolumeSerialNumber, found.nFileIndexLow);
    return handle;
}

struct scan {
    struct file_tree *tree;
    folder_taker *take;
    void *context;
    wchar_t path[FILE_PATH_SIZE];
    size_t root_length;
    uint64_t ancestors[MAX_DEPTH];
    WIN32_FIND_DATAW found;
};

/* A symbolic link may lead back to a folder above it. */
static bool enter_folder(struct scan *scan, unsigned depth)
{
    uint64_t identity;
    HANDLE handle = depth < MAX_DEPTH ? file_tree_open_folder(scan->path, &identity) : NULL;

    if (!handle)
        return false;
    for (unsigned i = 0; identity && i < depth; i++) {
        if (scan->ancestors[i] == identity) {
            CloseHandle(handle);
            return false;
        }
    }
    scan->ancestors[depth] = identity;
    scan->take(scan->context, handle, scan->path + scan->root_length);
    return true;
}

/* The path has `length` characters, and ends in a backslash. */
static bool scan_folder(struct scan *scan, size_t length, unsigned depth)
{
    struct file_tree *tree = scan->tree;
    WIN32_FIND_DATAW *found = &scan->found;
    bool has_room = true;

    scan->path[length] = 0;
    if (!enter_folder(scan, depth))
        return true;
    wmemcpy(scan->path + length, L"*", 2);
    HANDLE search =
        FindFirstFileExW(scan->path, FindExInfoBasic, found, FindExSearchNameMatch, NULL, 0);
    if (search == INVALID_HANDLE_VALUE)
        return true;
    do {
        const size_t end = length + wcslen(found->cFileName);
        if (!wcscmp(found->cFileName, L".") || !wcscmp(found->cFileName, L"..") ||
            end + ARRAYSIZE(L"\\*") > FILE_PATH_SIZE)
            continue;
        wmemcpy(scan->path + length, found->cFileName, end - length);

        struct tree_entry *entry =
            find_or_add(tree, scan->path + scan->root_length, end - scan->root_length);
        /* Unix can have names that differ only in case, and the first stands for them all. */
        if (!(has_room = entry) || entry->last_scan == tree->scans)
            continue;
        entry->last_scan = tree->scans;
        if (update(entry, found->dwFileAttributes,
                   join_halves(found->nFileSizeHigh, found->nFileSizeLow), found->ftLastWriteTime))
            file_tree_list_as_changed(tree, entry);
        if (entry->kind == TREE_FOLDER && tree->has_subfolders) {
            scan->path[end] = '\\';
            has_room = scan_folder(scan, end + 1, depth + 1);
        }
    } while (has_room && FindNextFileW(search, found));
    FindClose(search);
    return has_room;
}

bool file_tree_scan(struct file_tree *tree, folder_taker *take, void *context)
{
    struct scan scan = {
        .tree = tree, .take = take, .context = context, .root_length = wcslen(tree->root)};
    const struct map_entry *slot;

    tree->scans++;
    wmemcpy(scan.path, tree->root, scan.root_length);
    const bool is_whole = scan_folder(&scan, scan.root_length, 0);
    for (size_t cursor = 0; (slot = map_next(&tree->entries, &cursor));) {
        struct tree_entry *entry = slot->value;
        if (entry->last_scan != tree->scans) {
            entry->kind = TREE_ABSENT;
            file_tree_list_as_changed(tree, entry);
        }
    }
    return is_whole;
}
