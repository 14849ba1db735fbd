/* The record that a watch keeps of a folder's files, and of which ones have changed. */
#ifndef D3D8SW_BASE_FILE_TREE_H
#define D3D8SW_BASE_FILE_TREE_H

#include "base/files.h"
#include "base/map.h"

enum { FILE_TREE_MAX_ENTRIES = 250000 };

enum tree_entry_kind { TREE_ABSENT, TREE_FILE, TREE_FOLDER };

struct tree_entry {
    char *path; /* from the root */
    uint64_t key, size, write_time;
    enum tree_entry_kind kind, reported_kind;
    bool is_changed;
    uint32_t last_scan;
    struct tree_entry *next_changed;
};

/* All zeros, but for `root` and `has_subfolders`, is an empty one. */
struct file_tree {
    wchar_t root[FILE_PATH_SIZE]; /* ends in a backslash */
    bool has_subfolders;
    struct map entries;
    struct tree_entry *changed;
    size_t changed_count;
    uint32_t scans;
};

/* NULL if there is none. */
struct tree_entry *file_tree_find(const struct file_tree *tree, const wchar_t *path, size_t length);

void file_tree_list_as_changed(struct file_tree *tree, struct tree_entry *entry);

/* The same by path. It adds an absent entry if there is none. */
void file_tree_mark_changed(struct file_tree *tree, const wchar_t *path, size_t length);

/* Asks the system about one entry. False if it is or was a subfolder: only a scan can follow that.
 */
bool file_tree_refresh(struct file_tree *tree, struct tree_entry *entry);

/* Takes over the open handle of a folder that is about to be listed. Its path from the root is
 * empty or ends in a backslash. */
typedef void folder_taker(void *context, HANDLE folder, const wchar_t *path);

/* Reads the whole tree, and lists as changed whatever differs. False if it has too many entries, or
 * memory ran out: then the rest is left out. */
bool file_tree_scan(struct file_tree *tree, folder_taker *take, void *context);

/* Empties the list of changes, and passes each file on it to `report` unless that is NULL. Returns
 * whether there were any files. */
bool file_tree_take_changes(struct file_tree *tree, void (*report)(void *, const char *),
                            void *context);

void file_tree_clear(struct file_tree *tree);

/* Opens a folder for its notifications, and tells it from others by `identity`. NULL on failure. */
HANDLE file_tree_open_folder(const wchar_t *path, uint64_t *identity);

#endif
