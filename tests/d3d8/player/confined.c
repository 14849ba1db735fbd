/* run-confined sets the scene for each of these. */
#include "game.h"

#include <string.h>

TEST(a_read_only_folder_costs_only_the_files)
{
    char path[MAX_PATH];
    REQUIRE(GetModuleFileNameA(NULL, path, MAX_PATH));
    strrchr(path, '.')[1] = '_';
    REQUIRE(CreateFileA(path, GENERIC_WRITE, 0, NULL, CREATE_NEW, 0, NULL) ==
                INVALID_HANDLE_VALUE &&
            GetLastError() == ERROR_ACCESS_DENIED);

    standard_error_record();
    IDirect3DDevice8 *device = device_open();
    shader_use(device, COLOR_FROM_C0);
    check_still_draws(device);
    next_frame(device);
    check_still_draws(device);
    device_close(device);

    CHECK_ONCE(standard_error(),
               "cannot write game.log (Access denied), so the log goes to standard error");
    CHECK_ONCE(standard_error(), "d3d8sw: version ");
    CHECK_ONCE(standard_error(), ".vsh: Access denied");
    CHECK_ONCE(standard_error(), "cannot write d3d8sw.capture: Access denied");
}

TEST(a_missing_host_gives_one_message)
{
    REQUIRE(!LoadLibraryA("d3d9.dll"));
    standard_error_record();
    for (int attempt = 0; attempt < 3; attempt++)
        CHECK(!((IDirect3D8 * (WINAPI *)(UINT)) dll_export("Direct3DCreate8"))(D3D_SDK_VERSION));
    CHECK_ONCE(standard_error(), "d3d8sw: d3d9.dll could not be loaded");
    CHECK_ONCE(standard_error(), "\n");
}
