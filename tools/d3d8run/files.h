/* Files by UTF-8 path. After a failure, last_error_text() has the cause. */
#ifndef D3D8RUN_FILES_H
#define D3D8RUN_FILES_H

#include <stdbool.h>
#include <stddef.h>
#include <windows.h>

/* The caller frees the bytes. NULL on failure, as for a file of more than `limit` bytes. */
void *file_read(const char *path, size_t limit, size_t *size);
bool file_write(const char *path, const void *bytes, size_t size);

/* An empty file, whose handle child processes inherit, or INVALID_HANDLE_VALUE. */
HANDLE file_create(const char *path);
void file_delete(const char *path);

bool folder_exists(const char *path);

/* With its parents. A folder that exists is no failure. */
bool folder_create(const char *path);
bool folders_are_same(const char *a, const char *b);

#endif
