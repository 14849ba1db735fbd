/* The text of a settings file, taken apart without copying. Portable C. */
#ifndef D3D8SW_SETTINGS_TEXT_H
#define D3D8SW_SETTINGS_TEXT_H

#include <stdbool.h>
#include <stddef.h>

/* UTF-8, with no zero at its end. */
struct span {
    const char *start;
    size_t size;
};

struct span span_of(const char *text);
struct span span_from(struct span span, size_t offset);
struct span span_trim(struct span span);
struct span span_unquote(struct span span);

/* Takes the first item off a list, and trims it. */
struct span span_take_item(struct span *list, char separator);

/* These ignore the case of ASCII letters. */
char span_fold(char c);
bool span_is(struct span span, const char *word);
bool span_drop_prefix(struct span *span, const char *prefix);
bool span_drop_suffix(struct span *span, const char *suffix);

/* How much of a span a message quotes, for "%.*s". */
int span_quoted_size(struct span span);

/* In free text, only a # or ; with a blank on each side starts a comment: "Game #2" is a name. */
struct span span_without_comment(struct span value, bool is_free_text);

struct settings_line {
    enum { SETTINGS_BLANK, SETTINGS_SECTION, SETTINGS_ASSIGNMENT, SETTINGS_MALFORMED } kind;
    struct span name;  /* of the section or the key; all of a malformed line */
    struct span value; /* with any comment after it */
};

/* Takes the first line off `text`. */
struct settings_line settings_take_line(struct span *text);

#endif
