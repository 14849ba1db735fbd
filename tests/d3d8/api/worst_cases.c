/* The limits in "Where Windows would crash" of docs/compatibility.md, each at its very edge. Our
 * DLL's memory is fenced. released_objects.c has the promises about released resources, and
 * bad_arguments.c and out_of_range.c those about pointers, handles, numbers and tokens. */
#include "harness/allocations.h"
#include "harness/guard_page.h"
#include "harness/resources.h"

#include <string.h>

enum { PAGE = 4096, MEBIBYTE = 1 << 20, STRIDE = sizeof(struct vertex) };

static void on_each_watched_pipeline(void (*body)(IDirect3DDevice8 *device))
{
    allocations_watch();
    on_each_pipeline(body);
    allocations_finish();
}

static BYTE *lock_range(IDirect3DVertexBuffer8 *buffer, UINT offset, UINT size)
{
    BYTE *bytes;
    MUST(buffer, Lock, offset, size, &bytes, 0);
    return bytes;
}

static void overrun_a_buffer(IDirect3DDevice8 *device)
{
    const struct quad quad = full_quad(GREEN);
    const UINT size = sizeof(quad), longest_lock = 2 * size + MEBIBYTE;
    IDirect3DVertexBuffer8 *buffer = vertex_buffer_of(device, &quad, size);
    BYTE *bytes;

    /* Each lock is written to its end, and for at least a page past the buffer's. */
    const UINT lengths[] = {size, size + PAGE, size + PAGE + 1, longest_lock};
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        test_case("a lock of %u bytes", lengths[i]);
        memset(lock_range(buffer, 0, lengths[i]) + size, 0xff, max(lengths[i] - size, PAGE));
        OK(buffer, Unlock);
    }
    INVALID(buffer, Lock, 0, longest_lock + 1, &bytes, 0);
    INVALID(buffer, Lock, size, longest_lock - size + 1, &bytes, 0);

    OK(device, SetStreamSource, 0, buffer, STRIDE);
    OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    CHECK_EQUAL(pixels_other_than(device, GREEN), 0);
    RELEASE(buffer);
}

TEST(a_buffer_takes_writes_a_page_past_its_end_and_locks_of_twice_its_size_and_a_mebibyte)
{
    on_each_watched_pipeline(overrun_a_buffer);
}

/* A pointer from an earlier lock may still be in use when a longer lock moves the buffer. */
static void write_through_an_outgrown_pointer(IDirect3DDevice8 *device)
{
    IDirect3DVertexBuffer8 *buffer = vertex_buffer_of(device, NULL, sizeof(struct quad));
    BYTE *kept = lock_range(buffer, 0, 0);

    OK(buffer, Unlock);
    *(struct quad *)lock_range(buffer, 0, MEBIBYTE) = full_quad(GREEN);
    OK(buffer, Unlock);
    *(struct quad *)kept = full_quad(GREEN);
    OK(device, SetStreamSource, 0, buffer, STRIDE);
    OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    CHECK_EQUAL(pixels_other_than(device, GREEN), 0);
    RELEASE(buffer);
}

TEST(a_pointer_kept_from_before_a_buffer_grew_is_harmless)
{
    on_each_watched_pipeline(write_through_an_outgrown_pointer);
}

/* The third corner is the origin, and black: the triangle is the top quarter of the screen. */
static void check_third_corner_is_zeros(IDirect3DDevice8 *device)
{
    CHECK_PIXEL(device, MIDDLE, MIDDLE / 2, 0x008000);
    CHECK_PIXEL(device, 4, MIDDLE, BLUE);
    CHECK_PIXEL(device, MIDDLE, MIDDLE + 2, BLUE);
}

static void name_vertices_outside_the_buffer(IDirect3DDevice8 *device)
{
    static const DWORD outside[] = {4, 0xffff, 0x10000, 0xffffffff / STRIDE + 1, 0xffffffff};
    const struct quad quad = full_quad(GREEN);

    stream_use(device, 0, &quad, sizeof(quad), STRIDE);
    for (size_t i = 0; i < COUNT_OF(outside); i++) {
        const DWORD order[] = {0, 1, outside[i]};
        IDirect3DIndexBuffer8 *indices =
            index_buffer_of(device, D3DFMT_INDEX32, order, sizeof(order));
        test_case("index %#lx", outside[i]);
        OK(device, SetIndices, indices, 0);
        for (int draw = 0; draw <= 2 * DRAWS_UNTIL_RESIDENT; draw++) {
            clear(device, BLUE);
            OK(device, DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, 3, 0, 1);
        }
        check_third_corner_is_zeros(device);
        RELEASE(indices);
    }
}

TEST(a_vertex_outside_its_buffer_reads_as_zeros)
{
    on_each_watched_pipeline(name_vertices_outside_the_buffer);
}

static void draw_the_most_primitives_that_can_be_asked(IDirect3DDevice8 *device)
{
    const struct quad quad = full_quad(GREEN);

    stream_use(device, 0, &quad, sizeof(quad), STRIDE);
    OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, UINT_MAX);
    CHECK_EQUAL(pixels_other_than(device, GREEN), 0);
    clear(device, BLACK);
    indices_use(device, (WORD[]){0, 1, 2, 2, 1, 3, 0, 1}, 8, 0);
    OK(device, DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, 4, 0, UINT_MAX);
    CHECK_EQUAL(pixels_other_than(device, GREEN), 0);
}

TEST(a_draw_of_four_billion_primitives_is_cut_to_its_buffers)
{
    on_each_watched_pipeline(draw_the_most_primitives_that_can_be_asked);
}

/* Room for 65,536 vertices, of which only the first and the last page can be read. */
static struct vertex *vertices_with_a_hole(void)
{
    const size_t size = (size_t)0x10000 * STRIDE;
    BYTE *bytes = VirtualAlloc(NULL, size, MEM_RESERVE, PAGE_NOACCESS);

    REQUIRE(bytes && VirtualAlloc(bytes, PAGE, MEM_COMMIT, PAGE_READWRITE) &&
            VirtualAlloc(bytes + size - PAGE, PAGE, MEM_COMMIT, PAGE_READWRITE));
    return (struct vertex *)bytes;
}

static HRESULT draw_triangle(IDirect3DDevice8 *device, const void *vertices, WORD a, WORD b, WORD c)
{
    return CALL(device, DrawIndexedPrimitiveUP, D3DPT_TRIANGLELIST, 0, 0x10000, 1,
                ((WORD[]){a, b, c}), D3DFMT_INDEX16, vertices, STRIDE);
}

static void draw_around_unreadable_memory(IDirect3DDevice8 *device)
{
    const struct quad quad = full_quad(GREEN);
    struct vertex *vertices = vertices_with_a_hole();

    memcpy(vertices, &quad, sizeof(quad));
    memcpy(vertices + 0xfffc, &quad, sizeof(quad));
    CHECK_RESULT(draw_triangle(device, vertices, 0, 1, 0xcdcd), D3DERR_INVALIDCALL);
    CHECK_RESULT(draw_triangle(device, vertices, 0, 0xcdcd, 0xffff), D3DERR_INVALIDCALL);
    /* This one straddles the end of the first page. */
    CHECK_RESULT(draw_triangle(device, vertices, 0, PAGE / STRIDE, 0xffff), D3DERR_INVALIDCALL);
    CHECK_EQUAL(pixels_other_than(device, BLACK), 0);

    CHECK_RESULT(draw_triangle(device, vertices, 0, 1, 0xfffe), D3D_OK);
    CHECK_RESULT(draw_triangle(device, vertices, 0xfffe, 0xfffd, 0xffff), D3D_OK);
    CHECK_EQUAL(pixels_other_than(device, GREEN), 0);

    /* Nothing below the lowest index is read. */
    REQUIRE(VirtualFree(vertices, PAGE, MEM_DECOMMIT));
    clear(device, BLACK);
    CHECK_RESULT(draw_triangle(device, vertices, 0xfffc, 0xfffd, 0xfffe), D3D_OK);
    CHECK_RESULT(draw_triangle(device, vertices, 0xfffe, 0xfffd, 0xffff), D3D_OK);
    CHECK_EQUAL(pixels_other_than(device, GREEN), 0);
    VirtualFree(vertices, 0, MEM_RELEASE);
}

TEST(a_draw_from_memory_is_refused_exactly_when_a_vertex_of_it_cannot_be_read)
{
    on_each_watched_pipeline(draw_around_unreadable_memory);
}

static void draw_from_memory_that_is_a_byte_short(IDirect3DDevice8 *device)
{
    const struct quad quad = full_quad(GREEN);
    const WORD order[] = {0, 1, 2, 3};
    void *vertices = guarded_copy(&quad, sizeof(quad) - 1);
    void *indices = guarded_copy(order, sizeof(order) - 1);

    INVALID(device, DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, vertices, STRIDE);
    INVALID(device, DrawIndexedPrimitiveUP, D3DPT_TRIANGLESTRIP, 0, 4, 2, order, D3DFMT_INDEX16,
            vertices, STRIDE);
    INVALID(device, DrawIndexedPrimitiveUP, D3DPT_TRIANGLESTRIP, 0, 4, 2, indices, D3DFMT_INDEX16,
            &quad, STRIDE);
    CHECK_EQUAL(pixels_other_than(device, BLACK), 0);
    guarded_free(vertices);
    guarded_free(indices);
}

TEST(vertices_or_indices_that_lack_their_last_byte_are_refused)
{
    on_each_watched_pipeline(draw_from_memory_that_is_a_byte_short);
}
