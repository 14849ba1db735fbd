/* The d3d8.dll under test. */
#ifndef TESTS_DLL_H
#define TESTS_DLL_H

#include "patch.h"

#include <d3d8.h>
#include <stdbool.h>

/* Loads the DLL on first use, and ends the test if it is the system's and not ours. */
HMODULE dll_module(void);

/* An export, to be cast to its type. */
any_function dll_export(const char *name);

/* A new IDirect3D8, for the caller to release. */
IDirect3D8 *d3d_open(void);

/* An IDirect3D8 that lives until dll_unload(), since the host is slow to create one. */
IDirect3D8 *d3d_shared(void);

/* Unloads the DLL, so that its next use rereads the settings. None of its objects may be alive. */
void dll_unload(void);

/* Releases the shared IDirect3D8 at the end of the program. False if a device of it is still alive.
 */
bool dll_finish(void);

/* Unloads the DLL and sets an environment variable. A NULL value removes the variable. */
void dll_restart_with(const char *variable, const char *value);

/* Restores the variables. The harness calls it after each test. */
void dll_restore_variables(void);

#endif
