/* Usage: offender ENDING. Breaks a rule, unless the ending is "valid", and then claims success. */
#include "hosts/strict/control.h"

#include <d3d9.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SKIPPED = 77 };

int main(int argc, char **argv)
{
    const char *ending = argc > 1 ? argv[1] : "";
    D3DPRESENT_PARAMETERS parameters = {0};
    IDirect3DDevice9 *device;
    IDirect3D9 *direct3d = Direct3DCreate9(D3D_SDK_VERSION);
    if (!direct3d)
        return EXIT_FAILURE;
    if (strcmp(ending, "valid") != 0)
        IDirect3D9_CreateDevice(direct3d, 0, D3DDEVTYPE_HAL, NULL,
                                D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters, &device);
    IDirect3D9_Release(direct3d);

    FARPROC find = GetProcAddress(GetModuleHandleA("d3d9.dll"), STRICT_HOST_EXPORT);
    const struct strict_host *host = find ? ((strict_host_function *)(void (*)(void))find)() : NULL;
    if (host)
        printf("%u broken%s\n", host->broken_count(),
               host->last_broken() == RULE_SWAP_EFFECT ? ", the swap effect last" : "");
    else
        puts("bare");
    fflush(stdout);

    if (!strcmp(ending, "terminate"))
        TerminateProcess(GetCurrentProcess(), EXIT_SUCCESS);
    return strcmp(ending, "skip") ? EXIT_SUCCESS : SKIPPED;
}
