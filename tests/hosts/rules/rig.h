/* A Direct3D 9 device on the strict host, and resources that are released with it. */
#ifndef RULES_RIG_H
#define RULES_RIG_H

#include "harness/check.h"
#include "harness/strict_host.h"

#include <d3d9.h>

enum { SIDE = 16 };

#define ARGB D3DFMT_A8R8G8B8
#define HARDWARE D3DCREATE_HARDWARE_VERTEXPROCESSING
#define FOUR_SAMPLES D3DMULTISAMPLE_4_SAMPLES

extern IDirect3D9 *direct3d;
extern IDirect3DDevice9 *device;

/* Checks that the call is refused, once, and for breaking this rule and no other. */
#define BREAKS(rule, object, method, ...)                                                          \
    (strict_host()->expect(RULE_##rule),                                                           \
     check_refusal_at(HERE, RULE_##rule, CALL(object, method, ##__VA_ARGS__)))
void check_refusal_at(const char *file, int line, enum strict_rule rule, HRESULT result);
bool rule_was_seen(enum strict_rule rule);

/* Windowed, SIDE squared, DISCARD, with D24S8. */
D3DPRESENT_PARAMETERS usual_parameters(void);

/* Sets `device`, after closing any that is open. */
void rig_open_with(DWORD behavior, D3DPRESENT_PARAMETERS parameters);
void rig_open(void);
void rig_close(void);

/* Returns the object, and releases it at the next release_kept() or rig_close(). */
void *keep(void *object);
void release_kept(void);

/* All are square, and kept. */
IDirect3DTexture9 *texture(UINT side, UINT levels, DWORD usage, D3DFORMAT format, D3DPOOL pool);
IDirect3DSurface9 *level(IDirect3DTexture9 *of, UINT index);
IDirect3DSurface9 *plain(UINT side, D3DFORMAT format, D3DPOOL pool);
IDirect3DSurface9 *target(UINT side, D3DMULTISAMPLE_TYPE samples, bool lockable);
IDirect3DSurface9 *depth(UINT side, D3DFORMAT format, D3DMULTISAMPLE_TYPE samples, bool discard);
IDirect3DSurface9 *back_buffer(void);

/* Of 256 bytes of zeros. */
IDirect3DVertexBuffer9 *vertex_buffer(DWORD usage, DWORD fvf, D3DPOOL pool);
IDirect3DIndexBuffer9 *index_buffer(DWORD usage, D3DPOOL pool);

#endif
