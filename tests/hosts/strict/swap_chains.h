#ifndef STRICT_SWAP_CHAINS_H
#define STRICT_SWAP_CHAINS_H

#include <d3d9.h>

HRESULT swap_chain_check(const D3DPRESENT_PARAMETERS *parameters);

/* Takes note of the surfaces that a new or reset device comes with. */
void swap_chain_adopt_implicit(IDirect3DDevice9 *device, const D3DPRESENT_PARAMETERS *parameters);

#endif
