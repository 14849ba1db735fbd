/* The d3d8.dll under test. */
#ifndef TESTS_DLL_H
#define TESTS_DLL_H

#include "patch.h"

#include <d3d8.h>
#include <stdbool.h>

/* Loads it on first use, and ends the test if it is the system's and not ours. */
HMODULE dll_module(void);

/* An export, to be cast to its type. */
any_function dll_export(const char *name);

/* A new one, for the caller to release. */
IDirect3D8 *d3d_open(void);

/* One that lives until dll_unload(): the host takes longer to make this than to make a device. */
IDirect3D8 *d3d_shared(void);

/* Unloads it, so that its next use reads the settings afresh. None of its objects may be alive. */
void dll_unload(void);

/* Gives up the shared one at the end of the program. False if a device of it is still alive. */
bool dll_finish(void);

/* Unloads it and sets an environment variable. A NULL value removes the variable. */
void dll_restart_with(const char *variable, const char *value);

/* Undoes that. The harness calls it after each test. */
void dll_restore_variables(void);

#endif
