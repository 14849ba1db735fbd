/* The kinds of value that settings take, as people type them. Portable C.
 * Each reader leaves its result alone when it returns false. */
#ifndef D3D8SW_SETTINGS_VALUES_H
#define D3D8SW_SETTINGS_VALUES_H

#include "base/settings.h"
#include "base/settings_text.h"

/* Lists of words and of units end with a NULL name. */
struct value_word {
    const char *name;
    int32_t value;
};

struct value_unit {
    const char *name;
    uint32_t thousandths; /* what one of it is worth */
};

struct value_range {
    uint32_t least, most;
    const struct value_unit *units; /* or NULL */
};

/* "yes", "true" and their like stand for "on", and "none", "false" and theirs for "off". */
bool value_read_word(struct span text, const struct value_word *words, int32_t *value);

/* Zero, or a number in the range, with a decimal point or comma and a unit if it likes. */
bool value_read_thousandths(struct span text, struct value_range range, uint64_t *thousandths);

/* "1280x960", with both numbers in the range. */
bool value_read_size(struct span text, struct value_range range, uint32_t *width, uint32_t *height);

/* Up to four hexadecimal digits. */
bool value_read_pci_number(struct span text, int32_t *number);

/* The name of a key on the keyboard. */
bool value_read_virtual_key(struct span text, int32_t *code);

/* "v0 float3, v5 color" as the tokens of a declaration for stream 0. The rest are zero. */
bool value_read_declaration(struct span text, uint32_t tokens[SETTINGS_DECLARATION_SIZE]);

#endif
