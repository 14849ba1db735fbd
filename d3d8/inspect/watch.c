#include "inspect/watch.h"

#include <stdlib.h>
#include <wchar.h>

#include "base/clock.h"
#include "base/files.h"
#include "base/log.h"
#include "base/map.h"

enum {
    POLL_TIME = NANOSECONDS / 10,
    /* Editors empty a file or move it away before they write it, so we wait for a quiet poll. */
    LONGEST_WAIT = 3 * POLL_TIME,
    MOST_READS_IN_A_POLL = 64,
    CANCEL_MILLISECONDS = 1000,
};

struct watched_file {
    const struct folder *folder;
    uint64_t round; /* of its last change */
};

struct folder {
    struct folder *next;
    wchar_t path[FILE_PATH_SIZE];
    struct map files; /* by a hash of the name */
    uint64_t round;   /* in which any of its files may have changed */

    HANDLE handle; /* NULL while there is no such folder */
    BY_HANDLE_FILE_INFORMATION identity;
    bool is_reading, has_alerted;
    OVERLAPPED read;
    DWORD news[4096];
};

static struct {
    struct folder *folders;
    uint64_t rounds; /* how often watch_poll() has returned true */
    int64_t last_poll, waiting_since;
    bool has_news, is_waiting;
} watch;

static uint64_t hash_name(const wchar_t *name, size_t length)
{
    uint64_t hash = 0xcbf29ce484222325;

    for (size_t i = 0; i < length; i++) {
        wchar_t letter = name[i];
        CharUpperBuffW(&letter, 1);
        hash = (hash ^ letter) * 0x100000001b3;
    }
    return hash;
}

static void note_change(uint64_t *round)
{
    *round = watch.rounds + 1;
    watch.has_news = true;
}

/* ---- One folder ---- */

static HANDLE open_folder(const wchar_t *path, BY_HANDLE_FILE_INFORMATION *identity)
{
    HANDLE handle =
        CreateFileW(path, FILE_LIST_DIRECTORY | FILE_READ_ATTRIBUTES,
                    FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL, OPEN_EXISTING,
                    FILE_FLAG_BACKUP_SEMANTICS | FILE_FLAG_OVERLAPPED, NULL);

    if (handle == INVALID_HANDLE_VALUE)
        return NULL;
    if (!GetFileInformationByHandle(handle, identity))
        *identity = (BY_HANDLE_FILE_INFORMATION){0};
    return handle;
}

static void ask_for_news(struct folder *folder)
{
    folder->is_reading = ReadDirectoryChangesW(
        folder->handle, folder->news, sizeof(folder->news), FALSE,
        FILE_NOTIFY_CHANGE_FILE_NAME | FILE_NOTIFY_CHANGE_SIZE | FILE_NOTIFY_CHANGE_LAST_WRITE,
        NULL, &folder->read, NULL);
}

static void start_reading(struct folder *folder)
{
    char shown[FILE_PATH_SIZE] = "";

    ask_for_news(folder);
    if (folder->is_reading || folder->has_alerted)
        return;
    folder->has_alerted = true;
    const struct file_error cause = file_last_error();
    WideCharToMultiByte(CP_UTF8, 0, folder->path, -1, shown, sizeof(shown) - 1, NULL, NULL);
    log_alert("edits in %s go unnoticed while the game runs: %s", shown, cause.text);
}

/* False if the system may still write to the folder's memory. */
static bool close_folder(struct folder *folder)
{
    if (folder->is_reading) {
        CancelIoEx(folder->handle, &folder->read);
        if (WaitForSingleObject(folder->read.hEvent, CANCEL_MILLISECONDS) != WAIT_OBJECT_0)
            return false;
    }
    if (folder->handle)
        CloseHandle(folder->handle);
    folder->handle = NULL;
    folder->is_reading = false;
    return true;
}

/* The path may now lead to another folder, or to none. */
static void follow_path(struct folder *folder)
{
    BY_HANDLE_FILE_INFORMATION found = {0};
    HANDLE handle = open_folder(folder->path, &found);
    const bool is_same = !handle == !folder->handle &&
                         found.nFileIndexLow == folder->identity.nFileIndexLow &&
                         found.nFileIndexHigh == folder->identity.nFileIndexHigh;

    if (is_same || !close_folder(folder)) {
        if (handle)
            CloseHandle(handle);
        return;
    }
    folder->handle = handle;
    folder->identity = found;
    note_change(&folder->round);
    if (handle)
        start_reading(folder);
}

static void note_names(const struct folder *folder)
{
    for (const BYTE *next = (const BYTE *)folder->news;;) {
        const FILE_NOTIFY_INFORMATION *item = (const FILE_NOTIFY_INFORMATION *)next;
        struct watched_file *file = map_get(
            &folder->files, hash_name(item->FileName, item->FileNameLength / sizeof(wchar_t)));
        if (file)
            note_change(&file->round);
        if (!item->NextEntryOffset)
            return;
        next += item->NextEntryOffset;
    }
}

static void take_news(struct folder *folder)
{
    for (int i = 0; i < MOST_READS_IN_A_POLL && folder->is_reading &&
                    WaitForSingleObject(folder->read.hEvent, 0) == WAIT_OBJECT_0;
         i++) {
        DWORD size;
        /* No names come if there were too many, or if the thread that asked has ended. */
        if (GetOverlappedResult(folder->handle, &folder->read, &size, FALSE) && size)
            note_names(folder);
        else
            note_change(&folder->round);
        ask_for_news(folder);
    }
}

static struct folder *find_folder(const wchar_t *path)
{
    struct folder *folder = watch.folders;

    while (folder && CompareStringOrdinal(folder->path, -1, path, -1, TRUE) != CSTR_EQUAL)
        folder = folder->next;
    if (folder || !(folder = calloc(1, sizeof(*folder))))
        return folder;
    if (!(folder->read.hEvent = CreateEventW(NULL, TRUE, FALSE, NULL))) {
        free(folder);
        return NULL;
    }
    wcscpy(folder->path, path);
    folder->next = watch.folders;
    watch.folders = folder;
    if ((folder->handle = open_folder(path, &folder->identity)))
        start_reading(folder);
    return folder;
}

/* ---- All of them ---- */

struct watched_file *watch_file(const char *path)
{
    wchar_t given[FILE_PATH_SIZE], full[FILE_PATH_SIZE], *name = NULL;

    if (!file_resolve(path, given) ||
        GetFullPathNameW(given, FILE_PATH_SIZE, full, &name) >= FILE_PATH_SIZE || !name)
        return NULL;
    const uint64_t key = hash_name(name, wcslen(name));
    *name = 0;
    struct folder *folder = find_folder(full);
    if (!folder)
        return NULL;

    struct watched_file *file = map_get(&folder->files, key);
    if (file || !(file = malloc(sizeof(*file))))
        return file;
    *file = (struct watched_file){folder, 0};
    if (map_add(&folder->files, key, file))
        return file;
    free(file);
    return NULL;
}

bool watch_poll(void)
{
    if (!watch.folders)
        return false;
    const int64_t now = clock_now(), before = watch.last_poll;
    if (now - before < POLL_TIME)
        return false;

    watch.last_poll = now;
    for (struct folder *folder = watch.folders; folder; folder = folder->next) {
        take_news(folder);
        follow_path(folder);
    }
    const bool is_quiet = !watch.has_news;
    watch.has_news = false;
    if (!watch.is_waiting) {
        watch.is_waiting = !is_quiet;
        watch.waiting_since = before;
    }
    if (!watch.is_waiting || (!is_quiet && now - watch.waiting_since < LONGEST_WAIT))
        return false;
    watch.is_waiting = false;
    watch.rounds++;
    return true;
}

bool watch_has_changed(const struct watched_file *file)
{
    return file && max(file->round, file->folder->round) >= watch.rounds;
}

void watch_again(struct watched_file *file)
{
    if (file)
        note_change(&file->round);
}

void watch_stop(void)
{
    for (struct folder *folder; (folder = watch.folders);) {
        watch.folders = folder->next;
        map_clear(&folder->files, free);
        if (close_folder(folder)) {
            CloseHandle(folder->read.hEvent);
            free(folder);
        }
    }
}
