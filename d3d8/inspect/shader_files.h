/* Shaders as files, each named by its hash: the `dump_shaders` setting. */
#ifndef D3D8SW_SHADER_FILES_H
#define D3D8SW_SHADER_FILES_H

#include "base/settings.h"
#include "vertex/shader.h"

enum { SHADER_PATH_SIZE = 2 * SETTINGS_PATH_SIZE };

struct shader_file_name {
    char text[sizeof "0123456789abcdef.vsh"];
};

struct shader_file_name shader_file_name(uint64_t hash);

/* Reads the hash from such a name, which may have a label: "0123456789abcdef water.vsh". */
bool shader_file_name_hash(const char *name, uint64_t *hash);

/* Takes a shader that has just got the game's function. A problem is only reported. */
void shader_files_dump(const struct vertex_shader *shader);

#endif
