/* The shader files in the `replace_shaders` folder and its subfolders, by hash. */
#ifndef D3D8SW_INSPECT_SHADER_FOLDER_H
#define D3D8SW_INSPECT_SHADER_FOLDER_H

#include <stdbool.h>
#include <stdint.h>

struct shader_file {
    struct shader_file *next;
    char path[]; /* from the folder */
};

/* The files for a hash other than "<hash>.vsh" in the folder itself: those in fewer subfolders
 * first, then by path. The list lasts until the next poll. The first call starts watching. */
const struct shader_file *shader_folder_other_files(uint64_t hash);

/* Passes on the hash of each shader file that has changed. Returns false if no file has. */
bool shader_folder_poll(void (*changed)(uint64_t hash));

/* Counts a file as changed again: for one that its writer still holds open. */
void shader_folder_retry(const char *path);

void shader_folder_close(void);

#endif
