#include "mesh.h"

#include <stdlib.h>
#include <string.h>

const DWORD mesh_declaration[] = {
    D3DVSD_STREAM(0),
    D3DVSD_REG(0, D3DVSDT_FLOAT3),
    D3DVSD_REG(1, D3DVSDT_FLOAT3),
    D3DVSD_REG(2, D3DVSDT_FLOAT2),
    D3DVSD_REG(3, D3DVSDT_FLOAT3),
    D3DVSD_END(),
};

struct vector sphere(float u, float v)
{
    float radius = sinf(v * TURN / 2);
    return vector(radius * cosf(u * TURN), cosf(v * TURN / 2), radius * sinf(u * TURN));
}

struct vector torus(float u, float v)
{
    float radius = 1 + 0.42f * sinf(v * TURN);
    return vector(radius * cosf(u * TURN), 0.42f * cosf(v * TURN), radius * sinf(u * TURN));
}

static struct vector trefoil(float u)
{
    float t = u * TURN;
    return scaled(vector(sinf(t) + 2 * sinf(2 * t), cosf(t) - 2 * cosf(2 * t), -sinf(3 * t)),
                  0.45f);
}

struct vector knot(float u, float v)
{
    struct vector along = normalised(difference(trefoil(u + 0.005f), trefoil(u - 0.005f)));
    struct vector side = normalised(cross(along, vector(0, 0, 1)));
    struct vector out =
        sum(scaled(side, cosf(v * TURN)), scaled(cross(side, along), sinf(v * TURN)));
    return sum(trefoil(u), scaled(out, 0.26f));
}

static struct vertex vertex_at(surface *shape, float u, float v)
{
    const float step = 0.002f;
    /* At a pole u leads nowhere, so the slopes are taken beside it. */
    float inner = fminf(fmaxf(v, step), 1 - step);
    struct vector right = difference(shape(u + step, inner), shape(u - step, inner));
    struct vector down = difference(shape(u, inner + step), shape(u, inner - step));
    return (struct vertex){shape(u, v), normalised(cross(right, down)), u, v, normalised(right)};
}

IDirect3DVertexBuffer8 *create_vertex_buffer(const void *vertices, UINT size)
{
    IDirect3DVertexBuffer8 *buffer;
    BYTE *bytes;
    CHECK(IDirect3DDevice8_CreateVertexBuffer(device, size, D3DUSAGE_WRITEONLY, 0, D3DPOOL_MANAGED,
                                              &buffer));
    CHECK(IDirect3DVertexBuffer8_Lock(buffer, 0, 0, &bytes, 0));
    memcpy(bytes, vertices, size);
    CHECK(IDirect3DVertexBuffer8_Unlock(buffer));
    return buffer;
}

IDirect3DIndexBuffer8 *create_index_buffer(const void *indices, UINT size, D3DFORMAT format)
{
    IDirect3DIndexBuffer8 *buffer;
    BYTE *bytes;
    CHECK(IDirect3DDevice8_CreateIndexBuffer(device, size, D3DUSAGE_WRITEONLY, format,
                                             D3DPOOL_MANAGED, &buffer));
    CHECK(IDirect3DIndexBuffer8_Lock(buffer, 0, 0, &bytes, 0));
    memcpy(bytes, indices, size);
    CHECK(IDirect3DIndexBuffer8_Unlock(buffer));
    return buffer;
}

static IDirect3DIndexBuffer8 *create_grid_indices(UINT columns, UINT rows)
{
    const UINT below = columns + 1;
    const UINT corners[6] = {0, 1, below, below, 1, below + 1};
    const UINT count = 6 * columns * rows;
    WORD *indices = allocate(count, sizeof(WORD));
    for (UINT i = 0; i < count; i++) {
        UINT cell = i / 6;
        indices[i] = (WORD)(cell / columns * below + cell % columns + corners[i % 6]);
    }
    IDirect3DIndexBuffer8 *buffer =
        create_index_buffer(indices, count * sizeof(WORD), D3DFMT_INDEX16);
    free(indices);
    return buffer;
}

struct mesh create_mesh(surface *shape, UINT columns, UINT rows)
{
    const UINT count = (columns + 1) * (rows + 1);
    if (count > 0x10000)
        fail("%u vertices are too many for 16-bit indices", count);
    struct vertex *vertices = allocate(count, sizeof(*vertices));
    struct vertex *next = vertices;
    for (UINT row = 0; row <= rows; row++)
        for (UINT column = 0; column <= columns; column++)
            *next++ = vertex_at(shape, (float)column / (float)columns, (float)row / (float)rows);

    struct mesh mesh = {keep(create_vertex_buffer(vertices, count * sizeof(*vertices))),
                        keep(create_grid_indices(columns, rows)), count, 2 * columns * rows};
    free(vertices);
    return mesh;
}

void draw_mesh(const struct mesh *mesh)
{
    CHECK(IDirect3DDevice8_SetStreamSource(device, 0, mesh->vertices, sizeof(struct vertex)));
    CHECK(IDirect3DDevice8_SetIndices(device, mesh->indices, 0));
    CHECK(IDirect3DDevice8_DrawIndexedPrimitive(device, D3DPT_TRIANGLELIST, 0, mesh->vertex_count,
                                                0, mesh->triangle_count));
}
