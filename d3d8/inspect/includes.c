#include "inspect/includes.h"

#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/watch.h"

struct folder {
    struct folder *next;
    struct watch *watch;
    struct included_file *files;
    char path[];
};

struct included_file {
    struct included_file *next;
    struct folder *folder;
    unsigned long long changed_in_poll;
    char name[];
};

static struct {
    struct folder *folders;
    unsigned long long polls;
    bool has_changes;
} includes;

static struct folder *find_or_add_folder(const char *path, size_t length)
{
    struct folder *folder = calloc(1, sizeof(*folder) + length + 1);
    if (!folder)
        return NULL;

    memcpy(folder->path, path, length);
    for (struct folder *known = includes.folders; known; known = known->next) {
        if (file_paths_are_equal(known->path, folder->path)) {
            free(folder);
            return known;
        }
    }
    if (!(folder->watch = watch_open_without_subfolders(folder->path))) {
        free(folder);
        return NULL;
    }
    folder->next = includes.folders;
    return includes.folders = folder;
}

static struct included_file *find_file(const struct folder *folder, const char *name)
{
    struct included_file *file = folder->files;

    while (file && !file_paths_are_equal(file->name, name))
        file = file->next;
    return file;
}

struct included_file *includes_watch(const char *path)
{
    const char *name = file_name_of(path);
    struct folder *folder = find_or_add_folder(path, (size_t)(name - path));
    if (!folder)
        return NULL;

    struct included_file *file = find_file(folder, name);
    if (file || !(file = calloc(1, sizeof(*file) + strlen(name) + 1)))
        return file;
    memcpy(file->name, name, strlen(name) + 1);
    file->folder = folder;
    file->next = folder->files;
    return folder->files = file;
}

static void note_change(void *folder, const char *name)
{
    struct included_file *file = find_file(folder, name);

    if (file) {
        file->changed_in_poll = includes.polls;
        includes.has_changes = true;
    }
}

bool includes_poll(void)
{
    includes.polls++;
    includes.has_changes = false;
    for (struct folder *folder = includes.folders; folder; folder = folder->next)
        watch_poll(folder->watch, note_change, folder);
    return includes.has_changes;
}

bool includes_has_changed(const struct included_file *file)
{
    return file && file->changed_in_poll == includes.polls;
}

void includes_retry(const struct included_file *file)
{
    if (file)
        watch_retry(file->folder->watch, file->name);
}

void includes_stop(void)
{
    for (struct folder *folder; (folder = includes.folders); free(folder)) {
        includes.folders = folder->next;
        for (struct included_file *file; (file = folder->files); free(file))
            folder->files = file->next;
        watch_close(folder->watch);
    }
}
