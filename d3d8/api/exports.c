/* The DLL's exports, but for the two validators. */
#include <string.h>

#include "api/direct3d.h"
#include "base/call.h"
#include "base/imports.h"
#include "base/settings.h"
#include "player/plugins.h"

typedef IDirect3D8 *WINAPI create_function(UINT sdk_version);

void WINAPI Direct3D8EnableMaximizedWindowedModeShim(void);
void METHOD DebugSetMute(void);

/* Where the game's .exe keeps the address of Direct3DCreate8, or NULL. */
static create_function *const *find_games_import(void)
{
    HMODULE game = GetModuleHandleW(NULL);

    for (const IMAGE_IMPORT_DESCRIPTOR *import = module_imports(game);
         !IsBadReadPtr(import, sizeof(*import)) && import->Name; import++) {
        /* Copy protection leaves these tables in any state. */
        for (create_function *const *slot = module_at(game, import->FirstThunk);
             !IsBadReadPtr((const void *)slot, sizeof(*slot)) && *slot; slot++)
            if (*slot == Direct3DCreate8)
                return slot;
    }
    return NULL;
}

static bool entry_is_patched(void)
{
    /* The jumps, and `push` for a `ret` to follow. */
    static const BYTE detours[] = {0xe9, 0xeb, 0xff, 0x68};

    return memchr(detours, *(const volatile BYTE *)(uintptr_t)Direct3DCreate8, sizeof(detours));
}

/* A plugin that hooks Direct3DCreate8 would miss the call that loads it, often the game's only one.
 * Returns the way by which to make that call anew, unless an older hook would then see it twice. */
static create_function *load_plugins(void)
{
    create_function *const *import = find_games_import();
    const bool was_patched = entry_is_patched();

    plugins_load();
    if (was_patched)
        return NULL;
    if (import && *import != Direct3DCreate8)
        return *import;
    return entry_is_patched() ? Direct3DCreate8 : NULL;
}

IDirect3D8 *METHOD Direct3DCreate8(UINT SDKVersion)
{
    settings_load();
    /* Volatile, or the compiler makes a loop of it, which starts past the patch. */
    create_function *volatile hooked = plugins_are_due() ? load_plugins() : NULL;
    if (hooked)
        return hooked(SDKVersion);

    ENTER("SDK version %u", SDKVersion);
    return direct3d_create();
}

/* Windows' compatibility layer calls this to turn full screen into a maximised window, which here
 * is the `window` setting's job. Widescreen fixes patch its first instruction unseen, taking it
 * for `mov [flag], 1`, so it must be just that. */
void WINAPI Direct3D8EnableMaximizedWindowedModeShim(void)
{
    static volatile DWORD enabled __attribute__((used));

    enabled = 1;
}

/* Silences the debug runtime, which we are not: the retail one ignores it too. */
void METHOD DebugSetMute(void)
{
}
