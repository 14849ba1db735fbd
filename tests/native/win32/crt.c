/* Strings of 16-bit characters, and the environment. Only ASCII has letter case here. */
#include <ctype.h>
#include <stdbool.h>

size_t wcslen(const wchar_t *text)
{
    size_t length = 0;
    while (text[length])
        length++;
    return length;
}

wchar_t *wcscpy(wchar_t *to, const wchar_t *from)
{
    return wmemcpy(to, from, wcslen(from) + 1);
}

wchar_t *wcscat(wchar_t *to, const wchar_t *from)
{
    wcscpy(to + wcslen(to), from);
    return to;
}

wchar_t *wcschr(const wchar_t *text, wchar_t wanted)
{
    for (; *text != wanted; text++)
        if (!*text)
            return NULL;
    return (wchar_t *)text;
}

wchar_t *wcsrchr(const wchar_t *text, wchar_t wanted)
{
    for (size_t i = wcslen(text) + 1; i--;)
        if (text[i] == wanted)
            return (wchar_t *)text + i;
    return NULL;
}

size_t wcscspn(const wchar_t *text, const wchar_t *stops)
{
    size_t length = 0;
    while (!wcschr(stops, text[length]))
        length++;
    return length;
}

wchar_t *wcsstr(const wchar_t *text, const wchar_t *part)
{
    for (; wcsncmp(text, part, wcslen(part)); text++)
        if (!*text)
            return NULL;
    return (wchar_t *)text;
}

static int lower(wchar_t character)
{
    return character < 0x80 ? tolower(character) : character;
}

static int compare(const wchar_t *a, const wchar_t *b, size_t most, bool ignores_case)
{
    for (size_t i = 0; i < most; i++) {
        const int order = ignores_case ? lower(a[i]) - lower(b[i]) : a[i] - b[i];
        if (order || !a[i])
            return order;
    }
    return 0;
}

int wcscmp(const wchar_t *a, const wchar_t *b)
{
    return compare(a, b, SIZE_MAX, false);
}

int wcsncmp(const wchar_t *a, const wchar_t *b, size_t most)
{
    return compare(a, b, most, false);
}

int _wcsicmp(const wchar_t *a, const wchar_t *b)
{
    return compare(a, b, SIZE_MAX, true);
}

int _wcsnicmp(const wchar_t *a, const wchar_t *b, size_t most)
{
    return compare(a, b, most, true);
}

LPSTR lstrcpynA(LPSTR to, LPCSTR from, int room)
{
    snprintf(to, room, "%s", from);
    return to;
}

/* Every code page is taken for Latin-1. */
int MultiByteToWideChar(UINT code_page, DWORD flags, LPCCH from, int length, LPWSTR to, int room)
{
    if (length < 0)
        length = (int)strlen(from) + 1;
    if (room && room < length)
        return 0;
    for (int i = 0; room && i < length; i++)
        to[i] = (BYTE)from[i];
    return length;
}

int WideCharToMultiByte(UINT code_page, DWORD flags, LPCWCH from, int length, LPSTR to, int room,
                        LPCCH fallback, LPBOOL used_fallback)
{
    if (length < 0)
        length = (int)wcslen(from) + 1;
    if (room && room < length)
        return 0;
    for (int i = 0; room && i < length; i++)
        to[i] = (char)from[i];
    return length;
}

DWORD GetEnvironmentVariableW(LPCWSTR wide_name, LPWSTR buffer, DWORD room)
{
    char name[128];
    const char *value = NULL;
    if (WideCharToMultiByte(CP_UTF8, 0, wide_name, -1, name, sizeof(name), NULL, NULL))
        value = getenv(name);
    if (!value) {
        SetLastError(ERROR_ENVVAR_NOT_FOUND);
        return 0;
    }
    const DWORD size = (DWORD)strlen(value) + 1;
    return size > room ? size : MultiByteToWideChar(CP_UTF8, 0, value, -1, buffer, (int)room) - 1u;
}

int _putenv_s(const char *name, const char *value)
{
    return *value ? setenv(name, value, true) : unsetenv(name);
}

int _putenv(const char *assignment)
{
    char name[128];
    const size_t length = strcspn(assignment, "=");
    snprintf(name, sizeof(name), "%.*s", (int)length, assignment);
    return assignment[length] ? _putenv_s(name, assignment + length + 1) : -1;
}
