#include "files.h"

#include <stdlib.h>

#include "output.h"

static HANDLE open_path(const char *path, DWORD access, DWORD disposition, DWORD flags)
{
    SECURITY_ATTRIBUTES inherited = {sizeof(inherited), NULL, TRUE};
    wchar_t *wide = to_wide(path);
    HANDLE file = CreateFileW(wide, access, FILE_SHARE_READ | FILE_SHARE_WRITE, &inherited,
                              disposition, flags, NULL);

    free(wide);
    return file;
}

void *file_read(const char *path, size_t limit, size_t *size)
{
    HANDLE file = open_path(path, GENERIC_READ, OPEN_EXISTING, 0);
    LARGE_INTEGER length;
    void *bytes = NULL;
    DWORD got = 0;

    if (file == INVALID_HANDLE_VALUE)
        return NULL;
    if (!GetFileSizeEx(file, &length) || length.QuadPart > (LONGLONG)limit) {
        SetLastError(ERROR_FILE_TOO_LARGE);
    } else {
        bytes = allocate(length.LowPart, 1);
        if (!ReadFile(file, bytes, length.LowPart, &got, NULL)) {
            free(bytes);
            bytes = NULL;
        }
    }
    CloseHandle(file);
    *size = got;
    return bytes;
}

HANDLE file_create(const char *path)
{
    return open_path(path, GENERIC_WRITE, CREATE_ALWAYS, 0);
}

bool file_write(const char *path, const void *bytes, size_t size)
{
    HANDLE file = file_create(path);
    DWORD written;

    if (file == INVALID_HANDLE_VALUE)
        return false;
    const bool whole = WriteFile(file, bytes, (DWORD)size, &written, NULL) && written == size;
    CloseHandle(file);
    return whole;
}

void file_delete(const char *path)
{
    wchar_t *wide = to_wide(path);

    DeleteFileW(wide);
    free(wide);
}

bool folder_exists(const char *path)
{
    wchar_t *wide = to_wide(path);
    const DWORD attributes = GetFileAttributesW(wide);

    free(wide);
    return attributes != INVALID_FILE_ATTRIBUTES && attributes & FILE_ATTRIBUTE_DIRECTORY;
}

bool folder_create(const char *path)
{
    wchar_t *wide = to_wide(path);

    for (wchar_t *c = wide; *c; c++) {
        if (*c == L'/' || *c == L'\\') {
            const wchar_t separator = *c;
            *c = 0;
            CreateDirectoryW(wide, NULL);
            *c = separator;
        }
    }
    const bool created = CreateDirectoryW(wide, NULL);
    const DWORD error = GetLastError();
    free(wide);
    if (created || folder_exists(path))
        return true;
    SetLastError(error);
    return false;
}

static bool identify(const char *path, BY_HANDLE_FILE_INFORMATION *identity)
{
    HANDLE folder = open_path(path, 0, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);

    if (folder == INVALID_HANDLE_VALUE)
        return false;
    const bool known = GetFileInformationByHandle(folder, identity);
    CloseHandle(folder);
    return known;
}

bool folders_are_same(const char *a, const char *b)
{
    BY_HANDLE_FILE_INFORMATION first, second;

    return identify(a, &first) && identify(b, &second) &&
           first.dwVolumeSerialNumber == second.dwVolumeSerialNumber &&
           first.nFileIndexHigh == second.nFileIndexHigh &&
           first.nFileIndexLow == second.nFileIndexLow;
}
