/* The `force_reset` setting. The host resets only once every resource of its default pool has gone,
 * so those that the game has kept are taken from it, and made anew afterwards without their pixels.
 */
#ifndef D3D8SW_PLAYER_LEAKS_H
#define D3D8SW_PLAYER_LEAKS_H

#include "resource/resource.h"

void leaks_detach(struct resources *resources);
void leaks_renew(struct resources *resources);

#endif
