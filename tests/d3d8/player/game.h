/* A game's folder, with a copy of the DLL in it. Its name has spaces, and letters that no single
 * code page has. */
#ifndef TESTS_GAME_H
#define TESTS_GAME_H

#include "harness/resources.h"

/* Unloads the DLL, and leaves nothing else in the folder. */
void game_install(void);

/* Unloads the DLL and loads the folder's, which then reads its settings afresh. */
void game_load(void);

/* Both, with this text as d3d8sw.ini. */
void game_start(const char *settings);

struct path {
    wchar_t text[MAX_PATH];
};

/* Names are UTF-8, and start at the folder. */
struct path game_path(const char *name);
void game_write(const char *name, const void *bytes, size_t size);
void game_write_text(const char *name, const char *text);
void game_make_folder(const char *name);
unsigned game_file_count(void);

struct contents {
    size_t size;
    char text[1 << 16];
};

/* Empty if there is no such file. It lasts until the next call of this or of standard_error(). */
const struct contents *game_read(const char *name);

/* game_load() does the first, which starts the record anew. */
void standard_error_record(void);
const char *standard_error(void);

unsigned occurrences(const char *text, const char *part);

bool check_once_at(const char *file, int line, const char *text, const char *part);
bool check_text_at(const char *file, int line, const char *text, const char *expected);

#define CHECK_ONCE(text, part) check_once_at(HERE, text, part)
#define CHECK_TEXT(text, expected) check_text_at(HERE, text, expected)

#endif
