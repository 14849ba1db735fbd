/* Hooks the DLLs that a program may load at any time: Direct3D, DirectInput and C runtimes. */
#ifndef D3D8RUN_AGENT_MODULES_H
#define D3D8RUN_AGENT_MODULES_H

#include <stdbool.h>
#include <windows.h>

void modules_install(void);
bool modules_is_c_runtime(const void *address);

/* Each is called with the loader lock held, before the module has run. */
void c_runtime_install(HMODULE module);
void direct3d_install(HMODULE module);
void direct_input_install(HMODULE module);
void direct_input8_install(HMODULE module);

#endif
