#include "inspect/shader_folder.h"

#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/map.h"
#include "base/watch.h"
#include "inspect/shader_files.h"

static struct {
    struct watch *watch;
    struct map lists; /* struct file_list, by hash */
} folder;

struct file_list {
    struct shader_file *first;
};

static unsigned depth_of(const char *path)
{
    unsigned depth = 0;

    for (; (path = strchr(path, '\\')); path++)
        depth++;
    return depth;
}

static int compare_paths(const char *a, const char *b)
{
    const int depths = (int)depth_of(a) - (int)depth_of(b);

    return depths ? depths : _stricmp(a, b);
}

static struct file_list *find_or_add_list(uint64_t hash)
{
    struct file_list *list = map_get(&folder.lists, hash);

    if (list || !(list = calloc(1, sizeof(*list))) || map_add(&folder.lists, hash, list))
        return list;
    free(list);
    return NULL;
}

static void update_list(uint64_t hash, const char *path)
{
    struct file_list *list = find_or_add_list(hash);
    if (!list)
        return;

    struct shader_file **link = &list->first, *file;
    while (*link && compare_paths((*link)->path, path) < 0)
        link = &(*link)->next;
    if ((file = *link) && !compare_paths(file->path, path)) {
        *link = file->next;
        free(file);
    }
    if (watch_has(folder.watch, path) && (file = malloc(sizeof(*file) + strlen(path) + 1))) {
        memcpy(file->path, path, strlen(path) + 1);
        file->next = *link;
        *link = file;
    }
}

struct listener {
    void (*changed)(uint64_t hash);
};

static void note_file(void *context, const char *path)
{
    const struct listener *listener = context;
    uint64_t hash;

    if (!shader_file_name_hash(file_name_of(path), &hash))
        return;
    if (_stricmp(path, shader_file_name(hash).text) != 0)
        update_list(hash, path);
    if (listener)
        listener->changed(hash);
}

const struct shader_file *shader_folder_other_files(uint64_t hash)
{
    if (!folder.watch && (folder.watch = watch_open(settings_get()->replace_shaders)))
        watch_list(folder.watch, note_file, NULL);

    const struct file_list *list = map_get(&folder.lists, hash);
    return list ? list->first : NULL;
}

bool shader_folder_poll(void (*changed)(uint64_t hash))
{
    return folder.watch && watch_poll(folder.watch, note_file, &(struct listener){changed});
}

void shader_folder_retry(const char *path)
{
    if (folder.watch)
        watch_retry(folder.watch, path);
}

static void destroy_list(void *object)
{
    struct file_list *list = object;

    for (struct shader_file *file; (file = list->first); free(file))
        list->first = file->next;
    free(list);
}

void shader_folder_close(void)
{
    map_clear(&folder.lists, destroy_list);
    watch_close(folder.watch);
    folder.watch = NULL;
}
