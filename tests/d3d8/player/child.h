/* Other programs in the game's folder. */
#ifndef TESTS_CHILD_H
#define TESTS_CHILD_H

/* `built` is a path from this program's folder. */
void game_copy(const char *built, const char *name);

/* Runs one in that folder, and checks that it ends well. Returns its output and its errors, without
 * carriage returns, until the next call. */
const char *game_run(const char *command);

#endif
