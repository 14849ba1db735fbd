#include "player/hud.h"

#include <stdio.h>

#include "base/clock.h"
#include "host/copy.h"
#include "host/image.h"
#include "player/font.h"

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

/* The last three are averages for one frame. */
static void write_figures(const struct hud *hud, const struct draw_totals *totals, int64_t now,
                          char text[LINES][COLUMNS + 1])
{
    const double frames = (double)hud->frames;
    const struct {
        const char *label;
        int decimals;
        double value;
    } figures[LINES] = {
        {"FPS", 1, hud->start ? frames * NANOSECONDS / (double)(now - hud->start + 1) : 0},
        {"DRAWS", 0, (double)totals->draws / frames},
        {"VERTICES", 0, (double)totals->vertices_shaded / frames},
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

static bool paint(struct host_image *canvas, char text[LINES][COLUMNS + 1])
{
    D3DLOCKED_BOX locked;

    if (FAILED(host_image_lock(canvas, NULL, 0, &locked)))
        return false;
    for (unsigned y = 0; y < PANEL_HEIGHT; y++) {
        D3DCOLOR *row = (D3DCOLOR *)((BYTE *)locked.pBits + (size_t)y * (size_t)locked.RowPitch);
        for (unsigned x = 0; x < PANEL_WIDTH; x++)
            row[x] = 0xff000000 | (has_ink(text, x, y) ? INK : PAPER);
    }
    return SUCCEEDED(host_image_unlock(canvas));
}

static void refresh(struct hud *hud, struct draw_totals *totals, int64_t now)
{
    char text[LINES][COLUMNS + 1];
    struct host_image *canvas;

    write_figures(hud, totals, now, text);
    *totals = (struct draw_totals){.is_timed = true};
    hud->frames = 0;
    hud->start = now;
    if (SUCCEEDED(host_transfer_image(&hud->panel, &canvas)) && paint(canvas, text))
        host_upload(canvas, NULL, &hud->panel, NULL);
}

void hud_draw(struct hud *hud, struct draw_totals *totals, struct host_image *back_buffer)
{
    const struct host_image_shape panel = {PANEL_WIDTH, PANEL_HEIGHT, D3DFMT_X8R8G8B8,
                                           .usage = D3DUSAGE_RENDERTARGET};
    const LONG width = (LONG)back_buffer->shape.width, height = (LONG)back_buffer->shape.height;
    const int64_t now = clock_now();
    const bool is_new = !hud->panel.any;

    hud->frames++;
    if (is_new && FAILED(host_image_create(back_buffer->host, &panel, &hud->panel)))
        return;
    if (is_new || now - hud->start >= REFRESH_TIME)
        refresh(hud, totals, now);

    const LONG zoom = max(height / LINES_FOR_EACH_ZOOM, 1);
    const RECT from = {0, 0, min(PANEL_WIDTH, width / zoom), min(PANEL_HEIGHT, height)};
    host_overlay(&hud->panel, &from, back_buffer,
                 &(RECT){0, 0, from.right * zoom, from.bottom * zoom});
}

void hud_release(struct hud *hud)
{
    host_image_destroy(&hud->panel);
}
