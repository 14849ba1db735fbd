/* The `replace_shaders` setting. Nothing here can fail: a problem is reported, and the last good
 * replacement runs, or else the game's own shader. */
#ifndef D3D8SW_INSPECT_REPLACE_H
#define D3D8SW_INSPECT_REPLACE_H

#include "vertex/shader.h"

/* Takes a shader that has just got the game's function, and looks after it for as long as it
 * lives. */
void replace_shader(struct vertex_shader *shader);

/* Loads the files that have changed. Call it between frames. */
void replace_catch_up(void);

/* The newest problem that has not been mended, or "". */
const char *replace_problem(void);

/* Frees everything, if no shader is left. */
void replace_tidy(void);

#endif
