/* Included before every source: makes MinGW's Windows headers usable with Linux's C library.
 *
 * Those headers serve Cygwin too, where `long` has 64 bits as here. In that mode they keep DWORD
 * and LONG at 32 bits, and leave the C library alone. _WIN32 stays undefined. */
#ifndef TESTS_NATIVE_PRELUDE_H
#define TESTS_NATIVE_PRELUDE_H

#define _GNU_SOURCE
#include <limits.h>
#include <malloc.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <wchar.h>

/* wchar_t has 16 bits here, and 32 in the C library, so crt.c replaces these. */
#define wcscat win32_wcscat
#define wcschr win32_wcschr
#define wcscmp win32_wcscmp
#define wcscpy win32_wcscpy
#define wcscspn win32_wcscspn
#define wcslen win32_wcslen
#define wcsncmp win32_wcsncmp
#define wcsrchr win32_wcsrchr
#define wcsstr win32_wcsstr
#define wmemcmp(a, b, count) memcmp(a, b, (count) * sizeof(wchar_t))
#define wmemcpy(to, from, count) ((wchar_t *)memcpy(to, from, (count) * sizeof(wchar_t)))
#define wmemmove(to, from, count) ((wchar_t *)memmove(to, from, (count) * sizeof(wchar_t)))
wchar_t *wcscat(wchar_t *to, const wchar_t *from);
wchar_t *wcschr(const wchar_t *text, wchar_t wanted);
int wcscmp(const wchar_t *a, const wchar_t *b);
wchar_t *wcscpy(wchar_t *to, const wchar_t *from);
size_t wcscspn(const wchar_t *text, const wchar_t *stops);
size_t wcslen(const wchar_t *text);
int wcsncmp(const wchar_t *a, const wchar_t *b, size_t most);
wchar_t *wcsrchr(const wchar_t *text, wchar_t wanted);
wchar_t *wcsstr(const wchar_t *text, const wchar_t *part);

/* What only Microsoft's C library has. */
#define _aligned_malloc(size, alignment) memalign(alignment, size)
#define _aligned_free free
#define _stricmp strcasecmp
#define _strnicmp strncasecmp
#define _strdup strdup
int _putenv(const char *assignment);
int _putenv_s(const char *name, const char *value);
int _wcsicmp(const wchar_t *a, const wchar_t *b);
int _wcsnicmp(const wchar_t *a, const wchar_t *b, size_t most);

#define __CYGWIN__
#define __cdecl
#define __fastcall
#define __stdcall
#define __declspec(attribute)
#include <windows.h>

/* The originals go through a null pointer, which UBSan reports. */
#undef CONTAINING_RECORD
#undef FIELD_OFFSET
#define CONTAINING_RECORD(address, type, field) ((type *)((char *)(address)-offsetof(type, field)))
#define FIELD_OFFSET(type, field) ((LONG)offsetof(type, field))

#endif
