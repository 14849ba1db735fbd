#include "game.h"

#include <string.h>
#include <wchar.h>

#define FOLDER L"Jeu \u00e9t\u00e9 \u0418\u0433\u0440\u0430 \u904a\u6232"

static HANDLE errors;

struct path game_path(const char *name)
{
    struct path path;
    REQUIRE(GetModuleFileNameW(NULL, path.text, MAX_PATH - COUNT_OF(FOLDER)));
    wcscpy(wcsrchr(path.text, '\\') + 1, FOLDER L"\\");

    size_t used = wcslen(path.text);
    REQUIRE(MultiByteToWideChar(CP_UTF8, 0, name, -1, path.text + used, (int)(MAX_PATH - used)));
    return path;
}

/* Counts a folder's entries, and removes them if asked. Its path ends with a separator. */
static unsigned walk(struct path path, bool removes)
{
    size_t length = wcslen(path.text);
    WIN32_FIND_DATAW entry;
    unsigned count = 0;

    wcscat(path.text, L"*");
    HANDLE search = FindFirstFileW(path.text, &entry);
    for (bool found = search != INVALID_HANDLE_VALUE; found;
         found = FindNextFileW(search, &entry)) {
        if (!wcscmp(entry.cFileName, L".") || !wcscmp(entry.cFileName, L".."))
            continue;
        count++;
        REQUIRE(length + wcslen(entry.cFileName) + 3 < MAX_PATH);
        wcscpy(path.text + length, entry.cFileName);
        if (removes && !DeleteFileW(path.text)) {
            wcscat(path.text, L"\\");
            walk(path, true);
            REQUIRE(RemoveDirectoryW(path.text));
        }
    }
    FindClose(search);
    return count;
}

void game_install(void)
{
    dll_unload();
    CreateDirectoryW(game_path("").text, NULL);
    walk(game_path(""), true);
    REQUIRE(CopyFileW(game_path("..\\d3d8.dll").text, game_path("d3d8.dll").text, TRUE));
}

void game_load(void)
{
    dll_unload();
    standard_error_record();
    /* The harness asks for it by name, and gets the one that is loaded. */
    HMODULE module = LoadLibraryW(game_path("d3d8.dll").text);
    REQUIRE(module && dll_module() == module);
    FreeLibrary(module);
}

void game_start(const char *settings)
{
    game_install();
    game_write_text("d3d8sw.ini", settings);
    game_load();
}

void game_write(const char *name, const void *bytes, size_t size)
{
    HANDLE file = CreateFileW(game_path(name).text, GENERIC_WRITE, 0, NULL, CREATE_ALWAYS, 0, NULL);
    REQUIRE(WriteFile(file, bytes, (DWORD)size, &(DWORD){0}, NULL));
    CloseHandle(file);
}

void game_write_text(const char *name, const char *text)
{
    game_write(name, text, strlen(text));
}

void game_make_folder(const char *name)
{
    REQUIRE(CreateDirectoryW(game_path(name).text, NULL));
}

unsigned game_file_count(void)
{
    return walk(game_path(""), false);
}

static const struct contents *read_contents(HANDLE file)
{
    static struct contents contents;
    DWORD size = 0;

    if (file != INVALID_HANDLE_VALUE) {
        SetFilePointer(file, 0, NULL, FILE_BEGIN);
        REQUIRE(ReadFile(file, contents.text, sizeof(contents.text) - 1, &size, NULL));
    }
    contents.size = size;
    contents.text[size] = 0;
    return &contents;
}

const struct contents *game_read(const char *name)
{
    HANDLE file = CreateFileW(game_path(name).text, GENERIC_READ,
                              FILE_SHARE_READ | FILE_SHARE_WRITE, NULL, OPEN_EXISTING, 0, NULL);
    const struct contents *contents = read_contents(file);

    CloseHandle(file);
    return contents;
}

void standard_error_record(void)
{
    wchar_t folder[MAX_PATH], path[MAX_PATH];

    if (!errors) {
        REQUIRE(GetTempPathW(MAX_PATH, folder) && GetTempFileNameW(folder, L"err", 0, path));
        errors = CreateFileW(path, GENERIC_READ | GENERIC_WRITE, 0, NULL, CREATE_ALWAYS,
                             FILE_FLAG_DELETE_ON_CLOSE, NULL);
    }
    SetFilePointer(errors, 0, NULL, FILE_BEGIN);
    REQUIRE(SetEndOfFile(errors) && SetStdHandle(STD_ERROR_HANDLE, errors));
}

const char *standard_error(void)
{
    return read_contents(errors)->text;
}

unsigned occurrences(const char *text, const char *part)
{
    unsigned count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

bool check_once_at(const char *file, int line, const char *text, const char *part)
{
    return check_at(file, line, occurrences(text, part) == 1, "\"%s\" is not once in:\n%s", part,
                    text);
}

bool check_text_at(const char *file, int line, const char *text, const char *expected)
{
    return check_at(file, line, !strcmp(text, expected), "got \"%s\", not \"%s\"", text, expected);
}
