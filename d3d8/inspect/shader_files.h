/* The `dump_shaders` and `replace_shaders` settings. A shader's file is named by its hash. */
#ifndef D3D8SW_SHADER_FILES_H
#define D3D8SW_SHADER_FILES_H

#include "vertex/shader.h"

/* Both take a shader that has just got the game's function and its program. Neither can fail: a
 * problem is reported, and the game's own shader runs. */
void shader_files_dump(const struct vertex_shader *shader);
void shader_files_replace(struct vertex_shader *shader);

#endif
