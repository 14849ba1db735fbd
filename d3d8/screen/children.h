/* Child windows, such as one that plays a film. Each keeps its place on the scaled picture. */
#ifndef D3D8SW_SCREEN_CHILDREN_H
#define D3D8SW_SCREEN_CHILDREN_H

#include "screen/model.h"

/* Takes a SetWindowPos on such a child from the game's coordinates to real ones. DirectShow and MCI
 * move their windows from system DLLs, by the game's coordinates, so any caller's is converted. */
void children_convert_move(HWND handle, bool is_games_call, struct window_move *move);

/* Places the children that are new, were moved by other calls, or whose picture has moved. If the
 * model maps nothing, they go back to where the game put them. */
void children_arrange(void);

#endif
