/* A plugin that needs another DLL. */
#include "common.h"

const char *dependency_name(void);
__declspec(dllexport) void InitializeASI(void);

void InitializeASI(void)
{
    SAY("a plugin has %s\n", dependency_name());
}
