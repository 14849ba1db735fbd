/* What the strict host knows of a device. */
#ifndef STRICT_DEVICES_H
#define STRICT_DEVICES_H

#include <d3d9.h>
#include <stdbool.h>

struct device {
    D3DDEVICE_CREATION_PARAMETERS creation;
    D3DCAPS9 caps;
    unsigned losses_mended;
    bool loss_is_known; /* the program has been told */
    bool reset_failed;
    bool in_scene;
    bool is_recording;
};

struct device *device_of(const IDirect3DDevice9 *real);
bool device_is_lost(const IDirect3DDevice9 *real);

#endif
