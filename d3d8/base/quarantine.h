/* Delays the freeing of COM objects, because games release them twice, and call what they have
 * released. It outlives every device, since shutdown is when they do it most. Needs the lock. */
#ifndef D3D8SW_BASE_QUARANTINE_H
#define D3D8SW_BASE_QUARANTINE_H

enum quarantine {
    QUARANTINE_RESOURCES, /* keeps the last 256 */
    QUARANTINE_DEVICES,   /* the last one, since a device is large */
    QUARANTINE_DIRECT3DS, /* the last 4 */
};

/* Takes the place of free(). The object must be harmless to call as it is. */
void quarantine_add(enum quarantine which, void *object);

#endif
