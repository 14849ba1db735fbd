/* Vertex and index buffers, and the invalid locks and ranges that games rely on. */
#include "harness/resources.h"

#include <string.h>

#define STREAMED (D3DUSAGE_DYNAMIC | D3DUSAGE_WRITEONLY)

static const struct {
    D3DPOOL pool;
    DWORD usage;
} kinds[] = {
    {D3DPOOL_DEFAULT, 0},
    {D3DPOOL_DEFAULT, D3DUSAGE_WRITEONLY},
    {D3DPOOL_DEFAULT, D3DUSAGE_DYNAMIC},
    {D3DPOOL_DEFAULT, STREAMED},
    {D3DPOOL_MANAGED, 0},
    {D3DPOOL_MANAGED, D3DUSAGE_WRITEONLY},
    {D3DPOOL_SYSTEMMEM, 0},
    {D3DPOOL_SYSTEMMEM, STREAMED},
};

/* Bound to stream 0, and holding two red quads that have been drawn. */
static IDirect3DVertexBuffer8 *used_buffer(IDirect3DDevice8 *device, size_t kind)
{
    const struct quad quads[2] = {full_quad(RED), full_quad(RED)};
    test_case("pool %d, usage %#lx", kinds[kind].pool, kinds[kind].usage);
    IDirect3DVertexBuffer8 *buffer =
        vertex_buffer_in(device, kinds[kind].pool, kinds[kind].usage, quads, sizeof(quads));
    OK(device, SetStreamSource, 0, buffer, sizeof(struct vertex));
    for (int i = 0; i < DRAWS_UNTIL_RESIDENT; i++)
        OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 6);
    return buffer;
}

static void check_quad(IDirect3DDevice8 *device, UINT number, D3DCOLOR color)
{
    clear(device, BLACK);
    OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 4 * number, 2);
    CHECK_MIDDLE(device, color);
}

static struct quad *lock(IDirect3DVertexBuffer8 *buffer, UINT offset, UINT size, DWORD flags)
{
    BYTE *bytes;
    MUST(buffer, Lock, offset, size, &bytes, flags);
    return (struct quad *)bytes;
}

TEST(buffers_describe_themselves_as_they_were_created)
{
    IDirect3DDevice8 *device = device_open();
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const D3DVERTEXBUFFER_DESC vertex_wanted = {
            D3DFMT_VERTEXDATA, D3DRTYPE_VERTEXBUFFER, kinds[i].usage, kinds[i].pool, 100,
            VERTEX_FVF};
        const D3DINDEXBUFFER_DESC index_wanted = {D3DFMT_INDEX32, D3DRTYPE_INDEXBUFFER,
                                                  kinds[i].usage, kinds[i].pool, 12};
        IDirect3DVertexBuffer8 *vertices;
        IDirect3DIndexBuffer8 *indices;
        D3DVERTEXBUFFER_DESC vertex_description;
        D3DINDEXBUFFER_DESC index_description;
        MUST(device, CreateVertexBuffer, 100, kinds[i].usage, VERTEX_FVF, kinds[i].pool, &vertices);
        MUST(device, CreateIndexBuffer, 12, kinds[i].usage, D3DFMT_INDEX32, kinds[i].pool,
             &indices);
        OK(vertices, GetDesc, &vertex_description);
        OK(indices, GetDesc, &index_description);
        CHECK_BYTES(&vertex_description, &vertex_wanted, sizeof(vertex_wanted));
        CHECK_BYTES(&index_description, &index_wanted, sizeof(index_wanted));
        RELEASE(vertices);
        RELEASE(indices);
    }
    device_close(device);
}

static void discard_and_rely_on_old_bytes(IDirect3DDevice8 *device)
{
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        if (kinds[kind].usage == STREAMED)
            continue;
        IDirect3DVertexBuffer8 *buffer = used_buffer(device, kind);
        *lock(buffer, 0, sizeof(struct quad), D3DLOCK_DISCARD) = full_quad(GREEN);
        OK(buffer, Unlock);
        check_quad(device, 0, GREEN);
        check_quad(device, 1, RED);
        RELEASE(buffer);
    }
}

TEST(discard_keeps_the_bytes_unless_dynamic_and_write_only)
{
    on_each_pipeline(discard_and_rely_on_old_bytes);
}

static void discard_twice(IDirect3DDevice8 *device)
{
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        IDirect3DVertexBuffer8 *buffer = used_buffer(device, kind);
        for (UINT i = 0; i < 2; i++) {
            *lock(buffer, i * sizeof(struct quad), sizeof(struct quad), D3DLOCK_DISCARD) =
                full_quad(i ? BLUE : GREEN);
            OK(buffer, Unlock);
        }
        check_quad(device, 0, GREEN);
        check_quad(device, 1, BLUE);
        RELEASE(buffer);
    }
}

TEST(a_second_discard_before_any_draw_keeps_the_first_ones_bytes)
{
    on_each_pipeline(discard_twice);
}

static void stray_from_the_lock(IDirect3DDevice8 *device)
{
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        IDirect3DVertexBuffer8 *buffer = used_buffer(device, kind);
        struct quad *quads = lock(buffer, 0, 4, 0);
        CHECK_EQUAL(quads[1].corners[3].color, RED);
        quads[1] = full_quad(GREEN);
        OK(buffer, Unlock);
        check_quad(device, 1, GREEN);

        lock(buffer, sizeof(struct quad), 4, 0)[-1] = full_quad(BLUE);
        OK(buffer, Unlock);
        check_quad(device, 0, BLUE);
        RELEASE(buffer);
    }
}

TEST(reads_and_writes_outside_the_locked_range_work)
{
    on_each_pipeline(stray_from_the_lock);
}

static void fill_through_a_read_only_lock(IDirect3DDevice8 *device)
{
    IDirect3DVertexBuffer8 *buffer = vertex_buffer_of(device, NULL, sizeof(struct quad));
    OK(device, SetStreamSource, 0, buffer, sizeof(struct vertex));
    *lock(buffer, 0, 0, D3DLOCK_READONLY) = full_quad(GREEN);
    OK(buffer, Unlock);
    check_quad(device, 0, GREEN);
    RELEASE(buffer);
}

TEST(a_buffer_filled_through_a_read_only_lock_is_drawn)
{
    on_each_pipeline(fill_through_a_read_only_lock);
}

static void draw_while_locked(IDirect3DDevice8 *device)
{
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        IDirect3DVertexBuffer8 *buffer = used_buffer(device, kind);
        struct quad *quads = lock(buffer, 0, 0, 0);
        CHECK_SAME(lock(buffer, sizeof(struct quad), 0, 0), quads + 1);
        OK(buffer, Unlock);
        quads[0] = full_quad(GREEN);
        check_quad(device, 0, GREEN);
        quads[0] = full_quad(BLUE);
        check_quad(device, 0, BLUE);
        quads[0] = full_quad(YELLOW);
        OK(buffer, Unlock);
        check_quad(device, 0, YELLOW);
        RELEASE(buffer);
    }
}

static void write_after_unlocking(IDirect3DDevice8 *device)
{
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        if (kinds[kind].pool != D3DPOOL_SYSTEMMEM)
            continue;
        IDirect3DVertexBuffer8 *buffer = used_buffer(device, kind);
        struct quad *quads = lock(buffer, 0, 0, 0);
        OK(buffer, Unlock);
        for (int i = 0; i < DRAWS_UNTIL_RESIDENT; i++)
            check_quad(device, 0, RED);
        quads[0] = full_quad(GREEN);
        check_quad(device, 0, GREEN);
        RELEASE(buffer);
    }
}

TEST(a_buffer_in_system_memory_can_be_written_without_a_lock)
{
    on_each_pipeline(write_after_unlocking);
}

TEST(locks_nest_and_a_locked_buffer_can_be_drawn)
{
    on_each_pipeline(draw_while_locked);
}

static void rewrite_between_tiny_draws(IDirect3DDevice8 *device)
{
    const UINT draws = test_scaled(SCREEN_SIZE * SCREEN_SIZE);
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind += 3) {
        IDirect3DVertexBuffer8 *buffer = used_buffer(device, kind);
        for (UINT i = 0; i < draws; i++) {
            *lock(buffer, 0, sizeof(struct quad), i % 3 ? 0 : D3DLOCK_DISCARD) =
                pixel_quad(i % SCREEN_SIZE, i / SCREEN_SIZE, BLACK | i);
            OK(buffer, Unlock);
            OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
        }
        struct picture picture;
        read_picture(device, &picture);
        for (UINT i = 0; i < draws; i++)
            CHECK_EQUAL(picture.pixels[i / SCREEN_SIZE][i % SCREEN_SIZE], BLACK | i);
        RELEASE(buffer);
    }
}

TEST(each_of_thousands_of_draws_sees_its_own_bytes)
{
    on_each_pipeline(rewrite_between_tiny_draws);
}

static void rewrite_indices(IDirect3DDevice8 *device)
{
    const struct quad quads[] = {quad_at(-1, 1, 0, -1, 0, GREEN), quad_at(0, 1, 1, -1, 0, BLUE)};
    IDirect3DIndexBuffer8 *indices =
        index_buffer_of(device, D3DFMT_INDEX16, (WORD[]){0, 1, 2, 3}, 8);
    BYTE *bytes;
    stream_use(device, 0, quads, sizeof(quads), sizeof(struct vertex));
    OK(device, SetIndices, indices, 0);
    for (int i = 0; i < DRAWS_UNTIL_RESIDENT; i++)
        OK(device, DrawIndexedPrimitive, D3DPT_TRIANGLESTRIP, 0, 8, 0, 2);
    MUST(indices, Lock, 0, 2, &bytes, 0);
    memcpy(bytes, (WORD[]){4, 5, 6, 7}, 8);
    OK(indices, Unlock);
    OK(device, DrawIndexedPrimitive, D3DPT_TRIANGLESTRIP, 0, 8, 0, 2);
    CHECK_PIXEL(device, 16, MIDDLE, GREEN);
    CHECK_PIXEL(device, 48, MIDDLE, BLUE);
    RELEASE(indices);
}

TEST(rewritten_indices_take_effect)
{
    on_each_pipeline(rewrite_indices);
}

static void misstate_the_range(IDirect3DDevice8 *device)
{
    static const UINT ranges[][2] = {{0, 0}, {0, 1}, {6, 2}, {0, 0xffffffff}, {0xffff, 4}};
    const WORD order[] = {4, 5, 6, 7};
    const struct quad quads[] = {full_quad(RED), full_quad(GREEN)};
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        test_case("%u vertices from %u", ranges[i][1], ranges[i][0]);
        stream_use(device, 0, quads, sizeof(quads), sizeof(struct vertex));
        indices_use(device, order, 4, 0);
        for (int draw = 0; draw < DRAWS_UNTIL_RESIDENT; draw++) {
            clear(device, BLACK);
            OK(device, DrawIndexedPrimitive, D3DPT_TRIANGLESTRIP, ranges[i][0], ranges[i][1], 0, 2);
            CHECK_EQUAL(pixels_other_than(device, GREEN), 0);
        }
        clear(device, BLACK);
        OK(device, DrawIndexedPrimitiveUP, D3DPT_TRIANGLESTRIP, ranges[i][0], ranges[i][1], 2,
           order, D3DFMT_INDEX16, quads, sizeof(struct vertex));
        CHECK_EQUAL(pixels_other_than(device, GREEN), 0);
    }
}

TEST(the_indices_decide_whatever_range_is_stated)
{
    on_each_pipeline(misstate_the_range);
}

TEST(a_stride_of_zero_or_shorter_than_the_vertex_is_read_as_given)
{
    const DWORD declaration[] = {D3DVSD_STREAM(0), D3DVSD_REG(D3DVSDE_POSITION, D3DVSDT_FLOAT3),
                                 D3DVSD_STREAM(1), D3DVSD_REG(D3DVSDE_DIFFUSE, D3DVSDT_D3DCOLOR),
                                 D3DVSD_END()};
    /* Each z is the next corner's x, and is flattened. */
    const float corners[] = {-1, 1, 1, 1, -1, -1, 1, -1, 0};
    const D3DMATRIX flatten = {.m = {{1}, {0, 1}, {0}, {0, 0, 0.5f, 1}}};
    const D3DCOLOR colors[] = {GREEN, RED, RED, RED};
    IDirect3DDevice8 *device = device_open();
    DWORD shaders[] = {
        0, shader_create(device, declaration, "mov oPos.xy, v0\n mov oPos.zw, v0.w\n mov oD0, v5")};
    MUST(device, CreateVertexShader, declaration, NULL, &shaders[0], 0);
    OK(device, SetTransform, D3DTS_WORLD, &flatten);
    stream_use(device, 0, corners, sizeof(corners), 2 * sizeof(float));
    stream_use(device, 1, colors, sizeof(colors), 0);
    for (size_t i = 0; i < COUNT_OF(shaders); i++) {
        test_case(i ? "shader" : "fixed function");
        OK(device, SetVertexShader, shaders[i]);
        check_quad(device, 0, GREEN);
    }
    device_close(device);
}

TEST(streams_and_indices_read_back_and_can_be_unset)
{
    IDirect3DDevice8 *device = device_open();
    IDirect3DVertexBuffer8 *vertices = vertex_buffer_of(device, NULL, 64), *bound_vertices;
    IDirect3DIndexBuffer8 *indices = index_buffer_of(device, D3DFMT_INDEX16, "abc", 4),
                          *bound_indices;
    UINT number;
    for (UINT stream = 0; stream < 16; stream++) {
        OK(device, SetStreamSource, stream, vertices, 12 + stream);
        MUST(device, GetStreamSource, stream, &bound_vertices, &number);
        CHECK_SAME(bound_vertices, vertices);
        CHECK_EQUAL(number, 12 + stream);
        CHECK_EQUAL(RELEASE(vertices), 1);

        OK(device, SetStreamSource, stream, NULL, 99);
        OK(device, GetStreamSource, stream, &bound_vertices, &number);
        CHECK_SAME(bound_vertices, NULL);
        CHECK_EQUAL(number, 12 + stream);
    }
    OK(device, SetIndices, indices, 7);
    MUST(device, GetIndices, &bound_indices, &number);
    CHECK_SAME(bound_indices, indices);
    CHECK_EQUAL(number, 7);
    CHECK_EQUAL(RELEASE(indices), 1);
    OK(device, SetIndices, NULL, 0);
    CHECK_EQUAL(RELEASE(indices), 0);
    CHECK_EQUAL(RELEASE(vertices), 0);
    device_close(device);
}
