/* Ends the run when the program crashes, or shows a message box that nobody would answer. */
#include "address.h"
#include "agent.h"
#include "redirect.h"

static void describe_crash(const EXCEPTION_RECORD *exception)
{
    const wchar_t *kind = L"";

    if (exception->ExceptionCode == EXCEPTION_ACCESS_VIOLATION)
        kind = L" (access violation)";
    else if (exception->ExceptionCode == EXCEPTION_STACK_OVERFLOW)
        kind = L" (stack overflow)";
    wsprintfW(session->crash, L"crashed: exception %08lx%ls in %ls", exception->ExceptionCode, kind,
              describe_address(exception->ExceptionAddress).text);
}

/* This runs the program's own filter, which may repair the fault, as some packers' do. */
REPLACE(LONG, UnhandledExceptionFilter, (EXCEPTION_POINTERS * pointers))
{
    describe_crash(pointers->ExceptionRecord);
    SetErrorMode(GetErrorMode() | SEM_NOGPFAULTERRORBOX);
    if (real_UnhandledExceptionFilter(pointers) != EXCEPTION_CONTINUE_EXECUTION)
        agent_fail(L"%ls", session->crash);
    session->crash[0] = 0;
    return EXCEPTION_CONTINUE_EXECUTION;
}

/* Either string may be NULL, or the number of a resource. */
static _Noreturn void fail_with_box(const wchar_t *caption, const wchar_t *text)
{
    agent_fail(L"showed a message box: \"%.100ls\": %.800ls",
               IS_INTRESOURCE(caption) ? L"" : caption, IS_INTRESOURCE(text) ? L"" : text);
}

/* The other MessageBox functions lead to one of these: on Windows the first, on Wine the second. */
REPLACE(int, MessageBoxTimeoutW,
        (HWND owner, const wchar_t *text, const wchar_t *caption, UINT type, WORD language,
         DWORD milliseconds))
{
    (void)owner, (void)type, (void)language, (void)milliseconds;
    fail_with_box(caption, text);
}

REPLACE(int, MessageBoxIndirectW, (const MSGBOXPARAMSW *box))
{
    fail_with_box(box->lpszCaption, box->lpszText);
}

void failures_install(void)
{
    REDIRECT(UnhandledExceptionFilter);
    REDIRECT(MessageBoxTimeoutW);
    REDIRECT(MessageBoxIndirectW);
}
