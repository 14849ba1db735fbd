/* The player's files. Paths are UTF-8, and a relative one starts at the DLL's folder, since games
 * change their current directory. "~" is the home folder, and under Wine "/" is the root of Unix.
 * On failure GetLastError() has the cause. */
#ifndef D3D8SW_FILES_H
#define D3D8SW_FILES_H

#include <stdbool.h>
#include <windows.h>

enum { FILE_PATH_SIZE = 2048 };

bool file_path_is_absolute(const char *path);

/* The part of a path after its folders. */
const char *file_name_of(const char *path);

/* Compares their text, in any letter case. */
bool file_paths_are_equal(const char *a, const char *b);

/* The path as the system takes it. */
bool file_resolve(const char *path, wchar_t full[FILE_PATH_SIZE]);

/* The full path of the game's .exe. */
bool file_program_path(char *path, size_t size);

/* Creates or empties a file, and any folders on its way. INVALID_HANDLE_VALUE on failure. */
HANDLE file_create(const char *path);

/* The same, but a file that exists is left alone, with ERROR_FILE_EXISTS. */
HANDLE file_create_new(const char *path);

/* Creates "out/a-1.png" for the model "out/a.png", or the first such file that does not exist, and
 * puts its name in `path`. The search starts after *last_number, which it updates. */
HANDLE file_create_numbered(const char *model, unsigned *last_number, char *path, size_t size);

bool file_write(HANDLE file, const void *bytes, size_t size);

/* Writes a whole file. A failure leaves no part of one. */
bool file_save(const char *path, const void *bytes, size_t size);

/* Reads a whole file of at most `limit` bytes, which the caller frees. NULL on failure. */
void *file_load(const char *path, size_t limit, size_t *size);

bool file_exists(const char *path);
bool file_is_folder(const char *path);

/* Whether the last failure was for want of the file or its folder. */
bool file_was_missing(void);

struct file_error {
    char text[200];
};

/* The last failure, in words. */
struct file_error file_last_error(void);

#endif
