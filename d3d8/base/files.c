#include "base/files.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

static bool is_separator(wchar_t c)
{
    return c == '\\' || c == '/';
}

static bool find_dll_folder(wchar_t folder[FILE_PATH_SIZE], size_t *length)
{
    static const char inside_dll = 0;
    HMODULE dll;

    if (!GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS |
                                GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                            &inside_dll, &dll))
        return false;
    *length = GetModuleFileNameW(dll, folder, FILE_PATH_SIZE);
    if (!*length || *length >= FILE_PATH_SIZE)
        return false;
    while (*length && !is_separator(folder[*length - 1]))
        --*length;
    return true;
}

static bool starts_at_home(const char *path)
{
    return path[0] == '~' && (!path[1] || is_separator((unsigned char)path[1]));
}

bool file_path_is_absolute(const char *path)
{
    return is_separator((unsigned char)path[0]) || (path[0] && path[1] == ':') ||
           starts_at_home(path);
}

const char *file_name_of(const char *path)
{
    const char *name = path + strlen(path);

    while (name > path && !is_separator((unsigned char)name[-1]))
        name--;
    return name;
}

bool file_paths_are_equal(const char *a, const char *b)
{
    wchar_t wide_a[FILE_PATH_SIZE], wide_b[FILE_PATH_SIZE];

    return MultiByteToWideChar(CP_UTF8, 0, a, -1, wide_a, FILE_PATH_SIZE) &&
           MultiByteToWideChar(CP_UTF8, 0, b, -1, wide_b, FILE_PATH_SIZE) &&
           CompareStringOrdinal(wide_a, -1, wide_b, -1, TRUE) == CSTR_EQUAL;
}

/* Under Wine it is the Unix home, not the one in the prefix. */
static bool find_home(wchar_t folder[FILE_PATH_SIZE], size_t *length)
{
    *length = GetEnvironmentVariableW(L"WINEHOMEDIR", folder, FILE_PATH_SIZE);
    if (!*length)
        *length = GetEnvironmentVariableW(L"USERPROFILE", folder, FILE_PATH_SIZE);
    if (!*length || *length >= FILE_PATH_SIZE) {
        SetLastError(ERROR_PATH_NOT_FOUND);
        return false;
    }
    /* Wine gives the kernel's form: \??\Z:\home, or \??\unix\home where no drive leads there. */
    if (!wcsncmp(folder, L"\\??\\", 4) && *length > 5) {
        if (folder[5] == ':')
            wmemmove(folder, folder + 4, *length -= 4);
        else
            folder[1] = '\\';
    }
    if (is_separator(folder[*length - 1]))
        --*length;
    return true;
}

/* False on Windows, where such a path starts at the root of the current drive. */
static bool resolve_unix_path(const char *path, wchar_t full[FILE_PATH_SIZE])
{
    FARPROC convert = GetProcAddress(GetModuleHandleA("kernel32.dll"), "wine_get_dos_file_name");
    wchar_t *name = convert ? ((wchar_t * (*)(const char *))(void (*)(void))convert)(path) : NULL;
    const bool fits = name && wcslen(name) < FILE_PATH_SIZE;

    if (fits)
        wmemcpy(full, name, wcslen(name) + 1);
    HeapFree(GetProcessHeap(), 0, name);
    return fits;
}

bool file_resolve(const char *path, wchar_t full[FILE_PATH_SIZE])
{
    size_t length = 0;

    if (path[0] == '/' && path[1] != '/' && resolve_unix_path(path, full))
        return true;
    if (starts_at_home(path)) {
        if (!find_home(full, &length))
            return false;
        path++;
    } else if (!file_path_is_absolute(path) && !find_dll_folder(full, &length)) {
        return false;
    }
    if (!MultiByteToWideChar(CP_UTF8, 0, path, -1, full + length, (int)(FILE_PATH_SIZE - length)))
        return false;
    /* After \\?\ the system takes no forward slashes. */
    for (wchar_t *slash = full; (slash = wcschr(slash, '/'));)
        *slash = '\\';
    return true;
}

bool file_program_path(char *path, size_t size)
{
    wchar_t started_as[FILE_PATH_SIZE], spelled_out[FILE_PATH_SIZE];

    DWORD length = GetModuleFileNameW(NULL, started_as, FILE_PATH_SIZE);
    if (!length || length >= FILE_PATH_SIZE)
        return false;
    /* Old launchers start a game by its short name, such as SPLINT~1.EXE. */
    length = GetLongPathNameW(started_as, spelled_out, FILE_PATH_SIZE);
    return WideCharToMultiByte(CP_UTF8, 0,
                               length && length < FILE_PATH_SIZE ? spelled_out : started_as, -1,
                               path, (int)size, NULL, NULL);
}

static HANDLE open_file(const wchar_t *path, DWORD access, DWORD disposition)
{
    return CreateFileW(path, access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL,
                       disposition, FILE_ATTRIBUTE_NORMAL, NULL);
}

/* Keeps the cause of the failure that led here. */
static void close_file(HANDLE file)
{
    DWORD error = GetLastError();
    CloseHandle(file);
    SetLastError(error);
}

static HANDLE create_with_folders(wchar_t *path, DWORD disposition)
{
    HANDLE file = open_file(path, GENERIC_WRITE, disposition);
    if (file != INVALID_HANDLE_VALUE || !file_was_missing())
        return file;

    DWORD error = 0;
    for (wchar_t *end = path + 1; *end; end++) {
        wchar_t separator = *end;
        if (!is_separator(separator))
            continue;
        *end = 0;
        if (GetFileAttributesW(path) == INVALID_FILE_ATTRIBUTES && !CreateDirectoryW(path, NULL) &&
            !error)
            error = GetLastError();
        *end = separator;
    }
    file = open_file(path, GENERIC_WRITE, disposition);
    if (file == INVALID_HANDLE_VALUE && error)
        SetLastError(error);
    return file;
}

HANDLE file_create(const char *path)
{
    wchar_t full[FILE_PATH_SIZE];
    return file_resolve(path, full) ? create_with_folders(full, CREATE_ALWAYS)
                                    : INVALID_HANDLE_VALUE;
}

HANDLE file_create_new(const char *path)
{
    wchar_t full[FILE_PATH_SIZE];
    return file_resolve(path, full) ? create_with_folders(full, CREATE_NEW) : INVALID_HANDLE_VALUE;
}

HANDLE file_create_numbered(const char *model, unsigned *last_number, char *path, size_t size)
{
    const char *dot = strrchr(file_name_of(model), '.');
    const size_t stem = dot ? (size_t)(dot - model) : strlen(model);
    HANDLE file;

    do {
        if ((size_t)snprintf(path, size, "%.*s-%u%s", (int)stem, model, ++*last_number,
                             model + stem) >= size) {
            SetLastError(ERROR_FILENAME_EXCED_RANGE);
            return INVALID_HANDLE_VALUE;
        }
        file = file_create_new(path);
    } while (file == INVALID_HANDLE_VALUE && GetLastError() == ERROR_FILE_EXISTS);
    return file;
}

bool file_write(HANDLE file, const void *bytes, size_t size)
{
    for (const char *next = bytes; size;) {
        DWORD written;
        if (!WriteFile(file, next, (DWORD)min(size, 1u << 24), &written, NULL) || !written)
            return false;
        next += written;
        size -= written;
    }
    return true;
}

bool file_save(const char *path, const void *bytes, size_t size)
{
    wchar_t full[FILE_PATH_SIZE];
    HANDLE file =
        file_resolve(path, full) ? create_with_folders(full, CREATE_ALWAYS) : INVALID_HANDLE_VALUE;
    if (file == INVALID_HANDLE_VALUE)
        return false;

    bool written = file_write(file, bytes, size);
    close_file(file);
    if (!written) {
        DWORD error = GetLastError();
        DeleteFileW(full);
        SetLastError(error);
    }
    return written;
}

static void *read_all(HANDLE file, size_t limit, size_t *size)
{
    LARGE_INTEGER length;
    if (!GetFileSizeEx(file, &length))
        return NULL;
    if ((ULONGLONG)length.QuadPart > limit) {
        SetLastError(ERROR_FILE_TOO_LARGE);
        return NULL;
    }

    DWORD read = 0;
    void *bytes = malloc((size_t)length.LowPart + 1);
    if (bytes && ReadFile(file, bytes, length.LowPart, &read, NULL)) {
        *size = read;
        return bytes;
    }
    DWORD error = bytes ? GetLastError() : ERROR_OUTOFMEMORY;
    free(bytes);
    SetLastError(error);
    return NULL;
}

void *file_load(const char *path, size_t limit, size_t *size)
{
    wchar_t full[FILE_PATH_SIZE];
    HANDLE file = file_resolve(path, full) ? open_file(full, GENERIC_READ, OPEN_EXISTING)
                                           : INVALID_HANDLE_VALUE;
    if (file == INVALID_HANDLE_VALUE)
        return NULL;

    void *bytes = read_all(file, limit, size);
    close_file(file);
    return bytes;
}

static DWORD attributes_of(const char *path)
{
    wchar_t full[FILE_PATH_SIZE];
    return file_resolve(path, full) ? GetFileAttributesW(full) : INVALID_FILE_ATTRIBUTES;
}

bool file_exists(const char *path)
{
    return attributes_of(path) != INVALID_FILE_ATTRIBUTES;
}

bool file_is_folder(const char *path)
{
    const DWORD attributes = attributes_of(path);
    return attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY);
}

bool file_was_missing(void)
{
    return GetLastError() == ERROR_FILE_NOT_FOUND || GetLastError() == ERROR_PATH_NOT_FOUND;
}

struct file_error file_last_error(void)
{
    struct file_error error = {""};
    wchar_t words[sizeof error.text];
    DWORD code = GetLastError();
    DWORD length = FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, NULL,
                                  code, 0, words, ARRAYSIZE(words), NULL);

    while (length && wcschr(L".\r\n ", words[length - 1]))
        length--;
    if (code == ERROR_FILE_TOO_LARGE)
        snprintf(error.text, sizeof error.text, "it is too large");
    else if (!length || !WideCharToMultiByte(CP_UTF8, 0, words, (int)length, error.text,
                                             sizeof error.text - 1, NULL, NULL))
        snprintf(error.text, sizeof error.text, "error %lu", code);
    return error;
}
