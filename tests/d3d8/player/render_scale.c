/* `render_scale`, by what a window shows that is larger than the game's picture. */
#include "screen.h"

enum { OWN = 32, SCALE = 4, SHOWN = OWN * SCALE };

struct flat_vertex {
    float x, y, z, rhw;
    D3DCOLOR color;
    float u, v;
};

#define FLAT_FVF (D3DFVF_XYZRHW | D3DFVF_DIFFUSE | D3DFVF_TEX1)

/* How a vertex at a pixel reaches the device. */
enum way { TRANSFORMED, BY_MATRIX, BY_SHADER, WAY_COUNT };

static HWND window;

static D3DPRESENT_PARAMETERS parameters_for(int shown)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();

    parameters.hDeviceWindow = window = game_window(WS_POPUP, shown, shown);
    parameters.BackBufferWidth = parameters.BackBufferHeight = OWN;
    parameters.Flags = D3DPRESENTFLAG_LOCKABLE_BACKBUFFER;
    return parameters;
}

static IDirect3DDevice8 *open_with(const char *settings, int shown)
{
    D3DPRESENT_PARAMETERS parameters = parameters_for(shown);

    return game_open(settings, &parameters);
}

static void draw(IDirect3DDevice8 *device, enum way way, D3DPRIMITIVETYPE type, UINT primitives,
                 const struct flat_vertex *vertices, size_t count)
{
    struct vertex projected[4];

    if (way == TRANSFORMED) {
        OK(device, SetVertexShader, FLAT_FVF);
        OK(device, DrawPrimitiveUP, type, primitives, vertices, sizeof(*vertices));
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const struct flat_vertex *flat = &vertices[i];
        projected[i] = (struct vertex){
            flat->x * 2 / OWN - 1, 1 - flat->y * 2 / OWN, flat->z, flat->color, flat->u, flat->v};
    }
    pipeline_use(device, way == BY_SHADER ? SHADER : FIXED_FUNCTION);
    OK(device, DrawPrimitiveUP, type, primitives, projected, sizeof(*projected));
}

/* A square of pixels, with a square of texture coordinates. */
static void draw_square(IDirect3DDevice8 *device, enum way way, float x, float y, float size,
                        float from, float to)
{
    const struct flat_vertex corners[] = {{x, y, 0, 1, WHITE, from, from},
                                          {x + size, y, 0, 1, WHITE, to, from},
                                          {x, y + size, 0, 1, WHITE, from, to},
                                          {x + size, y + size, 0, 1, WHITE, to, to}};

    draw(device, way, D3DPT_TRIANGLESTRIP, 2, corners, COUNT_OF(corners));
}

/* The slope is a triangle whose long edge passes between the pixels of any finer grid than the
 * game's. It leans in depth, as a world's triangles do. */
enum { SLOPE_SHOWN = 82 };

static void make_slope(struct flat_vertex corners[3], D3DCOLOR color)
{
    const float far_end = (SLOPE_SHOWN - 0.5f) / SCALE + 1;

    corners[0] = (struct flat_vertex){-1, -1, 0.4f, 1, color, 0, 0};
    corners[1] = (struct flat_vertex){far_end, -1, 0.5f, 1, color, 0, 0};
    corners[2] = (struct flat_vertex){-1, far_end, 0.6f, 1, color, 0, 0};
}

static void draw_slope(IDirect3DDevice8 *device, enum way way, D3DCOLOR color)
{
    struct flat_vertex corners[3];

    make_slope(corners, color);
    clear(device, BLUE);
    draw(device, way, D3DPT_TRIANGLELIST, 1, corners, 3);
}

/* `blur` pixels on each side of the edge may be blended, and with multisampling some hosts only
 * half cover the first row and column. */
static void expect_slope(D3DCOLOR color, int blur)
{
    expect_screen(SHOWN, SHOWN, BLUE);
    for (int y = 0; y <= SLOPE_SHOWN; y++) {
        expect_rect(0, y, SLOPE_SHOWN - y + blur, y + 1, ANY_COLOR);
        expect_rect(0, y, SLOPE_SHOWN - y - blur, y + 1, color);
    }
    expect_rect(0, 0, SHOWN, blur, ANY_COLOR);
    expect_rect(0, 0, blur, SHOWN, ANY_COLOR);
}

static void expect_own_rect(int left, int top, int right, int bottom, D3DCOLOR color)
{
    expect_rect(left * SCALE, top * SCALE, right * SCALE, bottom * SCALE, color);
}

#define CHECK_FRAME(device) (next_frame(device), CHECK_SCREEN())

static D3DCOLOR new_color(void)
{
    static unsigned count;

    return D3DCOLOR_XRGB(0, 255 - count++ % 32 * 4, 0);
}

static IDirect3DSurface8 *back_buffer_of(IDirect3DDevice8 *device)
{
    IDirect3DSurface8 *surface;

    MUST(device, GetBackBuffer, 0, D3DBACKBUFFER_TYPE_MONO, &surface);
    RELEASE(surface);
    return surface;
}

TEST(every_kind_of_vertex_lands_on_the_same_fine_pixels)
{
    IDirect3DDevice8 *device = open_with("render_scale = 400%", SHOWN);
    /* The same projection, but with a w of 2 and a perspective too slight to see. */
    const D3DMATRIX perspective = {._11 = 2, ._22 = 2, ._33 = 2, ._34 = 1e-9f, ._44 = 2};

    for (unsigned round = 0; round <= WAY_COUNT; round++) {
        const D3DCOLOR color = new_color();
        test_case("round %u", round);
        if (round == WAY_COUNT)
            OK(device, SetTransform, D3DTS_PROJECTION, &perspective);
        draw_slope(device, round == WAY_COUNT ? BY_MATRIX : round, color);
        expect_slope(color, 0);
        CHECK_FRAME(device);
    }
    game_close(device, window);
}

TEST(transformed_vertices_are_scaled_from_a_settled_buffer_and_in_a_huge_draw)
{
    enum { MANY = 30000 };
    static struct flat_vertex vertices[MANY];
    static WORD indices[MANY];
    IDirect3DDevice8 *device = open_with("render_scale = 4", SHOWN);

    for (unsigned count = 3; count <= MANY; count += MANY - 3) {
        const D3DCOLOR color = new_color();
        make_slope(&vertices[count - 3], color);
        for (unsigned i = 0; i < count; i++)
            indices[i] = (WORD)i;
        stream_use(device, 0, vertices, count * sizeof(*vertices), sizeof(*vertices));
        indices_use(device, indices, count, 0);
        OK(device, SetVertexShader, FLAT_FVF);
        for (int i = 0; i <= DRAWS_UNTIL_RESIDENT; i++) {
            clear(device, BLUE);
            OK(device, DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, count, 0, count / 3);
        }
        expect_slope(color, 0);
        CHECK_FRAME(device);
    }
    game_close(device, window);
}

TEST(the_game_sees_its_own_size_and_the_viewport_and_clear_follow)
{
    IDirect3DDevice8 *device = open_with("render_scale = screen", SHOWN);
    const D3DRECT rects[] = {{-5, -5, 6, 10}, {18, 20, 0x7fffffff, 0x7fffffff}};
    D3DSURFACE_DESC description;

    OK(back_buffer_of(device), GetDesc, &description);
    CHECK(description.Width == OWN && description.Height == OWN);
    CHECK_VIEWPORT(device, OWN, OWN);
    clear(device, BLUE);
    OK(device, SetViewport, &(D3DVIEWPORT8){4, 8, 16, 20, 0, 1});
    fill_screen(device, GREEN);
    OK(device, Clear, COUNT_OF(rects), rects, D3DCLEAR_TARGET, RED, 1, 0);
    draw_square(device, TRANSFORMED, 9.5f, 11.5f, 3, 0, 0);
    CHECK_PIXEL(device, 3, 8, BLUE);
    CHECK_PIXEL(device, 5, 9, RED);
    CHECK_PIXEL(device, 6, 9, GREEN);
    expect_screen(SHOWN, SHOWN, BLUE);
    expect_own_rect(4, 8, 20, 28, GREEN);
    expect_own_rect(4, 8, 6, 10, RED);
    expect_own_rect(18, 20, 20, 28, RED);
    expect_own_rect(10, 12, 13, 15, WHITE);
    CHECK_FRAME(device);
    game_close(device, window);
}

TEST(points_grow)
{
    IDirect3DDevice8 *device = open_with("render_scale = 4", SHOWN);
    const float sized[] = {24, 24, 0, 1, 5};

    clear(device, BLUE);
    expect_screen(SHOWN, SHOWN, BLUE);
    for (int way = 0; way < WAY_COUNT; way++) {
        const int x = 4 + 8 * way;
        OK(device, SetRenderState, D3DRS_POINTSIZE, float_bits(1));
        draw(device, way, D3DPT_POINTLIST, 1, &(struct flat_vertex){(float)x, 4, 0, 1, RED, 0, 0},
             1);
        expect_own_rect(x, 4, x + 1, 5, RED);
        OK(device, SetRenderState, D3DRS_POINTSIZE, float_bits(3));
        draw(device, way, D3DPT_POINTLIST, 1,
             &(struct flat_vertex){(float)x, 12, 0, 1, GREEN, 0, 0}, 1);
        expect_own_rect(x - 1, 11, x + 2, 14, GREEN);
    }
    OK(device, SetVertexShader, D3DFVF_XYZRHW | D3DFVF_PSIZE);
    OK(device, DrawPrimitiveUP, D3DPT_POINTLIST, 1, sized, sizeof(sized));
    expect_own_rect(22, 22, 27, 27, WHITE);
    CHECK_FRAME(device);
    game_close(device, window);
}

enum { ATLAS = 16, CELL = 8, CELL_START = 4 };

/* The cell is a chequerboard of two colours, with red all round it. */
static void use_atlas(IDirect3DDevice8 *device, D3DCOLOR even, D3DCOLOR odd)
{
    IDirect3DTexture8 *texture;
    D3DLOCKED_RECT locked;

    MUST(device, CreateTexture, ATLAS, ATLAS, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, &texture);
    MUST(texture, LockRect, 0, &locked, NULL, 0);
    fill_locked(locked, ATLAS, ATLAS, RED);
    for (size_t y = CELL_START; y < CELL_START + CELL; y++)
        for (size_t x = CELL_START; x < CELL_START + CELL; x++)
            ((D3DCOLOR *)((char *)locked.pBits + y * locked.Pitch))[x] = (x + y) % 2 ? odd : even;
    OK(texture, UnlockRect, 0);
    set_texture(device, 0, texture);
    RELEASE(texture);
}

/* The ways in which games put a texel on a pixel. */
static const struct habit {
    const char *name;
    float pixel_shift, texel_shift;
    DWORD filter;
} habits[] = {
    {"half a pixel back, point", -0.5f, 0, D3DTEXF_POINT},
    {"half a texel on, point", 0, 0.5f, D3DTEXF_POINT},
    {"no shift, point", 0, 0, D3DTEXF_POINT},
    {"half a pixel back, linear", -0.5f, 0, D3DTEXF_LINEAR},
    {"half a texel on, linear", 0, 0.5f, D3DTEXF_LINEAR},
};

/* Each row of tiles goes another way, and the columns start at odd pixels. */
static void draw_tiles(IDirect3DDevice8 *device, const struct habit *habit)
{
    const float from = (CELL_START + habit->texel_shift) / ATLAS;

    clear(device, BLUE);
    OK(device, SetTextureStageState, 0, D3DTSS_MAGFILTER, habit->filter);
    OK(device, SetTextureStageState, 0, D3DTSS_MINFILTER, habit->filter);
    for (int y = 0; y < OWN; y += CELL)
        for (int x = -3; x < OWN; x += CELL)
            draw_square(device, y / CELL % WAY_COUNT, (float)x + habit->pixel_shift,
                        (float)y + habit->pixel_shift, CELL, from, from + (float)CELL / ATLAS);
}

TEST(tiles_from_an_atlas_show_no_seams)
{
    static const int sizes[] = {OWN * 3 / 2, OWN * 2, 77, OWN * 3};

    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        IDirect3DDevice8 *device = open_with("render_scale = screen", sizes[i]);
        for (const struct habit *habit = habits; habit < habits + COUNT_OF(habits); habit++) {
            const D3DCOLOR color = new_color();
            test_case("%d pixels, %s", sizes[i], habit->name);
            use_atlas(device, color, color);
            draw_tiles(device, habit);
            expect_screen(sizes[i], sizes[i], color);
            CHECK_FRAME(device);
        }
        game_close(device, window);
    }
}

TEST(a_huge_draw_of_tiles_shows_no_seam_either)
{
    enum { MANY = 30000 };
    static struct vertex vertices[MANY];
    static WORD indices[MANY];
    static const int corners[] = {0, 1, 2, 2, 1, 3};
    const float half_pixel = 1.0f / OWN;
    const struct quad tile =
        quad_at(-1 - half_pixel, 1 + half_pixel, 1 - half_pixel, -1 + half_pixel, 0, WHITE);
    IDirect3DDevice8 *device = open_with("render_scale = 4", SHOWN);

    for (size_t i = 0; i < COUNT_OF(corners); i++)
        vertices[i] = tile.corners[corners[i]];
    for (size_t i = 0; i < MANY; i++)
        indices[i] = (WORD)i;
    OK(device, SetVertexShader, VERTEX_FVF);
    OK(device, DrawIndexedPrimitiveUP, D3DPT_TRIANGLELIST, 0, MANY, MANY / 3, indices,
       D3DFMT_INDEX16, vertices, sizeof(*vertices));
    expect_screen(SHOWN, SHOWN, WHITE);
    CHECK_FRAME(device);
    game_close(device, window);
}

TEST(each_texel_of_text_becomes_a_square_of_one_size)
{
    IDirect3DDevice8 *device = open_with("render_scale = 4", SHOWN);

    for (const struct habit *habit = habits; habit->filter == D3DTEXF_POINT; habit++) {
        const D3DCOLOR color = new_color();
        test_case("%s", habit->name);
        use_atlas(device, color, WHITE);
        draw_tiles(device, habit);
        expect_screen(SHOWN, SHOWN, color);
        for (int y = 0; y < OWN; y++)
            for (int x = y % 2; x < OWN; x += 2)
                expect_own_rect(x, y, x + 1, y + 1, WHITE);
        CHECK_FRAME(device);
    }
    game_close(device, window);
}

static void write_in_corners(IDirect3DDevice8 *device)
{
    IDirect3DSurface8 *back_buffer = back_buffer_of(device), *image, *target;
    D3DLOCKED_RECT locked;

    MUST(back_buffer, LockRect, &locked, NULL, 0);
    CHECK_COLOR(((D3DCOLOR *)locked.pBits)[OWN - 1], BLUE, 0);
    ((D3DCOLOR *)locked.pBits)[1] = ((D3DCOLOR *)locked.pBits)[OWN - 1] = RED;
    OK(back_buffer, UnlockRect);
    expect_own_rect(1, 0, 2, 1, RED);
    expect_own_rect(OWN - 1, 0, OWN, 1, RED);
    MUST(back_buffer, LockRect, &locked, &(RECT){3, 22, 9, 31}, 0);
    fill_locked(locked, 6, 9, YELLOW);
    OK(back_buffer, UnlockRect);
    expect_own_rect(3, 22, 9, 31, YELLOW);

    MUST(device, CreateImageSurface, 4, 4, D3DFMT_X8R8G8B8, &image);
    MUST(device, CreateRenderTarget, 4, 4, D3DFMT_X8R8G8B8, D3DMULTISAMPLE_NONE, FALSE, &target);
    surface_fill(image, WHITE);
    OK(device, CopyRects, image, &(RECT){1, 1, 4, 3}, 1, back_buffer, &(POINT){20, 21});
    expect_own_rect(20, 21, 23, 23, WHITE);
    OK(device, CopyRects, back_buffer, &(RECT){4, 24, 8, 28}, 1, target, &(POINT){0, 0});
    OK(device, CopyRects, target, &(RECT){0, 0, 4, 4}, 1, back_buffer, &(POINT){27, 27});
    expect_own_rect(27, 27, 31, 31, YELLOW);
    CHECK_PIXEL(device, 22, 22, WHITE);
    RELEASE(target);
    RELEASE(image);
}

TEST(locks_and_copies_leave_the_rest_of_the_picture_sharp)
{
    for (int smooth = 0; smooth < 2; smooth++) {
        IDirect3DDevice8 *device =
            open_with(smooth ? "render_scale = 4\nantialiasing = 4" : "render_scale = 4", SHOWN);
        const D3DCOLOR color = new_color();
        test_case("smooth %d", smooth);
        draw_slope(device, BY_SHADER, color);
        expect_slope(color, smooth);
        write_in_corners(device);
        draw_square(device, TRANSFORMED, 27.5f, 9.5f, 2, 0, 0);
        expect_own_rect(28, 10, 30, 12, WHITE);
        CHECK_FRAME(device);
        game_close(device, window);
    }
}

static void show_texture(IDirect3DDevice8 *device, IDirect3DTexture8 *texture, enum way way)
{
    clear(device, RED);
    set_texture(device, 0, texture);
    OK(device, SetTextureStageState, 0, D3DTSS_MAGFILTER, D3DTEXF_LINEAR);
    OK(device, SetTextureStageState, 0, D3DTSS_MINFILTER, D3DTEXF_LINEAR);
    draw_square(device, way, -0.5f, -0.5f, OWN, 0, 1);
    set_texture(device, 0, NULL);
}

TEST(a_texture_of_the_screen_stays_sharp)
{
    IDirect3DDevice8 *device = open_with("render_scale = 4", SHOWN);
    IDirect3DTexture8 *texture, *source;
    IDirect3DSurface8 *level, *depth;

    MUST(device, CreateTexture, OWN, OWN, 1, 0, D3DFMT_X8R8G8B8, D3DPOOL_DEFAULT, &texture);
    MUST(texture, GetSurfaceLevel, 0, &level);
    draw_slope(device, BY_SHADER, YELLOW);
    OK(device, CopyRects, back_buffer_of(device), NULL, 0, level, NULL);
    show_texture(device, texture, TRANSFORMED);
    expect_slope(YELLOW, 0);
    CHECK_FRAME(device);
    CHECK_COLOR(surface_texel(level, 2, 2), YELLOW, 0);

    MUST(device, CreateTexture, OWN, OWN, 1, 0, D3DFMT_X8R8G8B8, D3DPOOL_SYSTEMMEM, &source);
    texture_fill(source, 0, WHITE);
    OK(device, UpdateTexture, (IDirect3DBaseTexture8 *)source, (IDirect3DBaseTexture8 *)texture);
    show_texture(device, texture, TRANSFORMED);
    expect_screen(SHOWN, SHOWN, WHITE);
    CHECK_FRAME(device);
    RELEASE(source);
    RELEASE(level);
    RELEASE(texture);

    MUST(device, CreateTexture, OWN, OWN, 1, D3DUSAGE_RENDERTARGET, D3DFMT_X8R8G8B8,
         D3DPOOL_DEFAULT, &texture);
    MUST(texture, GetSurfaceLevel, 0, &level);
    MUST(device, GetDepthStencilSurface, &depth);
    OK(device, SetRenderTarget, level, depth);
    draw_slope(device, TRANSFORMED, GREEN);
    OK(device, SetRenderTarget, back_buffer_of(device), depth);
    /* Behind the slope, by the depths that the texture's draw left. */
    draw_quad(device, (pipeline_use(device, SHADER), quad_at(-1, 1, 1, -1, 0.9f, RED)));
    CHECK(read_pixel(device, 2, 2) != RED && read_pixel(device, 30, 30) == RED);
    show_texture(device, texture, BY_SHADER);
    expect_slope(GREEN, 0);
    CHECK_FRAME(device);
    RELEASE(depth);
    RELEASE(level);
    RELEASE(texture);
    game_close(device, window);
}

TEST(a_small_target_keeps_its_size_and_can_share_the_depth_buffer)
{
    IDirect3DDevice8 *device = open_with("render_scale = 4", SHOWN);
    IDirect3DSurface8 *small, *depth;

    MUST(device, CreateRenderTarget, 8, 8, D3DFMT_X8R8G8B8, D3DMULTISAMPLE_NONE, FALSE, &small);
    MUST(device, GetDepthStencilSurface, &depth);
    OK(device, SetRenderTarget, small, depth);
    clear(device, BLUE);
    draw_square(device, TRANSFORMED, 1.5f, 1.5f, 2, 0, 0);
    fill_screen(device, RED);
    CHECK_PIXEL(device, 3, 3, WHITE);
    CHECK_PIXEL(device, 4, 4, RED);
    OK(device, SetRenderTarget, back_buffer_of(device), depth);
    draw_slope(device, TRANSFORMED, WHITE);
    expect_slope(WHITE, 0);
    CHECK_FRAME(device);
    RELEASE(depth);
    RELEASE(small);
    game_close(device, window);
}

TEST(the_scale_holds_after_a_reset_to_other_buffers)
{
    D3DPRESENT_PARAMETERS parameters = parameters_for(SHOWN);
    IDirect3DDevice8 *device = game_open("render_scale = 4", &parameters);

    parameters.Flags = 0;
    for (int round = 0; round < 3; round++) {
        test_case("round %d", round);
        parameters.BackBufferCount = round == 0 ? 2 : 1;
        parameters.MultiSampleType = round == 1 ? D3DMULTISAMPLE_4_SAMPLES : D3DMULTISAMPLE_NONE;
        parameters.BackBufferFormat = round == 2 ? D3DFMT_R5G6B5 : D3DFMT_X8R8G8B8;
        MUST(device, Reset, &parameters);
        device_prepare(device);
        for (int frame = 0; frame < 2; frame++) {
            draw_slope(device, TRANSFORMED, frame ? RED : GREEN);
            expect_slope(frame ? RED : GREEN, round == 1);
            CHECK_FRAME(device);
        }
    }
    game_close(device, window);
}

TEST(the_hud_reaches_an_enlarged_picture)
{
    IDirect3DDevice8 *device = open_with("render_scale = 4\nhud = on", SHOWN);

    clear(device, BLUE);
    expect_screen(3, 3, 0xff101010);
    CHECK_FRAME(device);
    game_close(device, window);
}

TEST(a_scale_past_the_hosts_limits_is_lowered)
{
    D3DPRESENT_PARAMETERS parameters = parameters_for(SHOWN);
    D3DCAPS8 caps;

    MUST(d3d_shared(), GetDeviceCaps, 0, D3DDEVTYPE_HAL, &caps);
    parameters.BackBufferWidth = caps.MaxTextureWidth / 2;
    parameters.BackBufferHeight = SHOWN / 8;
    IDirect3DDevice8 *device = game_open("render_scale = 8", &parameters);
    CHECK_ONCE(standard_error(), "render_scale is lowered to");
    CHECK_ONCE(standard_error(), "x32: the host cannot draw at");
    fill_screen(device, YELLOW);
    /* DXVK darkens the last row of what it stretches to a window. */
    expect_screen(SHOWN, SHOWN - 1, YELLOW);
    CHECK_FRAME(device);
    game_close(device, window);
}
