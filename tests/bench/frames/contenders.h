/* The two DLLs that take turns: ours, and a peer. */
#ifndef BENCH_CONTENDERS_H
#define BENCH_CONTENDERS_H

#include "frame/frame.h"

typedef IDirect3D8 *WINAPI create_function(UINT version);

enum contender { OURS, PEER };

enum peer_kind {
    PEER_BUILTIN,
    PEER_DXVK,  /* and ours runs on DXVK's d3d9 */
    PEER_GIVEN, /* another d3d8.dll, such as an earlier d3d8sw */
};

/* The folder is for PEER_DXVK. */
void contenders_load(enum peer_kind kind, const char *dxvk_folder);
enum peer_kind contenders_peer_kind(void);

/* `in_software` is fixed_function = software, for any DLL that may be a d3d8sw. */
create_function *contender(enum contender which, bool in_software);

#endif
