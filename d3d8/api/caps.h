/* What we and the host can do together. */
#ifndef D3D8SW_CAPS_H
#define D3D8SW_CAPS_H

#include "base/api.h"

void caps_from_host(const D3DCAPS9 *host, D3DCAPS8 *caps);

/* Adds what a device has while it processes vertices in software. */
void caps_for_software(D3DCAPS8 *caps);

#endif
