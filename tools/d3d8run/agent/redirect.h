/* Short ways to hook exported functions and COM methods. A failure is reported as a warning. */
#ifndef D3D8RUN_AGENT_REDIRECT_H
#define D3D8RUN_AGENT_REDIRECT_H

#include <hook/caller.h>
#include <hook/hook.h>
#include <stddef.h>
#include <windows.h>

/* Begins the replacement of a system function, and declares real_NAME, which does what it did:
 *
 *     REPLACE(DWORD, GetTickCount, (void)) { return real_GetTickCount(); } */
#define REPLACE(result, name, parameters)                                                          \
    static __typeof__(result WINAPI parameters) *real_##name;                                      \
    static result WINAPI replaced_##name parameters

/* Hooks a function in whichever of the basic system DLLs export it, if any does. */
#define REDIRECT(name) redirect_system(#name, replaced_##name, (void **)&real_##name)

void redirect_system(const char *name, void *replacement, void **real);

#define REDIRECT_EXPORT(module, name)                                                              \
    redirect_export(module, #name, replaced_##name, (void **)&real_##name)

/* Hooks a module's own export, if it has it, until redirect_forget(). `real` may be NULL. Call
 * these two with the loader lock held. */
void redirect_export(HMODULE module, const char *name, void *replacement, void **real);
void redirect_forget(HMODULE module);

/* Changes an entry of the object's method table, and so of all objects that share the table. */
#define REDIRECT_METHOD(object, method, replacement)                                               \
    redirect_method((void **)&(object)->lpVtbl->method, replacement)

/* What the entry was before. */
#define REAL_METHOD(object, method)                                                                \
    ((__typeof__((object)->lpVtbl->method))real_method((void **)&(object)->lpVtbl->method))

void redirect_method(void **entry, void *replacement);
void *real_method(void **entry);

#endif
