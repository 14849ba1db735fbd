/* Inline hooks: every call of a function is redirected, however its caller found the address.
 *
 *     static struct hook cursor_hook;
 *
 *     static BOOL WINAPI get_cursor_pos(POINT *point)
 *     {
 *         BOOL result = HOOK_ORIGINAL(cursor_hook, GetCursorPos)(point);
 *         ...
 *     }
 *
 *     hook_install_export(&cursor_hook, "user32.dll", "GetCursorPos", get_cursor_pos);
 *
 * Hooks may be installed and removed while other threads call the function. Several hooks on one
 * function, from any module, run newest first and may be removed in any order. */
#ifndef HOOK_HOOK_H
#define HOOK_HOOK_H

/* Starts zeroed. */
struct hook {
    /* Does what the function did before. Set before the first redirected call, and callable for the
     * life of the process, after hook_remove() too. */
    void *original;
    /* Optional: a variable that gets `original` at the same moment. */
    void **original_copy;
    struct hook_site *site;
};

#define HOOK_ORIGINAL(hook, function) ((__typeof__(&(function)))(hook).original)

enum hook_result {
    HOOK_OK,
    HOOK_NO_FUNCTION,
    HOOK_UNKNOWN_CODE,
    HOOK_NO_MEMORY,
    HOOK_NOT_WRITABLE,
    HOOK_BUSY,
};

/* A failure leaves the function unchanged. Installing an installed hook does nothing. */
enum hook_result hook_install(struct hook *hook, void *function, void *replacement);

/* The same for an export of a module that is already loaded. */
enum hook_result hook_install_export(struct hook *hook, const char *module, const char *name,
                                     void *replacement);

/* No new call reaches the replacement, but one that has begun may still be running in it. Removing
 * a hook that is not installed does nothing. */
void hook_remove(struct hook *hook);

/* The cause, to follow "cannot hook NAME: ". */
const char *hook_result_text(enum hook_result result);

#endif
