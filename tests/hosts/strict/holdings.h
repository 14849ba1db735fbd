/* The objects that the program holds, and that stand in the way of a Reset. */
#ifndef STRICT_HOLDINGS_H
#define STRICT_HOLDINGS_H

#include <d3d9.h>

/* `origin` is kept: it is the name of the call that gave the object. */
void holdings_add(IDirect3DDevice9 *device, const void *object, const char *origin);

/* A number for this life of the object, or 0. Once it is released, another thread's new object can
 * have its address. */
unsigned holdings_find(const void *object);
void holdings_remove(const void *object, unsigned number);

/* The origin of one that belongs to the device, or NULL. */
const char *holdings_any(const IDirect3DDevice9 *device);

#endif
