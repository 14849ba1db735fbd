/* The objects that the program refers to, and that make Reset fail. */
#ifndef STRICT_RESET_BLOCKERS_H
#define STRICT_RESET_BLOCKERS_H

#include <d3d9.h>

/* `origin` is kept: it is the name of the call that gave the object. */
void reset_blockers_add(IDirect3DDevice9 *device, const void *object, const char *origin);

/* A number for this life of the object, or 0. Once it is released, another thread's new object can
 * have its address. */
unsigned reset_blockers_find(const void *object);
void reset_blockers_remove(const void *object, unsigned number);

/* The origin of one that belongs to the device, or NULL. */
const char *reset_blockers_any(const IDirect3DDevice9 *device);

#endif
