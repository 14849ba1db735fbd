/* TexMod's conventions: the hash of a texture, the names of files, and texmod.def. Portable C. */
#ifndef D3D8SW_PACKS_TEXMOD_H
#define D3D8SW_PACKS_TEXMOD_H

#include "base/settings_text.h"

#include <stdint.h>

/* The hash is a CRC-32 that starts from this, and is not inverted at the end. */
#define TEXMOD_HASH_START UINT32_MAX

uint32_t texmod_hash_bytes(uint32_t hash, const void *bytes, size_t size);

enum texmod_kind {
    TEXMOD_NOTHING,   /* a name with no hash, a blank line or a comment */
    TEXMOD_ENTRY,     /* a file for a hash */
    TEXMOD_LONG_HASH, /* a file for uMod 2's own 64-bit hash, which we do not compute */
    TEXMOD_MALFORMED, /* only a line can be */
};

/* An entry is a picture whose name ends in a hash, as "GAME.EXE_0xE740AF24.dds" does. */
enum texmod_kind texmod_read_name(const char *name, uint32_t *hash);

struct texmod_line {
    enum texmod_kind kind;
    uint32_t hash;
    struct span path; /* with no leading slash or "./" */
};

/* Takes the first line off a texmod.def, as vs_text_decode() gives it. An entry is "HASH|PATH". */
struct texmod_line texmod_take_line(struct span *text);

#endif
