/* An adapter, its modes, and what it can do. */
#ifndef D3D8SW_HOST_ADAPTER_H
#define D3D8SW_HOST_ADAPTER_H

#include "host/library.h"

/* `number` may name no adapter, and the functions below then fail. */
struct host_adapter {
    const struct host_library *library;
    UINT number;
    D3DDEVTYPE type;
};

HRESULT host_adapter_identify(struct host_adapter adapter, bool with_whql_level,
                              D3DADAPTER_IDENTIFIER8 *identifier);
HRESULT host_adapter_caps(struct host_adapter adapter, D3DCAPS9 *caps);
HMONITOR host_adapter_monitor(struct host_adapter adapter);

/* One list has the modes of every format, as in D3D8. */
UINT host_adapter_mode_count(struct host_adapter adapter);
HRESULT host_adapter_mode(struct host_adapter adapter, UINT index, D3DDISPLAYMODE *mode);
HRESULT host_adapter_current_mode(struct host_adapter adapter, D3DDISPLAYMODE *mode);

HRESULT host_adapter_check_display(struct host_adapter adapter, D3DFORMAT display,
                                   D3DFORMAT back_buffer, BOOL windowed);
HRESULT host_adapter_check_format(struct host_adapter adapter, D3DFORMAT display, DWORD usage,
                                  D3DRESOURCETYPE type, D3DFORMAT format);
HRESULT host_adapter_check_samples(struct host_adapter adapter, D3DFORMAT format, BOOL windowed,
                                   D3DMULTISAMPLE_TYPE samples);
HRESULT host_adapter_check_depth(struct host_adapter adapter, D3DFORMAT display, D3DFORMAT target,
                                 D3DFORMAT depth);

#endif
