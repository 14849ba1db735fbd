/* Usage: small_game [DLL]
 * Loads the DLL, shows two frames, and exits. If the DLL has made a Direct3D object, it uses that.
 */
#include "common.h"

int main(int count, char **arguments)
{
    IDirect3D8 **made =
        count > 1 ? (void *)(uintptr_t)GetProcAddress(LoadLibraryA(arguments[1]), "made") : NULL;

    SAY("the game starts\n");
    IDirect3DDevice8 *device =
        make_device(made && *made ? *made : Direct3DCreate8(D3D_SDK_VERSION));
    SAY("the game has a device\n");
    for (int frame = 0; frame < 2; frame++) {
        IDirect3DDevice8_BeginScene(device);
        IDirect3DDevice8_EndScene(device);
        if (FAILED(IDirect3DDevice8_Present(device, NULL, NULL, NULL, NULL)))
            return 3;
    }
    /* The current directory must be what it was. */
    return GetFileAttributesA("d3d8.dll") == INVALID_FILE_ATTRIBUTES ? 4 : 0;
}
