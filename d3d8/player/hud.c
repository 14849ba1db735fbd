#include "player/hud.h"

#include <stdio.h>

#include "base/call.h"
#include "device/device.h"
#include "player/font.h"
#include "player/frame_limit.h"

enum {
    LINES = 4,
    COLUMNS = 18,
    MARGIN = 3,
    CELL_WIDTH = FONT_WIDTH + 1,
    CELL_HEIGHT = FONT_HEIGHT + 2,
    PANEL_WIDTH = COLUMNS * CELL_WIDTH + 2 * MARGIN,
    PANEL_HEIGHT = LINES * CELL_HEIGHT + 2 * MARGIN - 2,
    INK = 0xffff80,
    PAPER = 0x101010,
    LINES_FOR_EACH_ZOOM = 360,
    REFRESH_TIME = NANOSECONDS / 2,
};

void hud_run_kernel(struct hud *hud, const struct vs_kernel *kernel, const struct vs_batch *batch)
{
    const int64_t start = clock_now();

    vs_kernel_run(kernel, batch);
    hud->totals.shading_time += clock_now() - start;
    hud->totals.vertices += batch->count;
}

/* The last three are averages for one frame. */
static void write_figures(const struct hud_totals *totals, int64_t now,
                          char text[LINES][COLUMNS + 1])
{
    const double frames = (double)totals->frames;
    const struct {
        const char *label;
        int decimals;
        double value;
    } figures[LINES] = {
        {"FPS", 1, totals->start ? frames * NANOSECONDS / (double)(now - totals->start + 1) : 0},
        {"DRAWS", 0, (double)totals->draws / frames},
        {"VERTICES", 0, (double)totals->vertices / frames},
        {"SHADING MS", 2, (double)totals->shading_time / 1e6 / frames},
    };

    for (size_t i = 0; i < LINES; i++)
        snprintf(text[i], COLUMNS + 1, "%-10s%8.*f", figures[i].label, figures[i].decimals,
                 figures[i].value);
}

static bool has_ink(char text[LINES][COLUMNS + 1], unsigned x, unsigned y)
{
    const unsigned column = (x - MARGIN) / CELL_WIDTH, line = (y - MARGIN) / CELL_HEIGHT;

    return column < COLUMNS && line < LINES &&
           font_has_ink(text[line][column], (x - MARGIN) % CELL_WIDTH, (y - MARGIN) % CELL_HEIGHT);
}

static bool paint(IDirect3DSurface9 *canvas, char text[LINES][COLUMNS + 1])
{
    D3DLOCKED_RECT locked;

    if (FAILED(HOST(IDirect3DSurface9_LockRect(canvas, &locked, NULL, 0))))
        return false;
    for (unsigned y = 0; y < PANEL_HEIGHT; y++) {
        D3DCOLOR *row = (D3DCOLOR *)((BYTE *)locked.pBits + (size_t)y * (size_t)locked.Pitch);
        for (unsigned x = 0; x < PANEL_WIDTH; x++)
            row[x] = 0xff000000 | (has_ink(text, x, y) ? INK : PAPER);
    }
    return SUCCEEDED(IDirect3DSurface9_UnlockRect(canvas));
}

/* The panel itself is never locked, or Wine could not copy it to a multisampled back buffer. */
static void refresh(IDirect3DDevice9 *host, struct hud *hud, int64_t now)
{
    char text[LINES][COLUMNS + 1];
    IDirect3DSurface9 *canvas;

    write_figures(&hud->totals, now, text);
    hud->totals = (struct hud_totals){.start = now};
    if (FAILED(HOST(IDirect3DDevice9_CreateOffscreenPlainSurface(
            host, PANEL_WIDTH, PANEL_HEIGHT, D3DFMT_X8R8G8B8, D3DPOOL_SYSTEMMEM, &canvas, NULL))))
        return;
    if (paint(canvas, text))
        HOST(IDirect3DDevice9_UpdateSurface(host, canvas, NULL, hud->panel, NULL));
    IDirect3DSurface9_Release(canvas);
}

void hud_draw(struct device *device, struct image *back_buffer)
{
    struct hud *hud = &device->player.hud;
    const int64_t now = clock_now();
    const bool is_new = !hud->panel;

    hud->totals.frames++;
    if (is_new && FAILED(HOST(IDirect3DDevice9_CreateRenderTarget(
                      device->host, PANEL_WIDTH, PANEL_HEIGHT, D3DFMT_X8R8G8B8, D3DMULTISAMPLE_NONE,
                      0, FALSE, &hud->panel, NULL)))) {
        hud->panel = NULL;
        return;
    }
    if (is_new || now - hud->totals.start >= REFRESH_TIME)
        refresh(device->host, hud, now);

    const LONG zoom = (LONG)max(back_buffer->height / LINES_FOR_EACH_ZOOM, 1);
    const RECT from = {0, 0, min(PANEL_WIDTH, (LONG)back_buffer->width / zoom),
                       min(PANEL_HEIGHT, (LONG)back_buffer->height)};
    const RECT to = {0, 0, from.right * zoom, from.bottom * zoom};
    HOST(IDirect3DDevice9_StretchRect(device->host, hud->panel, &from, back_buffer->host.surface,
                                      &to, D3DTEXF_POINT));
}

void hud_release(struct hud *hud)
{
    if (hud->panel)
        IDirect3DSurface9_Release(hud->panel);
    hud->panel = NULL;
}
