/* The bytes and objects that a game attaches to a resource. NULL is an empty list. */
#ifndef D3D8SW_RESOURCE_PRIVATE_DATA_H
#define D3D8SW_RESOURCE_PRIVATE_DATA_H

#include "base/api.h"

struct private_data;

HRESULT private_data_set(struct private_data **list, REFGUID tag, const void *data, DWORD size,
                         DWORD flags);
HRESULT private_data_get(struct private_data **list, REFGUID tag, void *data, DWORD *size);
HRESULT private_data_free(struct private_data **list, REFGUID tag);

void private_data_clear(struct private_data **list);

#endif
