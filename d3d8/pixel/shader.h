/* Pixel shaders, which the host runs. */
#ifndef D3D8SW_PIXEL_SHADER_H
#define D3D8SW_PIXEL_SHADER_H

#include "host/host.h"
#include "pixel/ps_translate.h"

struct pixel_shader {
    struct host *host;
    struct host_pixel_shader *on_host;
    struct ps_definitions definitions;
    struct ps_derived_constants derived;
    uint8_t texcoords_read, colors_read; /* bit n: set n, and v<n> */
    uint32_t *tokens;                    /* the game's */
    size_t token_count;
    uint64_t hash;       /* of the tokens and the host */
    uint32_t references; /* one for each of the game's handles */
};

/* Equal functions get the same object. */
HRESULT pixel_shader_create(struct host *host, const DWORD *function,
                            struct pixel_shader **created);

/* Takes a struct pixel_shader, once for each time that it was created. */
void pixel_shader_destroy(void *object);

#endif
