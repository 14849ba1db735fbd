/* Redirects the game's own calls to a system DLL. Those of the system, of the host and of overlays
 * go on as they were. */
#ifndef D3D8SW_PLAYER_IMPORTS_H
#define D3D8SW_PLAYER_IMPORTS_H

#include <stddef.h>
#include <stdint.h>

struct import_change {
    uintptr_t from, to; /* functions */
};

/* Changes the import tables of the program, and of the DLLs from its folder that are loaded now. */
void imports_change(const struct import_change *changes, size_t count);

#endif
