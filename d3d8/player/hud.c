#include "player/hud.h"

#include <stdio.h>
#include <string.h>

#include "base/clock.h"
#include "host/copy.h"
#include "host/image.h"
#include "player/font.h"

enum {
    FIGURES = 4,
    FIGURE_COLUMNS = 18,
    MOST_LINES = 16,
    MOST_COLUMNS = 100,
    MARGIN = 3,
    CELL_WIDTH = FONT_WIDTH + 1,
    CELL_HEIGHT = FONT_HEIGHT + 2,
    LINES_FOR_EACH_ZOOM = 360,
    REFRESH_TIME = NANOSECONDS / 2,
};

struct page {
    D3DCOLOR ink, paper;
    unsigned lines, columns;
    char text[MOST_LINES][MOST_COLUMNS + 1];
};

/* The last three are averages for one frame. */
static void write_figures(const struct hud *hud, const struct draw_totals *totals, int64_t now,
                          struct page *page)
{
    const double frames = (double)hud->frames;
    const struct {
        const char *label;
        int decimals;
        double value;
    } figures[FIGURES] = {
        {"FPS", 1, hud->start ? frames * NANOSECONDS / (double)(now - hud->start + 1) : 0},
        {"DRAWS", 0, (double)totals->draws / frames},
        {"VERTICES", 0, (double)totals->vertices_shaded / frames},
        {"SHADING MS", 2, (double)totals->shading_time / 1e6 / frames},
    };

    *page = (struct page){0xffff80, 0x101010, FIGURES, FIGURE_COLUMNS, {""}};
    for (size_t i = 0; i < FIGURES; i++)
        snprintf(page->text[i], FIGURE_COLUMNS + 1, "%-10s%8.*f", figures[i].label,
                 figures[i].decimals, figures[i].value);
}

/* Breaks lines between words where it can. */
static void write_notice(const char *text, unsigned columns, struct page *page)
{
    *page = (struct page){.ink = 0xffffff, .paper = 0x900000};
    for (; *text && page->lines < MOST_LINES; text += strspn(text, " ")) {
        unsigned length = (unsigned)strlen(text);
        if (length > columns) {
            length = columns;
            while (length && text[length] != ' ')
                length--;
            if (!length)
                length = columns;
        }
        memcpy(page->text[page->lines++], text, length);
        page->columns = max(page->columns, length);
        text += length;
    }
}

static bool has_ink(const struct page *page, unsigned x, unsigned y)
{
    const unsigned column = (x - MARGIN) / CELL_WIDTH, line = (y - MARGIN) / CELL_HEIGHT;

    return column < page->columns && line < page->lines &&
           font_has_ink(page->text[line][column], (x - MARGIN) % CELL_WIDTH,
                        (y - MARGIN) % CELL_HEIGHT);
}

static bool paint(struct host_image *canvas, const struct page *page)
{
    D3DLOCKED_BOX locked;

    if (FAILED(host_image_lock(canvas, NULL, 0, &locked)))
        return false;
    for (unsigned y = 0; y < host_image_describe(canvas)->height; y++) {
        D3DCOLOR *row = (D3DCOLOR *)((BYTE *)locked.pBits + (size_t)y * (size_t)locked.RowPitch);
        for (unsigned x = 0; x < host_image_describe(canvas)->width; x++)
            row[x] = 0xff000000 | (has_ink(page, x, y) ? page->ink : page->paper);
    }
    return SUCCEEDED(host_image_unlock(canvas));
}

/* Makes the panel if there is none. A failure leaves none. */
static void print(struct host *host, const struct page *page, struct host_image **panel)
{
    const struct host_image_desc desc = {page->columns * CELL_WIDTH + 2 * MARGIN,
                                         page->lines * CELL_HEIGHT + 2 * MARGIN - 2,
                                         D3DFMT_X8R8G8B8, .usage = D3DUSAGE_RENDERTARGET};
    struct host_image *canvas;

    if ((!*panel && FAILED(host_image_create(host, &desc, panel))) ||
        FAILED(host_transfer_image(*panel, &canvas)) || !paint(canvas, page) ||
        FAILED(host_upload(canvas, NULL, *panel, NULL)))
        host_image_destroy(panel);
}

/* Lays as much as fits at the left edge, and returns the row under it. */
static LONG lay(struct host_image *panel, struct host_image *back_buffer, LONG top, LONG zoom)
{
    if (!panel)
        return top;

    const RECT from = {0, 0,
                       min((LONG)host_image_describe(panel)->width,
                           (LONG)host_image_describe(back_buffer)->width / zoom),
                       min((LONG)host_image_describe(panel)->height,
                           ((LONG)host_image_describe(back_buffer)->height - top) / zoom)};
    const RECT to = {0, top, from.right * zoom, top + from.bottom * zoom};

    if (IsRectEmpty(&from))
        return top;
    host_overlay(panel, &from, back_buffer, &to);
    return to.bottom;
}

void hud_set_notice(struct hud *hud, const char *text)
{
    size_t length = 0;

    for (; *text && length < HUD_NOTICE_SIZE - 1; text++) {
        /* The font is ASCII, so any other character becomes one question mark. */
        const char shown = (char)(*text & 0x80 ? '?' : *text);
        if ((*text & 0xc0) == 0x80)
            continue;
        hud->notice_is_new |= hud->notice[length] != shown;
        hud->notice[length++] = shown;
    }
    hud->notice_is_new |= hud->notice[length] != 0;
    hud->notice[length] = 0;
}

void hud_draw(struct hud *hud, struct draw_totals *totals, struct host_image *back_buffer)
{
    const LONG zoom = max((LONG)host_image_describe(back_buffer)->height / LINES_FOR_EACH_ZOOM, 1);
    const LONG columns =
        ((LONG)host_image_describe(back_buffer)->width / zoom - 2 * MARGIN) / CELL_WIDTH;
    const int64_t now = clock_now();
    struct page page;

    hud->frames++;
    if (!hud->panel || now - hud->start >= REFRESH_TIME) {
        write_figures(hud, totals, now, &page);
        *totals = (struct draw_totals){.is_timed = true};
        hud->frames = 0;
        hud->start = now;
        print(host_image_get_host(back_buffer), &page, &hud->panel);
    }
    if (hud->notice_is_new)
        host_image_destroy(&hud->notice_panel);
    hud->notice_is_new = false;
    if (hud->notice[0] && !hud->notice_panel && columns > 0) {
        write_notice(hud->notice, (unsigned)min(columns, MOST_COLUMNS), &page);
        print(host_image_get_host(back_buffer), &page, &hud->notice_panel);
    }
    lay(hud->notice_panel, back_buffer, lay(hud->panel, back_buffer, 0, zoom), zoom);
}

void hud_release(struct hud *hud)
{
    host_image_destroy(&hud->panel);
    host_image_destroy(&hud->notice_panel);
}
