/* Texture packs (`dump_textures` and `replace_textures`), and the moments at which the device calls
 * on them. With neither setting on, each of these calls does nothing. */
#ifndef D3D8SW_PACKS_PACKS_H
#define D3D8SW_PACKS_PACKS_H

#include "resource/resource.h"

/* NULL if both settings are off. The others take that too. It comes before the first texture, and
 * from then on sees each one that is drawn, as the device's `sampling.substitute`. */
struct packs *packs_on_device_made(struct resources *resources);

/* Before a Reset, and before the device ends. */
void packs_on_device_stopped(struct packs *packs);

/* After the last texture has gone. */
void packs_on_device_ended(struct packs *packs);

void packs_on_present(struct packs *packs);

#endif
