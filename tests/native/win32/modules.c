/* Modules and files. d3d8.dll is a shared library, d3d9.dll is in this program, and no file exists.
 */
#include <d3d9.h>
#include <dlfcn.h>
#include <sanitizer/lsan_interface.h>

/* An HMODULE points to PE headers. These list no imports. */
struct module {
    IMAGE_DOS_HEADER dos;
    char dos_stub[64];
    IMAGE_NT_HEADERS nt;
};

static struct module program = {.dos.e_lfanew = offsetof(struct module, nt)};
static struct module d3d9 = {.dos.e_lfanew = offsetof(struct module, nt)};
struct module __ImageBase = {.dos.e_lfanew = offsetof(struct module, nt)}; /* of d3d8.dll */
static struct module ntdll = {.dos.e_lfanew = offsetof(struct module, nt)};
static void *d3d8_library;
static BOOLEAN is_unloading;

const IID IID_IUnknown = {0, 0, 0, {0xc0, 0, 0, 0, 0, 0, 0, 0x46}};

HMODULE GetModuleHandleA(LPCSTR name)
{
    if (!name)
        return (HMODULE)&program;
    if (!strcmp(name, "d3d9.dll"))
        return (HMODULE)&d3d9;
    if (!strcmp(name, "ntdll.dll"))
        return (HMODULE)&ntdll;
    return !strcmp(name, "d3d8.dll") && d3d8_library ? (HMODULE)&__ImageBase : NULL;
}

HMODULE LoadLibraryA(LPCSTR name)
{
    if (!strcmp(name, "d3d8.dll") && !(d3d8_library = dlopen(D3D8_LIBRARY, RTLD_NOW)))
        fprintf(stderr, "%s\n", dlerror());
    return GetModuleHandleA(name);
}

HMODULE GetModuleHandleW(LPCWSTR wide_name)
{
    char name[MAX_PATH] = "";
    if (wide_name)
        WideCharToMultiByte(CP_UTF8, 0, wide_name, -1, name, sizeof(name), NULL, NULL);
    return GetModuleHandleA(wide_name ? name : NULL);
}

HMODULE LoadLibraryW(LPCWSTR name)
{
    return GetModuleHandleW(name);
}

BOOL FreeLibrary(HMODULE module)
{
    if (module != (HMODULE)&__ImageBase)
        return TRUE;
    /* Afterwards a report could not name the library's functions. */
    if (__lsan_do_recoverable_leak_check())
        abort();
    is_unloading = TRUE;
    dlclose(d3d8_library);
    is_unloading = FALSE;
    d3d8_library = NULL;
    if (dlopen(D3D8_LIBRARY, RTLD_NOW | RTLD_NOLOAD))
        abort(); /* it would keep its old settings */
    return TRUE;
}

/* Only the DLL's destructors ask. */
static BOOLEAN is_process_exiting(void)
{
    return !is_unloading;
}

FARPROC GetProcAddress(HMODULE module, LPCSTR name)
{
    if (module == (HMODULE)&__ImageBase)
        return dlsym(d3d8_library, name);
    if (module == (HMODULE)&d3d9 && !strcmp(name, "Direct3DCreate9"))
        return (void *)Direct3DCreate9;
    if (module == (HMODULE)&ntdll && !strcmp(name, "RtlDllShutdownInProgress"))
        return (void *)is_process_exiting;
    return NULL;
}

/* Only the DLL asks, and for itself. */
BOOL GetModuleHandleExA(DWORD flags, LPCSTR address, HMODULE *module)
{
    *module = (HMODULE)&__ImageBase;
    return TRUE;
}

DWORD GetModuleFileNameW(HMODULE module, LPWSTR path, DWORD room)
{
    const char *name = module == (HMODULE)&__ImageBase ? "C:\\game\\d3d8.dll"
                       : module == (HMODULE)&d3d9      ? "C:\\windows\\system32\\d3d9.dll"
                                                       : "C:\\game\\game.exe";
    const DWORD size = MultiByteToWideChar(CP_UTF8, 0, name, -1, path, (int)room);
    return size ? size - 1 : room;
}

UINT GetSystemDirectoryW(LPWSTR path, UINT room)
{
    return wcslen(wcscpy(path, L"C:\\windows\\system32"));
}

/* ---- Files ---- */

static HANDLE not_found(void)
{
    SetLastError(ERROR_FILE_NOT_FOUND);
    return INVALID_HANDLE_VALUE;
}

HANDLE CreateFileW(LPCWSTR path, DWORD access, DWORD sharing, LPSECURITY_ATTRIBUTES security,
                   DWORD disposition, DWORD flags, HANDLE template_file)
{
    return not_found();
}

HANDLE FindFirstFileW(LPCWSTR pattern, LPWIN32_FIND_DATAW entry)
{
    return not_found();
}

HANDLE FindFirstFileExW(LPCWSTR pattern, FINDEX_INFO_LEVELS level, LPVOID entry,
                        FINDEX_SEARCH_OPS search, LPVOID filter, DWORD flags)
{
    return not_found();
}

DWORD GetFileAttributesW(LPCWSTR path)
{
    not_found();
    return INVALID_FILE_ATTRIBUTES;
}

/* The log goes here when there is no standard error. */
void OutputDebugStringA(LPCSTR text)
{
    fputs(text, stderr);
}
