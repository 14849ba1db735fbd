/* The program under test: its process, and all that it starts. */
#ifndef D3D8RUN_PROGRAM_H
#define D3D8RUN_PROGRAM_H

#include "options.h"

struct program {
    HANDLE job, process, main_thread;
    DEVMODEW display_mode; /* from before it started */
};

/* Starts it with the agent loaded. It also ends when d3d8run does, for whatever reason. */
void program_start(struct program *program, const struct options *options);

bool program_is_running(const struct program *program);

/* Whether the main thread has ended with a failure, and left its process running. Wine does that
 * to a thread whose exception it cannot deliver. */
bool program_lost_main_thread(const struct program *program);

/* The title of a visible dialog of the program's, or NULL. The caller frees it. */
char *program_dialog_title(const struct program *program);

/* Ends its processes, waits for them, and restores the display mode. */
void program_end(struct program *program);

#endif
