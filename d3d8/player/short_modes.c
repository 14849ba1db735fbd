#include "player/short_modes.h"

/* The desktop's size first, then the three that games start in, then the larger before the smaller;
 * of one size, 32 bits before 16. */
static uint64_t worth(const D3DDISPLAYMODE *mode, const D3DDISPLAYMODE *desktop)
{
    const UINT width = mode->Width, height = mode->Height;
    uint64_t size = (uint64_t)width * height;

    if (width == desktop->Width && height == desktop->Height)
        size = UINT32_MAX;
    else if ((width == 640 || width == 800 || width == 1024) && height == width * 3 / 4)
        size = UINT32_MAX - width;
    return size * 2 + (mode->Format == D3DFMT_X8R8G8B8);
}

static void consider(struct short_modes *list, UINT limit, const D3DDISPLAYMODE *mode,
                     const D3DDISPLAYMODE *desktop)
{
    D3DDISPLAYMODE *least = list->modes;

    for (D3DDISPLAYMODE *kept = list->modes; kept < list->modes + list->count; kept++) {
        if (kept->Width == mode->Width && kept->Height == mode->Height &&
            kept->Format == mode->Format) {
            if (kept->RefreshRate != desktop->RefreshRate &&
                (mode->RefreshRate == desktop->RefreshRate ||
                 mode->RefreshRate > kept->RefreshRate))
                *kept = *mode;
            return;
        }
        if (worth(kept, desktop) < worth(least, desktop))
            least = kept;
    }
    if (list->count < limit)
        list->modes[list->count++] = *mode;
    else if (worth(mode, desktop) > worth(least, desktop))
        *least = *mode;
}

static int compare_modes(const void *left, const void *right)
{
    const D3DDISPLAYMODE *a = left, *b = right;

    if (a->Format != b->Format)
        return a->Format == D3DFMT_R5G6B5 ? -1 : 1;
    return a->Width != b->Width ? (int)(a->Width - b->Width) : (int)(a->Height - b->Height);
}

void short_modes_list(struct short_modes *list, struct host_adapter adapter, UINT limit)
{
    D3DDISPLAYMODE desktop, mode;

    if (list->count && list->adapter == adapter.number)
        return;
    list->adapter = adapter.number;
    list->count = 0;
    if (FAILED(host_adapter_current_mode(adapter, &desktop)))
        return;
    for (UINT n = 0, count = host_adapter_mode_count(adapter); n < count; n++)
        if (SUCCEEDED(host_adapter_mode(adapter, n, &mode)))
            consider(list, min(limit, MOST_SHORT_MODES), &mode, &desktop);
    qsort(list->modes, list->count, sizeof(*list->modes), compare_modes);
}
