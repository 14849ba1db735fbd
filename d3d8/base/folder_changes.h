/* A standing ReadDirectoryChangesW request for one folder of a file tree. */
#ifndef D3D8SW_BASE_FOLDER_CHANGES_H
#define D3D8SW_BASE_FOLDER_CHANGES_H

#include "base/file_tree.h"

struct folder_changes;

/* Adds a request to a list, and takes over the handle. `path` leads from the tree's root to the
 * folder, and is empty or ends in a backslash. On failure GetLastError() has the cause. */
bool folder_changes_add(struct folder_changes **list, HANDLE folder, const wchar_t *path,
                        bool covers_subfolders);

/* Marks the paths that have changed in the tree, and returns whether there was any news. Sets
 * *lost_names if the system could not say which paths. */
bool folder_changes_take(struct folder_changes *list, struct file_tree *tree, bool *lost_names);

void folder_changes_clear(struct folder_changes **list);

#endif
