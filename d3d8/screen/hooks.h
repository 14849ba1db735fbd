/* Tables of hooks on user32 and gdi32. A replacement gives the game the model's answers, and gives
 * the system, the host and overlays the real ones. */
#ifndef D3D8SW_SCREEN_HOOKS_H
#define D3D8SW_SCREEN_HOOKS_H

#include <hook/caller.h>
#include <hook/hook.h>
#include <stddef.h>

/* After a tail call, the function that is called would take our call for the game's. */
#ifdef __clang__
#define NO_TAIL_CALLS __attribute__((disable_tail_calls))
#else
#define NO_TAIL_CALLS __attribute__((optimize("no-optimize-sibling-calls")))
#endif

/* Begins the replacement for a function, which calls the real one as ORIGINAL(name). */
#define REPLACE(type, name, ...)                                                                   \
    static struct hook name##_hook;                                                                \
    NO_TAIL_CALLS static type WINAPI replace_##name(__VA_ARGS__)

#define ORIGINAL(name) HOOK_ORIGINAL(name##_hook, name)

struct hook_entry {
    struct hook *hook;
    const char *module, *name;
    void *replacement;
};

/* It compiles only if the replacement has the function's type. */
#define HOOK_ENTRY(module, name)                                                                   \
    {                                                                                              \
        &name##_hook, module ".dll", #name,                                                        \
            _Generic(&replace_##name, __typeof__(&(name))                                          \
                     : replace_##name)                                                             \
    }

/* Installs or removes a table's hooks. A failure is reported, and leaves that one function real. */
void hooks_set(const struct hook_entry *entries, size_t count, bool are_installed);

#endif
