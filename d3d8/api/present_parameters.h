/* A game's presentation parameters. */
#ifndef D3D8SW_API_PRESENT_PARAMETERS_H
#define D3D8SW_API_PRESENT_PARAMETERS_H

#include "base/api.h"

/* Checks them, fills in the back buffer count as D3D8 does, and restates them in D3D9's words. */
HRESULT present_parameters_to_host(D3DPRESENT_PARAMETERS8 *parameters, D3DPRESENT_PARAMETERS *host);

#endif
