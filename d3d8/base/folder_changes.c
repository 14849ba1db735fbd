#include "base/folder_changes.h"

#include <stdlib.h>
#include <wchar.h>

enum {
    ROOT_BUFFER_SIZE = 64 * 1024, /* the most that a network drive takes */
    SUBFOLDER_BUFFER_SIZE = 4096,
    MOST_READS_AT_ONCE = 64,
    CANCEL_MILLISECONDS = 1000,
};

struct folder_changes {
    struct folder_changes *next;
    HANDLE folder;
    bool covers_subfolders, is_reading;
    OVERLAPPED read;
    void *buffer;
    wchar_t path[];
};

static DWORD buffer_size(const struct folder_changes *changes)
{
    return changes->path[0] ? SUBFOLDER_BUFFER_SIZE : ROOT_BUFFER_SIZE;
}

static bool start_reading(struct folder_changes *changes)
{
    return changes->is_reading = ReadDirectoryChangesW(
               changes->folder, changes->buffer, buffer_size(changes), changes->covers_subfolders,
               FILE_NOTIFY_CHANGE_FILE_NAME | FILE_NOTIFY_CHANGE_DIR_NAME |
                   FILE_NOTIFY_CHANGE_SIZE | FILE_NOTIFY_CHANGE_LAST_WRITE,
               NULL, &changes->read, NULL);
}

bool folder_changes_add(struct folder_changes **list, HANDLE folder, const wchar_t *path,
                        bool covers_subfolders)
{
    struct folder_changes *changes =
        calloc(1, sizeof(*changes) + (wcslen(path) + 1) * sizeof(*path));

    if (!changes) {
        CloseHandle(folder);
        SetLastError(ERROR_OUTOFMEMORY);
        return false;
    }
    changes->next = *list;
    *list = changes;
    changes->folder = folder;
    changes->covers_subfolders = covers_subfolders;
    wmemcpy(changes->path, path, wcslen(path) + 1);
    SetLastError(ERROR_OUTOFMEMORY);
    return (changes->buffer = malloc(buffer_size(changes))) &&
           (changes->read.hEvent = CreateEventW(NULL, TRUE, FALSE, NULL)) && start_reading(changes);
}

static void mark_paths(const struct folder_changes *changes, struct file_tree *tree)
{
    const size_t start = wcslen(changes->path);
    wchar_t path[FILE_PATH_SIZE];

    wmemcpy(path, changes->path, start);
    for (const BYTE *next = changes->buffer;;) {
        const FILE_NOTIFY_INFORMATION *item = (const FILE_NOTIFY_INFORMATION *)next;
        const size_t end = start + item->FileNameLength / sizeof(wchar_t);

        if (end < FILE_PATH_SIZE) {
            wmemcpy(path + start, item->FileName, end - start);
            const struct tree_entry *known = file_tree_find(tree, path, end);
            /* Windows calls a folder modified whenever a file in it is. */
            if (item->Action != FILE_ACTION_MODIFIED || !known || known->kind != TREE_FOLDER)
                file_tree_mark_changed(tree, path, end);
        }
        if (!item->NextEntryOffset)
            return;
        next += item->NextEntryOffset;
    }
}

bool folder_changes_take(struct folder_changes *list, struct file_tree *tree, bool *lost_names)
{
    bool has_news = false;

    for (struct folder_changes *changes = list; changes; changes = changes->next) {
        for (int i = 0; i < MOST_READS_AT_ONCE && changes->is_reading &&
                        HasOverlappedIoCompleted(&changes->read);
             i++) {
            DWORD size;
            /* No names come if there were too many, or if the thread that asked has ended. */
            if (GetOverlappedResult(changes->folder, &changes->read, &size, FALSE) && size)
                mark_paths(changes, tree);
            else
                *lost_names = true;
            has_news = true;
            start_reading(changes);
        }
    }
    return has_news;
}

void folder_changes_clear(struct folder_changes **list)
{
    for (struct folder_changes *changes; (changes = *list);) {
        *list = changes->next;
        if (changes->is_reading) {
            CancelIoEx(changes->folder, &changes->read);
            /* A request that does not end may still write to its memory, so that is leaked. */
            if (WaitForSingleObject(changes->read.hEvent, CANCEL_MILLISECONDS) != WAIT_OBJECT_0)
                continue;
        }
        if (changes->read.hEvent)
            CloseHandle(changes->read.hEvent);
        CloseHandle(changes->folder);
        free(changes->buffer);
        free(changes);
    }
}
