#include "player/plugins.h"

#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

#include "base/call.h"
#include "base/files.h"
#include "base/imports.h"
#include "base/settings.h"

struct names {
    wchar_t (*items)[MAX_PATH];
    size_t count, capacity;
};

static LONG begun;

/* ---- Why one does not load ---- */

static bool read_at(HANDLE file, DWORD offset, void *bytes, DWORD size)
{
    DWORD read;

    return ReadFile(file, bytes, size, &read, &(OVERLAPPED){.Offset = offset}) && read == size;
}

/* The system has one error for all of these. NULL if the headers are sound, or out of reach. */
static const char *header_fault(const wchar_t *path)
{
    const bool is_32_bit = sizeof(void *) == 4;
    IMAGE_DOS_HEADER stub;
    IMAGE_NT_HEADERS32 headers;

    HANDLE file = CreateFileW(path, GENERIC_READ, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0, NULL);
    if (file == INVALID_HANDLE_VALUE)
        return NULL;
    const bool is_dll = read_at(file, 0, &stub, sizeof(stub)) &&
                        stub.e_magic == IMAGE_DOS_SIGNATURE &&
                        read_at(file, (DWORD)stub.e_lfanew, &headers, sizeof(headers)) &&
                        headers.Signature == IMAGE_NT_SIGNATURE &&
                        (headers.FileHeader.Characteristics & IMAGE_FILE_DLL);
    CloseHandle(file);

    if (!is_dll)
        return "it is damaged, or is not a DLL";
    if (is_32_bit && headers.FileHeader.Machine == IMAGE_FILE_MACHINE_AMD64)
        return "it is 64-bit, and the game is 32-bit";
    if (!is_32_bit && headers.FileHeader.Machine == IMAGE_FILE_MACHINE_I386)
        return "it is 32-bit, and the game is 64-bit";
    return NULL;
}

static bool can_be_found(const char *dll)
{
    HMODULE found = LoadLibraryExA(dll, NULL, LOAD_LIBRARY_AS_DATAFILE);

    return found && FreeLibrary(found);
}

/* The system does not say which. It may be one that another needs in turn, and then nor can we. */
static struct file_error name_missing_dll(const wchar_t *path)
{
    struct file_error fault = {"a DLL that it needs is missing"};
    HMODULE module = LoadLibraryExW(path, NULL, DONT_RESOLVE_DLL_REFERENCES);

    if (!module)
        return fault;
    for (const IMAGE_IMPORT_DESCRIPTOR *import = module_imports(module);
         !IsBadReadPtr(import, sizeof(*import)) && import->Name; import++) {
        const char *name = module_at(module, import->Name);
        if (!IsBadStringPtrA(name, MAX_PATH) && !can_be_found(name)) {
            snprintf(fault.text, sizeof(fault.text), "it needs %.100s, which is missing", name);
            break;
        }
    }
    FreeLibrary(module);
    return fault;
}

static struct file_error explain_failure(const wchar_t *path)
{
    switch (GetLastError()) {
    case ERROR_MOD_NOT_FOUND:
        return name_missing_dll(path);
    case ERROR_PROC_NOT_FOUND:
        return (struct file_error){"a DLL that it needs lacks a function"};
    case ERROR_BAD_EXE_FORMAT:
        return (struct file_error){"it is damaged, or a DLL that it needs is"};
    case ERROR_DLL_INIT_FAILED:
        return (struct file_error){"it refused to start"};
    case ERROR_NOACCESS:
        return (struct file_error){"it crashed as it started"};
    default:
        return file_last_error();
    }
}

/* ---- Loading ---- */

/* Hooks are lost if the game unloads us and loads us again, and a plugin starts only once. */
static void stay_loaded(void)
{
    GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                       (const char *)&begun, &(HMODULE){NULL});
}

static void load(const wchar_t *folder, const wchar_t *name)
{
    wchar_t path[FILE_PATH_SIZE + MAX_PATH];
    char shown[3 * MAX_PATH] = "";

    wcscat(wcscpy(path, folder), name);
    WideCharToMultiByte(CP_UTF8, 0, name, -1, shown, sizeof(shown), NULL, NULL);
    if (GetModuleHandleW(path)) {
        log_info("plugin %s was loaded already", shown);
        return;
    }

    /* Plugins look for their own files in the current directory, and may leave it changed. */
    SetCurrentDirectoryW(folder);
    const char *fault = header_fault(path);
    HMODULE module = fault ? NULL : LoadLibraryExW(path, NULL, LOAD_WITH_ALTERED_SEARCH_PATH);
    if (!module) {
        log_alert("plugin %s is skipped: %s", shown, fault ? fault : explain_failure(path).text);
        return;
    }
    stay_loaded();
    log_info("plugin %s is loaded", shown);

    FARPROC initialize = GetProcAddress(module, "InitializeASI");
    if (initialize)
        ((void (*)(void))initialize)();
}

static bool is_plugin(const WIN32_FIND_DATAW *entry)
{
    const wchar_t *extension = wcsrchr(entry->cFileName, '.');

    return extension && !_wcsicmp(extension, L".asi") &&
           !(entry->dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY);
}

static bool add_name(struct names *names, const wchar_t *name)
{
    if (names->count == names->capacity) {
        const size_t capacity = 2 * names->capacity + 8;
        void *items = realloc(names->items, capacity * sizeof(*names->items));
        if (!items)
            return false;
        names->items = items;
        names->capacity = capacity;
    }
    wcscpy(names->items[names->count++], name);
    return true;
}

/* The order in which NTFS lists them, which plugins' authors count on. */
static int compare_names(const void *left, const void *right)
{
    const int order = CompareStringOrdinal(left, -1, right, -1, TRUE) - CSTR_EQUAL;

    return order ? order : wcscmp(left, right);
}

static bool list_plugins(const wchar_t *folder, struct names *names)
{
    wchar_t pattern[FILE_PATH_SIZE + 1];
    WIN32_FIND_DATAW entry;
    bool is_whole;

    HANDLE search = FindFirstFileW(wcscat(wcscpy(pattern, folder), L"*"), &entry);
    if (search == INVALID_HANDLE_VALUE)
        return false;
    do
        is_whole = !is_plugin(&entry) || add_name(names, entry.cFileName);
    while (is_whole && FindNextFileW(search, &entry));
    FindClose(search);
    if (!is_whole)
        SetLastError(ERROR_OUTOFMEMORY);
    else if (names->count)
        qsort(names->items, names->count, sizeof(*names->items), compare_names);
    return is_whole;
}

/* With a separator at its end. */
static bool find_folder(const char *setting, wchar_t folder[FILE_PATH_SIZE])
{
    wchar_t given[FILE_PATH_SIZE];

    if (!file_resolve(setting, given))
        return false;
    const DWORD length = GetFullPathNameW(given, FILE_PATH_SIZE - 1, folder, NULL);
    if (!length || length >= FILE_PATH_SIZE - 1) {
        SetLastError(ERROR_BAD_PATHNAME);
        return false;
    }
    if (folder[length - 1] != '\\')
        wcscat(folder, L"\\");
    return true;
}

static void load_all(const wchar_t *folder, const struct names *names)
{
    wchar_t games_directory[FILE_PATH_SIZE] = L"";
    DWORD error_mode;

    GetCurrentDirectoryW(FILE_PATH_SIZE, games_directory);
    /* Windows would stop the game with a message box for a damaged one. */
    SetThreadErrorMode(SEM_FAILCRITICALERRORS, &error_mode);
    for (size_t i = 0; i < names->count; i++)
        load(folder, names->items[i]);
    SetThreadErrorMode(error_mode, NULL);
    SetCurrentDirectoryW(games_directory);
}

/* No function tells. The process's block has pointed to the loader's lock, from the same place,
 * since Windows 2000. */
static bool is_inside_dll_main(void)
{
    CRITICAL_SECTION *const *process_block;

#ifdef _WIN64
    __asm__("movq %%gs:0x60, %0" : "=r"(process_block));
    const CRITICAL_SECTION *loader_lock = process_block[0x110 / sizeof(void *)];
#else
    __asm__("movl %%fs:0x30, %0" : "=r"(process_block));
    const CRITICAL_SECTION *loader_lock = process_block[0xa0 / sizeof(void *)];
#endif
    return loader_lock && (uintptr_t)loader_lock->OwningThread == GetCurrentThreadId();
}

bool plugins_are_due(void)
{
    return settings_get()->plugins[0] && !__atomic_load_n(&begun, __ATOMIC_ACQUIRE) &&
           !is_inside_dll_main() && the_lock.owner != lock_this_thread() &&
           !the_lock.sending_thread;
}

void plugins_load(void)
{
    const char *setting = settings_get()->plugins;
    wchar_t folder[FILE_PATH_SIZE];
    struct names names = {0};

    if (!plugins_are_due() || InterlockedExchange(&begun, true))
        return;
    if (!find_folder(setting, folder) || !list_plugins(folder, &names))
        log_alert("plugins: cannot read the folder %s: %s", setting, file_last_error().text);
    else if (!names.count)
        log_info("plugins: %s has no .asi file", setting);
    else
        load_all(folder, &names);
    free(names.items);
}
