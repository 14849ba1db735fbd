#include "player/identity.h"

#include <string.h>

/* Games read the name in the system's code page. */
static void set_description(D3DADAPTER_IDENTIFIER8 *identifier, const char *name)
{
    WCHAR wide[SETTINGS_NAME_SIZE] = {0};

    MultiByteToWideChar(CP_UTF8, 0, name, -1, wide, COUNT_OF(wide) - 1);
    memset(identifier->Description, 0, sizeof(identifier->Description));
    WideCharToMultiByte(CP_ACP, 0, wide, -1, identifier->Description,
                        sizeof(identifier->Description) - 1, NULL, NULL);
}

void identity_amend(D3DADAPTER_IDENTIFIER8 *identifier, const struct settings *settings)
{
    if (settings->gpu_name[0])
        set_description(identifier, settings->gpu_name);
    if (settings->gpu_vendor)
        identifier->VendorId = settings->gpu_vendor;
    if (settings->gpu_device)
        identifier->DeviceId = settings->gpu_device;
}
