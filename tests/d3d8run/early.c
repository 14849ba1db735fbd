#include "subject.h"

static DWORD tick_count;

DWORD early_tick_count(void)
{
    return tick_count;
}

BOOL WINAPI DllMain(HINSTANCE instance, DWORD reason, void *reserved);

BOOL WINAPI DllMain(HINSTANCE instance, DWORD reason, void *reserved)
{
    (void)instance, (void)reserved;
    if (reason == DLL_PROCESS_ATTACH)
        tick_count = GetTickCount();
    return TRUE;
}
