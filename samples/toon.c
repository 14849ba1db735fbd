/* Toon shading with no texture: slt and sge sort the light into bands. */
#include "frame/mesh.h"

static const char band_text[] = "vs.1.1\n"
                                "m4x4 oPos, v0, c0\n"
                                "dp3 r0.xyz, v1, c4     ; light\n"
                                "dp3 r0.w, v1, c5       ; highlight\n"
                                "sge r1, r0, c6         ; the lower edges of four bands\n"
                                "slt r2, r0, c7         ; and their upper edges\n"
                                "mul r1, r1, r2         ; 1 in the band that the vertex is in\n"
                                "mul r2, r1.x, c8\n"
                                "mad r2, r1.y, c9, r2\n"
                                "mad r2, r1.z, c10, r2\n"
                                "add oD0, r2, r1.w\n";

/* The back of a slightly fatter knot shows as an outline. */
static const char ink_text[] = "vs.1.1\n"
                               "mul r0, v1, c11\n"
                               "add r0, r0, v0\n"
                               "m4x4 oPos, r0, c0\n"
                               "mov oD0, c12\n";

static DWORD band_shader, ink_shader;
static struct mesh knot_mesh;

static void create(void)
{
    band_shader = create_vertex_shader(mesh_declaration, band_text);
    ink_shader = create_vertex_shader(mesh_declaration, ink_text);
    knot_mesh = create_mesh(knot, 480, 128);
}

static void draw(float seconds)
{
    draw_backdrop(0x58c4e8, 0xa9e6ee, 0xfdf3d0);

    struct matrix world =
        product(rotation_z(seconds * 0.35f), rotation_y(0.5f * sinf(seconds * 0.7f)));
    struct vector light = normalised(vector(-1, 1.3f, -1));
    set_matrix(0, product(product(world, translation(0, 0, 4.7f)), projection()), 4);
    set_point(4, transformed(light, inverse(world)));
    set_point(5, transformed(normalised(sum(light, vector(0, 0, -1))), inverse(world)));
    set_constant(6, -2, 0.1f, 0.62f, 0.982f);
    set_constant(7, 0.1f, 0.62f, 2, 2);
    set_constant(8, 0.62f, 0.16f, 0.3f, 1);
    set_constant(9, 0.95f, 0.38f, 0.2f, 1);
    set_constant(10, 1, 0.68f, 0.22f, 1);
    set_constant(11, 0.03f, 0.03f, 0.03f, 0);
    set_constant(12, 0.12f, 0.05f, 0.16f, 1);

    use_vertex_shader(band_shader);
    draw_mesh(&knot_mesh);
    use_vertex_shader(ink_shader);
    set_state(D3DRS_CULLMODE, D3DCULL_CW);
    draw_mesh(&knot_mesh);
}

const struct sample sample = {.title = "Toon shading", .create = create, .draw = draw};
