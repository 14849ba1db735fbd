#include "inject.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <winternl.h>

enum { MAX_IMPORTS = 1024, GRANULARITY = 0x10000, PEB_IMAGE_BASE = 2 * sizeof(void *) };

typedef NTSTATUS NTAPI query_process_function(HANDLE, PROCESSINFOCLASS, void *, ULONG, ULONG *);

/* Lies above the program's image, where a relative virtual address can reach it. */
struct import_block {
    char agent_file[sizeof(AGENT_FILE)];
    DWORD launcher_id;
    IMAGE_DATA_DIRECTORY original[IMAGE_NUMBEROF_DIRECTORY_ENTRIES];
    uintptr_t lookup_table[2], address_table[2];
    IMAGE_IMPORT_DESCRIPTOR imports[MAX_IMPORTS + 2];
};

struct image {
    HANDLE process;
    uint8_t *base;
    DWORD headers_offset;
    IMAGE_NT_HEADERS headers;
};

static bool read_image(const struct image *image, size_t offset, void *bytes, size_t size)
{
    return ReadProcessMemory(image->process, image->base + offset, bytes, size, NULL);
}

static bool write_protected(HANDLE process, void *address, const void *bytes, size_t size)
{
    DWORD protection;

    if (!VirtualProtectEx(process, address, size, PAGE_EXECUTE_READWRITE, &protection))
        return false;
    const bool written = WriteProcessMemory(process, address, bytes, size, NULL);
    VirtualProtectEx(process, address, size, protection, &protection);
    return written;
}

static bool has_our_bitness(HANDLE process)
{
    BOOL ours = FALSE, theirs = FALSE;

    IsWow64Process(GetCurrentProcess(), &ours);
    IsWow64Process(process, &theirs);
    return !ours == !theirs;
}

static bool find_image(struct image *image)
{
    query_process_function *query =
        (void *)GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "NtQueryInformationProcess");
    PROCESS_BASIC_INFORMATION basic;
    IMAGE_DOS_HEADER dos;

    if (query(image->process, ProcessBasicInformation, &basic, sizeof(basic), NULL) ||
        !ReadProcessMemory(image->process, (uint8_t *)basic.PebBaseAddress + PEB_IMAGE_BASE,
                           &image->base, sizeof(image->base), NULL) ||
        !read_image(image, 0, &dos, sizeof(dos)))
        return false;
    image->headers_offset = (DWORD)dos.e_lfanew;
    return read_image(image, image->headers_offset, &image->headers, sizeof(image->headers)) &&
           image->headers.OptionalHeader.Magic == IMAGE_NT_OPTIONAL_HDR_MAGIC &&
           image->headers.OptionalHeader.NumberOfRvaAndSizes > IMAGE_DIRECTORY_ENTRY_IMPORT;
}

/* Returns the block's offset from the image's base, or 0. */
static DWORD allocate_block(const struct image *image)
{
    const DWORD end = image->headers.OptionalHeader.SizeOfImage;

    for (DWORD at = (end + GRANULARITY - 1) & ~(GRANULARITY - 1); at < 0x70000000;
         at += GRANULARITY)
        if (VirtualAllocEx(image->process, image->base + at, sizeof(struct import_block),
                           MEM_COMMIT | MEM_RESERVE, PAGE_READWRITE))
            return at;
    return 0;
}

/* The directory's size is often wrong in packed programs, so the list's end decides. */
static bool copy_imports(const struct image *image, DWORD offset, IMAGE_IMPORT_DESCRIPTOR *imports,
                         DWORD *count)
{
    for (*count = 0; offset; ++*count, offset += sizeof(*imports)) {
        IMAGE_IMPORT_DESCRIPTOR import;
        if (!read_image(image, offset, &import, sizeof(import)) || !import.Name ||
            !import.FirstThunk)
            break;
        if (*count == MAX_IMPORTS)
            return false;
        imports[*count] = import;
    }
    return true;
}

/* With no IAT directory, Windows' loader unprotects the section that holds the import directory.
 * That directory is about to leave the image, so the section has to be named. */
static IMAGE_DATA_DIRECTORY section_around(const struct image *image, DWORD offset)
{
    const size_t first = image->headers_offset + offsetof(IMAGE_NT_HEADERS, OptionalHeader) +
                         image->headers.FileHeader.SizeOfOptionalHeader;
    IMAGE_SECTION_HEADER section;

    for (size_t i = 0; i < image->headers.FileHeader.NumberOfSections; i++)
        if (read_image(image, first + i * sizeof(section), &section, sizeof(section)) &&
            offset - section.VirtualAddress < section.SizeOfRawData)
            return (IMAGE_DATA_DIRECTORY){section.VirtualAddress, section.SizeOfRawData};
    return (IMAGE_DATA_DIRECTORY){0};
}

static size_t directories_size(const IMAGE_NT_HEADERS *headers)
{
    return min(headers->OptionalHeader.NumberOfRvaAndSizes, IMAGE_NUMBEROF_DIRECTORY_ENTRIES) *
           sizeof(IMAGE_DATA_DIRECTORY);
}

static bool add_import(struct image *image, struct import_block *block)
{
    IMAGE_DATA_DIRECTORY *directories = image->headers.OptionalHeader.DataDirectory;
    const DWORD old_imports = directories[IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress;
    const DWORD at = allocate_block(image);
    DWORD count;

    if (!at || !copy_imports(image, old_imports, block->imports + 1, &count))
        return false;
    memcpy(block->agent_file, AGENT_FILE, sizeof(AGENT_FILE));
    memcpy(block->original, directories, sizeof(block->original));
    block->lookup_table[0] = block->address_table[0] = IMAGE_ORDINAL_FLAG | 1;
    block->imports[0].OriginalFirstThunk = at + offsetof(struct import_block, lookup_table);
    block->imports[0].FirstThunk = at + offsetof(struct import_block, address_table);
    block->imports[0].Name = at + offsetof(struct import_block, agent_file);

    directories[IMAGE_DIRECTORY_ENTRY_IMPORT] = (IMAGE_DATA_DIRECTORY){
        at + offsetof(struct import_block, imports), (count + 2) * sizeof(block->imports[0])};
    directories[IMAGE_DIRECTORY_ENTRY_BOUND_IMPORT] = (IMAGE_DATA_DIRECTORY){0};
    if (!directories[IMAGE_DIRECTORY_ENTRY_IAT].VirtualAddress)
        directories[IMAGE_DIRECTORY_ENTRY_IAT] = section_around(image, old_imports);

    return WriteProcessMemory(image->process, image->base + at, block, sizeof(*block), NULL) &&
           write_protected(image->process,
                           image->base + image->headers_offset +
                               offsetof(IMAGE_NT_HEADERS, OptionalHeader.DataDirectory),
                           directories, directories_size(&image->headers));
}

enum inject_result inject_agent(HANDLE process, DWORD launcher_id)
{
    struct image image = {.process = process};

    if (!has_our_bitness(process))
        return INJECT_OTHER_BITNESS;
    struct import_block *block = calloc(1, sizeof(*block));
    if (!block)
        return INJECT_FAILED;
    block->launcher_id = launcher_id;
    const bool added = find_image(&image) && add_import(&image, block);
    free(block);
    return added ? INJECT_OK : INJECT_FAILED;
}

DWORD inject_undo(void)
{
    uint8_t *base = (uint8_t *)GetModuleHandleW(NULL);
    IMAGE_NT_HEADERS *headers = (void *)(base + ((IMAGE_DOS_HEADER *)base)->e_lfanew);
    IMAGE_DATA_DIRECTORY *directories = headers->OptionalHeader.DataDirectory;
    const DWORD imports = directories[IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress;

    if (imports < headers->OptionalHeader.SizeOfImage)
        return 0;
    const struct import_block *block =
        (void *)(base + imports - offsetof(struct import_block, imports));
    write_protected(GetCurrentProcess(), directories, block->original, directories_size(headers));
    return block->launcher_id;
}
