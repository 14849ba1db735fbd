#include "agent.h"

#include <stdarg.h>

#include "../inject.h"
#include "input.h"
#include "modules.h"
#include "scheduler.h"
#include "timers.h"

struct session *session;
DWORD launcher_id;

static HANDLE report_event, resume_event, reporting_mutex;

static void begin_report(enum report_kind kind)
{
    WaitForSingleObject(reporting_mutex, INFINITE);
    session->report.kind = kind;
    session->report.process_id = GetCurrentProcessId();
}

static void send_report(void)
{
    SignalObjectAndWait(report_event, resume_event, INFINITE, FALSE);
    ReleaseMutex(reporting_mutex);
}

/* wvsprintfW stops at 1024 characters, and needs little stack, which a crashed thread may lack. */
static void send_text(enum report_kind kind, const wchar_t *format, va_list arguments)
{
    begin_report(kind);
    wvsprintfW(session->report.text, format, arguments);
    send_report();
}

void agent_warn(const wchar_t *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    send_text(REPORT_WARNING, format, arguments);
    va_end(arguments);
}

void agent_fail(const wchar_t *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    send_text(REPORT_FAILURE, format, arguments);
    va_end(arguments);
    ExitProcess(1);
}

void agent_send_frame(uint32_t number, uint32_t width, uint32_t height, const uint8_t *rgb)
{
    begin_report(REPORT_FRAME);
    session->report.frame = number;
    session->report.width = width;
    session->report.height = height;
    session->report.rgb = rgb;
    send_report();
}

static bool join_session(void)
{
    launcher_id = inject_undo();
    HANDLE mapping =
        OpenFileMappingA(FILE_MAP_WRITE, FALSE, object_name(launcher_id, "session").text);

    session = mapping ? MapViewOfFile(mapping, FILE_MAP_WRITE, 0, 0, 0) : NULL;
    report_event = OpenEventA(EVENT_ALL_ACCESS, FALSE, object_name(launcher_id, "report").text);
    resume_event = OpenEventA(EVENT_ALL_ACCESS, FALSE, object_name(launcher_id, "resume").text);
    reporting_mutex = CreateMutexA(NULL, FALSE, object_name(launcher_id, "reporting").text);
    return session && report_event && resume_event && reporting_mutex;
}

/* An import needs a symbol. This is the only export, so it has ordinal 1. */
__declspec(dllexport) const char d3d8run_agent_version[] = D3D8SW_VERSION;

BOOL WINAPI DllMain(HINSTANCE instance, DWORD reason, void *reserved);

BOOL WINAPI DllMain(HINSTANCE instance, DWORD reason, void *reserved)
{
    (void)instance;
    (void)reserved;
    if (reason != DLL_PROCESS_ATTACH)
        return TRUE;
    if (!join_session())
        return FALSE;

    scheduler_start();
    failures_install();
    clocks_install();
    waits_install();
    timers_install();
    messages_install();
    input_install();
    children_install();
    modules_install();
    return TRUE;
}
