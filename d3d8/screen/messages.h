/* Gives the game its window messages in its own coordinates. */
#ifndef D3D8SW_SCREEN_MESSAGES_H
#define D3D8SW_SCREEN_MESSAGES_H

#include "screen/model.h"

/* For the request's windows. The second call ends it for all windows. */
void messages_attach(const struct screen_request *request);
void messages_detach(void);

#endif
