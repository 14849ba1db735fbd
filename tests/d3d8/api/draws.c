/* The four draw calls and the six primitive types, on each executor and by fixed function. */
#include "harness/resources.h"

#include <stdlib.h>

enum { VERTICES = 12, BASE_VERTEX = 2, FIRST_VERTEX = 3, FIRST_INDEX = 5 };
enum { STORED = BASE_VERTEX + FIRST_VERTEX + VERTICES };

enum call { FROM_BUFFER, INDEXED_16, INDEXED_32, FROM_MEMORY, INDEXED_UP_16, INDEXED_UP_32, CALLS };

static const UINT primitive_counts[] = {
    [D3DPT_POINTLIST] = 12,   [D3DPT_LINELIST] = 6,       [D3DPT_LINESTRIP] = 11,
    [D3DPT_TRIANGLELIST] = 4, [D3DPT_TRIANGLESTRIP] = 10, [D3DPT_TRIANGLEFAN] = 10,
};

/* A zigzag whose corners lie off the pixel grid, so that no edge is a tie. */
static struct vertex zigzag_corner(unsigned number, float scale)
{
    float x = 4.3f + 4.87f * (float)number, y = (number % 2 ? 50.2f : 9.3f) + 0.97f * (float)number;
    return (struct vertex){(x / MIDDLE - 1) * scale,
                           (1 - y / MIDDLE) * scale,
                           0.5f * scale,
                           D3DCOLOR_XRGB(255 - 20 * number, 20 * number, number % 3 * 100),
                           0,
                           0};
}

static void draw_bound(IDirect3DDevice8 *device, enum call call, D3DPRIMITIVETYPE type)
{
    if (call == FROM_BUFFER)
        OK(device, DrawPrimitive, type, FIRST_VERTEX, primitive_counts[type]);
    else
        OK(device, DrawIndexedPrimitive, type, FIRST_VERTEX, VERTICES, FIRST_INDEX,
           primitive_counts[type]);
}

static void draw_indexed(IDirect3DDevice8 *device, enum call call, D3DPRIMITIVETYPE type,
                         const struct vertex *reversed)
{
    WORD narrow[FIRST_INDEX + VERTICES] = {0};
    DWORD wide[FIRST_INDEX + VERTICES] = {0};
    for (unsigned i = 0; i < VERTICES; i++)
        wide[FIRST_INDEX + i] = narrow[FIRST_INDEX + i] = (WORD)(FIRST_VERTEX + VERTICES - 1 - i);
    bool is_wide = call == INDEXED_32 || call == INDEXED_UP_32;
    D3DFORMAT format = is_wide ? D3DFMT_INDEX32 : D3DFMT_INDEX16;

    if (call == INDEXED_UP_16 || call == INDEXED_UP_32) {
        const void *first = is_wide ? (void *)&wide[FIRST_INDEX] : &narrow[FIRST_INDEX];
        OK(device, DrawIndexedPrimitiveUP, type, FIRST_VERTEX, VERTICES, primitive_counts[type],
           first, format, reversed + BASE_VERTEX, sizeof(*reversed));
        return;
    }
    IDirect3DIndexBuffer8 *indices = is_wide
                                         ? index_buffer_of(device, format, wide, sizeof(wide))
                                         : index_buffer_of(device, format, narrow, sizeof(narrow));
    stream_use(device, 0, reversed, STORED * sizeof(*reversed), sizeof(*reversed));
    OK(device, SetIndices, indices, BASE_VERTEX);
    draw_bound(device, call, type);
    RELEASE(indices);
}

static void draw_zigzag(IDirect3DDevice8 *device, enum call call, D3DPRIMITIVETYPE type,
                        float scale, struct picture *picture)
{
    struct vertex forward[STORED] = {0}, reversed[STORED] = {0};
    for (unsigned i = 0; i < VERTICES; i++)
        forward[FIRST_VERTEX + i] = reversed[STORED - 1 - i] = zigzag_corner(i, scale);

    clear(device, BLACK);
    if (call == FROM_MEMORY) {
        OK(device, DrawPrimitiveUP, type, primitive_counts[type], forward + FIRST_VERTEX,
           sizeof(*forward));
    } else if (call == FROM_BUFFER) {
        stream_use(device, 0, forward, sizeof(forward), sizeof(*forward));
        draw_bound(device, call, type);
    } else {
        draw_indexed(device, call, type, reversed);
    }
    read_picture(device, picture);
}

/* The shader doubles its positions, so it draws the right picture only if it really ran. */
static void check_every_draw(IDirect3DDevice8 *device, DWORD shader, float scale)
{
    static const struct picture empty;
    struct picture expected, actual;
    for (D3DPRIMITIVETYPE type = D3DPT_POINTLIST; type <= D3DPT_TRIANGLEFAN; type++) {
        OK(device, SetVertexShader, VERTEX_FVF);
        draw_zigzag(device, FROM_MEMORY, type, 1, &expected);
        CHECK(pixels_differing(&expected, &empty, 0) >= VERTICES);
        OK(device, SetVertexShader, shader);
        for (enum call call = 0; call < CALLS; call++) {
            test_case("primitive type %d, call %d", type, call);
            draw_zigzag(device, call, type, scale, &actual);
            CHECK_EQUAL(pixels_differing(&actual, &expected, 1), 0);
            if (shader != VERTEX_FVF || call >= FROM_MEMORY)
                continue;
            for (int i = 0; i < DRAWS_UNTIL_RESIDENT; i++) {
                clear(device, BLACK);
                draw_bound(device, call, type);
            }
            read_picture(device, &actual);
            CHECK_EQUAL(pixels_differing(&actual, &expected, 1), 0);
        }
    }
}

static void check_executor(const char *executor)
{
    dll_restart_with("D3D8SW_EXECUTOR", executor);
    IDirect3DDevice8 *device = device_open();
    DWORD shader = shader_use(device, "mul oPos, v0, c0\n mov oD0, v1");
    set_constant(device, 0, 2, 2, 2, 1);
    check_every_draw(device, shader, 0.5f);

    OK(device, SetRenderState, D3DRS_SHADEMODE, D3DSHADE_FLAT);
    test_group("flat");
    check_every_draw(device, shader, 0.5f);
    device_close(device);
    dll_restart_with("D3D8SW_EXECUTOR", NULL);
}

TEST(every_draw_on_the_interpreter)
{
    check_executor("reference");
}

TEST(every_draw_on_sse2)
{
    check_executor("sse2");
}

TEST(every_draw_on_avx2)
{
    if (!__builtin_cpu_supports("avx2"))
        test_skip("this CPU has no AVX2");
    check_executor("avx2");
}

TEST(every_draw_by_fixed_function)
{
    IDirect3DDevice8 *device = device_open();
    check_every_draw(device, VERTEX_FVF, 1);
    device_close(device);
}

TEST(shaded_and_fixed_function_draws_alternate_on_the_same_buffers)
{
    enum { COLUMNS = 8 };
    struct quad columns[COLUMNS];
    for (int i = 0; i < COLUMNS; i++)
        columns[i] = quad_at((float)i / 4 - 1, 1, 1, -1, 0.5f, GREEN);
    IDirect3DDevice8 *device = device_open();
    DWORD shader = shader_create(device, vertex_declaration, COLOR_FROM_C0);
    set_color_constant(device, 0, BLUE);
    stream_use(device, 0, columns, sizeof(columns), sizeof(struct vertex));
    indices_use(device, (WORD[]){16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31},
                16, 0);

    /* Each covers the rest of the row, so their order shows too. */
    for (UINT i = 0; i < COLUMNS; i++) {
        OK(device, SetVertexShader, i % 2 ? shader : VERTEX_FVF);
        if (i < 4)
            OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 4 * i, 2);
        else
            OK(device, DrawIndexedPrimitive, D3DPT_TRIANGLESTRIP, 4 * i, 4, 4 * (i - 4), 2);
    }
    for (UINT i = 0; i < COLUMNS; i++)
        CHECK_PIXEL(device, 8 * i + 4, MIDDLE, i % 2 ? BLUE : GREEN);
    device_close(device);
}

static void draw_from_memory_and_check_bindings(IDirect3DDevice8 *device)
{
    const WORD order[] = {0, 1, 2, 3};
    const struct quad quad = full_quad(GREEN);
    IDirect3DVertexBuffer8 *vertices;
    IDirect3DIndexBuffer8 *indices;
    UINT number;
    stream_use(device, 0, &quad, sizeof(quad), sizeof(struct vertex));
    indices_use(device, order, 4, 0);

    draw_quad(device, quad);
    OK(device, GetStreamSource, 0, &vertices, &number);
    CHECK_SAME(vertices, NULL);
    OK(device, GetIndices, &indices, &number);
    REQUIRE(indices);
    RELEASE(indices);

    OK(device, DrawIndexedPrimitiveUP, D3DPT_TRIANGLESTRIP, 0, 4, 2, order, D3DFMT_INDEX16, &quad,
       sizeof(struct vertex));
    OK(device, GetIndices, &indices, &number);
    CHECK_SAME(indices, NULL);
}

TEST(draws_from_memory_unbind_what_they_replace)
{
    on_each_pipeline(draw_from_memory_and_check_bindings);
}

/* A faint square at each pixel in turn, layer upon layer. */
static struct vertex *make_tiles(UINT tiles)
{
    static const int corners[6] = {0, 1, 2, 2, 1, 3};
    struct vertex *vertices = calloc(tiles, 6 * sizeof(*vertices));
    REQUIRE(vertices);
    for (UINT i = 0; i < tiles; i++) {
        struct quad tile = pixel_quad(i % SCREEN_SIZE, i / SCREEN_SIZE % SCREEN_SIZE, 0x010101);
        for (size_t corner = 0; corner < 6; corner++)
            vertices[6 * (size_t)i + corner] = tile.corners[corners[corner]];
    }
    return vertices;
}

TEST(a_huge_draw_draws_each_triangle_once)
{
    const UINT layers = test_scaled(40), tiles = layers * SCREEN_SIZE * SCREEN_SIZE;
    struct vertex *vertices = make_tiles(tiles);
    DWORD *order = calloc(tiles, 6 * sizeof(*order));
    REQUIRE(order);
    for (DWORD i = 0; i < 6 * tiles; i++)
        order[i] = 6 * tiles - 1 - i;

    IDirect3DDevice8 *device = device_open();
    shader_use(device, PASS_THROUGH);
    add_to_target(device);
    OK(device, DrawPrimitiveUP, D3DPT_TRIANGLELIST, 2 * tiles, vertices, sizeof(*vertices));
    OK(device, DrawIndexedPrimitiveUP, D3DPT_TRIANGLELIST, 0, 6 * tiles, 2 * tiles, order,
       D3DFMT_INDEX32, vertices, sizeof(*vertices));
    CHECK_EQUAL(pixels_other_than(device, 2 * layers * 0x010101), 0);
    device_close(device);
    free(order);
    free(vertices);
}

TEST(a_huge_draw_of_scattered_indices_draws_each_triangle_once)
{
    const UINT layers = 6, count = 6 * layers * SCREEN_SIZE * SCREEN_SIZE, spacing = 3;
    struct vertex *tiles = make_tiles(count / 6);
    struct vertex *spaced = calloc((size_t)count * spacing, sizeof(*spaced));
    DWORD *order = calloc(count, sizeof(*order));
    REQUIRE(spaced && order);
    for (DWORD i = 0; i < count; i++) {
        order[i] = (count - 1 - i) * spacing;
        spaced[order[i]] = tiles[i];
    }

    IDirect3DDevice8 *device = device_open();
    add_to_target(device);
    for (int shaded = 0; shaded < 2; shaded++) {
        if (shaded)
            shader_use(device, PASS_THROUGH);
        else
            pipeline_use(device, FIXED_FUNCTION);
        OK(device, DrawIndexedPrimitiveUP, D3DPT_TRIANGLELIST, 0, count * spacing, count / 3, order,
           D3DFMT_INDEX32, spaced, sizeof(*spaced));
    }
    CHECK_EQUAL(pixels_other_than(device, 2 * layers * 0x010101), 0);
    device_close(device);
    free(order);
    free(spaced);
    free(tiles);
}

TEST(huge_strips_and_fans_keep_their_winding_and_their_first_vertex)
{
    /* All but the last triangle have no area. */
    const UINT count = test_scaled(400000) | 1;
    const struct quad quad = quad_at(-1, 1, 3, -3, 0.5f, GREEN);
    struct vertex *vertices = calloc(count + 2, sizeof(*vertices));
    REQUIRE(vertices);
    IDirect3DDevice8 *device = device_open();
    shader_use(device, PASS_THROUGH);
    OK(device, SetRenderState, D3DRS_CULLMODE, D3DCULL_CCW);
    for (D3DPRIMITIVETYPE type = D3DPT_TRIANGLESTRIP; type <= D3DPT_TRIANGLEFAN; type++) {
        test_case("primitive type %d", type);
        for (UINT i = 0; i < count; i++)
            vertices[i] = quad.corners[type == D3DPT_TRIANGLEFAN && i];
        vertices[count] = quad.corners[1];
        vertices[count + 1] = quad.corners[2];
        clear(device, BLACK);
        OK(device, DrawPrimitiveUP, type, count, vertices, sizeof(*vertices));
        CHECK_MIDDLE(device, GREEN);
    }
    device_close(device);
    free(vertices);
}
