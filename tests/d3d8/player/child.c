#include "child.h"

#include "game.h"

#include <stdio.h>
#include <string.h>

void game_copy(const char *built, const char *name)
{
    char from[MAX_PATH];

    snprintf(from, sizeof(from), "..\\%s", built);
    REQUIRE(CopyFileW(game_path(from).text, game_path(name).text, FALSE));
}

const char *game_run(const char *command)
{
    static struct contents output;
    SECURITY_ATTRIBUTES inherited = {sizeof(inherited), NULL, TRUE};
    STARTUPINFOW startup = {.cb = sizeof(startup), .dwFlags = STARTF_USESTDHANDLES};
    PROCESS_INFORMATION child;
    wchar_t line[MAX_PATH];
    char program[MAX_PATH];
    DWORD status;

    snprintf(program, sizeof(program), "%.*s", (int)strcspn(command, " "), command);
    REQUIRE(MultiByteToWideChar(CP_UTF8, 0, command, -1, line, MAX_PATH));
    startup.hStdOutput = startup.hStdError =
        CreateFileW(game_path("output").text, GENERIC_WRITE, FILE_SHARE_READ, &inherited,
                    CREATE_ALWAYS, 0, NULL);
    REQUIRE(CreateProcessW(game_path(program).text, line, NULL, NULL, TRUE, 0, NULL,
                           game_path("").text, &startup, &child));
    WaitForSingleObject(child.hProcess, INFINITE);
    REQUIRE(GetExitCodeProcess(child.hProcess, &status));
    CloseHandle(child.hProcess);
    CloseHandle(child.hThread);
    CloseHandle(startup.hStdOutput);

    output.size = 0;
    for (const char *next = game_read("output")->text; *next; next++)
        if (*next != '\r')
            output.text[output.size++] = *next;
    output.text[output.size] = 0;
    CHECK_THAT(status == 0, "%s ended with %#lx:\n%s", command, status, output.text);
    return output.text;
}
