/* Reads a text file in whichever encoding it was saved. */
#ifndef D3D8SW_BASE_TEXT_FILE_H
#define D3D8SW_BASE_TEXT_FILE_H

#include <d3d8sw/vs_text.h>

enum text_file_result { TEXT_FILE_OK, TEXT_FILE_MISSING, TEXT_FILE_FAILED };

/* Takes a path as base/files.h does. On success the caller calls vs_text_free(), and
 * text->code_page says that the file was not Unicode, and was read in the system's code page.
 * Otherwise error->message has the cause. */
enum text_file_result text_file_load(const char *path, size_t limit, struct vs_text *text,
                                     struct vs_error *error);

#endif
