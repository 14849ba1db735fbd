/* The methods that the interfaces of all resources share, and the game's references.
 *
 * A resource keeps its device alive only while the game refers to it. */
#ifndef D3D8SW_API_OBJECT_H
#define D3D8SW_API_OBJECT_H

#include "resource/resource.h"

/* The interface pointer, with a new reference for the game. NULL gives NULL. */
void *resource_add_public_ref(struct resource *resource);

/* The same, in exchange for the private reference that a new resource starts with. */
void *resource_make_ref_public(struct resource *resource);

HRESULT resource_QueryInterface(struct resource *resource, REFIID iid, void **object);
ULONG resource_AddRef(struct resource *resource);
ULONG resource_Release(struct resource *resource);
HRESULT resource_GetDevice(struct resource *resource, IDirect3DDevice8 **device);
HRESULT resource_GetContainer(struct resource *resource, REFIID iid, void **container);
DWORD resource_SetPriority(struct resource *resource, DWORD priority);
DWORD resource_GetPriority(struct resource *resource);
HRESULT resource_SetPrivateData(struct resource *resource, REFGUID tag, const void *data,
                                DWORD size, DWORD flags);
HRESULT resource_GetPrivateData(struct resource *resource, REFGUID tag, void *data, DWORD *size);
HRESULT resource_FreePrivateData(struct resource *resource, REFGUID tag);

#endif
