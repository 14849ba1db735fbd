/* What differs between Windows and POSIX. Every path and argument is UTF-8. */
#ifndef VSTOOL_SYSTEM_H
#define VSTOOL_SYSTEM_H

#include <stdbool.h>
#include <stdio.h>

/* The system's own main calls this, with the standard streams in binary mode. */
int vstool_main(int argc, char **argv);

/* Sets errno on failure. */
FILE *system_open(const char *path, bool write);

bool system_same_file(const char *a, const char *b);

/* Changes the path, in place, to the letter case of an existing file, if there is one. */
void system_match_case(char *path);

#endif
