#include "capture.h"

#include <string.h>

#include "agent.h"

struct pixel_layout {
    D3DFORMAT format;
    uint8_t size;
    uint8_t bits[3], shift[3]; /* of red, green and blue */
};

static const struct pixel_layout layouts[] = {
    {D3DFMT_X8R8G8B8, 4, {8, 8, 8}, {16, 8, 0}}, {D3DFMT_A8R8G8B8, 4, {8, 8, 8}, {16, 8, 0}},
    {D3DFMT_R8G8B8, 3, {8, 8, 8}, {16, 8, 0}},   {D3DFMT_R5G6B5, 2, {5, 6, 5}, {11, 5, 0}},
    {D3DFMT_X1R5G5B5, 2, {5, 5, 5}, {10, 5, 0}}, {D3DFMT_A1R5G5B5, 2, {5, 5, 5}, {10, 5, 0}},
    {D3DFMT_X4R4G4B4, 2, {4, 4, 4}, {8, 4, 0}},  {D3DFMT_A4R4G4B4, 2, {4, 4, 4}, {8, 4, 0}},
};

static const struct pixel_layout *layout_of(D3DFORMAT format)
{
    for (size_t i = 0; i < ARRAYSIZE(layouts); i++)
        if (layouts[i].format == format)
            return &layouts[i];
    agent_fail(L"has a back buffer of format %u, which d3d8run cannot save", format);
}

static void convert_row(const struct pixel_layout *layout, const uint8_t *source, uint8_t *rgb,
                        uint32_t width)
{
    for (; width--; source += layout->size) {
        uint32_t pixel = 0;
        memcpy(&pixel, source, layout->size);
        for (int i = 0; i < 3; i++) {
            const unsigned bits = layout->bits[i];
            const uint32_t level = pixel >> layout->shift[i] & ((1u << bits) - 1);
            *rgb++ = (uint8_t)(level << (8 - bits) | level >> (2 * bits - 8));
        }
    }
}

static HRESULT send_area(IDirect3DSurface8 *image, D3DFORMAT format, const RECT *area,
                         uint32_t frame)
{
    const struct pixel_layout *layout = layout_of(format);
    const uint32_t width = area->right - area->left, height = area->bottom - area->top;
    const size_t row_size = (size_t)width * 3;
    uint8_t *rgb = VirtualAlloc(NULL, row_size * height, MEM_COMMIT, PAGE_READWRITE);
    D3DLOCKED_RECT locked;

    if (!rgb)
        return E_OUTOFMEMORY;
    const HRESULT result = IDirect3DSurface8_LockRect(image, &locked, area, D3DLOCK_READONLY);
    if (SUCCEEDED(result)) {
        for (size_t y = 0; y < height; y++)
            convert_row(layout, (uint8_t *)locked.pBits + y * locked.Pitch, rgb + y * row_size,
                        width);
        IDirect3DSurface8_UnlockRect(image);
        agent_send_frame(frame, width, height, rgb);
    }
    VirtualFree(rgb, 0, MEM_RELEASE);
    return result;
}

/* The program has a reference to the device while it presents, so this keeps none. */
static IDirect3DDevice8 *device_of(IDirect3DSurface8 *surface)
{
    IDirect3DDevice8 *device;

    IDirect3DSurface8_GetDevice(surface, &device);
    IDirect3DDevice8_Release(device);
    return device;
}

HRESULT capture_back_buffer(IDirect3DSurface8 *back_buffer, uint32_t frame)
{
    IDirect3DDevice8 *device = device_of(back_buffer);
    IDirect3DSurface8 *copy;
    D3DSURFACE_DESC desc;

    IDirect3DSurface8_GetDesc(back_buffer, &desc);
    HRESULT result =
        IDirect3DDevice8_CreateImageSurface(device, desc.Width, desc.Height, desc.Format, &copy);
    if (FAILED(result))
        return result;
    result = IDirect3DDevice8_CopyRects(device, back_buffer, NULL, 0, copy, NULL);
    if (SUCCEEDED(result))
        result =
            send_area(copy, desc.Format, &(RECT){0, 0, (LONG)desc.Width, (LONG)desc.Height}, frame);
    IDirect3DSurface8_Release(copy);
    return result;
}

HRESULT capture_front_buffer(IDirect3DSurface8 *back_buffer, HWND window, uint32_t frame)
{
    IDirect3DDevice8 *device = device_of(back_buffer);
    IDirect3DSurface8 *screen;
    D3DDISPLAYMODE mode;
    RECT area;

    IDirect3DDevice8_GetDisplayMode(device, &mode);
    GetClientRect(window, &area);
    MapWindowPoints(window, NULL, (POINT *)&area, 2);
    if (!IntersectRect(&area, &area, &(RECT){0, 0, (LONG)mode.Width, (LONG)mode.Height}))
        return D3DERR_NOTAVAILABLE;
    HRESULT result = IDirect3DDevice8_CreateImageSurface(device, mode.Width, mode.Height,
                                                         D3DFMT_A8R8G8B8, &screen);
    if (FAILED(result))
        return result;
    result = IDirect3DDevice8_GetFrontBuffer(device, screen);
    if (SUCCEEDED(result))
        result = send_area(screen, D3DFMT_A8R8G8B8, &area, frame);
    IDirect3DSurface8_Release(screen);
    return result;
}
