/* Meshes, generated from a function that gives the points of a surface. */
#ifndef SAMPLES_MESH_H
#define SAMPLES_MESH_H

#include "frame.h"

struct vertex {
    struct vector position, normal;
    float u, v;
    struct vector tangent; /* the way that u grows */
};

#define MESH_FVF (D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_TEX2 | D3DFVF_TEXCOORDSIZE3(1))

/* v0: position, v1: normal, v2: (u, v), v3: tangent. */
extern const DWORD mesh_declaration[];

struct mesh {
    IDirect3DVertexBuffer8 *vertices; /* row after row */
    IDirect3DIndexBuffer8 *indices;
    UINT vertex_count, triangle_count;
};

/* Seen from outside, u grows to the right and v downwards, each from 0 to 1. */
typedef struct vector surface(float u, float v);

surface sphere, torus, knot;

/* A grid of columns x rows cells, so one more vertex each way. */
struct mesh create_mesh(surface *shape, UINT columns, UINT rows);

/* Draws it from stream 0. */
void draw_mesh(const struct mesh *mesh);

IDirect3DVertexBuffer8 *create_vertex_buffer(const void *vertices, UINT size);
IDirect3DIndexBuffer8 *create_index_buffer(const void *indices, UINT size, D3DFORMAT format);

#endif
