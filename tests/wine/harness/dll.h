/* The d3d8.dll under test. */
#ifndef TESTS_DLL_H
#define TESTS_DLL_H

#include <d3d8.h>

/* Loads it on first use, and ends the test if it is the system's and not ours. */
HMODULE dll_module(void);

/* An export, to be cast to its type. */
typedef void (*dll_function)(void);
dll_function dll_export(const char *name);

IDirect3D8 *d3d_open(void);

/* Unloads it, so that its next use reads the settings afresh. None of its objects may be alive. */
void dll_unload(void);

/* Unloads it and sets an environment variable. A NULL value removes the variable. */
void dll_restart_with(const char *variable, const char *value);

#endif
