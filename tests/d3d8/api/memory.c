/* What we allocate, and how much reaches the host. */
#include "harness/allocations.h"
#include "harness/host_spy.h"
#include "harness/resources.h"

#include <stdio.h>
#include <stdlib.h>

enum { MEGABYTE = 1 << 20, WORKING_MEMORY = 32 * MEGABYTE };

static IDirect3DDevice8 *watched_device(void)
{
    host_spy_start();
    allocations_watch();
    allocations.unguarded = true;
    return device_open();
}

static void watched_close(IDirect3DDevice8 *device)
{
    device_close(device);
    allocations_finish();
    CHECK_EQUAL(host.objects.count, 0);
}

static void draw_in_every_way(IDirect3DDevice8 *device, IDirect3DVertexBuffer8 *vertices,
                              IDirect3DIndexBuffer8 *indices)
{
    const struct quad quad = pixel_quad(1, 1, GREEN);
    vertex_buffer_write(vertices, 0, &quad, sizeof(quad), D3DLOCK_DISCARD);
    OK(device, SetStreamSource, 0, vertices, sizeof(struct vertex));
    OK(device, SetIndices, indices, 0);
    OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    OK(device, DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, 4, 0, 1);
    OK(device, DrawIndexedPrimitiveUP, D3DPT_TRIANGLEFAN, 0, 4, 1, ((WORD[]){0, 1, 2}),
       D3DFMT_INDEX16, &quad, sizeof(struct vertex));
    draw_quad(device, quad);
}

TEST(ten_thousand_frames_allocate_nothing_here_or_in_the_host)
{
    enum { WARM_UP = 10 };
    IDirect3DDevice8 *device = watched_device();
    IDirect3DVertexBuffer8 *vertices = vertex_buffer_in(
        device, D3DPOOL_DEFAULT, D3DUSAGE_DYNAMIC | D3DUSAGE_WRITEONLY, NULL, sizeof(struct quad));
    IDirect3DIndexBuffer8 *indices = index_buffer_of(device, D3DFMT_INDEX16, (WORD[]){0, 1, 2}, 6);
    const DWORD shaders[] = {VERTEX_FVF, shader_use(device, PASS_THROUGH),
                             shader_use(device, COLOR_FROM_C0)};
    DWORD block;
    MUST(device, CreateStateBlock, D3DSBT_ALL, &block);
    for (unsigned frame = 0; frame < WARM_UP + test_scaled(10000); frame++) {
        if (frame == WARM_UP)
            allocations.count = host.creations = 0;
        OK(device, ApplyStateBlock, block);
        set_color_constant(device, 0, frame);
        OK(device, SetVertexShader, shaders[frame % COUNT_OF(shaders)]);
        draw_in_every_way(device, vertices, indices);
        next_frame(device);
    }
    CHECK_EQUAL(allocations.count, 0);
    CHECK_EQUAL(host.creations, 0);
    RELEASE(vertices);
    RELEASE(indices);
    watched_close(device);
}

TEST(memory_is_flat_over_ten_thousand_shaders_and_state_blocks)
{
    enum { WARM_UP = 64 };
    IDirect3DDevice8 *device = watched_device();
    size_t bytes = 0, host_objects = 0;
    for (unsigned i = 0; i < WARM_UP + test_scaled(10000); i++) {
        char text[96];
        DWORD block, pixel_shader;
        snprintf(text, sizeof(text), "mov oPos, v0\n add r0, v1, c%u\n mul oT%u, r0, c%u", i % 256,
                 i % 8, i / 256 % 256);
        DWORD shader = shader_use(device, text);
        draw_quad(device, pixel_quad(1, 1, GREEN));
        MUST(device, CreatePixelShader, pixel_color_from_c0, &pixel_shader);
        MUST(device, CreateStateBlock, D3DSBT_VERTEXSTATE, &block);
        OK(device, DeleteVertexShader, shader);
        OK(device, DeletePixelShader, pixel_shader);
        OK(device, DeleteStateBlock, block);
        /* A longer frame would take larger upload buffers, once. */
        if (i % WARM_UP == WARM_UP - 1)
            next_frame(device);
        if (i == WARM_UP - 1) {
            bytes = allocations.live.bytes;
            host_objects = host.objects.count;
        }
    }
    CHECK_EQUAL(allocations.live.bytes, bytes);
    CHECK_EQUAL(host.objects.count, host_objects);
    watched_close(device);
}

/* All zeros, so nothing is rasterised. */
static IDirect3DVertexBuffer8 *bind_large_buffer(IDirect3DDevice8 *device, UINT vertices,
                                                 D3DPOOL pool, DWORD usage)
{
    void *zeros = calloc(vertices, sizeof(struct vertex));
    REQUIRE(zeros);
    IDirect3DVertexBuffer8 *buffer =
        vertex_buffer_in(device, pool, usage, zeros, vertices * sizeof(struct vertex));
    OK(device, SetStreamSource, 0, buffer, sizeof(struct vertex));
    free(zeros);
    return buffer;
}

TEST(a_buffer_has_one_copy_here_and_one_in_the_host_only_if_it_needs_it)
{
    enum { VERTICES = 2 * MEGABYTE, SIZE = VERTICES * sizeof(struct vertex) };
    const UINT triangles = test_scaled(VERTICES / 3);
    IDirect3DDevice8 *device = watched_device();
    IDirect3DVertexBuffer8 *buffer = bind_large_buffer(device, VERTICES, D3DPOOL_MANAGED, 0);
    shader_use(device, "mov oPos, v0\n mov oD0, v1\n mov oD1, v1\n mov oT0, v0\n mov oT1, v0\n mov "
                       "oT2, v0\n mov oT3, v0");
    OK(device, DrawPrimitive, D3DPT_TRIANGLELIST, 0, triangles);
    next_frame(device);
    CHECK(allocations.live.peak_bytes + host.objects.peak_bytes < SIZE + WORKING_MEMORY);

    pipeline_use(device, FIXED_FUNCTION);
    OK(device, DrawPrimitive, D3DPT_TRIANGLELIST, 0, triangles);
    next_frame(device);
    CHECK(allocations.live.peak_bytes < SIZE + WORKING_MEMORY);
    CHECK(host.objects.peak_bytes < SIZE + WORKING_MEMORY);

    OK(device, SetStreamSource, 0, NULL, 0);
    RELEASE(buffer);
    CHECK(allocations.live.bytes + host.objects.bytes < WORKING_MEMORY);
    watched_close(device);
}

TEST(a_triangle_from_a_million_vertices_sends_the_host_a_triangles_worth)
{
    enum { VERTICES = 1000000, DRAWS = 100 };
    const DWORD far_apart[] = {0, VERTICES / 2, VERTICES - 1};
    IDirect3DDevice8 *device = watched_device();
    IDirect3DIndexBuffer8 *indices =
        index_buffer_of(device, D3DFMT_INDEX32, far_apart, sizeof(far_apart));
    IDirect3DVertexBuffer8 *buffer =
        bind_large_buffer(device, VERTICES, D3DPOOL_DEFAULT, D3DUSAGE_DYNAMIC | D3DUSAGE_WRITEONLY);
    OK(device, SetIndices, indices, 0);
    for (enum pipeline pipeline = 0; pipeline < PIPELINE_COUNT; pipeline++) {
        test_case("pipeline %d", pipeline);
        pipeline_use(device, pipeline);
        host.vertices = 0;
        for (int i = 0; i < DRAWS; i++) {
            vertex_buffer_write(buffer, 0, full_quad(0).corners, sizeof(struct vertex),
                                D3DLOCK_NOOVERWRITE);
            OK(device, DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, VERTICES, 0, 1);
        }
        next_frame(device);
        CHECK_THAT(host.vertices <= 3 * (uint64_t)DRAWS, "the host got %llu vertices",
                   host.vertices);
    }
    RELEASE(indices);
    RELEASE(buffer);
    watched_close(device);
}

TEST(a_shared_vertex_is_shaded_once)
{
    enum { VERTICES = 300, MOST_REPEATS = 200 };
    static const UINT repeats[] = {6, 20, MOST_REPEATS};
    static DWORD order[VERTICES * MOST_REPEATS];
    IDirect3DDevice8 *device = watched_device();
    shader_use(device, PASS_THROUGH);
    struct vertex *vertices = calloc((size_t)VERTICES * 1000, sizeof(*vertices));
    REQUIRE(vertices);
    for (DWORD i = 0; i < COUNT_OF(order); i++)
        order[i] = i * 7 % VERTICES * 1000;

    for (size_t i = 0; i < COUNT_OF(repeats); i++) {
        const UINT count = VERTICES * repeats[i];
        test_case("%u indices", count);
        host.vertices = 0;
        OK(device, DrawIndexedPrimitiveUP, D3DPT_TRIANGLELIST, 0, VERTICES * 1000, count / 3, order,
           D3DFMT_INDEX32, vertices, sizeof(*vertices));
        next_frame(device);
        CHECK_EQUAL(host.vertices, VERTICES);
    }
    free(vertices);
    watched_close(device);
}

TEST(an_unchanged_buffer_is_sent_to_the_host_once)
{
    dll_restart_with("D3D8SW_FIXED_FUNCTION", "host");
    IDirect3DDevice8 *device = watched_device();
    IDirect3DVertexBuffer8 *buffer = bind_large_buffer(device, 3000, D3DPOOL_MANAGED, 0);
    pipeline_use(device, FIXED_FUNCTION);
    for (int frame = 0; frame < 10; frame++) {
        if (frame == 5)
            host.buffer_bytes_locked = 0;
        OK(device, DrawPrimitive, D3DPT_TRIANGLELIST, 0, 1000);
        next_frame(device);
    }
    CHECK_EQUAL(host.buffer_bytes_locked, 0);
    RELEASE(buffer);
    watched_close(device);
}

TEST(a_nooverwrite_write_reaches_later_draws_alone)
{
    dll_restart_with("D3D8SW_FIXED_FUNCTION", "host");
    IDirect3DDevice8 *device = watched_device();
    IDirect3DVertexBuffer8 *buffer =
        bind_large_buffer(device, 300, D3DPOOL_DEFAULT, D3DUSAGE_DYNAMIC | D3DUSAGE_WRITEONLY);
    pipeline_use(device, FIXED_FUNCTION);
    vertex_buffer_write(buffer, 0, full_quad(RED).corners, sizeof(struct quad), 0);
    IDirect3DVertexBuffer8_PreLoad(buffer);
    OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    vertex_buffer_write(buffer, 0, full_quad(GREEN).corners, sizeof(struct quad),
                        D3DLOCK_NOOVERWRITE);
    CHECK_MIDDLE(device, RED);
    OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    CHECK_MIDDLE(device, GREEN);
    RELEASE(buffer);
    watched_close(device);
}
