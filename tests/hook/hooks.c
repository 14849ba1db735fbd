#include <hook/caller.h>
#include <hook/hook.h>
#include <hook/instruction.h>
#include <stdatomic.h>
#include <string.h>
#include <windows.h>

#include "harness/check.h"

typedef int number_function(void);

#define CODE(bytes) bytes, sizeof(bytes) - 1

/* Each returns 7. */
static const struct prologue {
    const char *name, *code;
    size_t size;
} prologues[] = {
    {"one long instruction", CODE("\xb8\x07\0\0\0\xc3")},
    {"short instructions", CODE("\x55\x31\xc0\xb0\x07\x5d\xc3")},
    {"long jump", CODE("\xe9\x01\0\0\0\xcc\xb8\x07\0\0\0\xc3")},
    {"short jump", CODE("\xeb\x01\xcc\xb8\x07\0\0\0\xc3")},
    {"branch taken", CODE("\x31\xc0\x74\x03\xb0\x01\xc3\xb0\x07\xc3")},
    {"branch not taken", CODE("\x31\xc0\x75\x03\xb0\x07\xc3\xb0\x01\xc3")},
    {"long branch", CODE("\x31\xc0\x0f\x84\x01\0\0\0\xc3\xb0\x07\xc3")},
    {"call", CODE("\xe8\x03\0\0\0\x04\x04\xc3\xb8\x03\0\0\0\xc3")},
    {"four bytes and padding", CODE("\x6a\x07\x58\xc3")},
#ifdef _WIN64
    {"RIP-relative load", CODE("\x8b\x05\x01\0\0\0\xc3\x07\0\0\0")},
    {"RIP-relative with an immediate", CODE("\x6b\x05\x01\0\0\0\x07\xc3\x01\0\0\0")},
    {"system call stub", CODE("\x4c\x8b\xd1\xb8\x07\0\0\0\xc3")},
    {"Wine's hot patch", CODE("\x48\x8d\xa4\x24\0\0\0\0\xb8\x07\0\0\0\xc3")},
#else
    /* In 64 bits, mov edi, edi would cut the caller's rdi short. */
    {"hot patch", CODE("\x8b\xff\x55\xb8\x07\0\0\0\x5d\xc3")},
#endif
};

static struct hook inner, outer;

static int add_ten(void)
{
    return ((number_function *)inner.original)() + 10;
}

static int twice(void)
{
    return ((number_function *)outer.original)() * 2;
}

/* The code, among padding, at an offset into a fresh page. */
static uint8_t *place(const void *code, size_t size, size_t offset)
{
    uint8_t *page = VirtualAlloc(NULL, 4096, MEM_COMMIT | MEM_RESERVE, PAGE_EXECUTE_READWRITE);
    REQUIRE(page);
    memset(page, 0xcc, 4096);
    return memcpy(page + offset, code, size);
}

static int call(void *code)
{
    return ((number_function *)code)();
}

static void check_two_hooks(uint8_t *code, bool inner_goes_first)
{
    uint8_t before[16];

    memcpy(before, code, sizeof(before));
    REQUIRE(hook_install(&inner, code, add_ten) == HOOK_OK);
    CHECK_EQUAL(call(code), 17);
    REQUIRE(hook_install(&outer, code, twice) == HOOK_OK);
    CHECK_EQUAL(call(code), 34);
    hook_remove(inner_goes_first ? &inner : &outer);
    CHECK_EQUAL(call(code), inner_goes_first ? 14 : 17);
    hook_remove(inner_goes_first ? &outer : &inner);
    CHECK_EQUAL(call(code), 7);
    CHECK_EQUAL(call(inner.original), 7);
    CHECK_BYTES(code, before, sizeof(before));
}

TEST(hooks_stack_and_come_out_in_any_order)
{
    for (size_t i = 0; i < COUNT_OF(prologues); i++) {
        /* At 63 and 61, a patch crosses a cache line. */
        for (size_t offset = 57; offset <= 65; offset += 2) {
            test_case("%s at %zu", prologues[i].name, offset);
            uint8_t *code = place(prologues[i].code, prologues[i].size, offset);
            check_two_hooks(code, true);
            check_two_hooks(code, false);
        }
    }
}

TEST(jumps_and_calls_through_a_pointer_are_moved)
{
    for (int modrm = 0x15; modrm <= 0x25; modrm += 0x10) {
        test_case("ModRM %#x", modrm);
        uint8_t *code = place(CODE("\xff\x25....\xc3\xb8\x07\0\0\0\xc3"), 16);
        const uint8_t *body = code + 7;
        const uint32_t operand = sizeof(void *) == 8 ? 32 - 6 : (uint32_t)(uintptr_t)(code + 32);
        code[1] = (uint8_t)modrm;
        memcpy(code + 2, &operand, sizeof(operand));
        memcpy(code + 32, &body, sizeof(body));
        check_two_hooks(code, true);
    }
}

TEST(code_that_cannot_be_moved_is_refused_unchanged)
{
    static const struct prologue refused[] = {
        {"unknown opcode", CODE("\x0f\x0b\x90\x90\x90\xc3")},
        {"loop into the patch", CODE("\x90\xff\xc8\x75\xfc\xc3")},
        {"call that returns into the patch", CODE("\xff\xd0\x90\x90\x90\xc3")},
        {"next function too near", CODE("\x31\xc0\xc3\x55\x5d\xc3")},
        {"breakpoint", CODE("\xcc\x90\x90\x90\x90\xc3")},
    };
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        test_case("%s", refused[i].name);
        uint8_t *code = place(refused[i].code, refused[i].size, 16);
        CHECK_EQUAL(hook_install(&inner, code, add_ten), HOOK_UNKNOWN_CODE);
        CHECK_BYTES(code, refused[i].code, refused[i].size);
    }
    CHECK_EQUAL(hook_install_export(&inner, "kernel32.dll", "None", add_ten), HOOK_NO_FUNCTION);
    CHECK_EQUAL(hook_install_export(&inner, "none.dll", "Sleep", add_ten), HOOK_NO_FUNCTION);
}

TEST(instruction_lengths)
{
    static const struct prologue instructions[] = {
        {"sub esp, imm32", CODE("\x81\xec\0\1\0\0")},
        {"lea ecx, [esp+4]", CODE("\x8d\x4c\x24\x04")},
        {"mov eax, [index*4+disp32]", CODE("\x8b\x04\x85\0\0\0\0")},
        {"mov word [ebp+8], imm16", CODE("\x66\xc7\x45\x08\1\0")},
        {"test byte [disp32], 1", CODE("\xf6\x04\x25\x08\x03\xfe\x7f\x01")},
        {"neg eax", CODE("\xf7\xd8")},
        {"endbr", CODE("\xf3\x0f\x1e\xfb")},
        {"movaps [esp+disp32], xmm6", CODE("\x0f\x29\xb4\x24\0\1\0\0")},
        {"ret 8", CODE("\xc2\x08\0")},
#ifdef _WIN64
        {"mov rax, imm64", CODE("\x48\xb8\1\2\3\4\5\6\7\0")},
        {"mov rax, gs:[0x30]", CODE("\x65\x48\x8b\x04\x25\x30\0\0\0")},
        {"push rbx with REX", CODE("\x40\x53")},
#else
        {"mov eax, fs:[0x18]", CODE("\x64\xa1\x18\0\0\0")},
        {"inc eax", CODE("\x40")},
#endif
    };
    for (size_t i = 0; i < COUNT_OF(instructions); i++) {
        struct instruction instruction;
        test_case("%s", instructions[i].name);
        CHECK(instruction_decode((const uint8_t *)instructions[i].code, &instruction));
        CHECK_EQUAL(instruction.length, instructions[i].size);
    }
}

static atomic_bool stop_calling;
static atomic_uint wrong_results, redirected_calls;

static DWORD WINAPI keep_calling(void *code)
{
    while (!stop_calling) {
        const int result = call(code);
        wrong_results += result != 7 && result != 17;
        redirected_calls += result == 17;
    }
    return 0;
}

TEST(hooks_change_under_a_running_thread)
{
    /* `pause` is slow, so the thread is often caught within the bytes that are overwritten. */
    uint8_t *code = place(CODE("\x55\xf3\x90\xf3\x90\xb8\x07\0\0\0\x5d\xc3"), 16);
    HANDLE thread = CreateThread(NULL, 0, keep_calling, code, 0, NULL);
    void *first_trampoline = NULL;

    for (int i = 0; i < 30; i++) {
        const unsigned seen = redirected_calls;
        REQUIRE(hook_install(&inner, code, add_ten) == HOOK_OK);
        first_trampoline = i ? first_trampoline : inner.original;
        while (redirected_calls == seen)
            Sleep(1);
        hook_remove(&inner);
    }
    stop_calling = true;
    WaitForSingleObject(thread, INFINITE);
    CloseHandle(thread);
    CHECK_EQUAL(wrong_results, 0);
    CHECK_SAME(inner.original, first_trampoline);
}

static unsigned program_calls, system_calls;

static BOOL WINAPI count_callers(LARGE_INTEGER *counter)
{
    ++*(HOOK_CALLER_IS_PROGRAM() ? &program_calls : &system_calls);
    return HOOK_ORIGINAL(inner, QueryPerformanceCounter)(counter);
}

TEST(an_export_is_hooked_for_every_caller)
{
    LARGE_INTEGER counter = {0};

    REQUIRE(hook_install_export(&inner, "kernel32.dll", "QueryPerformanceCounter", count_callers) ==
            HOOK_OK);
    QueryPerformanceCounter(&counter);
    timeGetTime(); /* Wine's reads the counter */
    hook_remove(&inner);
    CHECK(counter.QuadPart > 0);
    CHECK_EQUAL(program_calls, 1);
    CHECK_EQUAL(system_calls, 1);
}

TEST(code_is_told_apart_by_its_module)
{
    for (int pass = 0; pass < 2; pass++) {
        test_case(pass ? "cached" : "fresh");
        SetLastError(1234);
        CHECK(hook_is_program_code(call));
        CHECK(hook_is_program_code(place(CODE("\xc3"), 0)));
        CHECK(!hook_is_program_code(GetProcAddress(GetModuleHandleA("user32.dll"), "GetDC")));
        CHECK_EQUAL(GetLastError(), 1234);
        CHECK(!hook_is_program_code(GetProcAddress(LoadLibraryA("d3d8.dll"), "Direct3DCreate8")));
    }
    /* The same file under a name of the program's own. */
    REQUIRE(CopyFileA("d3d8.dll", "engine.dll", FALSE));
    HMODULE engine = LoadLibraryA("engine.dll");
    REQUIRE(engine);
    CHECK(hook_is_program_code(GetProcAddress(engine, "Direct3DCreate8")));
    FreeLibrary(engine);
    DeleteFileA("engine.dll");
}
