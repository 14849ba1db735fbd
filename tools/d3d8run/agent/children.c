/* Loads the agent into the processes that the program starts, since it may be a launcher. */
#include "../inject.h"
#include "agent.h"
#include "redirect.h"

static bool is_system_program(HANDLE process)
{
    wchar_t path[MAX_PATH], windows[MAX_PATH];
    DWORD size = MAX_PATH;
    const UINT length = GetSystemWindowsDirectoryW(windows, MAX_PATH);

    return QueryFullProcessImageNameW(process, 0, path, &size) && size > length &&
           !_wcsnicmp(path, windows, length) && !_wcsnicmp(path + length, L"\\sys", 4);
}

/* CreateProcess, WinExec and ShellExecute all lead here. */
REPLACE(BOOL, CreateProcessInternalW,
        (HANDLE token, const wchar_t *path, wchar_t *line, SECURITY_ATTRIBUTES *process_security,
         SECURITY_ATTRIBUTES *thread_security, BOOL inherit, DWORD flags, void *environment,
         const wchar_t *folder, STARTUPINFOW *startup, PROCESS_INFORMATION *created,
         HANDLE *new_token))
{
    if (!real_CreateProcessInternalW(token, path, line, process_security, thread_security, inherit,
                                     flags | CREATE_SUSPENDED, environment, folder, startup,
                                     created, new_token))
        return FALSE;

    /* An environment of the program's own making may lack the PATH that leads to the agent. */
    if (created->hProcess && !is_system_program(created->hProcess) &&
        (environment || inject_agent(created->hProcess, launcher_id) != INJECT_OK))
        agent_warn(L"the program started a process that d3d8run cannot follow: %.800ls",
                   path ? path : line);
    if (!(flags & CREATE_SUSPENDED))
        ResumeThread(created->hThread);
    return TRUE;
}

void children_install(void)
{
    REDIRECT(CreateProcessInternalW);
}
