/* `gpu_name`, `gpu_vendor` and `gpu_device`: the card that a game is told it has. */
#ifndef D3D8SW_PLAYER_IDENTITY_H
#define D3D8SW_PLAYER_IDENTITY_H

#include "base/api.h"
#include "base/settings.h"

void identity_amend(D3DADAPTER_IDENTIFIER8 *identifier, const struct settings *settings);

#endif
