/* The bytes and objects that a game attaches to a resource. */
#ifndef D3D8SW_PRIVATE_DATA_H
#define D3D8SW_PRIVATE_DATA_H

#include "resource.h"

HRESULT resource_SetPrivateData(struct resource *resource, REFGUID tag, const void *data,
                                DWORD size, DWORD flags);
HRESULT resource_GetPrivateData(struct resource *resource, REFGUID tag, void *data, DWORD *size);
HRESULT resource_FreePrivateData(struct resource *resource, REFGUID tag);

void private_data_clear(struct resource *resource);

#endif
