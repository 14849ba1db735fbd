/* slt, "set on less than": once on constants, and once on each vertex. */
#include <stdio.h>

#include "frame/mesh.h"

/* Only 0 < 0.75 holds, so the colour is (1, 0, 0, 0). */
static const char red_text[] = "vs.1.0\n"
                               "m4x4 oPos, v0, c0\n"
                               "mov r0, c5         ; an instruction may read only one constant\n"
                               "slt oD0, c4, r0\n";

static const char level_text[] = "vs.1.0\n"
                                 "m4x4 oPos, v0, c0\n"
                                 "dp4 r0.x, v0, c6           ; the vertex's height\n"
                                 "slt r0, r0.x, c7.x         ; 1 below the level, 0 above\n"
                                 "mul r1, r0, c8\n"
                                 "mad r2, -r0, c9, c9\n"
                                 "add r1, r1, r2             ; c8 below, c9 above\n"
                                 "dp3 r2, v1, c10\n"
                                 "mad r2, r2, c11.x, c11.y   ; light\n"
                                 "mul oD0, r1, r2\n";

static DWORD red_shader, level_shader;
static struct mesh star_mesh, knot_mesh;

static struct vector star(float u, float v)
{
    struct vector point = sphere(u, v);
    float arms = 1 + 0.36f * cosf(5 * u * TURN);
    return vector(point.x * arms, -point.z * arms, point.y * 0.35f);
}

static void create(void)
{
    red_shader = create_vertex_shader(mesh_declaration, red_text);
    level_shader = create_vertex_shader(mesh_declaration, level_text);
    star_mesh = create_mesh(star, 120, 16);
    knot_mesh = create_mesh(knot, 600, 64);
}

/* Puts the object's origin in the middle of the window's left (-1) or right (1) half. */
static void place(struct matrix world, float side)
{
    struct matrix view = product(world, translation(0, 0, 6.8f));
    set_matrix(0, product(product(view, projection()), translation(side / 2, 0, 0)), 4);
}

static void draw(float seconds)
{
    draw_backdrop(0x0b1026, 0x1c2a52, 0x0b1026);

    use_vertex_shader(red_shader);
    place(product(rotation_z(seconds * 0.4f), rotation_y(0.6f * sinf(seconds))), -1);
    set_constant(4, 0, 1, 0, 0);
    set_constant(5, 0.75f, 0, 0, 0);
    draw_mesh(&star_mesh);

    struct matrix world = product(rotation_z(seconds * -0.3f), rotation_y(0.5f * cosf(seconds)));
    use_vertex_shader(level_shader);
    place(world, 1);
    set_constant(6, world.m[0][1], world.m[1][1], world.m[2][1], 0);
    set_constant(7, 1.5f * sinf(seconds - 0.8f), 0, 0, 0);
    set_constant(8, 0.1f, 0.8f, 0.95f, 1);
    set_constant(9, 1, 0.93f, 0.8f, 1);
    set_point(10, transformed(normalised(vector(-1, 2, -2)), inverse(world)));
    set_constant(11, 0.45f, 0.55f, 0, 0);
    draw_mesh(&knot_mesh);
}

static void verify(const struct picture *frame)
{
    const uint8_t *rgb = picture_pixel(frame, frame->width / 4, frame->height / 2);
    if (rgb[0] != 255 || rgb[1] != 0 || rgb[2] != 0)
        fail("The star is (%d, %d, %d), not pure red", rgb[0], rgb[1], rgb[2]);
    printf("The star is pure red: (%d, %d, %d)\n", rgb[0], rgb[1], rgb[2]);
}

const struct sample sample = {.title = "slt", .create = create, .draw = draw, .verify = verify};
