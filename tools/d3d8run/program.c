#include "program.h"

#include <stdlib.h>
#include <string.h>

#include "files.h"
#include "inject.h"
#include "output.h"

enum { MAX_PATH_LENGTH = 32768, END_WAIT_MS = 10000, END_POLL_MS = 5 };

/* Quotes a word so that the C runtime reads it back: backslashes double only before a quote. */
static char *append_argument(char *line, const char *word)
{
    const bool quoted = !*word || strpbrk(word, " \t\n\v\"");
    size_t backslashes = 0;

    if (quoted)
        *line++ = '"';
    for (;; word++) {
        if (*word == '"' || (!*word && quoted)) {
            const size_t escapes = backslashes + (*word == '"');
            memset(line, '\\', escapes);
            line += escapes;
        }
        if (!*word)
            break;
        backslashes = *word == '\\' ? backslashes + 1 : 0;
        *line++ = *word;
    }
    if (quoted)
        *line++ = '"';
    return line;
}

static wchar_t *command_line(const wchar_t *program, char *const *arguments)
{
    char *path = to_utf8(program);
    size_t size = strlen(path) + 3;

    for (char *const *word = arguments; *word; word++)
        size += 2 * strlen(*word) + 3;
    char *line = allocate(size, 1), *end = line + snprintf(line, size, "\"%s\"", path);
    for (char *const *word = arguments; *word; word++) {
        *end++ = ' ';
        end = append_argument(end, *word);
    }
    wchar_t *wide = to_wide(line);
    free(line);
    free(path);
    return wide;
}

/* Programs look for their data beside argv[0], so it is a full path, as Explorer gives. */
static wchar_t *find_program(const char *name)
{
    wchar_t *wide = to_wide(name), *path = allocate(MAX_PATH_LENGTH, sizeof(*path));

    if (!SearchPathW(L".", wide, L".exe", MAX_PATH_LENGTH, path, NULL) &&
        !SearchPathW(NULL, wide, L".exe", MAX_PATH_LENGTH, path, NULL))
        refuse("there is no program %s", name);
    free(wide);
    return path;
}

static void add_agent_to_path(void)
{
    static wchar_t text[MAX_PATH_LENGTH];

    GetModuleFileNameW(NULL, text, ARRAYSIZE(text));
    *wcsrchr(text, L'\\') = 0;
    char *folder = to_utf8(text), *agent = format_text("%s\\" AGENT_FILE, folder);
    wchar_t *wide_agent = to_wide(agent);
    if (GetFileAttributesW(wide_agent) == INVALID_FILE_ATTRIBUTES)
        refuse("%s is missing; it belongs beside d3d8run.exe", agent);
    if (strchr(folder, ';'))
        refuse("move d3d8run to a folder with no ';' in its path");

    /* Last, so that a d3d8.dll beside d3d8run is not found before the system's. */
    text[0] = 0;
    GetEnvironmentVariableW(L"PATH", text, ARRAYSIZE(text));
    char *old_path = to_utf8(text), *path = format_text("%s;%s", old_path, folder);
    wchar_t *wide_path = to_wide(path);
    SetEnvironmentVariableW(L"PATH", wide_path);
    free(wide_path);
    free(path);
    free(old_path);
    free(wide_agent);
    free(agent);
    free(folder);
}

static HANDLE create_job(void)
{
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags =
                                                       JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE};
    HANDLE job = CreateJobObjectW(NULL, NULL);

    if (!job ||
        !SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof(limits)))
        refuse("cannot create a job object: %s", last_error_text());
    return job;
}

static STARTUPINFOW startup_info(const char *output)
{
    STARTUPINFOW startup = {.cb = sizeof(startup),
                            .dwFlags = STARTF_USESTDHANDLES,
                            .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
                            .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
                            .hStdError = GetStdHandle(STD_ERROR_HANDLE)};

    if (output) {
        startup.hStdOutput = startup.hStdError = file_create(output);
        if (startup.hStdOutput == INVALID_HANDLE_VALUE)
            refuse("cannot write %s: %s", output, last_error_text());
    }
    return startup;
}

static DEVMODEW current_display_mode(void)
{
    DEVMODEW mode = {.dmSize = sizeof(mode)};

    EnumDisplaySettingsW(NULL, ENUM_CURRENT_SETTINGS, &mode);
    return mode;
}

void program_start(struct program *program, const struct options *options)
{
    const char *name = options->command[0];
    wchar_t *path = find_program(name), *line = command_line(path, options->command + 1);
    STARTUPINFOW startup = startup_info(options->program_output);
    PROCESS_INFORMATION created;

    add_agent_to_path();
    /* Wine's desktop process starts on demand. Started by the program, it would be in the job. */
    GetDesktopWindow();
    /* Wine 8.0's server crashes if a process dies while the pointer is outside the display mode. */
    if (GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "wine_get_version"))
        SetCursorPos(0, 0);
    program->display_mode = current_display_mode();
    program->job = create_job();

    /* The program inherits this: no system dialog for a crash or a missing DLL. */
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX | SEM_NOOPENFILEERRORBOX);
    if (!CreateProcessW(path, line, NULL, NULL, TRUE, CREATE_SUSPENDED, NULL, NULL, &startup,
                        &created))
        refuse("cannot start %s: %s", name,
               GetLastError() == ERROR_BAD_EXE_FORMAT ? "it is no Windows program for this machine"
                                                      : last_error_text());
    if (!created.hProcess)
        refuse("cannot start %s: it is no Windows program", name);
    program->process = created.hProcess;

    const enum inject_result result = AssignProcessToJobObject(program->job, created.hProcess)
                                          ? inject_agent(created.hProcess, GetCurrentProcessId())
                                          : INJECT_FAILED;
    if (result != INJECT_OK) {
        const int other_bits = sizeof(void *) == 4 ? 64 : 32;
        const char *cause = last_error_text();
        TerminateProcess(created.hProcess, EXIT_FAILURE);
        if (result == INJECT_OTHER_BITNESS)
            refuse("%s is a %d-bit program; use the d3d8run.exe in win%d", name, other_bits,
                   other_bits);
        refuse("cannot load the agent into %s: %s", name, cause);
    }
    ResumeThread(created.hThread);
    program->main_thread = created.hThread;
    free(line);
    free(path);
}

bool program_is_running(const struct program *program)
{
    JOBOBJECT_BASIC_ACCOUNTING_INFORMATION accounts;

    return WaitForSingleObject(program->process, 0) == WAIT_TIMEOUT ||
           (QueryInformationJobObject(program->job, JobObjectBasicAccountingInformation, &accounts,
                                      sizeof(accounts), NULL) &&
            accounts.ActiveProcesses);
}

bool program_lost_main_thread(const struct program *program)
{
    DWORD status;

    return GetExitCodeThread(program->main_thread, &status) && status && status != STILL_ACTIVE &&
           WaitForSingleObject(program->process, 0) == WAIT_TIMEOUT;
}

static bool owns_window(const struct program *program, HWND window)
{
    BOOL in_job = FALSE;
    DWORD id = 0;

    GetWindowThreadProcessId(window, &id);
    HANDLE process = OpenProcess(PROCESS_QUERY_INFORMATION, FALSE, id);
    if (process) {
        IsProcessInJob(process, program->job, &in_job);
        CloseHandle(process);
    }
    return in_job;
}

char *program_dialog_title(const struct program *program)
{
    /* The system's dialogs, and Delphi's ShowMessage. */
    static const wchar_t *const classes[] = {L"#32770", L"TMessageForm"};
    wchar_t title[256] = L"";

    for (size_t i = 0; i < ARRAYSIZE(classes); i++) {
        for (HWND window = NULL; (window = FindWindowExW(NULL, window, classes[i], NULL));) {
            if (IsWindowVisible(window) && owns_window(program, window)) {
                InternalGetWindowText(window, title, ARRAYSIZE(title));
                return to_utf8(title);
            }
        }
    }
    return NULL;
}

void program_end(struct program *program)
{
    TerminateJobObject(program->job, EXIT_FAILURE);
    for (int waited = 0; waited < END_WAIT_MS && program_is_running(program); waited += END_POLL_MS)
        Sleep(END_POLL_MS);

    const DEVMODEW mode = current_display_mode();
    if (mode.dmPelsWidth != program->display_mode.dmPelsWidth ||
        mode.dmPelsHeight != program->display_mode.dmPelsHeight ||
        mode.dmBitsPerPel != program->display_mode.dmBitsPerPel)
        ChangeDisplaySettingsW(&program->display_mode, 0);
    CloseHandle(program->main_thread);
    CloseHandle(program->process);
    CloseHandle(program->job);
}
