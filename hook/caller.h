/* Tells the program's own calls from those of the system. */
#ifndef HOOK_CALLER_H
#define HOOK_CALLER_H

#include <stdbool.h>

/* True for code in the program's exe, in its DLLs, in MFC and Visual Basic's runtime, and in memory
 * that it unpacked or generated. False for the system's DLLs and drivers, any d3d8* or d3d9* DLL,
 * well-known overlays, and the DLL that asks. The address must be readable. Answers are cached, no
 * lock is taken, and the last error is kept. */
bool hook_is_program_code(const void *address);

/* Use it in the replacement function itself, not in a function that it calls. */
#define HOOK_CALLER_IS_PROGRAM() hook_is_program_code(__builtin_return_address(0))

/* Does the one look-up that needs the loader lock. hook_install() calls it. */
void hook_prepare_caller_checks(void);

#endif
