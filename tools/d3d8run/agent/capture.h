/* Reads frames through plain Direct3D 8 calls, and sends them to d3d8run. */
#ifndef D3D8RUN_AGENT_CAPTURE_H
#define D3D8RUN_AGENT_CAPTURE_H

#include <d3d8.h>
#include <stdint.h>

/* Call it before Present. */
HRESULT capture_back_buffer(IDirect3DSurface8 *back_buffer, uint32_t frame);

/* For a multisampled back buffer, which Windows does not copy. Call it after Present. */
HRESULT capture_front_buffer(IDirect3DSurface8 *back_buffer, HWND window, uint32_t frame);

#endif
