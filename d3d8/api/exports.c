/* The DLL's exports, but for the two validators. */
#include "api/direct3d.h"
#include "base/call.h"

void WINAPI Direct3D8EnableMaximizedWindowedModeShim(void);
void METHOD DebugSetMute(void);

IDirect3D8 *METHOD Direct3DCreate8(UINT SDKVersion)
{
    log_start();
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
