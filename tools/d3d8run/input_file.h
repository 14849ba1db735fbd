/* Reads the file of --input. docs/regression.md has its format. */
#ifndef D3D8RUN_INPUT_FILE_H
#define D3D8RUN_INPUT_FILE_H

#include "protocol.h"

/* Sorted by frame, and then by line. The caller frees them. A bad file ends d3d8run with its line
 * and the cause. */
struct input_event *input_file_read(const char *path, uint32_t *count);

#endif
