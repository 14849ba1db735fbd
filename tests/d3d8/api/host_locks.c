/* A busy frame locks the host's buffers a few times, however often it changes state. In Wine's new
 * WoW64 mode each lock waits for the host's thread, and copies the whole buffer in and out. */
#include "harness/host_spy.h"
#include "harness/resources.h"

#include <stdio.h>
#include <stdlib.h>

enum { KIB = 1 << 10, WARM_UP_FRAMES = 2, COUNTED_FRAMES = 2, VIEWPORT_SIDE = 4 };

struct lit_vertex {
    float x, y, z, normal[3], u, v;
};

#define LIT_FVF (D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_TEX1)
#define QUAD_FVF (D3DFVF_XYZRHW | D3DFVF_DIFFUSE | D3DFVF_TEX1)

static const DWORD lit_declaration[] = {D3DVSD_STREAM(0), D3DVSD_REG(0, D3DVSDT_FLOAT3),
                                        D3DVSD_REG(1, D3DVSDT_FLOAT3),
                                        D3DVSD_REG(2, D3DVSDT_FLOAT2), D3DVSD_END()};

struct frame {
    unsigned draws, draws_per_texture;
    UINT mesh_side; /* in vertices; 0 for quads from memory */
    const char *shaders[3];
    unsigned most_locks;
    unsigned most_mib; /* of all the buffers locked, each counted whole at each lock */
};

static UINT triangles_per_draw(const struct frame *frame)
{
    return frame->mesh_side ? 2 * (frame->mesh_side - 1) * (frame->mesh_side - 1) : 2;
}

/* A grid that fills the viewport. */
static void bind_mesh(IDirect3DDevice8 *device, UINT side)
{
    struct lit_vertex *vertices = calloc((size_t)side * side, sizeof(*vertices));
    WORD *indices = calloc((size_t)side * side, 6 * sizeof(*indices));
    UINT count = 0;
    if (!vertices || !indices)
        abort();
    for (UINT y = 0; y < side; y++) {
        for (UINT x = 0; x < side; x++) {
            const UINT i = y * side + x;
            const UINT corners[] = {i, i + 1, i + side, i + side, i + 1, i + side + 1};
            const float u = (float)x / (float)side, v = (float)y / (float)side;
            vertices[i] = (struct lit_vertex){2 * u - 1, 1 - 2 * v, 0.5f, {0, 0, -1}, u, v};
            for (size_t n = 0; x + 1 < side && y + 1 < side && n < COUNT_OF(corners); n++)
                indices[count++] = (WORD)corners[n];
        }
    }
    stream_use(device, 0, vertices, side * side * (UINT)sizeof(*vertices), sizeof(*vertices));
    indices_use(device, indices, count, 0);
    free(vertices);
    free(indices);
}

static void draw_one(IDirect3DDevice8 *device, const struct frame *frame, unsigned number)
{
    static const struct {
        float x, y, z, rhw;
        D3DCOLOR color;
        float u, v;
    } quad[] = {{0, 0, 0, 1, WHITE, 0, 0},
                {2, 0, 0, 1, WHITE, 1, 0},
                {0, 2, 0, 1, WHITE, 0, 1},
                {2, 2, 0, 1, WHITE, 1, 1}};
    D3DMATRIX matrix = {._11 = 1, ._22 = 1, ._33 = 1, ._44 = 1};
    if (!frame->mesh_side) {
        OK(device, DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, quad, sizeof(*quad));
        return;
    }
    matrix._11 -= (float)number / 100000;
    if (frame->shaders[0])
        OK(device, SetVertexShaderConstant, 0, &matrix, 4);
    else
        OK(device, SetTransform, D3DTS_WORLD, &matrix);
    OK(device, DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, frame->mesh_side * frame->mesh_side, 0,
       triangles_per_draw(frame));
}

static void check_counts(const struct frame *frame)
{
    const unsigned mapped_kib = (unsigned)(host.buffer_bytes_mapped / KIB);
    printf("%u locks, of %u KiB, in buffers of %u KiB\n", (unsigned)host.buffer_locks,
           (unsigned)(host.buffer_bytes_locked / KIB), mapped_kib);
    CHECK_EQUAL(host.primitives, (uint64_t)frame->draws * triangles_per_draw(frame));
    CHECK(host.buffer_locks > 0);
    CHECK((unsigned)host.buffer_locks <= frame->most_locks);
    CHECK(mapped_kib <= frame->most_mib * KIB);
    CHECK(host.buffer_bytes_locked <= (uint64_t)frame->most_mib * KIB * KIB);
}

static void check_frame(const struct frame *frame)
{
    host_spy_start();
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *textures[] = {texture_of(device, RED), texture_of(device, GREEN)};
    DWORD shaders[COUNT_OF(frame->shaders)] = {frame->mesh_side ? LIT_FVF : QUAD_FVF};
    unsigned shader_count = 0;
    for (; shader_count < COUNT_OF(shaders) && frame->shaders[shader_count]; shader_count++)
        shaders[shader_count] =
            shader_create(device, lit_declaration, frame->shaders[shader_count]);
    if (frame->mesh_side)
        bind_mesh(device, frame->mesh_side);
    OK(device, SetRenderState, D3DRS_LIGHTING, TRUE);
    OK(device, LightEnable, 0, TRUE);
    OK(device, SetViewport, (&(D3DVIEWPORT8){0, 0, VIEWPORT_SIDE, VIEWPORT_SIDE, 0, 1}));

    for (unsigned number = 0; number < WARM_UP_FRAMES + COUNTED_FRAMES; number++) {
        test_case("frame %u", number);
        host.buffer_locks = 0;
        host.buffer_bytes_locked = host.buffer_bytes_mapped = host.primitives = 0;
        clear(device, BLACK);
        for (unsigned i = 0; i < frame->draws; i++) {
            set_texture(device, 0, textures[i / frame->draws_per_texture % 2]);
            OK(device, SetVertexShader, shaders[i % max(shader_count, 1)]);
            draw_one(device, frame, i);
        }
        next_frame(device);
        if (number >= WARM_UP_FRAMES)
            check_counts(frame);
    }
    RELEASE(textures[0]);
    RELEASE(textures[1]);
    device_close(device);
}

#define TEXTURED "mov oT0.xy, v2\n"
#define TRANSFORMED "m4x4 oPos, v0, c0\n" TEXTURED

TEST(skinned_meshes_with_a_texture_each)
{
    check_frame(
        &(struct frame){.draws = 250,
                        .draws_per_texture = 1,
                        .mesh_side = 20,
                        .shaders = {"mov a0.x, c4.x\n m4x4 oPos, v0, c[a0.x]\n"
                                    "m3x3 r0.xyz, v1, c[a0.x]\n dp3 oD0, r0, c2\n" TEXTURED},
                        .most_locks = 2,
                        .most_mib = 5});
}

TEST(small_objects_by_three_shaders)
{
    check_frame(&(struct frame){.draws = 3000,
                                .draws_per_texture = 30,
                                .mesh_side = 6,
                                .shaders = {TRANSFORMED "mov oD0, c0",
                                            TRANSFORMED "dp3 oD0, v1, c2\n mov oD1, c1",
                                            TRANSFORMED "dp3 oD0, v1, c2\n mov oT1.xy, v2"},
                                .most_locks = 6,
                                .most_mib = 12});
}

TEST(large_meshes_in_software)
{
    dll_restart_with("D3D8SW_FIXED_FUNCTION", "software");
    check_frame(&(struct frame){
        .draws = 4, .draws_per_texture = 4, .mesh_side = 200, .most_locks = 4, .most_mib = 10});
}

TEST(quads_from_memory)
{
    check_frame(
        &(struct frame){.draws = 5000, .draws_per_texture = 100, .most_locks = 3, .most_mib = 2});
}
