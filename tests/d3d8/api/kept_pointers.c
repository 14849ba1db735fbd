/* Indices that a game rewrites through a pointer that it kept after Unlock. A draw may show the old
 * triangles or the new, and nothing else. */
#include "harness/resources.h"

enum { QUADS = 3, QUAD_INDICES = 6 };

static const D3DCOLOR colors[QUADS] = {RED, GREEN, BLUE};

static void write_quad_indices(BYTE *indices, size_t size, size_t place, DWORD quad)
{
    static const DWORD order[QUAD_INDICES] = {0, 1, 2, 2, 1, 3};

    for (size_t i = 0; i < QUAD_INDICES; i++) {
        if (size == sizeof(WORD))
            ((WORD *)indices)[place * QUAD_INDICES + i] = (WORD)(4 * quad + order[i]);
        else
            ((DWORD *)indices)[place * QUAD_INDICES + i] = 4 * quad + order[i];
    }
}

/* The small draw after it gives stray indices some vertices to reach. */
static void draw_place(IDirect3DDevice8 *device, UINT place)
{
    clear(device, BLACK);
    OK(device, DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, 4 * QUADS, place * QUAD_INDICES, 2);
    OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 4 * QUADS, 10);
}

static void rewrite_indices(IDirect3DDevice8 *device, size_t size, bool vertices_change, UINT place)
{
    struct quad quads[QUADS + 3] = {0};
    IDirect3DIndexBuffer8 *indices;
    BYTE *kept;

    for (size_t i = 0; i < QUADS; i++)
        quads[i] = full_quad(colors[i]);
    IDirect3DVertexBuffer8 *vertices = vertex_buffer_in(
        device, vertices_change ? D3DPOOL_SYSTEMMEM : D3DPOOL_MANAGED, 0, quads, sizeof(quads));
    MUST(device, CreateIndexBuffer, (UINT)(size * 2 * QUAD_INDICES), 0,
         size == sizeof(WORD) ? D3DFMT_INDEX16 : D3DFMT_INDEX32, D3DPOOL_MANAGED, &indices);
    MUST(indices, Lock, 0, 0, &kept, 0);
    write_quad_indices(kept, size, 0, 0);
    write_quad_indices(kept, size, 1, 0);
    OK(indices, Unlock);
    OK(device, SetStreamSource, 0, vertices, sizeof(struct vertex));
    OK(device, SetIndices, indices, 0);
    for (int i = 0; i < 3 * DRAWS_UNTIL_RESIDENT; i++)
        draw_place(device, 0);
    CHECK_EQUAL(pixels_other_than(device, colors[0]), 0);

    write_quad_indices(kept, size, place, 2);
    draw_place(device, place);
    CHECK(!pixels_other_than(device, colors[0]) || !pixels_other_than(device, colors[2]));
    RELEASE(vertices);
    RELEASE(indices);
}

static void rewrite_indices_in_every_way(IDirect3DDevice8 *device)
{
    for (unsigned way = 0; way < 8; way++) {
        const size_t size = way & 1 ? sizeof(DWORD) : sizeof(WORD);
        test_case("%zu bytes, %s vertices, %s", size, way & 2 ? "uploaded" : "static",
                  way & 4 ? "never drawn before" : "drawn before");
        rewrite_indices(device, size, way & 2, way >> 2);
    }
}

TEST(indices_rewritten_after_unlock_give_the_old_triangles_or_the_new)
{
    on_each_pipeline(rewrite_indices_in_every_way);
}
