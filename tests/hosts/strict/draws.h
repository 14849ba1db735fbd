#ifndef STRICT_DRAWS_H
#define STRICT_DRAWS_H

#include <d3d9.h>

/* Checks that there is a vertex format, and the buffers that it reads. */
HRESULT draws_check_streams(IDirect3DDevice9 *device);

#endif
