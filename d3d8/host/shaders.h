/* The host's pixel shaders and vertex declarations. Destroying one sets the pointer, which may be
 * NULL, to NULL. */
#ifndef D3D8SW_HOST_SHADERS_H
#define D3D8SW_HOST_SHADERS_H

#include "host/host.h"

HRESULT host_pixel_shader_create(struct host *host, const uint32_t *tokens,
                                 struct host_pixel_shader **created);
void host_pixel_shader_destroy(struct host *host, struct host_pixel_shader **pointer);

HRESULT host_declaration_create(struct host *host, const D3DVERTEXELEMENT9 *elements,
                                struct host_declaration **created);
void host_declaration_destroy(struct host *host, struct host_declaration **pointer);

#endif
