/* The settings for modders, and the moments at which the device calls on them. With none of them
 * on, each of these calls does nothing. */
#ifndef D3D8SW_INSPECT_INSPECT_H
#define D3D8SW_INSPECT_INSPECT_H

#include "draw/vertex_source.h"
#include "vertex/shader.h"

/* Returns whether inspect_on_draw is wanted. */
bool inspect_on_device_made(void);
void inspect_on_device_ended(void);

void inspect_on_shader_made(struct vertex_shader *shader);
void inspect_on_draw(const struct draw_call *call, const struct vertex_source *source);

/* The first comes before the lock is taken. The second returns a problem for the HUD to show, or
 * "", and may change the program of any shader. */
void inspect_before_present(void);
const char *inspect_on_present(void);

#endif
