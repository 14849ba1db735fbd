#ifndef SAMPLES_ASSEMBLE_H
#define SAMPLES_ASSEMBLE_H

#include <windows.h>

/* The tokens of a vertex or pixel shader. */
const DWORD *assemble(const char *text);

#endif
