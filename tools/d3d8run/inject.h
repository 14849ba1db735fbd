/* Makes the agent the first import of a process that was created suspended. The loader then starts
 * it before the program's own DLLs, TLS callbacks and entry point. It finds the agent by PATH,
 * since an import's name cannot hold a Unicode path. */
#ifndef D3D8RUN_INJECT_H
#define D3D8RUN_INJECT_H

#include <windows.h>

#define AGENT_FILE "d3d8run-agent.dll"

enum inject_result { INJECT_OK, INJECT_OTHER_BITNESS, INJECT_FAILED };

enum inject_result inject_agent(HANDLE process, DWORD launcher_id);

/* For the agent: restores its process's headers, which packers read, and returns the launcher_id.
 * Returns 0 if the agent was loaded in some other way. */
DWORD inject_undo(void);

#endif
