#include "system.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <windows.h>

/* The caller frees the result, which is NULL if memory ran out. */
static wchar_t *widen(const char *text)
{
    int length = MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0);
    wchar_t *wide = calloc((size_t)length + 1, sizeof *wide);
    if (wide)
        MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, length);
    return wide;
}

static char *narrow(const wchar_t *wide)
{
    int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    char *text = calloc((size_t)size + 1, 1);
    if (text)
        WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, size, NULL, NULL);
    return text;
}

FILE *system_open(const char *path, bool write)
{
    wchar_t *wide = widen(path);
    FILE *file = wide ? _wfopen(wide, write ? L"wb" : L"rb") : NULL;
    int cause = wide ? errno : ENOMEM;
    free(wide);
    errno = cause;
    return file;
}

static bool identify(const char *path, BY_HANDLE_FILE_INFORMATION *information)
{
    FILE *file = system_open(path, false);
    if (!file)
        return false;
    bool known = GetFileInformationByHandle((HANDLE)_get_osfhandle(_fileno(file)), information);
    fclose(file);
    return known;
}

bool system_same_file(const char *a, const char *b)
{
    BY_HANDLE_FILE_INFORMATION first, second;
    return identify(a, &first) && identify(b, &second) &&
           first.dwVolumeSerialNumber == second.dwVolumeSerialNumber &&
           first.nFileIndexHigh == second.nFileIndexHigh &&
           first.nFileIndexLow == second.nFileIndexLow;
}

/* Windows ignores letter case by itself. */
void system_match_case(char *path)
{
    (void)path;
}

static int run_with_utf8_streams(int argc, char **argv)
{
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
    _setmode(_fileno(stderr), _O_BINARY);
    /* A console decodes each write alone, so a character's bytes must reach it together. */
    setvbuf(stdout, NULL, _IOFBF, 1 << 14);
    setvbuf(stderr, NULL, _IOFBF, 1 << 14);
    UINT code_page = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
    int status = vstool_main(argc, argv);
    fflush(NULL);
    SetConsoleOutputCP(code_page);
    return status;
}

int wmain(int argc, wchar_t **wide_argv);

int wmain(int argc, wchar_t **wide_argv)
{
    char **argv = calloc((size_t)argc + 1, sizeof *argv);
    int converted = 0;
    for (; argv && converted < argc; converted++) {
        argv[converted] = narrow(wide_argv[converted]);
        if (!argv[converted])
            break;
    }
    int status = EXIT_FAILURE;
    if (argv && converted == argc)
        status = run_with_utf8_streams(argc, argv);
    else
        fputs("vstool: error: out of memory\n", stderr);
    while (converted > 0)
        free(argv[--converted]);
    free(argv);
    return status;
}
