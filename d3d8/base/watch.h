/* Lists the files in a folder and its subfolders, and follows their changes through the system's
 * notifications. It needs no thread, and a poll with no changes costs the same for any number of
 * files. The caller serialises the calls for one watch.
 *
 * Paths are UTF-8 and start inside the folder, as in "cars\red.png". They match in any case. */
#ifndef D3D8SW_BASE_WATCH_H
#define D3D8SW_BASE_WATCH_H

#include <stdbool.h>

struct watch;

/* It may call any function below but watch_poll() and watch_close(). */
typedef void watch_visitor(void *context, const char *path);

/* The folder is a path as base/files.h takes it, and need not exist yet. NULL if memory ran out or
 * the path is too long. */
struct watch *watch_open(const char *folder);
struct watch *watch_open_without_subfolders(const char *folder);

/* Takes NULL too. */
void watch_close(struct watch *watch);

/* These two answer from memory, as of the last poll that returned true. The list has no order. */
void watch_list(const struct watch *watch, watch_visitor *visit, void *context);
bool watch_has(const struct watch *watch, const char *path);

/* Call it for each frame; `changed` may be NULL. Once writers seem to have finished, it calls
 * `changed` once for each file that was made, written or deleted, or for both names of a renamed
 * one. Returns whether it did. */
bool watch_poll(struct watch *watch, watch_visitor *changed, void *context);

/* Has a later poll report the file again: for one that its writer still holds open. */
void watch_retry(struct watch *watch, const char *path);

#endif
