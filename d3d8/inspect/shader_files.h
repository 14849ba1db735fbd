/* Shaders as files, each named by its hash: the `dump_shaders` setting. */
#ifndef D3D8SW_SHADER_FILES_H
#define D3D8SW_SHADER_FILES_H

#include "base/settings.h"
#include "vertex/shader.h"

enum { SHADER_PATH_SIZE = 2 * SETTINGS_PATH_SIZE };

void shader_file_name(const char *folder, uint64_t hash, char path[SHADER_PATH_SIZE]);

/* Takes a shader that has just got the game's function. A problem is only reported. */
void shader_files_dump(const struct vertex_shader *shader);

#endif
