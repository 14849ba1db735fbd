/* Hears from the system of files that are written, made, deleted or renamed. It needs no thread,
 * and its cost grows only with the number of folders. The caller holds the lock. */
#ifndef D3D8SW_INSPECT_WATCH_H
#define D3D8SW_INSPECT_WATCH_H

#include <stdbool.h>

struct watched_file;

/* Neither the file nor its folder need exist. The result lasts until watch_stop(), and is NULL if
 * memory ran out or the path is too long. */
struct watched_file *watch_file(const char *path);

/* Call it for each frame. True when files have changed and their writer seems to have finished.
 * Until the next call, watch_has_changed() then tells which. */
bool watch_poll(void);
bool watch_has_changed(const struct watched_file *file);

/* Counts the file as changed once more, for one that its writer has not let go of. */
void watch_again(struct watched_file *file);

void watch_stop(void);

#endif
