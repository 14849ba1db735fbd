/* For the small programs, which tell what they see on standard error, among the DLL's lines. */
#ifndef TESTS_PROGRAMS_COMMON_H
#define TESTS_PROGRAMS_COMMON_H

#include <d3d8.h>
#include <stdio.h>

#define SAY(...) (fprintf(stderr, __VA_ARGS__), fflush(stderr))

/* It is never released, as in many games. */
static inline IDirect3DDevice8 *make_device(IDirect3D8 *d3d)
{
    D3DPRESENT_PARAMETERS parameters = {.BackBufferWidth = 8,
                                        .BackBufferHeight = 8,
                                        .BackBufferFormat = D3DFMT_X8R8G8B8,
                                        .SwapEffect = D3DSWAPEFFECT_DISCARD,
                                        .Windowed = TRUE};
    HWND window = CreateWindowA("static", "", WS_POPUP, 0, 0, 8, 8, NULL, NULL, NULL, NULL);
    IDirect3DDevice8 *device;

    if (!d3d ||
        FAILED(IDirect3D8_CreateDevice(d3d, 0, D3DDEVTYPE_HAL, window,
                                       D3DCREATE_SOFTWARE_VERTEXPROCESSING, &parameters, &device)))
        ExitProcess(2);
    return device;
}

#endif
