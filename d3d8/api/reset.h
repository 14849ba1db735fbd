/* The two halves of Reset, around the host's. Creation and the last Release each use one. */
#ifndef D3D8SW_API_RESET_H
#define D3D8SW_API_RESET_H

#include "api/device.h"

void device_stop(struct device *device);
HRESULT device_start(struct device *device, const D3DPRESENT_PARAMETERS8 *parameters,
                     const D3DPRESENT_PARAMETERS *wanted);

/* Settles the parameters, just before the host's device is made or reset with them. */
void device_plan(struct device *device, struct host_adapter adapter,
                 const D3DPRESENT_PARAMETERS8 *parameters, D3DPRESENT_PARAMETERS *wanted);

#endif
