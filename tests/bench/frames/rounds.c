#include "rounds.h"

#include <stdio.h>

#include "frame/frame.h"

/* Wine's Direct3D can hang after it has failed an assertion. */
enum { TIME_LIMIT_MINUTES = 10 };

static void run_process(const char *name, HANDLE output)
{
    STARTUPINFOA startup = {.cb = sizeof(startup),
                            .dwFlags = STARTF_USESTDHANDLES,
                            .hStdOutput = output,
                            .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
    PROCESS_INFORMATION process;
    char command[4096];

    if (snprintf(command, sizeof(command), "%s --one-round %s", GetCommandLineA(), name) >=
            (int)sizeof(command) ||
        !CreateProcessA(NULL, command, NULL, NULL, TRUE, 0, NULL, NULL, &startup, &process))
        fail("cannot start a round of %s", name);
    if (WaitForSingleObject(process.hProcess, TIME_LIMIT_MINUTES * 60000) != WAIT_OBJECT_0) {
        TerminateProcess(process.hProcess, 1);
        fail("a round of %s took over %d minutes", name, TIME_LIMIT_MINUTES);
    }
    CloseHandle(process.hThread);
    CloseHandle(process.hProcess);
}

static struct figures run_round(const char *name)
{
    SECURITY_ATTRIBUTES inherited = {sizeof(inherited), NULL, TRUE};
    HANDLE reading, writing;
    struct figures figures;
    DWORD size = 0;

    if (!CreatePipe(&reading, &writing, &inherited, 0))
        fail("cannot make a pipe");
    run_process(name, writing);
    CloseHandle(writing);
    if (!PeekNamedPipe(reading, &figures, sizeof(figures), &size, NULL, NULL) ||
        size != sizeof(figures))
        fail("a round of %s failed", name);
    CloseHandle(reading);
    return figures;
}

struct figures best_of_rounds(const char *name, int rounds)
{
    struct figures best = run_round(name);

    while (--rounds > 0) {
        const struct figures next = run_round(name);
        for (size_t i = 0; i < ARRAYSIZE(best.values); i++)
            best.values[i] = fmin(best.values[i], next.values[i]);
    }
    return best;
}

void report_round(struct figures figures)
{
    DWORD size;

    if (!WriteFile(GetStdHandle(STD_OUTPUT_HANDLE), &figures, sizeof(figures), &size, NULL))
        fail("cannot report the round");
}
