/* Watches the files that replacement shaders #include, which may lie anywhere. */
#ifndef D3D8SW_INSPECT_INCLUDES_H
#define D3D8SW_INSPECT_INCLUDES_H

#include <stdbool.h>

struct included_file;

/* Neither the file nor its folder need exist. The result lasts until includes_stop(). It is NULL if
 * memory ran out or the path is too long, which the other functions accept. */
struct included_file *includes_watch(const char *path);

/* True if any has changed. Until the next poll, includes_has_changed() then tells which. */
bool includes_poll(void);
bool includes_has_changed(const struct included_file *file);

/* Counts the file as changed again: for one that its writer still holds open. */
void includes_retry(const struct included_file *file);

void includes_stop(void);

#endif
