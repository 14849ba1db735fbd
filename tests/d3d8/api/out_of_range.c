/* Numbers outside their buffers and tables, and sizes that overflow 32 bits. All of our DLL's
 * allocations end at guard pages, so a stray access crashes the test. */
#include "harness/allocations.h"
#include "harness/guard_page.h"
#include "harness/object_kinds.h"

#include <string.h>

static const UINT far_out[] = {0x100,      0x10000,    0x0aaaaaab, 0x10000000, 0x55555556,
                               0x7fffffff, 0x80000000, 0xfffffffe, 0xffffffff};

static void on_each_guarded_pipeline(void (*body)(IDirect3DDevice8 *device))
{
    allocations_watch();
    on_each_pipeline(body);
    allocations_finish();
}

static void draw_outside_the_buffers(IDirect3DDevice8 *device)
{
    const struct quad quad = full_quad(RED);
    const UINT stride = sizeof(struct vertex);
    for (size_t i = 0; i < COUNT_OF(far_out); i++)
        for (D3DPRIMITIVETYPE type = D3DPT_POINTLIST; type <= D3DPT_TRIANGLEFAN; type++) {
            const UINT n = far_out[i];
            const DWORD wide[] = {0, n, 2, n - 1};
            test_case("%#x, primitive type %d", n, type);
            stream_use(device, 0, &quad, sizeof(quad), stride);
            indices_use(device, (WORD[]){0, 1, 0xffff, 3}, 4, 0);
            for (int draw = 0; i % 2 && draw < DRAWS_UNTIL_RESIDENT; draw++)
                OK(device, DrawPrimitive, type, 0, 1);
            CALL(device, DrawPrimitive, type, n, 1);
            CALL(device, DrawPrimitive, type, 0, n);
            CALL(device, DrawPrimitive, type, n, n);
            CALL(device, DrawIndexedPrimitive, type, 0, 4, 0, 1);
            CALL(device, DrawIndexedPrimitive, type, 0, 4, n, 1);
            CALL(device, DrawIndexedPrimitive, type, n, n, 0, n);

            IDirect3DIndexBuffer8 *indices =
                index_buffer_of(device, D3DFMT_INDEX32, wide, sizeof(wide));
            for (int based = 0; based < 2; based++) {
                CALL(device, SetIndices, indices, based ? n : 0);
                CALL(device, DrawIndexedPrimitive, type, 0, 4, 0, 1);
            }
            RELEASE(indices);
            IDirect3DVertexBuffer8 *vertices = vertex_buffer_of(device, &quad, sizeof(quad));
            CALL(device, SetStreamSource, 0, vertices, n);
            CALL(device, DrawPrimitive, type, 1, 1);
            RELEASE(vertices);
        }
    check_still_draws(device);
}

TEST(draws_outside_their_buffers_do_no_harm)
{
    on_each_guarded_pipeline(draw_outside_the_buffers);
}

static void overrun_the_vertices(IDirect3DDevice8 *device)
{
    const struct quad quad = full_quad(GREEN);
    stream_use(device, 0, &quad, sizeof(quad), sizeof(struct vertex));
    OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 3);
    CHECK_PIXEL(device, 4, 8, GREEN);
    clear(device, BLACK);
    indices_use(device, (WORD[]){0, 1, 2, 3, 3, 900}, 6, 0);
    OK(device, DrawIndexedPrimitive, D3DPT_TRIANGLESTRIP, 0, 4, 0, 4);
    CHECK_EQUAL(pixels_other_than(device, GREEN), 0);
}

TEST(the_good_part_of_a_draw_that_overruns_its_vertices_is_drawn)
{
    on_each_guarded_pipeline(overrun_the_vertices);
}

static void draw_without_what_it_needs(IDirect3DDevice8 *device)
{
    const struct quad quad = full_quad(RED);
    const WORD order[] = {0, 1, 2};
    CALL(device, DrawPrimitive, D3DPT_TRIANGLELIST, 0, 1);
    stream_use(device, 0, &quad, sizeof(quad), sizeof(struct vertex));
    CALL(device, DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, 3, 0, 1);
    OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 0);
    INVALID(device, DrawPrimitive, 0, 0, 1);
    INVALID(device, DrawPrimitive, D3DPT_TRIANGLEFAN + 1, 0, 1);
    INVALID(device, DrawIndexedPrimitiveUP, D3DPT_TRIANGLELIST, 0, 3, 1, order, D3DFMT_L8, &quad,
            sizeof(struct vertex));
    CHECK_EQUAL(pixels_other_than(device, BLACK), 0);
    check_still_draws(device);
}

TEST(a_draw_without_buffers_or_with_unknown_types_draws_nothing)
{
    on_each_guarded_pipeline(draw_without_what_it_needs);
}

static void draw_from_guarded_memory(IDirect3DDevice8 *device)
{
    /* The last vertex ends with its last element, not with its stride. */
    enum { STRIDE = sizeof(struct vertex) + 8 };
    char spaced[3 * STRIDE + sizeof(struct vertex)] = {0};
    for (size_t i = 0; i < 4; i++)
        memcpy(spaced + i * STRIDE, &full_quad(GREEN).corners[i], sizeof(struct vertex));
    void *vertices = guarded_copy(spaced, sizeof(spaced)),
         *order = guarded_copy((WORD[]){0, 1, 2, 3}, 8);
    OK(device, DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, vertices, STRIDE);
    CHECK_EQUAL(pixels_other_than(device, GREEN), 0);
    clear(device, BLACK);
    OK(device, DrawIndexedPrimitiveUP, D3DPT_TRIANGLESTRIP, 0, 4, 2, order, D3DFMT_INDEX16,
       vertices, STRIDE);
    CHECK_EQUAL(pixels_other_than(device, GREEN), 0);

    for (size_t i = 0; i < COUNT_OF(far_out); i++) {
        const DWORD wide[] = {0, 1, far_out[i]};
        test_case("%#x", far_out[i]);
        CALL(device, DrawPrimitiveUP, D3DPT_TRIANGLELIST, far_out[i], vertices, STRIDE);
        CALL(device, DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, vertices, far_out[i]);
        CALL(device, DrawIndexedPrimitiveUP, D3DPT_TRIANGLELIST, 0, 4, far_out[i], order,
             D3DFMT_INDEX16, vertices, STRIDE);
        CALL(device, DrawIndexedPrimitiveUP, D3DPT_TRIANGLELIST, 0, 4, 1, wide, D3DFMT_INDEX32,
             vertices, STRIDE);
    }
    guarded_free(vertices);
    guarded_free(order);
    check_still_draws(device);
}

TEST(draws_from_memory_read_nothing_past_its_end)
{
    on_each_guarded_pipeline(draw_from_guarded_memory);
}

static void process_from_outside_the_source(IDirect3DDevice8 *device)
{
    IDirect3DVertexBuffer8 *target;
    MUST(device, CreateVertexBuffer, 4096, 0, D3DFVF_XYZRHW | D3DFVF_DIFFUSE, D3DPOOL_MANAGED,
         &target);
    CALL(device, ProcessVertices, 0, 0, 4, target, 0);
    stream_use(device, 0, full_quad(0).corners, sizeof(struct quad), sizeof(struct vertex));
    CALL(device, ProcessVertices, 0, 0, 200, target, 0);
    for (size_t i = 0; i < COUNT_OF(far_out); i++) {
        test_case("%#x", far_out[i]);
        CALL(device, ProcessVertices, far_out[i], 0, 4, target, 0);
    }
    RELEASE(target);
    check_still_draws(device);
}

TEST(processing_vertices_from_outside_their_buffer_does_no_harm)
{
    on_each_guarded_pipeline(process_from_outside_the_source);
}

TEST(constant_ranges_past_the_end_change_nothing)
{
    static const DWORD zeros[256][4];
    static DWORD ones[256][4], read[256][4];
    memset(ones, 1, sizeof(ones));
    IDirect3DDevice8 *device = device_open();
    for (size_t i = 0; i < COUNT_OF(far_out); i++) {
        const DWORD ranges[][2] = {
            {far_out[i], 2}, {2, far_out[i]}, {far_out[i], 0 - far_out[i]}, {255, 2}};
        for (size_t j = 0; j < COUNT_OF(ranges); j++) {
            test_case("%#lx from %#lx", ranges[j][1], ranges[j][0]);
            INVALID(device, SetVertexShaderConstant, ranges[j][0], ones, ranges[j][1]);
            INVALID(device, GetVertexShaderConstant, ranges[j][0], read, ranges[j][1]);
            INVALID(device, SetPixelShaderConstant, ranges[j][0], ones, ranges[j][1]);
            INVALID(device, GetPixelShaderConstant, ranges[j][0], read, ranges[j][1]);
        }
    }
    OK(device, GetVertexShaderConstant, 0, read, 256);
    CHECK_BYTES(read, zeros, sizeof(read));
    OK(device, GetPixelShaderConstant, 0, read, 8);
    CHECK_BYTES(read, zeros, sizeof(read));
    device_close(device);
}

static void use_number_in_every_table(IDirect3DDevice8 *device, UINT n)
{
    const D3DLIGHT8 light = {.Type = D3DLIGHT_DIRECTIONAL, .Direction.z = 1};
    static PALETTEENTRY palette[256];
    D3DMATRIX matrix = {0};
    DWORD value;
    UINT stride;
    void *object = NULL;
    INVALID(device, SetStreamSource, n, NULL, 0);
    INVALID(device, GetStreamSource, n, (void *)&object, &stride);
    INVALID(device, GetBackBuffer, n, D3DBACKBUFFER_TYPE_MONO, (void *)&object);
    CALL(device, SetTexture, n, NULL);
    CALL(device, GetTexture, n, (void *)&object);
    CHECK_SAME(object, NULL);
    CALL(device, SetRenderState, n, 1);
    CALL(device, GetRenderState, n, &value);
    CALL(device, SetTextureStageState, n, D3DTSS_COLOROP, 1);
    CALL(device, SetTextureStageState, 0, n, 1);
    CALL(device, GetTextureStageState, n, D3DTSS_MINFILTER, &value);
    CALL(device, GetTextureStageState, 0, n, &value);
    CALL(device, GetTransform, n ^ 0x300, &matrix);
    CALL(device, SetTransform, n ^ 0x300, &matrix);
    CALL(device, MultiplyTransform, n ^ 0x300, &matrix);
    CALL(device, SetClipPlane, n, matrix.m[0]);
    CALL(device, GetClipPlane, n, matrix.m[0]);
    CALL(device, SetLight, n, &light);
    CALL(device, LightEnable, n, TRUE);
    CALL(device, SetPaletteEntries, n, palette);
    CALL(device, GetPaletteEntries, n, palette);
    CALL(device, SetCurrentTexturePalette, n);
    CALL(device, GetInfo, n, &value, sizeof(value));
}

TEST(numbers_past_every_table_do_no_harm)
{
    allocations_watch();
    IDirect3DDevice8 *device = device_open();
    DWORD block;
    for (int recording = 0; recording < 2; recording++) {
        for (size_t i = 0; i < COUNT_OF(far_out); i++) {
            test_case("%#x", far_out[i]);
            use_number_in_every_table(device, far_out[i]);
        }
        if (!recording)
            OK(device, BeginStateBlock);
    }
    MUST(device, EndStateBlock, &block);
    OK(device, CaptureStateBlock, block);
    OK(device, ApplyStateBlock, block);
    check_still_draws(device);
    CHECK(allocations.live.peak_bytes < 32u << 20);
    device_close(device);
    allocations_finish();
}

TEST(levels_and_faces_past_the_last_are_refused)
{
    allocations_watch();
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *flat = kind_create(device, TEXTURE, D3DPOOL_MANAGED);
    IDirect3DCubeTexture8 *cube = kind_create(device, CUBE_TEXTURE, D3DPOOL_MANAGED);
    IDirect3DVolumeTexture8 *volume = kind_create(device, VOLUME_TEXTURE, D3DPOOL_MANAGED);
    D3DSURFACE_DESC room;
    void *out = &room;
    for (size_t i = 0; i <= COUNT_OF(far_out); i++) {
        const UINT level = i ? far_out[i - 1] : 4, face = i ? far_out[i - 1] : 6;
        test_case("%#x", level);
        INVALID(flat, GetLevelDesc, level, out);
        INVALID(flat, GetSurfaceLevel, level, out);
        INVALID(flat, LockRect, level, out, NULL, 0);
        INVALID(flat, UnlockRect, level);
        INVALID(cube, GetLevelDesc, level, out);
        INVALID(cube, GetCubeMapSurface, 0, level, out);
        INVALID(cube, GetCubeMapSurface, face, 0, out);
        INVALID(cube, LockRect, face, 0, out, NULL, 0);
        INVALID(cube, UnlockRect, face, 0);
        INVALID(cube, AddDirtyRect, face, NULL);
        INVALID(volume, GetLevelDesc, level, out);
        INVALID(volume, GetVolumeLevel, level, out);
        INVALID(volume, LockBox, level, out, NULL, 0);
        INVALID(volume, UnlockBox, level);
    }
    RELEASE(flat);
    RELEASE(cube);
    RELEASE(volume);
    device_close(device);
    allocations_finish();
}

static void lock_outside_a_buffer(IDirect3DDevice8 *device)
{
    enum { LIKELY_OVERRUN = 0x10000 };
    const struct quad quad = full_quad(GREEN);
    IDirect3DVertexBuffer8 *buffer = vertex_buffer_of(device, &quad, sizeof(quad));
    BYTE *bytes;
    kind_bind(device, VERTEX_BUFFER, buffer);
    for (size_t i = 0; i < COUNT_OF(far_out); i++) {
        test_case("%#x", far_out[i]);
        if (SUCCEEDED(CALL(buffer, Lock, far_out[i], 4, &bytes, 0))) {
            memset(bytes, 0, 4);
            OK(buffer, Unlock);
        }
        HRESULT result = CALL(buffer, Lock, 4, far_out[i], &bytes, 0);
        CHECK(SUCCEEDED(result) || far_out[i] > LIKELY_OVERRUN);
        if (SUCCEEDED(result)) {
            memset(bytes + sizeof(quad) - 4, 0xff, 256);
            bytes[far_out[i] - 1] = 0xff;
            OK(buffer, Unlock);
        }
    }
    CALL(buffer, Unlock);
    OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    CHECK_EQUAL(pixels_other_than(device, GREEN), 0);
    RELEASE(buffer);
}

TEST(locks_outside_a_buffer_do_no_harm)
{
    on_each_guarded_pipeline(lock_outside_a_buffer);
}

TEST(rectangles_outside_a_surface_do_no_harm)
{
    static const RECT rectangles[] = {{0, 0, 9, 9},
                                      {-1, -1, 4, 4},
                                      {6, 6, 2, 2},
                                      {0, 0, INT32_MAX, INT32_MAX},
                                      {INT32_MIN, INT32_MIN, 1, 1},
                                      {0x10000, 0x10000, 0x10001, 0x10001}};
    static const D3DFORMAT formats[] = {D3DFMT_A8R8G8B8, D3DFMT_P8, D3DFMT_DXT1};
    allocations_watch();
    IDirect3DDevice8 *device = device_open();
    for (size_t i = 0; i < COUNT_OF(rectangles) * COUNT_OF(formats); i++) {
        const RECT *rectangle = &rectangles[i / COUNT_OF(formats)];
        IDirect3DTexture8 *texture;
        D3DLOCKED_RECT locked;
        test_case("case %zu", i);
        MUST(device, CreateTexture, 8, 8, 1, 0, formats[i % COUNT_OF(formats)], D3DPOOL_MANAGED,
             &texture);
        if (SUCCEEDED(CALL(texture, LockRect, 0, &locked, rectangle, 0)))
            OK(texture, UnlockRect, 0);
        CALL(texture, AddDirtyRect, rectangle);
        set_texture(device, 0, texture);
        fill_screen(device, WHITE);
        CALL(device, Clear, 1, (const D3DRECT *)rectangle, D3DCLEAR_TARGET, 0, 0, 0);
        CALL(device, Present, rectangle, rectangle, NULL, NULL);
        RELEASE(texture);
    }
    check_still_draws(device);
    device_close(device);
    allocations_finish();
}

TEST(sizes_that_overflow_32_bits_are_refused)
{
    static const D3DFORMAT formats[] = {D3DFMT_A8R8G8B8, D3DFMT_P8, D3DFMT_R8G8B8, D3DFMT_DXT1};
    static const UINT sides[][2] = {
        {0x20000, 0x20000}, {0x80000000, 4}, {0x40000001, 8}, {0xffffffff, 0xffffffff}};
    allocations_watch();
    IDirect3DDevice8 *device = device_open();
    void *object;
    void *out = &object;
    for (size_t i = 0; i < COUNT_OF(formats) * COUNT_OF(sides); i++) {
        const D3DFORMAT format = formats[i % COUNT_OF(formats)];
        const UINT width = sides[i / COUNT_OF(formats)][0],
                   height = sides[i / COUNT_OF(formats)][1];
        test_case("%#x by %#x, format %u", width, height, format);
        CHECK(FAILED(CALL(device, CreateImageSurface, width, height, format, out)));
        CHECK(FAILED(CALL(device, CreateRenderTarget, width, height, format, 0, FALSE, out)));
        for (D3DPOOL pool = D3DPOOL_DEFAULT; pool <= D3DPOOL_SCRATCH; pool++) {
            CHECK(FAILED(CALL(device, CreateTexture, width, height, 1, 0, format, pool, out)));
            CHECK(FAILED(CALL(device, CreateCubeTexture, width, 1, 0, format, pool, out)));
            CHECK(FAILED(
                CALL(device, CreateVolumeTexture, 2048, 2048, 2048, 1, 0, format, pool, out)));
        }
    }
    test_case("buffers");
    CHECK(FAILED(CALL(device, CreateVertexBuffer, 0xffffffff, 0, 0, D3DPOOL_MANAGED, out)));
    CHECK(FAILED(
        CALL(device, CreateIndexBuffer, 0xfffffff0, 0, D3DFMT_INDEX32, D3DPOOL_MANAGED, out)));
    check_still_draws(device);
    device_close(device);
    allocations_finish();
}
